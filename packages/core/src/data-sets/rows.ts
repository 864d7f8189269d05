import type {
  Cell,
  DataColumn,
  DataRelation,
  DataRow,
  DataSet,
  DataTable,
  RowValues,
} from '../values/data-set.js';
import { Decimal } from '../values/decimal.js';
import { relatedRows, tableAt } from './relations.js';
import { removeRows } from './row-numbers.js';
import { cellOf, columnsNamed, isCaseSensitive, keyOf, named, primaryKeyOf } from './tables.js';

/** For each counted column: its next number, once so many rows have been looked at. */
const counters = new WeakMap<DataColumn, { next: bigint; seen: number }>();

function nextNumber({ rows }: DataTable, column: DataColumn): Cell {
  const { autoIncrementSeed = 0n, autoIncrementStep: step = 1n } = column;
  const counter = counters.get(column) ?? { next: autoIncrementSeed, seen: 0 };
  for (const { values } of rows.slice(Math.min(counter.seen, rows.length))) {
    const used = cellOf(values, column);
    const after = used === null ? counter.next : BigInt(String(used).split('.')[0]!) + step;
    if (step > 0n ? after > counter.next : after < counter.next) counter.next = after;
  }
  const number = counter.next;
  counters.set(column, { next: number + step, seen: rows.length });
  if (column.type === 'decimal') return Decimal.from(number);
  return column.type === 'long' ? number : Number(number);
}

/** The values under their columns' own names, since .NET finds a column in any letter case. */
function byColumn(table: DataTable, values: RowValues): RowValues {
  const given = Object.entries(values).filter(([, cell]) => cell !== undefined);
  return Object.fromEntries(
    given.map(([name, cell]) => [named(table.columns, name, 'column').name, cell]),
  );
}

/**
 * Adds a row, like `Rows.Add`. A column that is left out gets its next number or its default.
 *
 * @example
 * ```ts
 * const row = addRow(customers, { Name: 'Acme' });
 * ```
 */
export function addRow(table: DataTable, values: RowValues): DataRow {
  const given = byColumn(table, values);
  const cells = table.columns.map((column) => {
    const cell = cellOf(given, column);
    return [column.name, cell === null && column.autoIncrement ? nextNumber(table, column) : cell];
  });
  const row: DataRow = { state: 'added', values: Object.fromEntries(cells) as RowValues };
  table.rows.push(row);
  return row;
}

/** Finds a row by its primary key's values, like `Rows.Find`. */
export function findRow(table: DataTable, ...key: Cell[]): DataRow | undefined {
  const columns = primaryKeyOf(table);
  if (columns.length === 0 || columns.length !== key.length) {
    throw new RangeError(
      `${table.name} has a primary key of ${columns.length} columns, not ${key.length}.`,
    );
  }
  const keyIn = (values: RowValues) => keyOf(values, columns, isCaseSensitive(table));
  const wanted = keyIn(Object.fromEntries(columns.map(({ name }, at) => [name, key[at]])));
  return table.rows.find(({ state, values }) => state !== 'deleted' && keyIn(values) === wanted);
}

/** The foreign keys that refer to a table. */
export function foreignKeysTo(table: DataTable, set: DataSet | undefined): DataRelation[] {
  return (
    set?.relations.filter((each) => each.parentTable === table.name && each.foreignKey !== false) ??
    []
  );
}

/** Has a relation's children follow their parent's new values, or its end if there are none. */
export function applyRule(
  set: DataSet,
  relation: DataRelation,
  children: readonly DataRow[],
  parent: RowValues | undefined,
): void {
  const rule = (relation.foreignKey || {})[parent ? 'updateRule' : 'deleteRule'] ?? 'Cascade';
  if (rule === 'None') return;
  const table = tableAt(set, relation, 'child');
  const cells = columnsNamed(table, relation.childColumns).map((column, at) => {
    if (rule === 'Cascade') return [column.name, parent?.[relation.parentColumns[at]!]];
    return [column.name, rule === 'SetDefault' ? (column.default ?? null) : null];
  });
  for (const child of children.filter(({ state }) => state !== 'deleted')) {
    if (rule === 'Cascade' && !parent) deleteRow(table, child, set);
    else updateRow(table, child, Object.fromEntries(cells) as RowValues, set);
  }
}

/** Finds the children before `change` moves their parent's key, and then applies the rules. */
function withChildren(
  set: DataSet | undefined,
  relations: DataRelation[],
  row: DataRow,
  change: () => RowValues | undefined,
): void {
  if (!set) return void change();
  const found = relations.map(
    (relation) => [relation, relatedRows(set, relation, 'child')(row)] as const,
  );
  const parent = change();
  for (const [relation, children] of found) applyRule(set, relation, children, parent);
}

/**
 * Changes some of a row's cells, like `row[name] = value`: an unchanged row becomes modified, and
 * keeps its original values. Given the `set`, child rows follow a changed key.
 */
export function updateRow(table: DataTable, row: DataRow, changes: RowValues, set?: DataSet): void {
  if (row.state === 'deleted') throw new RangeError('A deleted row cannot be changed.');
  const values = { ...row.values, ...byColumn(table, changes) };
  const moved = foreignKeysTo(table, set).filter(({ parentColumns }) => {
    const columns = columnsNamed(table, parentColumns);
    return keyOf(values, columns, true) !== keyOf(row.values, columns, true);
  });
  withChildren(set, moved, row, () => {
    if (row.state === 'unchanged') Object.assign(row, { state: 'modified', original: row.values });
    return (row.values = values);
  });
}

/**
 * Marks a row as deleted, like `row.Delete()`, or removes one that was only added. Given the `set`,
 * the rules of its foreign keys apply to child rows.
 */
export function deleteRow(table: DataTable, row: DataRow, set?: DataSet): void {
  if (row.state === 'deleted') return;
  withChildren(set, foreignKeysTo(table, set), row, () => {
    if (row.state === 'added') removeRows(table, (other) => other === row);
    row.values = row.original ?? row.values;
    row.state = 'deleted';
    delete row.original;
    return undefined;
  });
}
