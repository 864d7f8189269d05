import { partOf } from '../facts/attributes.js';
import type { Code, CodeCall, Placed, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import { libraryResult, textOf } from './library.js';
import { type Arguments, argumentsOf, Instance, made, type Value, where } from './values.js';

type Of<Kind extends Code['kind']> = Extract<Code, { kind: Kind }>;

interface Frame {
  readonly file: string | undefined;
  readonly typeArguments: Readonly<Record<string, TypeId>>;
  variables: Map<string, Value>;
  readonly results: Value[];
}

const wcf = /^System\.ServiceModel\./;
const deepest = 12;
const mostCalls = 5000;

/**
 * Follows set-up code without running it, and records what it does to WCF's objects. Whatever
 * depends on a condition, a setting or unread code comes out as unknown, and never as a guess.
 */
export class Flow {
  /** Every object that the code made. */
  readonly instances: Instance[] = [];
  /** Stand-ins for objects of WCF that came from somewhere unknown. */
  readonly strays: Instance[] = [];
  /** The bodies that were followed from another. */
  readonly callees = new Set<number>();
  readonly #statics = new Instance(undefined, {}, []);
  readonly #stack: number[] = [];
  /** The open branches. One is negative where it stands for "unless it has returned". */
  #branches: readonly number[] = [];
  #count = 0;
  #calls = 0;

  constructor(readonly source: Source) {}

  /** Follows a body. `self` is its `this`. */
  run(index: number, self: Value, given: Arguments, typeArguments = {}): Value {
    const { code, file } = this.source.facts.bodies[index]!;
    const variables = new Map([...Object.entries(given), ['<this>', self]]);
    const frame: Frame = { file, typeArguments, variables, results: [] };
    const before = this.#branches;
    if (this.#stack.length > 0) this.callees.add(index);
    this.#calls++;
    this.#stack.push(index);
    this.#value(code, frame);
    this.#stack.pop();
    this.#branches = before;
    return merged(frame.results);
  }

  create(type: TypeId | undefined, at: Placed, given: Arguments = {}): Instance {
    const instance = new Instance(type, at, this.#branches);
    instance.arguments = given;
    this.instances.push(instance);
    return instance;
  }

  #canRun(index: number | undefined): index is number {
    const isFree = index !== undefined && !this.#stack.includes(index);
    const hasRoom = this.#stack.length < deepest && this.#calls < mostCalls;
    return isFree && hasRoom && this.source.facts.bodies[index]!.code !== undefined;
  }

  #value(code: Code | undefined, frame: Frame): Value {
    const steps = () => (code?.steps ?? []).map((each) => this.#value(each, frame));
    switch (code?.kind) {
      case undefined:
        return undefined;
      case 'constant':
        return code.value;
      case 'typeOf':
        return { type: this.#type(code.type, frame) };
      case 'variable':
        return frame.variables.get(code.name);
      case 'assign':
        return this.#assign(code, frame);
      case 'return':
        return void frame.results.push(this.#value(code.value, frame));
      case 'new':
        return this.#new(code, frame);
      case 'call':
        return this.#call(code, frame);
      case 'member':
        return this.#member(code, frame);
      case 'branch':
        return this.#branch(code, frame);
      case 'with':
        return this.#initialize(
          this.#value(code.steps?.[0], frame),
          code.steps?.slice(1) ?? [],
          frame,
        );
      case 'text':
        return steps().map(textOf).join('');
      case 'array':
        return steps();
      case 'unresolved':
        return this.#escape(steps(), `${code.name} (${where({ ...frame, line: code.line })})`);
      case 'block':
        return void steps();
    }
  }

  #type(id: TypeId, frame: Frame): TypeId {
    return (id.startsWith('!') && frame.typeArguments[id.slice(1)]) || id;
  }

  #inputs(code: CodeCall, frame: Frame) {
    const map = <From, To>(entries: Record<string, From> = {}, to: (each: From) => To) =>
      Object.fromEntries(Object.entries(entries).map(([name, each]) => [name, to(each)]));
    return {
      at: { file: frame.file, line: code.line },
      given: map(code.arguments, (each) => this.#value(each, frame)),
      types: map(code.typeArguments, (each) => this.#type(each, frame)),
    };
  }

  #escape(values: readonly Value[], to: string): undefined {
    for (const each of values) if (each instanceof Instance) each.escape ??= to;
  }

  #isConditional({ branches }: Instance, withReturns: boolean): boolean {
    return this.#branches.some((each) => (withReturns || each > 0) && !branches.includes(each));
  }

  /** The object that a member belongs to. One of WCF's from somewhere unknown is a stray. */
  #holder(code: Of<'member' | 'call'>, target: Value, at: Placed): Instance | undefined {
    if (target instanceof Instance) return target;
    if (!code.target || !wcf.test(code.owner)) return undefined;
    const stray = new Instance(code.owner, at, this.#branches, true);
    this.strays.push(stray);
    return stray;
  }

  #assign({ target, value: given }: Of<'assign'>, frame: Frame): Value {
    const value = this.#value(given, frame);
    if (target.kind === 'variable') frame.variables.set(target.name, value);
    if (target.kind !== 'member') return value;
    const at = { file: frame.file, line: target.line };
    const isOwn = this.source.type(target.owner).assembly !== undefined;
    const holder = target.target
      ? this.#holder(target, this.#value(target.target, frame), at)
      : this.#statics;
    const key = target.target ? target.name : `${target.owner}.${target.name}`;
    if (!holder || (isOwn && value === null)) return value;
    const isFirst = isOwn && !holder.properties.has(key);
    holder.properties.set(key, isFirst || !this.#isConditional(holder, true) ? value : undefined);
    if (!isOwn) holder.assigned.set(key, at);
    return value;
  }

  #member(code: Of<'member'>, frame: Frame): Value {
    const target = this.#value(code.target, frame);
    const at = { file: frame.file, line: code.line };
    const owner = this.source.type(code.owner);
    if (owner.assembly !== undefined) return this.#ownMember(code, target);
    const known = libraryResult(owner.name, code.name, target, {});
    if (known) return known.value;
    // Such as MessageVersion.Soap11, which a config names in the same way.
    if (!code.target)
      return wcf.test(code.owner) || code.name === 'Max' ? { enum: [code.name] } : undefined;
    const holder = this.#holder(code, target, at);
    if (holder && holder.properties.get(code.name) === undefined) {
      holder.properties.set(code.name, new Instance(undefined, at, holder.branches, true));
    }
    return holder?.properties.get(code.name);
  }

  #ownMember(code: Of<'member'>, target: Value): Value {
    const holder = code.target ? target : this.#statics;
    const key = code.target ? code.name : `${code.owner}.${code.name}`;
    const properties = holder instanceof Instance ? holder.properties : new Map<string, Value>();
    let value = properties.get(key);
    if (!properties.has(key) && this.#canRun(code.body)) {
      value = this.run(code.body, target, {});
      if (this.source.facts.bodies[code.body]!.initializer) {
        // It is a field's initial value, which any code may have changed by now.
        const isBinding = this.source.as(
          made(value)?.type ?? '',
          'System.ServiceModel.Channels.Binding',
        );
        if (isBinding) this.#escape([value], `the field ${code.name}`);
        properties.set(key, value);
      }
    }
    // A setting that code can change counts only where it is an address.
    const isSetting = typeof value === 'boolean' || partOf(value, 'enum') !== undefined;
    return code.stored && isSetting ? undefined : value;
  }

  #new(code: Of<'new'>, frame: Frame): Value {
    const { at, given, types } = this.#inputs(code, frame);
    const known = libraryResult(code.type, '.ctor', undefined, given);
    if (known) return known.value;
    const instance = this.create(code.type, at, given);
    const type = this.source.type(code.type);
    if (this.#canRun(code.body)) this.run(code.body, instance, given, types);
    else if (type.assembly)
      this.#escape(argumentsOf(instance), `${shortName(type)} (${where(at)})`);
    return this.#initialize(instance, code.steps ?? [], frame);
  }

  #initialize(value: Value, steps: readonly Code[], frame: Frame): Value {
    const outer = frame.variables.get('<initialized>');
    frame.variables.set('<initialized>', value);
    for (const step of steps) this.#value(step, frame);
    frame.variables.set('<initialized>', outer);
    return value;
  }

  #call(code: Of<'call'>, frame: Frame): Value {
    const target = this.#value(code.target, frame);
    const { at, given, types } = this.#inputs(code, frame);
    const own = code.virtual ? this.source.overrides(made(target)?.type).get(code.name) : undefined;
    const body = own ?? code.body;
    if (this.#canRun(body)) {
      // An override may have other names for its parameters.
      const { parameters = [] } = this.source.facts.bodies[body]!;
      const renamed = Object.values(given).map((value, at) => [parameters[at] ?? '', value]);
      return this.run(body, target, { ...Object.fromEntries(renamed), ...given }, types);
    }
    const owner = this.source.type(code.owner);
    if (code.name === '.ctor' && target instanceof Instance) target.arguments = given;
    if (owner.assembly !== undefined) {
      const self = code.name === '.ctor' ? [] : [target];
      const reached = [...self, ...argumentsOf({ arguments: given })];
      return this.#escape(reached, `${shortName(owner)}.${code.name} (${where(at)})`);
    }
    const known = libraryResult(owner.name, code.name, target, given);
    if (known || code.name === '.ctor') return known?.value;
    // Such as a factory's base.CreateServiceHost(), or MetadataExchangeBindings.CreateMexHttpBinding().
    if (wcf.test(code.owner) && (!code.target || code.name === 'CreateServiceHost')) {
      return this.create(`${code.owner}.${code.name}`, at, given);
    }
    const holder = this.#holder(code, target, at);
    if (!holder) return undefined;
    const found = /^(Find|Remove)$/.test(code.name) ? Object.values(types)[0] : undefined;
    const result = new Instance(found, at, this.#branches, true);
    const isConditional = this.#isConditional(holder, false);
    holder.calls.push({ name: code.name, arguments: given, result, at, isConditional });
    return result;
  }

  #branch(code: Of<'branch'>, frame: Frame): Value {
    const { steps = [] } = code;
    const condition = this.#value(code.condition, frame);
    if (typeof condition === 'boolean') return this.#value(steps[condition ? 0 : 1], frame);
    const [before, { variables }, returned] = [this.#branches, frame, frame.results.length];
    const outcomes = code.condition && steps.length === 2 ? [] : [variables];
    const values = steps.map((step) => {
      this.#branches = [...before, ++this.#count];
      frame.variables = new Map(variables);
      outcomes.push(frame.variables);
      return this.#value(step, frame);
    });
    const names = new Set(outcomes.flatMap((each) => [...each.keys()]));
    const valuesOf = (name: string) =>
      outcomes.filter((it) => it.has(name)).map((it) => it.get(name));
    frame.variables = new Map([...names].map((name) => [name, merged(valuesOf(name))]));
    this.#branches = frame.results.length > returned ? [...before, -++this.#count] : before;
    return merged(values);
  }
}

/** The one value that all ways lead to. Code that finds an object or else makes it has one too. */
function merged(values: readonly Value[]): Value {
  const distinct = [...new Set(values.filter((each) => each !== null))];
  const [first, second] = distinct;
  if (distinct.length <= 1) return distinct.length === 0 && values.length > 0 ? null : first;
  if (distinct.length > 2 || !(first instanceof Instance && second instanceof Instance)) return;
  const isTwin = first.type === second.type && first.isStandIn !== second.isStandIn;
  return isTwin ? (made(first) ?? second) : undefined;
}
