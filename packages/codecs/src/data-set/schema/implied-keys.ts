import type { KeyLayout, RelationLayout } from '../layout-types.js';
import type { ColumnLayout, SetLayout, TableLayout } from '../layout-types.js';

export type SchemaPart = ColumnLayout | KeyLayout | RelationLayout;

/**
 * Where a schema nests tables with no key between them, a reader makes up a hidden `Parent_Id`
 * column, its key and a relation. .NET knows those by their names, and leaves them out again.
 */
export function impliedParts({ tables }: SetLayout): ReadonlySet<SchemaPart> {
  const implied = new Set<SchemaPart>();
  for (const table of tables) {
    for (const column of table.columns) if (isNamedAfter(table, column)) implied.add(column);
    for (const { parent, childColumns } of table.nestedIn) {
      const [column, second] = childColumns;
      if (!second && isNamedAfter(parent, column!)) implied.add(column!);
    }
  }
  const looksImplied = new Set(implied);
  const isImplied = ([column, second]: readonly ColumnLayout[]) =>
    !second && looksImplied.has(column!);
  for (const key of tables.flatMap(({ keys }) => keys)) {
    const plain = key.name.startsWith('Constraint') && !key.properties;
    if (plain && isImplied(key.columns)) implied.add(key);
    else implied.delete(key.columns[0]!);
  }
  for (const relation of tables.flatMap(({ parents }) => parents)) {
    const { foreignKey, parentColumns, childColumns } = relation;
    if (isPlain(relation) && isImplied(parentColumns)) {
      implied.add(relation);
    } else {
      // What a written relation names must be written too.
      for (const column of [...parentColumns, ...childColumns]) implied.delete(column);
      if (foreignKey) implied.delete(foreignKey.key);
    }
  }
  return implied;
}

function isNamedAfter({ name }: TableLayout, column: ColumnLayout): boolean {
  if (column.mapping !== 'hidden' || column.source.type !== 'int') return false;
  return column.name === `${name}_Id` || column.name === `${name}_Id_0`;
}

function isPlain({ source, parent, child, foreignKey }: RelationLayout): boolean {
  if (!foreignKey || !source.nested || source.properties) return false;
  const { name, deleteRule = 'Cascade', acceptRejectRule = 'None' } = foreignKey;
  const named = name === source.name && name.startsWith(`${parent.name}_${child.name}`);
  return named && deleteRule === 'Cascade' && acceptRejectRule === 'None';
}
