import {
  ContractError,
  DateTime,
  DateTimeOffset,
  Decimal,
  type Field,
  type FieldMap,
  isReferenceType,
  type PrimitiveName,
  type RecordType,
  TimeSpan,
  type Type,
} from '@samewire/core';

export type Values = Record<string, unknown>;

const zeroes: Partial<Record<PrimitiveName, unknown>> = {
  boolean: false,
  long: 0n,
  ulong: 0n,
  decimal: Decimal.from(0),
  dateTime: DateTime.minValue,
  date: DateTime.minValue,
  time: DateTime.minValue,
  dateTimeOffset: DateTimeOffset.minValue,
  timeSpan: TimeSpan.zero,
  guid: '00000000-0000-0000-0000-000000000000',
  char: '\0',
};

/** What a member holds when a message leaves it out: null, or its value type's default. */
export function absentValue(field: Field, enclosing: readonly Type[] = []): unknown {
  if (field.repeated || field.role === 'anyAttribute') return [];
  if (field.default !== undefined) {
    return Array.isArray(field.default) ? [...field.default] : field.default;
  }
  if (field.optional) return undefined;
  const { type } = field;
  if (field.nullable || isReferenceType(type)) return null;
  if (type.kind === 'primitive') return zeroes[type.primitive] ?? 0;
  if (type.kind === 'enum') {
    if (type.flags) return [];
    return (type.members.find((member) => member.value === 0n) ?? type.members[0]!).name;
  }
  const struct = type as RecordType;
  if (enclosing.includes(struct)) {
    throw new ContractError(`${struct.name}: a struct cannot contain itself; use t.record.`);
  }
  return Object.fromEntries(
    [...struct.fields].map(([key, member]) => [key, absentValue(member, [...enclosing, struct])]),
  );
}

/**
 * Makes objects whose members are all absent. Each member is an own property from the start, so
 * the objects share one shape, and assigning to one named `__proto__` is an ordinary assignment.
 */
export function valuesFactory(
  fields: FieldMap | readonly (readonly [string, Field])[],
  typeTag?: string,
): () => Values {
  const entries = [...fields].map(([key, field]) => [key, absentValue(field), field] as const);
  const tag = typeTag === undefined ? [] : [['$type', typeTag] as const];
  const template: Values = Object.fromEntries([...tag, ...entries]);
  const mutable = entries.filter(([, value]) => isMutable(value));
  if (mutable.length === 0) return () => ({ ...template });
  return () => {
    const values = { ...template };
    for (const [key, , field] of mutable) values[key] = absentValue(field);
    return values;
  };
}

function isMutable(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}
