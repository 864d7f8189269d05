import { checkOperation } from '../model/check-operation.js';
import { checkSessions } from '../model/check-sessions.js';
import { ContractError } from '../model/contract-error.js';
import type { Contract, ContractOptions, Operations } from '../model/contract.js';
import { toField } from '../model/field.js';
import type { Flatten } from '../model/infer.js';
import type { Operation } from '../model/operation.js';

/** Describes a duplex service, which can call its clients back through `callback`. */
export function contract<
  Ops extends Operations,
  Callback extends Contract,
  const Bases extends readonly Contract[] = [],
>(
  name: string,
  options: ContractOptions & { readonly callback: Callback; readonly extends?: Bases },
  operations: Ops,
): Contract<Flatten<Inherited<Bases> & Ops>> & { readonly callback: Callback };
/** A contract that inherits from others. An inherited operation keeps its namespace and action. */
export function contract<Ops extends Operations, const Bases extends readonly Contract[]>(
  name: string,
  options: ContractOptions & { readonly extends: Bases },
  operations: Ops,
): Contract<Flatten<Inherited<Bases> & Ops>>;
/**
 * Describes a service, as an interface with `[ServiceContract]` or a class with `[WebService]`
 * does. It throws a `ContractError` if the description is inconsistent.
 *
 * @example
 * ```ts
 * const Add = operation({ input: { x: t.int, y: t.int }, output: t.int });
 * const IMath = contract('IMath', { namespace: 'urn:example:math' }, { Add });
 * ```
 */
export function contract<Ops extends Operations>(
  name: string,
  options: ContractOptions,
  operations: Ops,
): Contract<Ops>;
export function contract(
  name: string,
  { extends: bases = [], ...options }: ContractOptions & { extends?: readonly Contract[] },
  own: Operations,
): Contract {
  if ('callback' in options && options.callback?.kind !== 'contract') {
    throw new ContractError(`${name}: its callback must be a contract that is defined before it.`);
  }
  if (name === '') throw new ContractError('A contract needs a name.');
  const entries = [...bases.flatMap((base) => inheritedFrom(base, name)), ...Object.entries(own)];
  const declarations = (options.declarations ?? []).map((source, index) =>
    toField(source, `${name}.declarations[${index}]`),
  );
  const knownTypes = [...bases, options].flatMap((each) => each.knownTypes ?? []);
  const callback = options.callback ?? bases.find((base) => base.callback)?.callback;
  const made: Contract = Object.freeze({
    dataContract: bases.find((base) => base.dataContract)?.dataContract,
    ...options,
    ...(callback && { callback }),
    ...callbackOwnersOf(bases),
    kind: 'contract',
    name,
    namespace: options.namespace ?? 'http://tempuri.org/',
    knownTypes: Object.freeze([...new Set(knownTypes)]),
    declarations: Object.freeze(declarations),
    operations: Object.freeze(Object.fromEntries(distinct(name, entries))),
  });
  checkSessions(made);
  return made;
}

/**
 * Makes a contract from some of another's operations, for an endpoint of their own. The operations
 * keep their actions.
 *
 * @example
 * ```ts
 * const IPublic = subset(Shop, 'IPublic', ['GetPrice']);
 * ```
 */
export function subset<Ops extends Operations, const Key extends keyof Ops & string>(
  whole: Contract<Ops>,
  name: string,
  keys: readonly Key[],
): Contract<Pick<Ops, Key>> {
  const all = new Map(inheritedFrom(whole, name));
  const entries = keys.map((key) => {
    if (all.has(key)) return [key, all.get(key)] as const;
    throw new ContractError(`${name}: ${whole.name} has no operation ${key}.`);
  });
  const options = { ...whole, ...callbackOwnersOf([whole]) };
  return contract(name, options, Object.fromEntries(entries) as Pick<Ops, Key>);
}

function callbackOwnersOf(bases: readonly Contract[]): Pick<Contract, 'callbackOwners'> {
  const owners = bases.flatMap(({ callback, callbackOwners = {}, name, namespace }) => [
    ...Object.keys(callback?.operations ?? {}).map((key) => [key, { name, namespace }] as const),
    ...Object.entries(callbackOwners),
  ]);
  return owners.length > 0 ? { callbackOwners: Object.fromEntries(owners) } : {};
}

type Entry = [key: string, operation: Operation];

function inheritedFrom(base: Contract, heir: string): Entry[] {
  if (base?.kind !== 'contract') {
    throw new ContractError(`${heir}: its base must be a contract that is defined before it.`);
  }
  const { name, namespace, soap: { style, use, parameters } = {} } = base;
  const shared = Object.entries({ style, use, parameters }).filter(([, value]) => value);
  return Object.entries(base.operations).map(([key, each]) => [
    key,
    Object.freeze({
      ...each,
      soap: { ...Object.fromEntries(shared), ...each.soap },
      wcf: { ...base.wcf, ...each.wcf },
      declaredIn: each.declaredIn ?? { name, namespace },
    }),
  ]);
}

/** An operation that two bases inherit from one ancestor counts once. */
function distinct(contractName: string, entries: readonly Entry[]): Entry[] {
  const byKey = new Map<string, Operation>();
  const byName = new Map<string, string>();
  for (const [key, each] of entries) {
    checkOperation(`${contractName}.${key}`, each);
    const earlier = byKey.get(key);
    if (earlier && each.declaredIn && earlier.input === each.input) continue;
    const name = each.name ?? key;
    if (earlier || byName.has(name)) {
      throw new ContractError(
        `${contractName}: two operations are named ${earlier ? key : name}. SOAP has no ` +
          'overloads, so give each a key and a name of its own.',
      );
    }
    byKey.set(key, each);
    byName.set(name, key);
  }
  return [...byKey];
}

type Inherited<Bases extends readonly Contract[]> = Bases extends readonly [
  Contract<infer Ops>,
  ...infer Others extends readonly Contract[],
]
  ? Ops & Inherited<Others>
  : unknown;
