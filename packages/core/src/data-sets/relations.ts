import type { DataRelation, DataRow, DataSet, DataTable } from '../values/data-set.js';
import { cellOf, columnsNamed, isCaseSensitive, keyOf, named, valuesIn } from './tables.js';

type End = 'parent' | 'child';

export const tableAt = (set: DataSet, relation: DataRelation, end: End): DataTable =>
  named(set.tables, relation[`${end}Table`], 'table');

/** Gives, for a row at one end of a relation, the rows at the end `to`. It reads them all once. */
export function relatedRows(
  set: DataSet,
  relation: DataRelation,
  to: End,
): (row: DataRow) => DataRow[] {
  const caseSensitive = isCaseSensitive(tableAt(set, relation, 'parent'), set);
  const keyAt = (end: End) => {
    const columns = columnsNamed(tableAt(set, relation, end), relation[`${end}Columns`]);
    return (row: DataRow) => {
      const values = valuesIn(row, 'current');
      const hasKey = values && columns.some((column) => cellOf(values, column) !== null);
      return hasKey ? keyOf(values, columns, caseSensitive) : undefined;
    };
  };
  const [keyThere, keyHere] = [keyAt(to), keyAt(to === 'child' ? 'parent' : 'child')];
  const index = new Map<string | undefined, DataRow[]>();
  for (const row of tableAt(set, relation, to).rows) {
    const key = keyThere(row);
    if (key === undefined) continue;
    if (index.has(key)) index.get(key)?.push(row);
    else index.set(key, [row]);
  }
  return (row) => index.get(keyHere(row)) ?? [];
}

/**
 * Adds a relation, like `Relations.Add`. Unless its `foreignKey` is `false`, the parent's columns
 * become a unique key, and this throws if a child row has no parent.
 *
 * @example
 * ```ts
 * addRelation(set, {
 *   name: 'Lines',
 *   parentTable: 'Orders',
 *   parentColumns: ['Id'],
 *   childTable: 'Lines',
 *   childColumns: ['OrderId'],
 * });
 * ```
 */
export function addRelation(set: DataSet, given: DataRelation): DataRelation {
  const [parent, child] = [tableAt(set, given, 'parent'), tableAt(set, given, 'child')];
  const [keys, links] = [
    columnsNamed(parent, given.parentColumns),
    columnsNamed(child, given.childColumns),
  ];
  if (keys.length !== links.length || keys.some(({ type }, at) => type !== links[at]?.type)) {
    throw new TypeError(
      `${given.name}: the parent's and the child's columns differ in number or type.`,
    );
  }
  if (set.relations.some(({ name }) => name === given.name)) {
    throw new RangeError(`The set has a relation ${given.name} already.`);
  }
  const relation = {
    ...given,
    parentTable: parent.name,
    parentColumns: keys.map(({ name }) => name),
    childTable: child.name,
    childColumns: links.map(({ name }) => name),
  };
  if (relation.foreignKey !== false) {
    const parentsOf = relatedRows(set, relation, 'parent');
    const isOrphan = (row: DataRow) =>
      row.state !== 'deleted' &&
      links.some((column) => cellOf(row.values, column) !== null) &&
      parentsOf(row).length === 0;
    const orphan = set.enforceConstraints === false ? -1 : child.rows.findIndex(isOrphan);
    if (orphan >= 0)
      throw new RangeError(`${relation.name}: ${child.name}.rows[${orphan}] has no parent.`);
    const isSame = (names: string[]) =>
      names.length === keys.length && keys.every(({ name }) => names.includes(name));
    if (!parent.keys.some(({ columns }) => isSame(columns))) {
      parent.keys.push({ columns: [...relation.parentColumns] });
    }
  }
  set.relations.push(relation);
  return relation;
}

/** The children of a row by the relation of that name, like `GetChildRows`. */
export function childRows(set: DataSet, row: DataRow, relation: string): DataRow[] {
  return relatedRows(set, named(set.relations, relation, 'relation'), 'child')(row);
}

/** The parent of a row by the relation of that name, like `GetParentRow`. */
export function parentRow(set: DataSet, row: DataRow, relation: string): DataRow | undefined {
  return relatedRows(set, named(set.relations, relation, 'relation'), 'parent')(row)[0];
}
