import type { DataRow, DataTable } from '../values/data-set.js';

// A row's `diffgr:id` ends in its number. .NET gives that when the row is added, so removing a row
// leaves a gap. No reader needs the gap, so it is kept beside the data, for the bytes alone.
const afterGap = new WeakMap<DataRow, number>();

export function rowNumbers(rows: readonly DataRow[]): number[] {
  let last = 0;
  return rows.map((row) => (last = Math.max(last + 1, afterGap.get(row) ?? 0)));
}

/** Removes rows from a table, and has the others keep their numbers. */
export function removeRows(table: DataTable, isGone: (row: DataRow) => boolean): void {
  const numbers = rowNumbers(table.rows);
  table.rows = table.rows.filter((row, at) => {
    if (isGone(row)) return false;
    afterGap.set(row, numbers[at]!);
    return true;
  });
}
