import { quote, ValueError } from '../lexical/value-error.js';
import type { KeyLayout, RelationLayout } from './layout-types.js';
import type { SetLayout, TableLayout } from './layout-types.js';
import { type Path, within } from './paths.js';
import { absentKey, isNullKey, type RowKeys } from './row-keys.js';

/** Refuses the rows that a .NET reader would. */
export function checkConstraints(set: SetLayout, keys: RowKeys): void {
  if (set.source.enforceConstraints === false) return;
  for (const table of set.tables) {
    checkCells(table);
    for (const key of table.keys) checkUnique(table, key, keys);
  }
  for (const relation of set.relations) if (relation.foreignKey) checkParents(relation, keys);
}

/** How many cells it takes to check the set's keys and to follow its relations. */
export function countKeyCells({ tables, relations }: SetLayout): number {
  let cells = 0;
  for (const { source, keys } of tables) {
    for (const { columns } of keys) cells += source.rows.length * columns.length;
  }
  for (const { parent, child, childColumns } of relations) {
    cells += (parent.source.rows.length + child.source.rows.length) * childColumns.length;
  }
  return cells;
}

function refuse(table: TableLayout, path: Path, reason: string): unknown {
  return within(new ValueError(reason), ...table.path, 'rows', ...path);
}

function checkCells(table: TableLayout): void {
  for (const { name, allowNull, get, source } of table.columns) {
    const { maxLength = Infinity } = source;
    if (allowNull && maxLength === Infinity) continue;
    table.source.rows.forEach(({ state, values }, index) => {
      if (state === 'deleted') return;
      const cell = get(values);
      if (cell === null && !allowNull) {
        throw refuse(table, [index, 'values', name], 'the column does not allow null');
      }
      if (typeof cell === 'string' && cell.length > maxLength) {
        const reason = `it has ${cell.length} characters, but the column allows ${maxLength}`;
        throw refuse(table, [index, 'values', name], reason);
      }
    });
  }
}

function checkUnique(table: TableLayout, { name, columns }: KeyLayout, keys: RowKeys): void {
  const seen = new Map<string, number>();
  keys.of(table, columns).forEach((key, index) => {
    if (key === absentKey) return;
    const first = seen.get(key);
    if (first !== undefined) {
      const names = columns.map((column) => quote(column.name)).join(', ');
      const reason = `it has the same ${names} as rows[${first}], against the key ${quote(name)}`;
      throw refuse(table, [index], reason);
    }
    seen.set(key, index);
  });
}

function checkParents(relation: RelationLayout, keys: RowKeys): void {
  const { parent, child, source } = relation;
  const known = new Set(keys.of(parent, relation.parentColumns));
  const childKeys = keys.of(child, relation.childColumns);
  const index = childKeys.findIndex((key) => !known.has(key) && !isNullKey(key));
  if (index < 0) return;
  const reason = `it has no parent in ${quote(parent.name)}, which ${quote(source.name)} demands`;
  throw refuse(child, [index], reason);
}
