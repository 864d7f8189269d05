import type { TypeId } from '../facts/facts.js';
import type { Source } from '../facts/source.js';

const generic = 'System.Collections.Generic';

/** The types of a dictionary's keys and values. */
export function entryOf(source: Source, id: TypeId): readonly [TypeId, TypeId] | undefined {
  const [key, value] = source.as(id, `${generic}.IDictionary\`2`)?.arguments ?? [];
  if (key && value) return [key, value];
  return source.as(id, 'System.Collections.IDictionary') && ['System.Object', 'System.Object'];
}

/** The type of a collection's items, as its interfaces tell it. */
export function itemOf(source: Source, id: TypeId): TypeId | undefined {
  const { element } = source.type(id);
  if (element !== undefined || id === 'System.String') return element;
  const typed = ['IList', 'ICollection', 'IEnumerable']
    .map((name) => source.as(id, `${generic}.${name}\`1`))
    .find(Boolean);
  if (typed) return typed.arguments![0];
  return source.as(id, 'System.Collections.IEnumerable') && 'System.Object';
}
