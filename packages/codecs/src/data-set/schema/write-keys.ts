import { encodeLocalName } from '../../xml/encode-name.js';
import type { KeyLayout, RelationLayout } from '../layout-types.js';
import type { ColumnLayout, SetLayout, TableLayout } from '../layout-types.js';
import { Markup } from './markup.js';
import type { SchemaDocuments } from './schema-documents.js';

type Constraint = KeyLayout | NonNullable<RelationLayout['foreignKey']>;

/** Describes keys and foreign keys. */
export class KeyMarkup {
  readonly #documents: SchemaDocuments;
  /** A constraint's name is its table's own, but in the schema each needs a different one. */
  readonly #names = new Map<Constraint, string>();

  constructor({ tables }: SetLayout, documents: SchemaDocuments) {
    this.#documents = documents;
    const taken = new Set<string>();
    const clashes = new Map<string, number>();
    for (const table of tables) {
      const foreignKeys = table.parents.flatMap(({ foreignKey }) => foreignKey ?? []);
      for (const constraint of [...table.keys, ...foreignKeys]) {
        const longer = `${table.name}_${constraint.name}`;
        let { name } = constraint;
        while (taken.has(name)) {
          const count = clashes.get(longer) ?? 0;
          clashes.set(longer, count + 1);
          name = count === 0 ? longer : `${longer}_${count}`;
        }
        taken.add(name);
        this.#names.set(constraint, name);
      }
    }
  }

  unique(table: TableLayout, key: KeyLayout): Markup {
    const unique = new Markup('unique')
      .set('name', this.#nameOf(key))
      .msdata('ConstraintName', this.#ownName(key))
      .properties(key.properties)
      .flag('PrimaryKey', key.primary);
    return this.#select(unique, table, key.columns);
  }

  keyref({ source, foreignKey, child, parentColumns, childColumns }: RelationLayout): Markup {
    const { name, key, acceptRejectRule, updateRule, deleteRule } = foreignKey!;
    const keyref = new Markup('keyref')
      .set('name', this.#nameOf(foreignKey!))
      .set('refer', this.#nameOf(key))
      .properties(source.constraintOnly ? source.properties : {}, 'fk_')
      .msdata('ConstraintName', this.#ownName(foreignKey!))
      .flag('ConstraintOnly', source.constraintOnly)
      .flag('IsNested', source.nested);
    if (!source.constraintOnly) {
      keyref.properties(source.properties, 'rel_');
      if (name !== source.name) keyref.msdata('RelationName', encodeLocalName(source.name));
    }
    keyref
      .msdata('AcceptRejectRule', acceptRejectRule === 'None' ? undefined : acceptRejectRule)
      .msdata('UpdateRule', updateRule === 'Cascade' ? undefined : updateRule)
      .msdata('DeleteRule', deleteRule === 'Cascade' ? undefined : deleteRule);
    // A reader pairs the fields with those of the key, in the key's order.
    const columns = key.columns.map((column) => childColumns[parentColumns.indexOf(column)]!);
    return this.#select(keyref, child, columns);
  }

  #nameOf(constraint: Constraint): string {
    return encodeLocalName(this.#names.get(constraint)!);
  }

  #ownName(constraint: Constraint): string | undefined {
    return this.#names.get(constraint) === constraint.name ? undefined : constraint.name;
  }

  #select(constraint: Markup, table: TableLayout, columns: readonly ColumnLayout[]): Markup {
    constraint.add('selector').set('xpath', `.//${this.#documents.qualify(table.tag)}`);
    for (const { tag, mapping } of columns) {
      const axis = mapping === 'attribute' || mapping === 'hidden' ? '@' : '';
      constraint.add('field').set('xpath', axis + this.#documents.qualify(tag));
    }
    return constraint;
  }
}

/** Relations with no foreign key have no form in XML Schema, so they go in an annotation. */
export function annotationOf(relations: readonly RelationLayout[]): Markup {
  const annotation = new Markup('annotation');
  const information = annotation.add('appinfo');
  const names = (columns: readonly ColumnLayout[]) => columns.map(({ tag }) => tag.name).join(' ');
  for (const { source, parent, child, parentColumns, childColumns } of relations) {
    information
      .add('Relationship')
      .set('name', encodeLocalName(source.name))
      .msdata('parent', parent.tag.name)
      .msdata('child', child.tag.name)
      .msdata('parentkey', names(parentColumns))
      .msdata('childkey', names(childColumns))
      .properties(source.properties);
  }
  return annotation;
}
