import type { DataRelation } from '@samewire/core';
import { describeValue, quote, ValueError } from '../lexical/value-error.js';
import type { ColumnLayout, KeyLayout, RelationLayout, TableLayout } from './layout-types.js';
import { under } from './paths.js';
import * as check from './settings.js';

/** Of tables in a schema, and of rows in a diffgram. It is well within the stack. */
export const maxNesting = 200;
/** .NET's own limit. */
const maxKeyColumns = 32;

const checkKey = check.shape(
  'a key',
  { columns: check.isList },
  { name: check.isName, primary: check.isFlag, properties: check.isProperties },
);

const isRule = check.isOneOf('Cascade', 'None', 'SetNull', 'SetDefault');
const checkForeignKey = check.shape(
  'a foreign key',
  {},
  {
    name: check.isName,
    updateRule: isRule,
    deleteRule: isRule,
    acceptRejectRule: check.isOneOf('None', 'Cascade'),
  },
);

const checkRelation = check.shape(
  'a relation',
  {
    name: check.isName,
    parentTable: check.isName,
    parentColumns: check.isList,
    childTable: check.isName,
    childColumns: check.isList,
  },
  {
    nested: check.isFlag,
    constraintOnly: check.isFlag,
    foreignKey: (value) => value === false || checkForeignKey(value),
    properties: check.isProperties,
  },
);

/** Finds a table's keys by their columns, in any order, and names those that have no name. */
class Keys {
  readonly #table: TableLayout;
  readonly #byColumns = new Map<string, KeyLayout>();
  readonly #names = new Set<string | undefined>();
  #unnamed = 0;

  constructor(table: TableLayout) {
    this.#table = table;
    for (const key of table.source.keys ?? []) this.#names.add(key?.name);
    for (const key of table.keys) this.#remember(key);
  }

  find(columns: readonly ColumnLayout[]): KeyLayout | undefined {
    return this.#byColumns.get(signature(columns));
  }

  add(settings: Omit<KeyLayout, 'name'> & { name?: string }): KeyLayout {
    if (this.find(settings.columns)) throw new ValueError('another key has the same columns');
    const key = { ...settings, name: settings.name ?? this.#newName() };
    this.#remember(key);
    this.#table.keys.push(key);
    return key;
  }

  #remember(key: KeyLayout): void {
    this.#names.add(key.name);
    this.#byColumns.set(signature(key.columns), key);
  }

  #newName(): string {
    while (this.#names.has(`Constraint${++this.#unnamed}`));
    return `Constraint${this.#unnamed}`;
  }
}

function signature(columns: readonly ColumnLayout[]): string {
  return String(columns.map(({ ordinal }) => ordinal).sort());
}

export function layOutKeys(table: TableLayout): void {
  const keys = new Keys(table);
  let hasPrimary = false;
  for (const [index, source] of (table.source.keys ?? []).entries()) {
    under(['keys', index], () => {
      checkKey(source);
      const { primary = false } = source;
      const columns = columnsOf(table, source.columns);
      if (primary && hasPrimary) throw new ValueError('a table can have only one primary key');
      hasPrimary ||= primary;
      if (primary) for (const column of columns) column.allowNull = false;
      keys.add({ ...source, columns, primary });
    });
  }
}

export function layOutRelations(
  sources: readonly DataRelation[],
  tables: ReadonlyMap<string, TableLayout>,
): RelationLayout[] {
  const keysByTable = new Map<TableLayout, Keys>();
  const names = new Set<string>();
  const relations = Array.from(sources, (source, index) =>
    under(['relations', index], () => {
      const relation = resolve(source, tables);
      const { parent, child, parentColumns: columns } = relation;
      if (!source.constraintOnly && names.size === names.add(source.name).size) {
        throw new ValueError(`two relations are called ${quote(source.name)}`);
      }
      let foreignKey: RelationLayout['foreignKey'];
      if (source.foreignKey !== false) {
        const keys = keysByTable.get(parent) ?? new Keys(parent);
        keysByTable.set(parent, keys);
        // As in .NET, a foreign key makes its parent's columns unique.
        const key = keys.find(columns) ?? keys.add({ columns, primary: false });
        foreignKey = { ...source.foreignKey, name: source.foreignKey?.name ?? source.name, key };
      }
      const whole = { ...relation, foreignKey };
      child.parents.push(whole);
      if (source.nested) {
        child.nestedIn.push(whole);
        parent.nested.push(whole);
      }
      return whole;
    }),
  );
  checkNesting([...tables.values()]);
  return relations;
}

function resolve(source: DataRelation, tables: ReadonlyMap<string, TableLayout>): RelationLayout {
  checkRelation(source);
  const [parent, child] = [source.parentTable, source.childTable].map((name) => {
    const table = tables.get(name);
    if (table) return table;
    throw new ValueError(`the set has no table ${quote(name)}`);
  }) as [TableLayout, TableLayout];
  const parentColumns = columnsOf(parent, source.parentColumns);
  const childColumns = columnsOf(child, source.childColumns);
  const types = (columns: ColumnLayout[]) => String(columns.map((each) => each.source.type));
  if (types(parentColumns) !== types(childColumns)) {
    throw new ValueError("the parent's and the child's columns must match in number and type");
  }
  if (source.constraintOnly && (source.nested || source.foreignKey === false)) {
    throw new ValueError('with constraintOnly, it needs a foreign key and cannot be nested');
  }
  return { source, parent, parentColumns, child, childColumns };
}

function columnsOf(table: TableLayout, names: readonly string[]): ColumnLayout[] {
  if (names.length === 0 || names.length > maxKeyColumns || new Set(names).size < names.length) {
    throw new ValueError(`a key needs from 1 to ${maxKeyColumns} different columns`);
  }
  return Array.from(names, (name) => {
    const column = table.columnsByName.get(name);
    if (column) return column;
    const shown = typeof name === 'string' ? quote(name) : describeValue(name);
    throw new ValueError(`the table ${quote(table.name)} has no column ${shown}`);
  });
}

/** Peels off one level of tables after another. A table may be nested in itself. */
function checkNesting(tables: readonly TableLayout[]): void {
  const waiting = new Map<TableLayout, number>();
  for (const table of tables) {
    const parents = new Set(table.nestedIn.map(({ parent }) => parent));
    if (parents.size < table.nestedIn.length) {
      throw new ValueError(`the table ${quote(table.name)} is nested twice in one parent`);
    }
    if (table.nested.length > 0 && table.columns.some(({ mapping }) => mapping === 'text')) {
      throw new ValueError(`the table ${quote(table.name)} has both text and nested tables`);
    }
    waiting.set(table, parents.size - Number(parents.has(table)));
  }
  let level = tables.filter((table) => waiting.get(table) === 0);
  for (let depth = 0; level.length > 0 && depth < maxNesting; depth++) {
    const next: TableLayout[] = [];
    for (const table of level) {
      waiting.delete(table);
      for (const { child } of table.nested) {
        if (child === table) continue;
        waiting.set(child, waiting.get(child)! - 1);
        if (waiting.get(child) === 0) next.push(child);
      }
    }
    level = next;
  }
  if (waiting.size > 0) {
    throw new ValueError(`its tables are nested in a circle, or deeper than ${maxNesting}`);
  }
}
