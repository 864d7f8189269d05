import type { XmlWriter } from '../../xml/writer.js';
import { encodeLocalName } from '../../xml/encode-name.js';
import type { RelationLayout } from '../layout-types.js';
import type { SetLayout, TableLayout } from '../layout-types.js';
import { impliedParts, type SchemaPart } from './implied-keys.js';
import { Markup } from './markup.js';
import { SchemaDocuments } from './schema-documents.js';
import { addTextColumn, columnMarkup } from './write-columns.js';
import { annotationOf, KeyMarkup } from './write-keys.js';

/** Writes a set's inline schema. `alone` marks its one table as the value itself. */
export function writeSchemas(writer: XmlWriter, set: SetLayout, alone: boolean): void {
  new SchemaBuilder(set, alone).build().write(writer);
}

/** An element in several places, or inside itself, can only be declared at the top. */
function isShared(table: TableLayout): boolean {
  return table.nestedIn.length > 1 || table.nestedIn[0]?.parent === table;
}

function flagText(flag: boolean | undefined): string | undefined {
  if (flag === undefined) return undefined;
  return flag ? 'True' : 'False';
}

class SchemaBuilder {
  readonly #set: SetLayout;
  readonly #alone: boolean;
  readonly #documents: SchemaDocuments;
  readonly #keys: KeyMarkup;
  readonly #implied: ReadonlySet<SchemaPart>;
  readonly #uniques: Markup[] = [];
  readonly #keyrefs: Markup[] = [];

  constructor(set: SetLayout, alone: boolean) {
    this.#set = set;
    this.#alone = alone;
    this.#documents = new SchemaDocuments(set);
    this.#keys = new KeyMarkup(set, this.#documents);
    this.#implied = impliedParts(set);
  }

  build(): SchemaDocuments {
    const { tables, relations, namespace } = this.#set;
    const element = this.#setElement();
    const choice = element.add('complexType').add('choice');
    choice.set('minOccurs', '0').set('maxOccurs', 'unbounded');
    const free = tables.filter(({ nestedIn }) => nestedIn.length === 0);
    for (const table of [...tables.filter(isShared), ...free]) {
      const markup = this.#table(table, namespace);
      const own = table.tag.namespace;
      const global = isShared(table) || (own === namespace ? table.source.global : own !== '');
      if (global) this.#documents.declare(table.tag, markup);
      choice.add(global ? this.#reference(table, namespace) : markup);
    }
    // .NET lists foreign keys from the last to the first.
    for (const constraint of [...this.#uniques, ...this.#keyrefs.reverse()])
      element.add(constraint);
    this.#documents.main.add(element);
    const loose = relations.filter(({ source, foreignKey }) => !source.nested && !foreignKey);
    if (loose.length > 0) this.#documents.main.add(annotationOf(loose));
    return this.#documents;
  }

  #setElement(): Markup {
    const { source, namespace, tables } = this.#set;
    const main = this.#alone ? (namespace && `${namespace}:`) + tables[0]!.name : undefined;
    return new Markup('element')
      .set('name', encodeLocalName(source.name))
      .flag('IsDataSet', true)
      .msdata('MainDataTable', main && encodeLocalName(main))
      .flag('CaseSensitive', source.caseSensitive)
      .msdata('Locale', source.locale)
      .flag('UseCurrentLocale', source.locale === undefined)
      .msdata('EnforceConstraints', source.enforceConstraints === false ? 'False' : undefined)
      .msdata('Prefix', source.prefix || undefined)
      .properties(source.properties);
  }

  #table(table: TableLayout, outerNamespace: string): Markup {
    const { source, tag } = table;
    const { caseSensitive, typeName } = source;
    const targetNamespace = tag.namespace || outerNamespace;
    const element = new Markup('element')
      .set('name', tag.name)
      .set('form', tag.namespace === targetNamespace ? undefined : 'unqualified')
      .msdata('CaseSensitive', flagText(caseSensitive))
      .msdata('Locale', source.locale)
      .msdata('Prefix', source.prefix || undefined);

    let type = new Markup('complexType');
    if (typeName === undefined) element.add(type);
    else {
      const name = { name: encodeLocalName(typeName), namespace: targetNamespace };
      this.#documents.declare(name, type.set('name', name.name), 'type');
      element.set('type', this.#documents.qualify(name));
    }
    const text = table.columns.find(({ mapping }) => mapping === 'text');
    if (text) {
      element.set('nillable', text.allowNull ? 'true' : undefined);
      type = addTextColumn(type, text);
    }
    this.#addContent(type, table, targetNamespace);

    for (const key of table.keys) {
      if (!this.#implied.has(key)) this.#uniques.push(this.#keys.unique(table, key));
    }
    for (const relation of table.parents) {
      if (!relation.foreignKey || this.#implied.has(relation)) continue;
      this.#keyrefs.push(this.#keys.keyref(relation));
    }
    return element.properties(source.properties);
  }

  #addContent(type: Markup, table: TableLayout, targetNamespace: string): void {
    const columns = table.columns.filter(
      (column) => column.mapping !== 'text' && !this.#implied.has(column),
    );
    const withOrdinals = columns.some(({ mapping }) => mapping !== 'element');
    const context = { table, documents: this.#documents, targetNamespace, withOrdinals };
    const sequence = new Markup('sequence');
    for (const column of columns) {
      (column.mapping === 'element' ? sequence : type).add(columnMarkup(column, context));
    }
    for (const relation of table.nested) sequence.add(this.#nested(relation, targetNamespace));
    if (sequence.children.length > 0) type.children.unshift(sequence);
    type.expanded = true;
  }

  #nested(relation: RelationLayout, targetNamespace: string): Markup {
    const { parent, child } = relation;
    const together = child.tag.namespace === parent.tag.namespace;
    let markup = this.#reference(child, targetNamespace);
    if (!isShared(child)) {
      const declaration = this.#table(child, targetNamespace);
      if (together || child.tag.namespace === '') markup = declaration;
      else this.#documents.declare(child.tag, declaration);
    }
    if (together) markup.set('minOccurs', '0').set('maxOccurs', 'unbounded');
    if (!relation.foreignKey) markup.children.unshift(annotationOf([relation]));
    return markup;
  }

  #reference({ tag }: TableLayout, targetNamespace: string): Markup {
    const name = tag.namespace === targetNamespace ? tag.name : this.#documents.qualify(tag);
    return new Markup('element').set('ref', name);
  }
}
