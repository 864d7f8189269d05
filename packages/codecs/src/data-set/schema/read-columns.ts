import type { ColumnMapping, DataColumn, DateTimeMode } from '@samewire/core';
import { xmlSerializerLexical } from '../../lexical/index.js';
import { badText, ValueError } from '../../lexical/value-error.js';
import { cellText } from '../cell-text.js';
import { dateTimeModes, typeOfClr, typeOfXsd, usualXsd } from '../column-types.js';
import { under } from '../paths.js';
import { defined, type SchemaNode, type SchemaTree } from './schema-tree.js';

interface ColumnPlace {
  readonly name: string;
  readonly mapping: ColumnMapping;
  readonly namespace?: string;
  readonly allowNull: boolean;
  /** The node with the `type` or `base`, and the one with .NET's settings. */
  readonly typed: SchemaNode;
  readonly settings: SchemaNode;
  readonly defaultText: string | undefined;
}

/** The column of an `xs:element` or `xs:attribute`, which may refer to a global one. */
export function readColumn(tree: SchemaTree, use: SchemaNode, tableNamespace: string): DataColumn {
  const node = tree.declaration(use);
  const { name, namespace } = node;
  const usage = use.get('use');
  const attribute = usage === 'prohibited' ? 'hidden' : 'attribute';
  const mapping = node.kind === 'element' ? 'element' : attribute;
  const allowNull = {
    element: use.get('minOccurs')?.trim() === '0' || node.flag('nillable', '') === true,
    attribute: usage !== 'required',
    hidden: node.flag('AllowDBNull') ?? true,
  }[mapping];
  return describe(tree, {
    name,
    mapping,
    namespace:
      namespace === (mapping === 'attribute' ? '' : tableNamespace) ? undefined : namespace,
    allowNull,
    typed: node,
    settings: node,
    defaultText: node.get('default') ?? node.msdata('DefaultValue'),
  });
}

/** The column for the text of a table's element. */
export function readTextColumn(
  tree: SchemaTree,
  place: Pick<ColumnPlace, 'name' | 'allowNull' | 'typed' | 'settings'>,
): DataColumn {
  const { settings } = place;
  const name = settings.msdata('ColumnName') ?? place.name;
  const defaultText = settings.msdata('DefaultValue');
  return describe(tree, { ...place, name, mapping: 'text', defaultText });
}

function describe(tree: SchemaTree, place: ColumnPlace): DataColumn {
  const { name, mapping, settings, defaultText } = place;
  return under(['columns', name], () => {
    const { xsd, length, maxLength } = simpleType(tree, place.typed);
    const dataType = settings.msdata('DataType');
    const declared = xsd === 'string' && length === 1 ? 'char' : typeOfXsd(xsd);
    const { type, clrType } = dataType ? typeOfClr(dataType) : { type: declared };
    const dateTimeMode = type === 'dateTime' ? modeOf(settings.msdata('DateTimeMode')) : undefined;
    const long = (key: string) => {
      const text = settings.msdata(key);
      return text === undefined ? undefined : xmlSerializerLexical.long.parse(text);
    };
    const hasDefault = defaultText !== undefined && type !== 'object';
    return defined<DataColumn>({
      name,
      type,
      allowNull: place.allowNull ? undefined : false,
      maxLength: type === 'string' ? maxLength : undefined,
      default: hasDefault ? cellText(type, dateTimeMode).parse(defaultText) : undefined,
      autoIncrement: settings.flag('AutoIncrement'),
      autoIncrementSeed: long('AutoIncrementSeed'),
      autoIncrementStep: long('AutoIncrementStep'),
      readOnly: settings.flag('ReadOnly'),
      caption: settings.msdata('Caption'),
      expression: settings.msdata('Expression'),
      mapping: mapping === 'element' ? undefined : mapping,
      dateTimeMode,
      namespace: place.namespace,
      prefix: settings.msdata('Prefix'),
      xsd: xsd === usualXsd(type) && type !== 'object' ? undefined : xsd,
      clrType,
      properties: settings.properties(),
    });
  });
}

interface SimpleFacts {
  readonly xsd: string;
  readonly length?: number;
  readonly maxLength?: number;
}

/** Follows restrictions down to a built-in type. As in .NET, only the lengths matter. */
function simpleType(tree: SchemaTree, node: SchemaNode): SimpleFacts {
  const definition = tree.typeOf(node);
  if (!definition) return { xsd: node.type?.name ?? 'string' };
  if (definition.kind === 'complexType') return { xsd: 'anyType' };
  const restriction = definition.child('restriction');
  if (!restriction) throw new ValueError('a column cannot be a list or a union');
  const base = tree.descend(() => simpleType(tree, tree.use(restriction)));
  const facet = (kind: string) => {
    const found = restriction.child(kind);
    return found && xmlSerializerLexical.int.parse(tree.use(found).get('value') ?? '');
  };
  const length = facet('length') ?? base.length;
  return { xsd: base.xsd, length, maxLength: facet('maxLength') ?? base.maxLength };
}

function modeOf(text: string | undefined): DateTimeMode | undefined {
  if (text === undefined) return undefined;
  const found = Object.entries(dateTimeModes).find(([, written]) => written === text);
  if (found) return found[0] as DateTimeMode;
  throw badText(text, 'a DateTimeMode');
}
