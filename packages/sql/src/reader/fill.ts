import {
  type ColumnType,
  type DataColumn,
  type DataSet,
  dataSet,
  type DataTable,
  dataTable,
} from '@samewire/core';
import { valueError } from '../errors.js';
import { convert } from '../values/convert.js';
import { inferParameter } from '../values/parameter.js';
import { primitiveOfType, type SqlValue } from '../values/sql-type.js';
import type { DataReader } from './data-reader.js';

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
  const tables: DataTable[] = [];
  try {
    while (reader.columns.length > 0) {
      const name = options.tables?.[tables.length] ?? `Table${tables.length || ''}`;
      tables.push(await fillDataTable(reader, name));
      await reader.nextResult();
    }
  } finally {
    await reader.close();
  }
  return dataSet(options.name ?? 'NewDataSet', tables);
}

/** Reads the rest of the reader's current result set into a table. */
export async function fillDataTable(reader: DataReader, name = 'Table'): Promise<DataTable> {
  const rows: SqlValue[][] = [];
  for await (const row of reader) rows.push(row.columns.map((_, ordinal) => row.get(ordinal)));
  const names = uniqueNames(reader.columns.map((column) => column.name));
  const columns = reader.columns.map(({ type }, ordinal) => ({
    name: names[ordinal]!,
    type: type ? primitiveOfType[type.name] : typeOfCells(rows.map((row) => row[ordinal] ?? null)),
  })) satisfies DataColumn[];
  const cellOf = (value: SqlValue | undefined, column: (typeof columns)[number]) => {
    try {
      return value == null ? null : convert[column.type](value);
    } catch (error) {
      throw valueError(`Column ${column.name}`, error);
    }
  };
  const values = rows.map((row) =>
    Object.fromEntries(columns.map((column, at) => [column.name, cellOf(row[at], column)])),
  );
  return dataTable(name, columns, values);
}

/** For a column that declares no type. */
function typeOfCells(cells: readonly SqlValue[]): ColumnType {
  const found = new Set(
    cells.flatMap((cell) => (cell === null ? [] : primitiveOfType[inferParameter(cell).type.name])),
  );
  return (['double', 'long'] as const).find((wide) => found.has(wide)) ?? [...found][0] ?? 'string';
}

/** As in .NET, a column with no name is `Column1`, and a second `Id` is `Id1`. */
function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  return names.map((name, index) => {
    const first = names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    if (name !== '' && first === index) return name;
    for (let number = 1; ; number++) {
      const numbered = `${name || 'Column'}${number}`;
      if (taken.has(numbered.toLowerCase())) continue;
      taken.add(numbered.toLowerCase());
      return numbered;
    }
  });
}
