import type { Cell, ColumnType, DataColumn, DataKey } from '@samewire/core';
import type { Column } from '../engine/driver.js';
import { numberedName } from '../reader/data-record.js';
import { convert } from '../values/convert.js';
import { inferParameter } from '../values/parameter.js';
import { primitiveOfType, type SqlValue } from '../values/sql-type.js';

/** How much of the schema a table gets: as from `Fill`, from `FillSchema`, or from `DataTable.Load`. */
export type SchemaDetail = 'types' | 'withKey' | 'load';

const longestText = 2 ** 31 - 1;
const countable = /^(short|int|long|decimal)$/;

const typeOfValue = (value: SqlValue) => primitiveOfType[inferParameter(value).type.name];

/** An expression on SQLite declares no type, so its cells tell. */
function typeOf({ type, typeName }: Column, cells: () => readonly SqlValue[]): ColumnType {
  if (typeName === 'sql_variant') return 'object';
  if (type) return primitiveOfType[type.name];
  const found = new Set(cells().flatMap((cell) => (cell === null ? [] : typeOfValue(cell))));
  return (['double', 'long'] as const).find((wide) => found.has(wide)) ?? [...found][0] ?? 'string';
}

export function dataColumnOf(
  column: Column,
  name: string,
  detail: SchemaDetail,
  cells: () => readonly SqlValue[],
): DataColumn {
  const type = typeOf(column, cells);
  const made: DataColumn = { name, type };
  if (detail === 'types') return made;
  const { identity, readOnly, key, nullable = true } = column;
  if (identity && countable.test(type)) made.autoIncrement = true;
  if (readOnly) made.readOnly = true;
  // A client cannot fill in a column that the server makes, so FillSchema lets that be null.
  const isExcused = detail === 'withKey' && readOnly && !key && !made.autoIncrement;
  if (!nullable && !isExcused) made.allowNull = false;
  if (type === 'string' && column.type) {
    made.maxLength = column.type.length ?? column.size ?? longestText;
  }
  return made;
}

/** `made` are the table's columns for those of the result. */
export function keysOf(
  columns: readonly Column[],
  hidden: readonly Column[],
  made: readonly DataColumn[],
  detail: SchemaDetail,
): DataKey[] {
  if (detail === 'types') return [];
  const namesOf = (test: (column: Column) => unknown) =>
    made.filter((_, at) => test(columns[at]!)).map(({ name }) => name);
  const versions = detail === 'load' ? namesOf(({ typeName }) => typeName === 'rowversion') : [];
  const unique = versions.map((name) => ({ columns: [name] }));
  const key = namesOf((column) => column.key);
  const tables = new Set(columns.filter((column) => column.key).map(({ base }) => base?.table));
  // .NET keeps one table's key beside the hidden key of a joined table, though rows may repeat it.
  const isPartial = hidden.some(
    (each) => each.key && (tables.size > 1 || tables.has(each.base?.table)),
  );
  if (key.length === 0 || isPartial) return unique;
  const isPrimary = made.every(({ name, allowNull }) => !key.includes(name) || allowNull === false);
  return [...unique, isPrimary ? { columns: key, primary: true } : { columns: key }];
}

/** A value of the database's as a cell of that column. */
export function toCell(value: SqlValue | undefined, { type }: DataColumn): Cell {
  if (value === null || value === undefined) return null;
  if (type === 'object') return { $type: typeOfValue(value), value };
  // As in .NET, a column of text takes any value.
  return type === 'string' && !ArrayBuffer.isView(value) ? String(value) : convert[type](value);
}

/** As in .NET, a column with no name is `Column1`, and a second `Id` is `Id1`. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  return names.map((name, index) => {
    const first = names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    return name !== '' && first === index ? name : numberedName(name, taken);
  });
}
