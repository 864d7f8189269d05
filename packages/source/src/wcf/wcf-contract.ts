import {
  type Contract,
  contract,
  type Operation,
  type QName,
  type SessionMode,
} from '@samewire/core';
import { mapWcfCallback, mapWcfContract, wcfScopes } from '@samewire/soap';
import { defined, unless } from '@samewire/wsdl';
import { attribute, givenName, has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { TypeFacts, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import {
  buildContract,
  type BuiltContract,
  type Candidate,
  typesOf,
} from '../services/operations.js';
import { plainName } from '../services/signatures.js';
import type { Mappers } from '../types/mappers.js';
import type { TypeMapper } from '../types/type-mapper.js';
import { actionOf, formatOf, type WcfMethod, wcfName, wcfOperation } from './wcf-operation.js';

const isContract = (type: TypeFacts) => has(type, 'ServiceContract');

/** The contracts that a class implements. A contract by itself has only its own. */
export function contractsOf(source: Source, id: TypeId): TypeId[] {
  const type = source.type(id);
  if (type.kind === 'interface') return [id];
  const own = [id, ...source.lineage(id).flatMap(({ base }) => base ?? [])];
  return [...own, ...(type.interfaces ?? [])].filter((each) => isContract(source.type(each)));
}

/** Those that no other of the list inherits. WCF gives only these a default endpoint. */
export function outermost(source: Source, ids: readonly TypeId[]): TypeId[] {
  return ids.filter((id) => !ids.some((other) => source.type(other).interfaces?.includes(id)));
}

/** What a config's `<endpoint contract>` calls it. */
export function configurationName(source: Source, id: TypeId): string {
  const type = source.type(id);
  return givenName(type, 'ServiceContract', 'configurationName') ?? type.name;
}

function contractName(source: Source, id: TypeId): QName {
  const given = attribute(source.type(id), 'ServiceContract');
  return {
    name: given?.text('name') ?? wcfName(source, id),
    namespace: given?.text('namespace') ?? 'http://tempuri.org/',
  };
}

export function serviceBehavior(source: Source, service: TypeId) {
  return source
    .lineage(service)
    .map((each) => attribute(each, 'ServiceBehavior'))
    .find(Boolean);
}

/** One contract of a service class. `check` throws where one of its endpoints could not serve it. */
export function wcfContract(
  mappers: Mappers,
  { service, id }: { readonly service: TypeId; readonly id: TypeId },
  check: (contract: Contract) => void,
): BuiltContract {
  const { source } = mappers;
  const type = source.type(id);
  const name = contractName(source, id);
  const inherits = type.kind === 'interface' ? (type.interfaces ?? []) : [];
  const owners = [...inherits.filter((each) => isContract(source.type(each))).reverse(), id];
  const methods = owners.flatMap((owner) =>
    methodsOf(source, service, owner, contractName(source, owner)),
  );
  const isXml = has(type, 'XmlSerializerFormat');
  const callback = callbackOf(mappers, service, owners);
  const sessionMode = attribute(type, 'ServiceContract')?.word<SessionMode>('sessionMode');
  const options = defined({
    namespace: name.namespace,
    sessionMode: unless(sessionMode, 'allowed'),
    callback: callback?.contract,
    wcf: isXml ? { format: 'xmlSerializer' as const } : undefined,
    ...commentOf(type),
  });
  const built = buildContract(
    methods.map((method) => ({
      ...method,
      build: () => wcfOperation(mappers, method, { inherited: method.owner !== type, isXml }),
    })),
    (operations) => {
      const knownTypes = knownTypesOf(mappers, methods, operations, source.type(service));
      return contract(name.name, { ...options, knownTypes }, operations);
    },
    (each) => {
      const scopes = wcfScopes([each]);
      mapWcfCallback(mapWcfContract(each, scopes), scopes);
      check(each);
    },
  );
  for (const [{ key, declared }, { message, at }] of callback?.leftOut ?? []) {
    source.warn(at ?? declared, `the callback ${name.name}.${key} is left out: ${message}.`);
  }
  return built;
}

/** A method that has an asynchronous twin is one operation with it. */
function methodsOf(source: Source, service: TypeId, id: TypeId, ownerName: QName): WcfMethod[] {
  const owner = source.type(id);
  const { implementations } = source.type(service);
  const behavior = serviceBehavior(source, service);
  const ofClass = source
    .lineage(service)
    .flatMap(({ methods = [] }) => methods.map((it) => source.method(it)));
  const all = (owner.methods ?? []).flatMap((each) => {
    const declared = source.method(each);
    if (!has(declared, 'OperationContract')) return [];
    const key = givenName(declared, 'OperationContract', 'name') ?? plainName(source, declared);
    const own = implementations?.[each];
    const implemented =
      own === undefined
        ? (ofClass.find((method) => source.withOverridden(method).includes(declared)) ?? declared)
        : source.method(own);
    return { key, declared, implemented, owner, ownerName, behavior };
  });
  const isAsync = ({ declared }: WcfMethod) =>
    /^System\.(IAsyncResult|Threading\.Tasks\.Task)/.test(declared.returns ?? '');
  return all.filter(
    (method, index) =>
      !isAsync(method) ||
      !all.some((other, at) => other.key === method.key && (!isAsync(other) || at < index)),
  );
}

function callbackOf(mappers: Mappers, service: TypeId, owners: readonly TypeId[]) {
  const { source } = mappers;
  const home = contractName(source, owners.at(-1)!);
  const seen = new Set<TypeId>();
  const methods = owners.flatMap((owner) => {
    const id = attribute(source.type(owner), 'ServiceContract')?.type('callbackContract');
    if (id === undefined) return [];
    const interfaces = [id, ...(source.resolved(id).interfaces ?? [])];
    return interfaces
      .filter((each) => !seen.has(each) && seen.add(each))
      .flatMap((each) => methodsOf(source, service, each, contractName(source, owner)));
  });
  if (seen.size === 0) return undefined;
  const candidates = methods.map((method): Candidate => ({
    ...method,
    build() {
      const own = wcfOperation(mappers, method, { inherited: false, isXml: undefined });
      if (actionOf(method.ownerName, '') === actionOf(home, '')) return own;
      // An inherited callback keeps the action of the contract that first named it.
      const usual = actionOf(method.ownerName, method.key);
      const wcf = { replyAction: `${usual}Response`, ...own.wcf };
      return { ...own, action: own.action ?? usual, wcf };
    },
  }));
  const name = shortName(source.type([...seen].at(-1)!));
  return buildContract(
    candidates,
    (operations) => {
      const knownTypes = knownTypesOf(mappers, methods, operations, undefined);
      return contract(name, { namespace: home.namespace, knownTypes }, operations);
    },
    (each) => mapWcfContract(each, wcfScopes([each])),
  );
}

function knownTypesOf(
  mappers: Mappers,
  methods: readonly WcfMethod[],
  operations: Record<string, Operation>,
  service: TypeFacts | undefined,
) {
  const kept = methods.filter(({ key }) => Object.hasOwn(operations, key));
  const formats = new Set<TypeMapper>();
  const holders = new Map<TypeFacts | WcfMethod['declared'], TypeMapper>();
  for (const { declared, owner } of kept) {
    const { types } = formatOf(mappers, declared, owner);
    formats.add(types);
    for (const each of [declared, owner, service ?? owner]) holders.set(each, types);
  }
  const included = [...holders].flatMap(([each, types]) => [
    ...types.included(each, 'ServiceKnownType'),
    ...(types === mappers.dataContract ? [] : types.included(each)),
  ]);
  const used = [...Object.values(operations).flatMap(typesOf), ...included];
  // The details of faults are data contracts in either format.
  formats.add(mappers.dataContract);
  return [...included, ...[...formats].flatMap((types) => types.knownTypes(used))];
}
