import type {
  Cell,
  DataColumn,
  DataRow,
  DataSet,
  DataTable,
  RowValues,
} from '../values/data-set.js';
import { DateTime } from '../values/date-time.js';
import { DateTimeOffset } from '../values/date-time-offset.js';
import { Decimal } from '../values/decimal.js';
import type { Tagged } from '../values/object-value.js';

/** A row's values as they are, or as they were. */
export type Version = 'current' | 'original';

export const isSet = (value: DataSet | DataTable): value is DataSet => 'tables' in value;

export const tablesOf = (value: DataSet | DataTable): readonly DataTable[] =>
  isSet(value) ? value.tables : [value];

/** As .NET's collections find a name: exactly, or else in any letter case. */
export function findNamed<Part extends { name: string }>(parts: readonly Part[], name: string) {
  return (
    parts.find((part) => part.name === name) ??
    parts.find((part) => part.name.toLowerCase() === name.toLowerCase())
  );
}

export function named<Part extends { name: string }>(
  parts: readonly Part[],
  name: string,
  kind: string,
): Part {
  const found = findNamed(parts, name);
  if (found) return found;
  const names = parts.map((part) => part.name).join(', ');
  throw new RangeError(`There is no ${kind} ${JSON.stringify(name)}; there are: ${names}.`);
}

export const columnsNamed = (table: DataTable, names: readonly string[]): DataColumn[] =>
  names.map((name) => named(table.columns, name, 'column'));

/** The columns of the primary key, or none. */
export const primaryKeyOf = (table: DataTable): DataColumn[] =>
  columnsNamed(table, table.keys.find(({ primary }) => primary)?.columns ?? []);

export const isCaseSensitive = (table: DataTable, set?: DataSet): boolean =>
  table.caseSensitive ?? set?.caseSensitive ?? false;

/** A cell that is left out has its column's default, or null. */
export function cellOf(values: RowValues, column: DataColumn): Cell {
  const cell = Object.hasOwn(values, column.name) ? values[column.name] : undefined;
  return cell === undefined ? (column.default ?? null) : cell;
}

/** An `object` column's cell without its tag. */
export function untagged(cell: Cell): Exclude<Cell, Tagged> {
  return (
    typeof cell === 'object' && cell !== null && '$type' in cell ? cell.value : cell
  ) as never;
}

/** A deleted row has no current values, and an added one no original ones. */
export function valuesIn(
  { state, values, original }: DataRow,
  version: Version,
): RowValues | undefined {
  if (state === (version === 'current' ? 'deleted' : 'added')) return undefined;
  return version === 'original' && state !== 'unchanged' ? (original ?? values) : values;
}

export function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** The same text for cells that .NET finds equal. */
export function keyOf(
  values: RowValues,
  columns: readonly DataColumn[],
  caseSensitive: boolean,
): string {
  const parts = columns.map((column) => {
    const cell = untagged(cellOf(values, column));
    if (cell === null) return null;
    if (typeof cell === 'string') {
      return withoutEndSpaces(caseSensitive && column.type !== 'guid' ? cell : cell.toLowerCase());
    }
    if (Decimal.is(cell)) return cell.scale > 0 ? cell.text.replace(/\.?0*$/, '') : cell.text;
    if (DateTime.is(cell)) return String(cell.ticks);
    return String(DateTimeOffset.is(cell) ? cell.utcTicks : cell);
  });
  return JSON.stringify(parts);
}

export function copyRow({ values, original, columnErrors, ...rest }: DataRow): DataRow {
  return {
    ...rest,
    values: { ...values },
    ...(original && { original: { ...original } }),
    ...(columnErrors && { columnErrors: { ...columnErrors } }),
  };
}

/** A table's schema, with copies of these rows. */
export function copyTable(table: DataTable, rows: readonly DataRow[]): DataTable {
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column })),
    keys: structuredClone(table.keys),
    rows: rows.map(copyRow),
  };
}
