import type { QName } from '@samewire/core';
import { type Values, valuesFactory } from '../absent-values.js';
import { unknownTag } from '../handler-values.js';
import { ValueError } from '../lexical/value-error.js';
import { describeName } from '../xml/schema-instance.js';
import { allMembers, descendants, type RecordMapping } from './mapping/mappings.js';

/** The type that an `xsi:type` names, where a `declared` is expected. */
export function subtypeNamed(declared: RecordMapping, named: QName): RecordMapping {
  const matches = ({ name, namespace }: QName) =>
    name === named.name && namespace === named.namespace;
  const actual = matches(declared) ? declared : descendants(declared).find(matches);
  if (actual) return actual;
  throw new ValueError(
    `its xsi:type ${describeName(named)} is not ${declared.name} or a known subtype`,
  );
}

/** Finds the type that a value's `$type` names, where a `declared` is expected. */
export function subtypeFinder(declared: RecordMapping): (tag: unknown) => RecordMapping {
  const family = [declared, ...descendants(declared)].filter(({ source }) => !source.abstract);
  const byTag = new Map<unknown, RecordMapping>();
  // A subtype may be mapped in two namespaces. .NET then writes the one that it met last.
  for (const record of family) byTag.set(record.source.name, record);
  if (!declared.source.abstract) byTag.set(declared.source.name, declared);
  const untagged = declared.source.abstract ? undefined : declared;
  return (tag) => {
    const actual = tag === undefined ? untagged : byTag.get(tag);
    if (actual) return actual;
    throw unknownTag(
      tag,
      family.map(({ source }) => source.name),
    );
  };
}

/** Makes a record's values with every member absent, and with `$type` if it has a base. */
export function recordFactory(record: RecordMapping): () => Values {
  const { source } = record;
  if (source.abstract) {
    return () => {
      throw new ValueError(`${record.name} is abstract, so xsi:type must name a subtype`);
    };
  }
  const fields = allMembers(record).map(
    ({ key, field }) => [key, field.xml.list ? { ...field, repeated: true } : field] as const,
  );
  return valuesFactory(fields, source.base && source.name);
}
