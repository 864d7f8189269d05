import {
  cellText,
  type DataXmlMode,
  decodeName,
  ns,
  parseXml,
  readDataDocument,
  writeDataDocument,
} from '@samewire/codecs';
import {
  addRow,
  copyTable,
  type DataColumn,
  type DataSet,
  type DataTable,
  type RowValues,
  xmlAttribute,
  type XmlElement,
} from '@samewire/core';
import { elementsIn, inferSchema, textIn } from './infer-schema.js';

/**
 * The rows as XML, like `GetXml`. The modes `withSchema` and `diffGram` give what `WriteXml` writes
 * with `XmlWriteMode.WriteSchema` and `DiffGram`.
 */
export function getXml(
  data: DataSet | DataTable,
  mode: Exclude<DataXmlMode, 'schema'> = 'rows',
): string {
  return writeDataDocument(data, mode);
}

/** The schema as an XSD document, like `GetXmlSchema`. */
export function getXmlSchema(data: DataSet | DataTable): string {
  return writeDataDocument(data, 'schema');
}

/**
 * Reads a new set from XML, like `ReadXml`. Its tables are those of a schema in the document, or else
 * copies of those of `schema`, or else are inferred, with every column as text. A diffgram gives its
 * rows' states, and other rows are `added`.
 *
 * @example
 * ```ts
 * const set = readXml('<Shop><Order Id="1" /><Order Id="2" /></Shop>');
 * ```
 */
export function readXml(text: string, schema?: DataSet): DataSet {
  const root = parseXml(text);
  const parts = [root, ...elementsIn(root)];
  const hasDiffGram = parts.some(({ name }) => name === 'diffgram');
  const hasSchema = parts.some(({ name, namespace }) => name === 'schema' && namespace === ns.xsd);
  if (hasDiffGram && !hasSchema && !schema) {
    throw new RangeError(
      'A diffgram does not describe its tables. Give readXml a set that has them.',
    );
  }
  let set: DataSet;
  if (hasDiffGram || hasSchema) set = readDataDocument(text, root, schema);
  else if (!schema) set = inferSchema(root);
  else
    set = {
      ...schema,
      tables: schema.tables.map((table) => copyTable(table, [])),
      relations: structuredClone(schema.relations),
    };
  if (!hasDiffGram && root.namespace !== ns.xsd) readRows(set, root);
  return set;
}

function readRows(set: DataSet, root: XmlElement): void {
  const tables = new Map(set.tables.map((table) => [table.name, table]));
  const tableOf = ({ name, namespace }: XmlElement) => {
    const table = tables.get(decodeName(name));
    return table && (table.namespace ?? set.namespace) === namespace ? table : undefined;
  };

  function readRow(table: DataTable, element: XmlElement, links: RowValues): void {
    const cells = new Map(Object.entries(links));
    const take = (mapping: DataColumn['mapping'], name: string | undefined, text: string) => {
      const column = table.columns.find(
        (each) =>
          (each.mapping ?? 'element') === mapping &&
          (name === undefined || each.name === decodeName(name)),
      );
      if (!column) return false;
      const { type, dateTimeMode } = column;
      cells.set(
        column.name,
        type === 'object'
          ? { $type: 'string', value: text }
          : cellText(type, dateTimeMode).parse(text),
      );
      return true;
    };
    for (const { name, value } of element.attributes) take('attribute', name, value);
    const own = contentOf(element);
    if (own !== undefined) take('text', undefined, own);
    const others = elementsIn(element).filter((child) => {
      const content = contentOf(child);
      return (
        content !== undefined &&
        (tableOf(child) !== undefined || !take('element', child.name, content))
      );
    });
    const { values } = addRow(table, Object.fromEntries(cells));
    for (const child of others) {
      const inner = tableOf(child);
      if (!inner) continue;
      const relation = set.relations.find(
        (each) => each.nested && each.parentTable === table.name && each.childTable === inner.name,
      );
      const keys = relation?.childColumns.map((name, at) => [
        name,
        values[relation.parentColumns[at]!],
      ]);
      readRow(inner, child, Object.fromEntries(keys ?? []) as RowValues);
    }
  }

  const isRow = decodeName(root.name) !== set.name && tableOf(root);
  for (const element of isRow ? [root] : elementsIn(root)) {
    const table = tableOf(element);
    if (table) readRow(table, element, {});
  }
}

/** Undefined for a nil. As in .NET, white space alone counts only where it is marked to be kept. */
function contentOf(element: XmlElement): string | undefined {
  if (/^(true|1)$/.test(xmlAttribute(element, 'nil', ns.xsi) ?? '')) return undefined;
  const text = textIn(element);
  return /[^ \t\r\n]/.test(text) || xmlAttribute(element, 'space', ns.xml) === 'preserve'
    ? text
    : '';
}
