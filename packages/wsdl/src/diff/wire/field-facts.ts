import { type Contract, type Field, isReferenceType, type Type } from '@samewire/core';
import { nothing } from './wire-model.js';

export function labelOf(type: Type): string {
  if (type.kind === 'primitive') return type.xsd ?? type.primitive;
  if ('name' in type && type.name) return type.name;
  if (type.kind === 'list') return `list of ${labelOf(type.item)}`;
  if (type.kind !== 'array') return type.kind;
  const { dictionary, item } = type;
  if (!dictionary) return `${labelOf(item.type)}[]`;
  return `Map<${labelOf(dictionary.key.type)}, ${labelOf(dictionary.value.type)}>`;
}

/** The text of the value that .NET gives a variable of this field's type. */
export function zeroOf({ type, nullable }: Field): string {
  if (nullable || isReferenceType(type)) return nothing;
  if (type.kind === 'enum') return type.members.find(({ value }) => value === 0n)?.name ?? '';
  return type.kind === 'primitive' && type.primitive === 'boolean' ? 'false' : '0';
}

/** `xmlNames` spells an enum's members as a schema does. */
export function defaultOf({ type, default: value }: Field, xmlNames = false): string | undefined {
  if (value === undefined) return undefined;
  const spell = (each: unknown): string => {
    if (type.kind !== 'enum' || !xmlNames) return textOf(each);
    return type.members.find(({ name }) => name === each)?.xmlName ?? textOf(each);
  };
  return [value].flat().map(spell).join(' ');
}

function textOf(value: unknown): string {
  const text = String(value);
  return text === '[object Object]' ? JSON.stringify(value) : text;
}

/** What a reader gives a member that is not there. None if it refuses the message. */
export function absentOf(field: Field, xmlNames = false): string | undefined {
  if (field.required) return undefined;
  return defaultOf(field, xmlNames) ?? (field.optional ? nothing : zeroOf(field));
}

/**
 * The types that are declared for an `object`. A contract's known types also list the subtypes of
 * its other types, which are not meant for it.
 */
export function knownTypesOf(field: Field, { knownTypes }: Contract): Type[] {
  const rootOf = (type: Type): Type =>
    type.kind === 'record' && type.base ? rootOf(type.base) : type;
  const listed = new Set(knownTypes);
  return [...field.knownTypes, ...knownTypes.filter((type) => listed.has(rootOf(type)))];
}
