import { describeValue, ValueError } from './lexical/index.js';

export function expectMap(value: unknown): ReadonlyMap<unknown, unknown> {
  if (Object.prototype.toString.call(value) === '[object Map]') return value as Map<never, never>;
  throw new ValueError(`expected a Map, but found ${describeValue(value)}`);
}

/** Adds an entry of a message. As in .NET, a key is never null and never repeats. */
export function addEntry(map: Map<unknown, unknown>, key: unknown, value: unknown): void {
  if (key === null || key === undefined) throw new ValueError("a dictionary's key cannot be null");
  if (map.has(key)) throw new ValueError(`${describeValue(key)} is a key twice`);
  map.set(key, value);
}

/** For formats with no dictionaries, which see the array of `{ Key, Value }` behind one. */
export function entriesOf(value: unknown): { Key: unknown; Value: unknown }[] {
  return Array.from(expectMap(value), ([Key, Value]) => ({ Key, Value }));
}

export function mapOf(entries: unknown): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (const { Key, Value } of entries as ReturnType<typeof entriesOf>) addEntry(map, Key, Value);
  return map;
}
