import { type DataSet, type DataTable, t, type XmlElement } from '@samewire/core';
import { IndentingXmlWriter } from '../xml/indenting-writer.js';
import { encodeLocalName } from '../xml/encode-name.js';
import { XmlTextReader } from '../xml/text-reader.js';
import { layOutSet, layOutTable } from './layout.js';
import { readDataValue } from './read-data.js';
import { RowKeys } from './row-keys.js';
import { writeSchemas } from './schema/write-schema.js';
import { writeDiffgram, writePlainRows } from './write-diffgram.js';

/** What a set's document holds: its rows, its schema and then its rows, its changes, or its schema. */
export type DataXmlMode = 'rows' | 'withSchema' | 'diffGram' | 'schema';

const limits = { maxDepth: 1000, maxItems: Infinity, maxAttributes: Infinity };

/** A set or a table as an indented document of its own. */
export function writeDataDocument(data: DataSet | DataTable, mode: DataXmlMode): string {
  const alone = !('tables' in data);
  const set = alone ? layOutTable(data) : layOutSet(data);
  const writer = new IndentingXmlWriter(
    mode === 'schema' ? '<?xml version="1.0" encoding="utf-16"?>' : '',
  );
  const own =
    alone && mode !== 'withSchema' ? (data.set?.name ?? 'DocumentElement') : set.source.name;
  const [name, prefix, keys] = [
    encodeLocalName(own),
    (set.namespace && data.prefix) || '',
    new RowKeys(),
  ];
  if (mode === 'schema') writeSchemas(writer, set, alone);
  else if (mode === 'diffGram') writeDiffgram(writer, set, { name, prefix, keys });
  else {
    writer.start(name, set.namespace, prefix);
    if (mode === 'withSchema') writeSchemas(writer, set, alone);
    writePlainRows(writer, set, keys);
    writer.end();
  }
  return writer.toString();
}

/** The schema and the diffgram that are a document's `root`, or are in it. Other rows are left out. */
export function readDataDocument(
  text: string,
  root: Pick<XmlElement, 'name'>,
  schema?: DataSet,
): DataSet {
  const body = text.replace(/^\uFEFF?(<\?xml\s[^>]*>)?/, '');
  const isPart = root.name === 'schema' || root.name === 'diffgram';
  const reader = new XmlTextReader(isPart ? `<set>${body}</set>` : body, limits);
  reader.nextContent();
  return readDataValue(
    { reader, mode: 'default', onDropped() {} },
    { ...t.dataSet, schema },
  ) as DataSet;
}
