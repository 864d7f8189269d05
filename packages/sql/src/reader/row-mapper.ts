import {
  type EnumType,
  type Field,
  type FieldSources,
  type Infer,
  type InferMember,
  isReferenceType,
  type RecordType,
  toField,
} from '@samewire/core';
import { SqlError } from '../errors.js';
import { convert } from '../values/convert.js';
import type { Columns } from './data-record.js';

/** A contract's record type, or members on their own: `{ Id: t.int }`. */
export type RowType = RecordType | FieldSources;

/** The TypeScript type of a row that is read as a `RowType`. */
export type RowOf<Type extends RowType> = Type extends RecordType
  ? Infer<Type>
  : {
      -readonly [Key in keyof Type]: Type[Key] extends FieldSources[string]
        ? InferMember<Type[Key]>
        : never;
    };

const isRecord = (type: RowType): type is RecordType => type.kind === 'record';

function fieldsOf(type: RowType): [string, Field][] {
  if (isRecord(type)) return [...(type.base ? fieldsOf(type.base) : []), ...type.fields];
  return Object.entries(type).map(([key, source]) => [key, toField(source, key)]);
}

/** Matches members with columns by name, once for a result set. */
export function rowMapper<Type extends RowType>(
  type: Type,
  columns: Columns,
): (cells: readonly unknown[]) => RowOf<Type> {
  const members = fieldsOf(type).flatMap(([key, field]) => {
    const read = cellReader(field);
    const ordinal = columns.find(key);
    // A member that no cell can hold, such as a list of children, is for the caller to fill in.
    if (ordinal === undefined && (field.optional || !read)) return [];
    if (!read) throw new SqlError('value', `${key}: a cell cannot hold a member of this type.`);
    return [{ key, read, ordinal: ordinal ?? columns.ordinal(key) }];
  });
  const tag = isRecord(type) && type.base ? [['$type', type.name]] : [];
  // Assigning to a copy of this is safe for a member named `__proto__` too.
  const blank: Record<string, unknown> = Object.fromEntries([
    ...tag,
    ...members.map(({ key }) => [key, null]),
  ]);
  return (cells) => {
    const row = { ...blank };
    for (const { key, ordinal, read } of members) row[key] = columns.read(cells, ordinal, read);
    return row as RowOf<Type>;
  };
}

function cellReader(field: Field): ((cell: unknown) => unknown) | undefined {
  const { type, surrogate } = field;
  let read: (cell: unknown) => unknown;
  if (field.repeated) return undefined;
  if (type.kind === 'enum') read = (cell) => readEnum(type, cell);
  else if (type.kind === 'primitive' && type.primitive !== 'qname') read = convert[type.primitive];
  else return undefined;
  const nullable = field.nullable || (isReferenceType(type) && !field.required && !field.optional);
  return (cell) => {
    if (cell !== null) return surrogate ? surrogate.fromContract(read(cell) as never) : read(cell);
    if (nullable) return null;
    if (field.optional) return undefined;
    throw new TypeError('it is null, which its member does not allow. Make that t.nullable.');
  };
}

/** From its number, or from its name. */
function readEnum({ name, members, flags }: EnumType, cell: unknown): string | string[] {
  const named = members.find((member) => member.name === cell);
  const value = named?.value ?? (typeof cell === 'string' ? undefined : convert.long(cell));
  if (flags && value !== undefined) {
    const found: string[] = [];
    let covered = 0n;
    for (const member of members) {
      if ((member.value & value) !== member.value || (member.value & ~covered) === 0n) continue;
      found.push(member.name);
      covered |= member.value;
    }
    if (covered === value) return found;
  }
  const member = named ?? members.find((candidate) => candidate.value === value);
  if (member && !flags) return member.name;
  throw new RangeError(`${JSON.stringify(String(cell).slice(0, 80))} is not a value of ${name}.`);
}
