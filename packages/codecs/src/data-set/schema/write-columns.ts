import { xmlSerializerLexical } from '../../lexical/index.js';
import { dataTypeOf, dateTimeModes, usualXsd } from '../column-types.js';
import type { ColumnLayout, TableLayout } from '../layout-types.js';
import { Markup } from './markup.js';
import type { SchemaDocuments } from './schema-documents.js';

export interface ColumnContext {
  readonly table: TableLayout;
  readonly documents: SchemaDocuments;
  /** The namespace that a local declaration has unless it says otherwise. */
  readonly targetNamespace: string;
  /** Attributes are listed apart from elements, so a table with both must say their order. */
  readonly withOrdinals: boolean;
}

/** The `xs:element` or `xs:attribute` of a column. */
export function columnMarkup(column: ColumnLayout, context: ColumnContext): Markup {
  const { tag, mapping, allowNull, source } = column;
  const kind = mapping === 'element' ? 'element' : 'attribute';
  let markup = new Markup(kind).set('name', tag.name);
  if (tag.namespace === '' && context.targetNamespace !== '') markup.set('form', 'unqualified');
  addSettings(markup, column);

  const [facet, length] = source.type === 'char' ? ['length', 1] : ['maxLength', source.maxLength];
  const type = `xs:${source.xsd ?? usualXsd(source.type)}`;
  if (length === undefined) markup.set('type', type);
  else {
    const restriction = markup.add('simpleType').add('restriction').set('base', type);
    restriction.add(facet).set('value', `${length}`);
  }

  if (mapping === 'hidden' && !allowNull) markup.msdata('AllowDBNull', 'false');
  // XML Schema allows no default on an attribute that is required or prohibited.
  if (mapping === 'hidden' || (mapping === 'attribute' && !allowNull)) {
    markup.msdata('DefaultValue', defaultText(column));
  } else markup.set('default', defaultText(column));

  if (tag.namespace !== '' && tag.namespace !== context.table.tag.namespace) {
    context.documents.declare(tag, markup, kind);
    markup = new Markup(kind).set('ref', context.documents.qualify(tag));
  }
  if (mapping === 'hidden') return markup.set('use', 'prohibited');
  if (mapping === 'attribute') return markup.set('use', allowNull ? undefined : 'required');
  return markup
    .set('minOccurs', allowNull ? '0' : undefined)
    .msdata('Ordinal', context.withOrdinals ? `${column.ordinal}` : undefined);
}

/** Adds a text column to its table's type, and returns the place for the attributes. */
export function addTextColumn(type: Markup, column: ColumnLayout): Markup {
  const { source } = column;
  return addSettings(type.add('simpleContent'), column)
    .msdata('DefaultValue', defaultText(column))
    .msdata('ColumnName', column.name)
    .msdata('Ordinal', `${column.ordinal}`)
    .add('extension')
    .set('base', `xs:${source.xsd ?? usualXsd(source.type)}`);
}

function defaultText({ source, text }: ColumnLayout): string | undefined {
  return source.default === undefined || source.default === null
    ? undefined
    : text?.format(source.default);
}

function addSettings(markup: Markup, { source }: ColumnLayout): Markup {
  const { autoIncrementSeed = 0n, autoIncrementStep = 1n, caption, dateTimeMode } = source;
  const unless = (usual: string, value: bigint) => {
    const text = xmlSerializerLexical.long.format(value);
    return text === usual ? undefined : text;
  };
  const hasMode = source.type === 'dateTime' && dateTimeMode && dateTimeMode !== 'unspecifiedLocal';
  return markup
    .msdata('DataType', dataTypeOf(source))
    .flag('ReadOnly', source.readOnly || Boolean(source.expression))
    .msdata('Expression', source.expression || undefined)
    .flag('AutoIncrement', source.autoIncrement)
    .msdata('AutoIncrementSeed', unless('0', autoIncrementSeed))
    .msdata('AutoIncrementStep', unless('1', autoIncrementStep))
    .msdata('Caption', caption === source.name ? undefined : caption)
    .msdata('Prefix', source.prefix || undefined)
    .msdata('DateTimeMode', hasMode ? dateTimeModes[dateTimeMode] : undefined)
    .properties(source.properties);
}
