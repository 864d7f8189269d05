import type { Contract, Field, Type } from '@samewire/core';

/** Every type of these contracts, each after those that its definition needs at once. */
export function reachableTypes(contracts: readonly Contract[]): Type[] {
  const ordered = new Set<Type>();
  const add = (type: Type) => {
    if (ordered.has(type)) return;
    eagerParts(type).forEach(add);
    ordered.add(type);
  };
  for (const contract of contracts) {
    for (const operation of Object.values(contract.operations)) {
      const { input, output, out, requestHeaders, responseHeaders } = operation;
      const maps = [input, out, requestHeaders, responseHeaders];
      const fields = [...maps.flatMap((map) => [...map.values()]), ...(output ? [output] : [])];
      fields.flatMap(typesOf).forEach(add);
    }
    contract.knownTypes.forEach(add);
    contract.declarations.flatMap(typesOf).forEach(add);
  }
  // The iterator also visits what is added on the way, so a long chain of records needs no stack.
  for (const type of ordered) {
    if (type.kind === 'record') [...type.fields.values()].flatMap(typesOf).forEach(add);
  }
  return [...ordered];
}

/** A record's members are not among these, since generated code gives them as a function. */
function eagerParts(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'record':
      return type.base ? [type.base] : [];
    case 'array':
      return typesOf(type.item);
    case 'list':
      return [type.item];
    case 'choice':
      return [...type.alternatives.values()].flatMap(typesOf);
    case 'primitive':
      return type.derivation?.union ?? (type.derivation?.base ? [type.derivation.base] : []);
    default:
      return [];
  }
}

function typesOf(field: Field): Type[] {
  return [field.type, ...field.knownTypes];
}

/** A type with a name gets a declaration of its own. The others are written in place. */
export function declaredName(type: Type): string | undefined {
  switch (type.kind) {
    case 'record':
    case 'enum':
      return type.name;
    case 'array':
    case 'list':
      return type.name ?? type.xml?.name;
    case 'primitive':
      return type.derivation?.name;
    default:
      return undefined;
  }
}
