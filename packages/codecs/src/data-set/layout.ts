import type { DataColumn, DataSet, DataTable } from '@samewire/core';
import { memberGetter } from '../handler-values.js';
import { xmlSerializerLexical } from '../lexical/index.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { encodeLocalName } from '../xml/encode-name.js';
import { prepareTag } from '../xml/writer.js';
import { cellText } from './cell-text.js';
import { columnTypeNames, dateTimeModes, typeOfXsd } from './column-types.js';
import { layOutKeys, layOutRelations } from './layout-keys.js';
import type { ColumnLayout, SetLayout, TableLayout } from './layout-types.js';
import { type Path, under } from './paths.js';
import * as check from './settings.js';

/** Each namespace gets a schema that imports all the others. */
const maxNamespaces = 16;

const shared = {
  namespace: check.isNamespace,
  prefix: check.isPrefix,
  properties: check.isProperties,
};
const comparison = { locale: check.isText, caseSensitive: check.isFlag };

const checkSet = check.shape(
  'a DataSet',
  { name: check.isName, tables: check.isList },
  { ...shared, ...comparison, relations: check.isList, enforceConstraints: check.isFlag },
);

const checkTable = check.shape(
  'a DataTable',
  { name: check.isName, columns: check.isList, rows: check.isList },
  {
    ...shared,
    ...comparison,
    keys: check.isList,
    set: check.shape('a set', {}, { name: check.isName, locale: check.isText }),
    global: check.isFlag,
    typeName: check.isName,
  },
);

const checkColumn = check.shape(
  'a column',
  { name: check.isName, type: check.isOneOf(...columnTypeNames) },
  {
    ...shared,
    allowNull: check.isFlag,
    maxLength: check.isLength,
    autoIncrement: check.isFlag,
    autoIncrementSeed: xmlSerializerLexical.long.format,
    autoIncrementStep: xmlSerializerLexical.long.format,
    readOnly: check.isFlag,
    caption: check.isText,
    expression: check.isText,
    mapping: check.isOneOf('element', 'attribute', 'hidden', 'text'),
    dateTimeMode: check.isOneOf(...Object.keys(dateTimeModes)),
    xsd: (name) => typeOfXsd(String(name)),
    clrType: check.isName,
  },
);

export function layOutSet(value: unknown): SetLayout {
  checkSet(value);
  return layOut(value as DataSet, (index) => ['tables', index]);
}

/** As in .NET, a table that travels alone is described as the only one of a set. */
export function layOutTable(value: unknown): SetLayout {
  checkTable(value);
  const table = value as DataTable;
  const { set = {}, namespace = '', caseSensitive } = table;
  const { name = 'NewDataSet', locale = table.locale } = set;
  return layOut(
    { name, namespace, locale, caseSensitive, tables: [table], relations: [] },
    () => [],
  );
}

function layOut(source: DataSet, pathOf: (index: number) => Path): SetLayout {
  const namespace = source.namespace ?? '';
  const tables = Array.from(source.tables, (table, index) =>
    under(pathOf(index), () => tableLayout(table, source, pathOf(index))),
  );
  const relations = layOutRelations(source.relations ?? [], byName(tables, 'tables'));
  const named = tables.flatMap((table) => [table, ...table.columns]);
  if (new Set(named.map(({ tag }) => tag.namespace)).size > maxNamespaces) {
    throw new ValueError(`its tables and columns use more than ${maxNamespaces} namespaces`);
  }
  return { source, namespace, tables, relations };
}

function tableLayout(source: DataTable, set: DataSet, path: Path): TableLayout {
  checkTable(source);
  const namespace = source.namespace ?? set.namespace ?? '';
  const columns = Array.from(source.columns, (column, ordinal) =>
    under(['columns', ordinal], () => columnLayout(column, ordinal, namespace)),
  );
  const content = columns.filter(({ mapping }) => mapping === 'element' || mapping === 'text');
  if (content.length > 1 && content.some(({ mapping }) => mapping === 'text')) {
    throw new ValueError('beside a text column, all others must be attributes or hidden');
  }
  const table: TableLayout = {
    source,
    path,
    name: source.name,
    tag: prepareTag(encodeLocalName(source.name), namespace),
    prefix: (namespace && source.prefix) ?? '',
    caseSensitive: source.caseSensitive ?? set.caseSensitive ?? false,
    columns,
    columnsByName: byName(columns, 'columns'),
    keys: [],
    parents: [],
    nestedIn: [],
    nested: [],
  };
  layOutKeys(table);
  return table;
}

function columnLayout(source: DataColumn, ordinal: number, tableNamespace: string): ColumnLayout {
  checkColumn(source);
  const { name, type, mapping = 'element', default: fallback = null } = source;
  const namespace = source.namespace ?? (mapping === 'attribute' ? '' : tableNamespace);
  const text = type === 'object' ? undefined : cellText(type, source.dateTimeMode);
  if (!text && (mapping !== 'element' || fallback !== null)) {
    throw new ValueError('an object column must be an element, with no default');
  }
  if (name === 'xmlns' && mapping !== 'element') {
    throw new ValueError('a column called xmlns must be an element');
  }
  if (source.maxLength !== undefined && type !== 'string') {
    throw new ValueError('only a string column can have a maxLength');
  }
  if (fallback !== null) under(['default'], () => text?.format(fallback));
  const member = memberGetter(name);
  return {
    source,
    name,
    ordinal,
    tag: prepareTag(encodeLocalName(name), namespace),
    prefix: (namespace && source.prefix) ?? '',
    mapping,
    text,
    allowNull: source.allowNull ?? true,
    get(values) {
      const cell = member(values);
      return cell === undefined ? fallback : cell;
    },
  };
}

function byName<Part extends { name: string }>(parts: readonly Part[], what: string) {
  const found = new Map<string, Part>();
  for (const part of parts) {
    if (found.has(part.name)) throw new ValueError(`two ${what} are called ${quote(part.name)}`);
    found.set(part.name, part);
  }
  return found;
}
