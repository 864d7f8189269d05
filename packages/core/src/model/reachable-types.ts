import type { Contract } from './contract.js';
import { type Field, toField } from './field.js';
import type { Operation } from './operation.js';
import type { Type } from './types.js';

/** Every type of these contracts, each after those that its definition needs at once. */
export function reachableTypes(contracts: readonly Contract[]): Type[] {
  const ordered = new Set<Type>();
  const add = (type: Type) => {
    if (ordered.has(type)) return;
    const typeArguments = 'typeArguments' in type ? (type.typeArguments ?? []) : [];
    for (const each of typeArguments) add(toField(each, 'typeArguments').type);
    eagerParts(type).forEach(add);
    ordered.add(type);
  };
  for (const contract of contracts) {
    Object.values(contract.operations).flatMap(operationFields).flatMap(typesOf).forEach(add);
    contract.knownTypes.forEach(add);
    contract.declarations.flatMap(typesOf).forEach(add);
  }
  // The iterator also visits what is added on the way, so a long chain of records needs no stack.
  for (const type of ordered) {
    if (type.kind === 'record') [...type.fields.values()].flatMap(typesOf).forEach(add);
  }
  return [...ordered];
}

export function operationFields(operation: Operation): Field[] {
  const { input, output, out, requestHeaders, responseHeaders, faults } = operation;
  return [
    ...[input, out, requestHeaders, responseHeaders].flatMap((fields) => [...fields.values()]),
    ...(output ? [output] : []),
    ...[...faults.values()].map(({ detail }) => detail),
  ];
}

/** A record's members are not among these, since generated code gives them as a function. */
function eagerParts(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'record':
      return type.base ? [type.base] : [];
    case 'array':
      return (type.dictionary ? Object.values(type.dictionary) : [type.item]).flatMap(typesOf);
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
