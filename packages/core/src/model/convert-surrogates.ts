import { Fault, TypedFault } from '../fault.js';
import type { Tagged } from '../values/object-value.js';
import type { Contract } from './contract.js';
import type { Field, FieldMap } from './field.js';
import { answerFields, type Operation } from './operation.js';
import { operationFields, reachableTypes } from './reachable-types.js';
import type { RecordType, Type } from './types.js';

type Values = Record<string, unknown>;
type Direction = 'toContract' | 'fromContract';

/** Turns an operation's domain values into those of its contract, or back. */
export interface SurrogateConverter {
  values(fields: FieldMap, values: Readonly<Values>, direction: Direction): Values;
  result(operation: Operation, result: unknown, direction: Direction): unknown;
  /** Gives any error but a declared fault back as it is. */
  fault(operation: Operation, error: unknown, direction: Direction): unknown;
}

const converters = new WeakMap<Contract, SurrogateConverter | undefined>();

/** None for a contract with no surrogate. Formats never see a domain value, so all support them. */
export function surrogateConverter(contract: Contract): SurrogateConverter | undefined {
  if (!converters.has(contract)) converters.set(contract, build(contract));
  return converters.get(contract);
}

function build(contract: Contract): SurrogateConverter | undefined {
  const types = reachableTypes([contract]);
  const fields = [...Object.values(contract.operations).flatMap(operationFields)];
  if (![...fields, ...types.flatMap(fieldsOf)].some(({ surrogate }) => surrogate)) return undefined;
  const named = new Map(
    types.flatMap((type) => ('name' in type ? [[type.name, type] as const] : [])),
  );
  const values: SurrogateConverter['values'] = (members, given, direction) =>
    new Conversion(named, direction).members(members, { ...given });
  return {
    values,
    fault({ faults }, error, direction) {
      if (!TypedFault.is(error) || !faults.has(error.fault)) return error;
      const value = new Conversion(named, direction).member(
        faults.get(error.fault)!.detail,
        error.value,
      );
      return new TypedFault(error.fault, value, error.message, { ...error, cause: error.cause });
    },
    result(operation, result, direction) {
      const { output, out } = operation;
      if (out.size === 0) return output && new Conversion(named, direction).member(output, result);
      return isObject(result) ? values(answerFields(operation), result, direction) : result;
    },
  };
}

function fieldsOf(type: Type): Field[] {
  if (type.kind === 'array') return type.dictionary ? Object.values(type.dictionary) : [type.item];
  if (type.kind === 'choice') return [...type.alternatives.values()];
  return type.kind === 'record' ? [...type.fields.values()] : [];
}

function isObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null;
}

/** Copies one graph. A value of the wrong shape is passed on, for a writer to name with its path. */
class Conversion {
  readonly #named: ReadonlyMap<unknown, Type>;
  readonly #direction: Direction;
  /** What each type and surrogate has made, so that what is shared stays shared and a cycle ends. */
  readonly #made = new Map<object, Map<unknown, unknown>>();
  readonly #unfinished = new Set<unknown>();

  constructor(named: ReadonlyMap<unknown, Type>, direction: Direction) {
    this.#named = named;
    this.#direction = direction;
  }

  members(fields: FieldMap, values: Values, source = values): Values {
    for (const [key, field] of fields) {
      // An entity may hold a member as a getter of its class.
      if (key in Object.prototype ? !Object.hasOwn(source, key) : !(key in source)) continue;
      const value = this.member(field, source[key]);
      Object.defineProperty(values, key, {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    }
    return values;
  }

  member(field: Field, value: unknown): unknown {
    if (!field.repeated || !Array.isArray(value)) return this.#single(field, value);
    return value.map((item) => this.#single(field, item));
  }

  #single({ type, surrogate }: Field, value: unknown): unknown {
    if (value === null || value === undefined) return value;
    if (!surrogate) return this.#value(type, value);
    const converted = this.#madeBy(surrogate);
    const once = (source: unknown) => {
      if (!isObject(source)) return surrogate[this.#direction](source as never);
      if (!converted.has(source))
        converted.set(source, surrogate[this.#direction](source as never));
      return converted.get(source);
    };
    if (this.#direction === 'toContract') return this.#value(type, once(value));
    const parts = this.#value(type, value);
    if (!this.#unfinished.has(parts)) return once(parts);
    const name = ('name' in type && type.name) || 'collection';
    throw new Fault(`A ${name} contains itself, so its surrogate cannot convert it.`, {
      code: 'Client',
    });
  }

  #madeBy(maker: object): Map<unknown, unknown> {
    let made = this.#made.get(maker);
    if (!made) this.#made.set(maker, (made = new Map()));
    return made;
  }

  #copy<Copy>(type: Type, value: Values, copy: Copy, fill: (copy: Copy) => void): unknown {
    const copies = this.#madeBy(type);
    if (!copies.has(value)) {
      copies.set(value, copy);
      this.#unfinished.add(copy);
      fill(copy);
      this.#unfinished.delete(copy);
    }
    return copies.get(value);
  }

  #value(type: Type, value: unknown): unknown {
    if (!isObject(value)) return value;
    if (type.kind === 'choice' || type.kind === 'object') return this.#tagged(type, value);
    if (type.kind === 'record') return this.#record(type, value);
    if (type.kind !== 'array') return value;
    const { dictionary } = type;
    if (dictionary && Symbol.iterator in value && !Array.isArray(value)) {
      return this.#copy(type, value, new Map(), (copy) => {
        for (const [key, item] of value as Iterable<[unknown, unknown]>) {
          copy.set(this.#single(dictionary.key, key), this.#single(dictionary.value, item));
        }
      });
    }
    if (!Array.isArray(value)) return value;
    return this.#copy<unknown[]>(type, value, [], (copy) => {
      for (const item of value) copy.push(this.#single(type.item, item));
    });
  }

  #tagged(type: Type, { $type, value }: Partial<Tagged>): Tagged {
    const field = type.kind === 'choice' ? type.alternatives.get($type!) : undefined;
    const held = type.kind === 'object' ? this.#named.get($type) : undefined;
    const inner = field ? this.#single(field, value) : held ? this.#value(held, value) : value;
    return { $type: $type!, value: inner };
  }

  #record(declared: RecordType, value: Values): unknown {
    if (Object.prototype.toString.call(value) !== '[object Object]') return value;
    const named = this.#named.get(value.$type);
    const actual = named?.kind === 'record' ? named : declared;
    return this.#copy(actual, value, { ...value }, (copy) => {
      let type: RecordType | undefined = actual;
      for (; type; type = type.base) this.members(type.fields, copy, value);
    });
  }
}
