import {
  cellOf,
  type DataRow,
  type DataSet,
  dataSet,
  type DataTable,
  dataTable,
  findNamed,
  isCaseSensitive,
  keyOf,
  primaryKeyOf,
  type RowValues,
} from '@samewire/core';
import { valueError } from '../errors.js';
import type { DataReader } from '../reader/data-reader.js';
import type { SqlValue } from '../values/sql-type.js';
import { dataColumnOf, keysOf, type SchemaDetail, toCell, uniqueNames } from './schema.js';

/** The names of the set and the tables that `fillDataSet()` makes. */
export interface FillOptions {
  /** By default `NewDataSet`. */
  readonly name?: string;
  /** By default `Table`, `Table1` and so on. */
  readonly tables?: readonly string[];
}

/**
 * Reads each remaining result set into a table with `unchanged` rows, like `DataAdapter.Fill`.
 *
 * @example
 * ```ts
 * const set = await fillDataSet(await db.reader(sql`SELECT * FROM Orders`), {
 *   tables: ['Orders'],
 * });
 * ```
 */
export async function fillDataSet(reader: DataReader, options: FillOptions = {}): Promise<DataSet> {
  const set = dataSet(options.name ?? 'NewDataSet');
  await fillSet(set, reader, (index) => options.tables?.[index] ?? `Table${index || ''}`, 'types');
  return set;
}

/** Reads the rest of the reader's current result set into a table. */
export async function fillDataTable(reader: DataReader, name = 'Table'): Promise<DataTable> {
  const table = dataTable(name, []);
  await fillTable(table, reader, 'types');
  return table;
}

/**
 * Reads the reader's current result set as `DataTable.Load` does, and moves to the next. The columns
 * get their lengths, nullability and identity, and their key if the reader has `keyInfo`. `into` is a
 * new table's name, or a table whose own changes are kept.
 *
 * @example
 * ```ts
 * const table = await loadDataTable(await db.reader(sql`SELECT * FROM Orders`), 'Orders');
 * ```
 */
export async function loadDataTable(
  reader: DataReader,
  into: DataTable | string = '',
): Promise<DataTable> {
  const table = typeof into === 'string' ? dataTable(into, []) : into;
  let more = false;
  try {
    await fillTable(table, reader, 'load');
    more = await reader.nextResult();
  } finally {
    if (!more) await reader.close();
  }
  return table;
}

/** Fills a table for each result set that is left. It gives the number of the first one's rows. */
export async function fillSet(
  set: DataSet,
  reader: DataReader,
  nameOf: (index: number) => string,
  detail: SchemaDetail,
): Promise<number> {
  const counts: number[] = [];
  try {
    while (reader.columns.length > 0) {
      const name = nameOf(counts.length);
      let table = findNamed(set.tables, name);
      if (!table) set.tables.push((table = dataTable(name, [])));
      counts.push(await fillTable(table, reader, detail, set));
      await reader.nextResult();
    }
  } finally {
    await reader.close();
  }
  return counts[0] ?? 0;
}

/** Adds the columns that the table lacks, and then the rows. It gives their number. */
export async function fillTable(
  table: DataTable,
  reader: DataReader,
  detail: SchemaDetail,
  set?: DataSet,
): Promise<number> {
  const { columns, hiddenColumns } = reader;
  const rows: SqlValue[][] = [];
  for await (const row of reader) rows.push(columns.map((_, ordinal) => row.get(ordinal)));
  const own = [...table.columns];
  const targets = uniqueNames(columns.map(({ name }) => name)).map((name, at) => {
    const made = dataColumnOf(columns[at]!, name, detail, () => rows.map((row) => row[at] ?? null));
    const known = findNamed(own, name);
    if (!known) table.columns.push(made);
    else if (detail === 'withKey' && known.type === made.type)
      Object.assign(known, made, { name: known.name });
    return known ?? made;
  });
  const isNew = detail === 'withKey' || table.rows.length === 0;
  if (isNew && table.keys.length === 0)
    table.keys = keysOf(columns, hiddenColumns, targets, detail);
  const sources = new Set(columns.flatMap(({ base }) => base?.table ?? []));
  if (table.name === '' && sources.size === 1) table.name = [...sources][0]!;

  const key = primaryKeyOf(table);
  const keyIn = (values: RowValues) => keyOf(values, key, isCaseSensitive(table, set));
  const known = new Map(
    key.length > 0 ? table.rows.map((row) => [keyIn(row.original ?? row.values), row]) : [],
  );
  const blank = Object.fromEntries(
    table.columns.map((column) => [column.name, cellOf({}, column)]),
  );
  for (const cells of rows) {
    const entries = targets.map((column, at) => {
      try {
        return [column.name, toCell(cells[at], column)] as const;
      } catch (error) {
        throw valueError(`Column ${column.name}`, error);
      }
    });
    const values = Object.fromEntries(entries);
    const existing = key.length > 0 ? known.get(keyIn(values)) : undefined;
    if (existing) refresh(existing, values, detail === 'load');
    else {
      const row: DataRow = { state: 'unchanged', values: { ...blank, ...values } };
      table.rows.push(row);
      if (key.length > 0) known.set(keyIn(values), row);
    }
  }
  return rows.length;
}

/** `Fill` overwrites a row with the same key. `Load` replaces only a changed row's original. */
function refresh(row: DataRow, values: RowValues, keepsChanges: boolean): void {
  if (keepsChanges && (row.state === 'added' || row.state === 'modified')) {
    row.original = { ...(row.original ?? row.values), ...values };
    row.state = 'modified';
    return;
  }
  row.values = { ...row.values, ...values };
  if (keepsChanges) return;
  row.state = 'unchanged';
  delete row.original;
}
