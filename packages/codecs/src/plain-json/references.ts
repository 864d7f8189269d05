import type { RecordType, Type } from '@samewire/core';
import type { JsonMember } from '../json/json-node.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { memberNamed, type Reading, stringOf, type Writing } from './codec.js';

// A value of an IsReference type has an `$id` where it first stands, and is `{ $ref }` after that.

export function isShared(type: Type): boolean {
  if (type.kind === 'array') return type.dataContract?.isReference === true;
  if (type.kind !== 'record') return false;
  return (
    type.dataContract?.isReference === true || (type.base !== undefined && isShared(type.base))
  );
}

export function derivesFrom(type: Type | undefined, base: Type): boolean {
  return type !== undefined && (type === base || derivesFrom((type as RecordType).base, base));
}

/** The earlier value that these members refer to, if they do. */
export function referredTo(state: Reading, members: readonly JsonMember[], type: Type): unknown {
  const node = memberNamed(members, '$ref');
  if (!node) return undefined;
  const id = stringOf(node, 'a string as $ref');
  const target = state.ids?.get(id);
  if (!target) throw new ValueError(`its $ref is ${quote(id)}, but no earlier value has that $id`);
  if (derivesFrom(target.type, type)) return target.value;
  throw new ValueError(`its $ref is ${quote(id)}, which is a value of another type`);
}

/** Call it before reading the value's parts, which may refer back to it. */
export function remember(
  state: Reading,
  members: readonly JsonMember[],
  type: Type,
  value: unknown,
): void {
  const node = memberNamed(members, '$id');
  if (!node) return;
  const id = stringOf(node, 'a string as $id');
  if (state.ids?.has(id)) throw new ValueError(`two values have the $id ${quote(id)}`);
  (state.ids ??= new Map()).set(id, { type, value });
}

/** `write` gives the members of a value that is new, without braces. */
export function writeShared(state: Writing, value: unknown, write: () => string): string {
  const ids = (state.ids ??= new Map());
  if (ids.has(value)) return `{"$ref":"${ids.get(value)}"}`;
  const id = ids.size + 1;
  ids.set(value, id);
  const members = write();
  return `{"$id":"${id}"${members && ','}${members}}`;
}
