import type { DataColumn, DataKey, DataRelation, DataTable, ForeignKey } from '@samewire/core';
import { quote, ValueError } from '../../lexical/value-error.js';
import { decodeName } from '../../xml/names.js';
import { defined, type SchemaNode, type SchemaTree } from './schema-tree.js';

/** A table being read, with what its relations need to look up. */
export interface TableDraft {
  readonly table: DataTable;
  readonly columns: Map<string, DataColumn>;
  /** Its primary key if that is one column, or the column made up for its nested tables. */
  identity?: DataColumn;
  hasPrimaryKey?: boolean;
}

/** Reads the keys and relations of one schema. */
export class KeyReader {
  readonly relations: DataRelation[] = [];
  /** `xs:unique` and `xs:key` by name, and by the table that they select. */
  readonly #keys = new Map<string, SchemaNode>();
  readonly #keysByTable = new Map<string, SchemaNode[]>();
  /** By child table, then by parent. */
  readonly #nestedKeyrefs = new Map<string, Map<string, SchemaNode>>();
  readonly #otherKeyrefs = new Set<SchemaNode>();
  readonly #selections = new Map<SchemaNode, { table: string; columns: string[] }>();
  readonly #names = new Set<string>();
  readonly #tree: SchemaTree;

  constructor(tree: SchemaTree, setElement: SchemaNode | undefined) {
    this.#tree = tree;
    for (const node of setElement?.all('unique', 'key', 'keyref') ?? []) {
      const fields = node.all('field');
      // A key this long is refused anyway, and must not be copied for each reference to it.
      const columns = fields.slice(0, 33).map(lastStep);
      this.#selections.set(node, { table: lastStep(node.child('selector')), columns });
    }
    for (const [node, { table }] of this.#selections) {
      if (node.kind === 'keyref') continue;
      if (this.#keys.has(node.name))
        throw new ValueError(`two keys are called ${quote(node.name)}`);
      this.#keys.set(node.name, node);
      if (!this.#keysByTable.has(table)) this.#keysByTable.set(table, []);
      this.#keysByTable.get(table)!.push(node);
    }
    for (const [node, { table }] of this.#selections) {
      if (node.kind !== 'keyref') continue;
      this.#otherKeyrefs.add(node);
      if (!node.flag('IsNested')) continue;
      if (!this.#nestedKeyrefs.has(table)) this.#nestedKeyrefs.set(table, new Map());
      this.#nestedKeyrefs.get(table)!.set(this.#referred(node).table, node);
    }
  }

  addKeys(draft: TableDraft): void {
    const byColumns = new Map<string, DataKey>();
    for (const node of this.#keysByTable.get(draft.table.name) ?? []) {
      const { columns } = this.#selections.get(node)!;
      const signature = JSON.stringify(columns.toSorted());
      let key = byColumns.get(signature);
      if (!key) {
        const name = node.msdata('ConstraintName') || node.name;
        key = defined<DataKey>({ name, columns, properties: node.properties() });
        byColumns.set(signature, key);
        draft.table.keys.push(key);
      }
      if (node.flag('PrimaryKey')) {
        key.primary = draft.hasPrimaryKey = true;
        if (columns.length === 1) draft.identity = draft.columns.get(columns[0]!);
      }
      if (!key.primary && node.kind !== 'key') continue;
      for (const name of columns) {
        const column = draft.columns.get(name);
        if (column) column.allowNull = false;
      }
    }
  }

  /** Relates a table to one that its element holds. `use` is the child's element there. */
  addNesting(parent: TableDraft, child: TableDraft, use: SchemaNode): void {
    const [parentTable, childTable] = [parent.table.name, child.table.name];
    const annotated = this.addAnnotated(use, true);
    if (annotated.some((each) => each.childTable === childTable)) return;
    const keyref = this.#nestedKeyrefs.get(childTable)?.get(parentTable);
    if (keyref) return this.#addKeyref(keyref);

    if (!parent.identity) {
      const settings = { type: 'int', autoIncrement: true, allowNull: false } as const;
      parent.identity = this.#addHidden(parent, { name: `${parentTable}_Id`, ...settings });
      const primary = parent.hasPrimaryKey ? undefined : true;
      parent.table.keys.push(defined({ columns: [parent.identity.name], primary }));
    }
    const { name, type } = parent.identity;
    this.relations.push({
      name: `${parentTable}_${childTable}`,
      parentTable,
      parentColumns: [name],
      childTable,
      childColumns: [this.#addHidden(child, { name, type }).name],
      nested: true,
    });
  }

  /** Adds the foreign keys that no nesting has. One for a table that is not there is ignored. */
  addRemaining(tables: ReadonlyMap<string, TableDraft>): void {
    for (const node of this.#otherKeyrefs) {
      if (tables.has(this.#selections.get(node)!.table)) this.#addKeyref(node);
    }
  }

  /** Adds the relations in a node's annotations, which have no foreign key. */
  addAnnotated(owner: SchemaNode, nested: boolean): DataRelation[] {
    const information = owner
      .all('annotation')
      .flatMap((each) => this.#tree.use(each).all('appinfo'));
    const relations = information
      .flatMap((each) => this.#tree.use(each).all('Relationship'))
      .map((node) => {
        this.#tree.use(node);
        const list = (key: string) => (node.msdata(key) ?? '').trim().split(/[ +]/, 33);
        return defined<DataRelation>({
          name: node.name,
          parentTable: decodeName(node.msdata('parent') ?? ''),
          parentColumns: list('parentkey').map(decodeName),
          childTable: decodeName(node.msdata('child') ?? ''),
          childColumns: list('childkey').map(decodeName),
          nested: nested || undefined,
          foreignKey: false,
          properties: node.properties(),
        });
      });
    for (const relation of relations) this.#add(relation);
    return relations;
  }

  #addHidden({ table, columns }: TableDraft, wanted: DataColumn): DataColumn {
    const column: DataColumn = { ...wanted, mapping: 'hidden' };
    for (let count = 0; columns.has(column.name); count++) {
      this.#tree.spend(1 + (column.name.length >> 6));
      column.name = `${wanted.name}_${count}`;
    }
    columns.set(column.name, column);
    table.columns.push(column);
    return column;
  }

  #add(relation: DataRelation): void {
    // As in .NET, the first relation of a name wins.
    if (relation.constraintOnly || this.#names.size < this.#names.add(relation.name).size) {
      this.relations.push(relation);
    }
  }

  #addKeyref(node: SchemaNode): void {
    if (!this.#otherKeyrefs.delete(node)) return;
    const [parent, child] = [this.#referred(node), this.#selections.get(node)!];
    const constraintOnly = node.flag('ConstraintOnly') || undefined;
    const ownName = node.msdata('ConstraintName') || node.name;
    const name = constraintOnly
      ? ownName
      : decodeName(node.msdata('RelationName') ?? '') || node.name;
    const foreignKey = defined({
      name: ownName === name ? undefined : ownName,
      updateRule: node.msdata('UpdateRule'),
      deleteRule: node.msdata('DeleteRule'),
      acceptRejectRule: node.msdata('AcceptRejectRule'),
    }) as ForeignKey;
    const properties = node.properties((property) => {
      if (property.startsWith('fk_')) return constraintOnly && property.slice(3);
      return constraintOnly ? undefined : property.replace(/^rel_/, '');
    });
    this.#add(
      defined<DataRelation>({
        name,
        parentTable: parent.table,
        parentColumns: [...parent.columns],
        childTable: child.table,
        childColumns: child.columns,
        nested: node.flag('IsNested') || undefined,
        foreignKey: Object.keys(foreignKey).length > 0 ? foreignKey : undefined,
        constraintOnly,
        properties,
      }),
    );
  }

  #referred(keyref: SchemaNode): { table: string; columns: string[] } {
    const name = afterLast(keyref.get('refer') ?? '', ':');
    const key = this.#keys.get(decodeName(name));
    if (key) return this.#selections.get(key)!;
    throw new ValueError(
      `${quote(keyref.name)} refers to the key ${quote(name)}, which is missing`,
    );
  }
}

/** The name at the end of an XPath such as `.//mstns:Order` or `@Id`. */
function lastStep(node: SchemaNode | undefined): string {
  return decodeName(['/', '@', ':'].reduce(afterLast, node?.get('xpath')?.trim() ?? ''));
}

function afterLast(text: string, mark: string): string {
  return text.slice(text.lastIndexOf(mark) + 1);
}
