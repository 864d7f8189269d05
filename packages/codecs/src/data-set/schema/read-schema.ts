import type { DataColumn, DataSet, DataTable } from '@samewire/core';
import { xmlSerializerLexical } from '../../lexical/index.js';
import { quote, ValueError } from '../../lexical/value-error.js';
import { decodeName } from '../../xml/names.js';
import { under } from '../paths.js';
import { readColumn, readTextColumn } from './read-columns.js';
import { KeyReader, type TableDraft } from './read-keys.js';
import { defined, type SchemaNode, type SchemaTree } from './schema-tree.js';

export interface ReceivedSchema {
  /** With no rows yet. */
  readonly set: DataSet;
  /** The table that a DataTable's message is about, as `name` or `namespace:name`. */
  readonly mainTable?: string;
}

/** A table whose content is being read. */
interface Reading extends TableDraft {
  readonly element: SchemaNode;
  readonly namespace: string;
  readonly nested: (readonly [child: TableDraft, use: SchemaNode])[];
}

const groups = ['sequence', 'choice', 'all', 'group'];

export function readSchema(tree: SchemaTree): ReceivedSchema {
  return new SchemaReader(tree).read();
}

class SchemaReader {
  readonly #tree: SchemaTree;
  readonly #globals: readonly SchemaNode[];
  readonly #setElement: SchemaNode | undefined;
  readonly #namespace: string;
  readonly #keys: KeyReader;
  readonly #tables = new Map<string, Reading>();

  constructor(tree: SchemaTree) {
    this.#tree = tree;
    this.#globals = tree.schemas.flatMap((schema) => schema.all('element'));
    this.#setElement = this.#globals.find((node) => node.flag('IsDataSet')) ?? this.#unmarkedSet();
    const schema = this.#setElement?.schema ?? tree.schemas[0]!;
    this.#namespace = schema.get('targetNamespace') ?? '';
    this.#keys = new KeyReader(tree, this.#setElement);
  }

  read(): ReceivedSchema {
    const element = this.#setElement;
    for (const node of this.#globals) if (node !== element) this.#table(node);
    const type = element && this.#tree.typeOf(element);
    if (type) this.#eachElement(type, (node) => this.#table(node));
    this.#keys.addRemaining(this.#tables);
    for (const schema of this.#tree.schemas) this.#keys.addAnnotated(schema, false);

    const set = defined<DataSet>({
      name: element?.name ?? decodeName(this.#tree.schemas[0]!.get('id') || 'NewDataSet'),
      namespace: this.#namespace,
      tables: Array.from(this.#tables.values(), ({ table }) => table),
      relations: this.#keys.relations,
      prefix: element?.msdata('Prefix'),
      locale: element?.msdata('Locale'),
      caseSensitive: element?.flag('CaseSensitive'),
      enforceConstraints: element?.flag('EnforceConstraints'),
      properties: element?.properties(),
    });
    const main = element?.msdata('MainDataTable');
    return { set, mainTable: main && decodeName(main) };
  }

  /** A schema's only element is the set, even with no mark, if it holds nothing but tables. */
  #unmarkedSet(): SchemaNode | undefined {
    const [node, second] = this.#globals;
    const type = node?.child('complexType');
    if (!type?.child(...groups) || second || node!.flag('IsDataSet') === false) return undefined;
    let onlyTables = !type.child('attribute', 'attributeGroup');
    this.#eachElement(type, (use) => (onlyTables &&= this.#isTable(use)));
    return onlyTables ? node : undefined;
  }

  #eachElement(parent: SchemaNode, visit: (use: SchemaNode) => unknown): void {
    for (const node of parent.children) {
      if (node.kind === 'element') visit(node);
      else if (groups.includes(node.kind)) {
        this.#tree.descend(() => this.#eachElement(this.#tree.declaration(node), visit));
      }
    }
  }

  /** An element is a table if it has parts, or if it repeats. */
  #isTable(use: SchemaNode): boolean {
    const node = this.#tree.declaration(use);
    const most = use.get('maxOccurs')?.trim() ?? '1';
    if (most === '0' || node.msdata('DataType') !== undefined) return false;
    const type = this.#tree.typeOf(node);
    return type ? type.kind === 'complexType' : most !== '1';
  }

  #table(use: SchemaNode): TableDraft | undefined {
    if (!this.#isTable(use)) return undefined;
    const element = this.#tree.declaration(use);
    const { name, namespace } = element;
    const known = this.#tables.get(name);
    if (known?.namespace === namespace) return known;
    if (known) throw new ValueError(`two tables are called ${quote(name)}`);

    const type = this.#tree.typeOf(element);
    const table = defined<DataTable>({
      name,
      columns: [],
      keys: [],
      rows: [],
      namespace: namespace === this.#namespace ? undefined : namespace,
      locale: element.msdata('Locale'),
      caseSensitive: element.flag('CaseSensitive'),
      prefix: element.msdata('Prefix'),
      global: element.isGlobal || undefined,
      typeName: type?.isGlobal ? type.name : undefined,
      properties: element.properties(),
    });
    const reading: Reading = { table, columns: new Map(), element, namespace, nested: [] };
    this.#tables.set(name, reading);
    if (type) this.#readType(reading, type);
    else {
      const place = { name: `${name}_Column`, typed: element, settings: element };
      const allowNull = use.get('minOccurs') === '0' || element.flag('nillable', '') === true;
      this.#add(reading, () => readTextColumn(this.#tree, { ...place, allowNull }));
    }
    this.#keys.addKeys(reading);
    for (const [child, childUse] of reading.nested) this.#keys.addNesting(reading, child, childUse);
    return reading;
  }

  #readType(reading: Reading, type: SchemaNode): void {
    const content = type.child('complexContent', 'simpleContent');
    const derivation = content && this.#tree.use(content).child('extension', 'restriction');
    const body = derivation ? this.#tree.use(derivation) : type;
    this.#readAttributes(reading, body);
    if (content && body.kind === 'extension') {
      const base = this.#tree.typeOf(body);
      if (base?.kind === 'complexType') this.#tree.descend(() => this.#readType(reading, base));
      else {
        const allowNull = reading.element.flag('nillable', '') === true;
        const place = { name: `${reading.table.name}_text`, typed: body, settings: content };
        this.#add(reading, () => readTextColumn(this.#tree, { ...place, allowNull }), content);
      }
    }
    this.#eachElement(body, (use) => {
      const child = this.#table(use);
      if (child) reading.nested.push([child, use]);
      else this.#add(reading, () => readColumn(this.#tree, use, reading.namespace), use);
    });
  }

  #readAttributes(reading: Reading, owner: SchemaNode): void {
    for (const node of owner.children) {
      if (node.kind === 'attribute') {
        this.#add(reading, () => readColumn(this.#tree, node, reading.namespace));
      } else if (node.kind === 'attributeGroup') {
        this.#tree.descend(() => this.#readAttributes(reading, this.#tree.declaration(node)));
      }
    }
  }

  /** Adds a column at the end, or where the node's `msdata:Ordinal` says. */
  #add({ table, columns }: Reading, read: () => DataColumn, placed?: SchemaNode): void {
    under(['tables', table.name], () => {
      const column = read();
      const ordinal = xmlSerializerLexical.int.parse(placed?.msdata('Ordinal') ?? '-1');
      const { length } = table.columns;
      const index = ordinal < 0 ? length : Math.min(ordinal, length);
      this.#tree.spend((length - index) >> 6);
      table.columns.splice(index, 0, column);
      columns.set(column.name, column);
    });
  }
}
