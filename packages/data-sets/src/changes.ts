import {
  copyTable,
  type DataRow,
  type DataSet,
  type DataTable,
  isSet,
  relatedRows,
  removeRows,
  type RowState,
  tableAt,
  tablesOf,
} from '@samewire/core';

const changed: readonly RowState[] = ['added', 'modified', 'deleted'];

/** Whether a row has one of these states, by default any but `unchanged`, like `HasChanges`. */
export function hasChanges(data: DataSet | DataTable, states = changed): boolean {
  return tablesOf(data).some(({ rows }) => rows.some(({ state }) => states.includes(state)));
}

function settle(
  data: DataSet | DataTable,
  dropped: RowState,
  settleRow: (row: DataRow) => void,
): void {
  for (const table of tablesOf(data)) {
    removeRows(table, ({ state }) => state === dropped);
    for (const row of table.rows) {
      settleRow(row);
      row.state = 'unchanged';
      delete row.original;
    }
  }
}

/** Drops the deleted rows and makes the others unchanged, like `AcceptChanges`. Errors stay. */
export function acceptChanges(data: DataSet | DataTable): void {
  settle(data, 'deleted', () => {});
}

/** Drops the added rows and gives the others their original values, like `RejectChanges`. */
export function rejectChanges(data: DataSet | DataTable): void {
  settle(data, 'added', (row) => {
    if (row.state !== 'unchanged') row.values = row.original ?? row.values;
  });
}

/**
 * A copy with only the changed rows, or null if there are none, like `GetChanges`. A set's copy also
 * has those rows' parents, so that its relations hold.
 *
 * @example
 * ```ts
 * const added = getChanges(set, ['added']);
 * ```
 */
export function getChanges<Data extends DataSet | DataTable>(
  data: Data,
  states = changed,
): Data | null {
  const rows = tablesOf(data).flatMap((table) => table.rows);
  const kept = new Set(rows.filter(({ state }) => states.includes(state)));
  if (kept.size === 0) return null;
  const copy = (table: DataTable) =>
    copyTable(
      table,
      table.rows.filter((row) => kept.has(row)),
    );
  if (!isSet(data)) return copy(data) as Data;
  const links = data.relations.map((relation) => ({
    children: new Set(tableAt(data, relation, 'child').rows),
    parentsOf: relatedRows(data, relation, 'parent'),
  }));
  // A Set's loop also comes to what is added during it.
  for (const row of kept) {
    for (const { children, parentsOf } of links) {
      if (children.has(row)) for (const parent of parentsOf(row)) kept.add(parent);
    }
  }
  return { ...data, tables: data.tables.map(copy), relations: structuredClone(data.relations) };
}
