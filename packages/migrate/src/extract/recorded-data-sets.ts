import { BinaryXmlReader, readDataValue, type XmlReader, XmlTextReader } from '@samewire/codecs';
import { type DataSet, t } from '@samewire/core';
import { decodeText, parseContentType } from '@samewire/http';
import { messageOf } from '@samewire/runtime';
import { isDiffgram } from '../compare/data-sets.js';
import { bodyLimits, headerOf, type Message, plainBytes, readBody } from '../compare/read-body.js';
import type { Value } from '../compare/value-tree.js';
import { namedExchanges } from './named-exchanges.js';

/** The schema of a DataSet in a recorded message. */
export interface RecordedDataSet {
  /** After the element that holds it, such as `GetOrdersResult`. */
  readonly name: string;
  /** With no rows. */
  readonly set: DataSet;
  /** The tables whose rows were all sent as added. */
  readonly added: readonly string[];
}

/** Each different schema in the recorded requests and answers. */
export async function recordedDataSets(
  files: readonly string[],
  warn: (message: string) => void,
): Promise<RecordedDataSet[]> {
  const found = new Map<string, RecordedDataSet>();
  const failed = new Set<string>();
  for await (const { operation, request, response } of namedExchanges(files)) {
    for (const message of [request, response!]) {
      try {
        for (const [element, whole] of dataSetsIn(message)) {
          const isAnswer = message === response;
          const own =
            /^(?:DataSet|DataTable|return)$/.test(element) && isAnswer ? 'Result' : element;
          const name = own.startsWith(operation)
            ? own
            : operation + own[0]!.toUpperCase() + own.slice(1);
          const set = { ...whole, tables: whole.tables.map((table) => ({ ...table, rows: [] })) };
          const key = JSON.stringify([name, set], (_, each: unknown) =>
            typeof each === 'bigint' ? String(each) : each,
          );
          const added = whole.tables
            .filter(({ rows }) => rows.length > 0 && rows.every(({ state }) => state === 'added'))
            .map((table) => table.name);
          if (!found.get(key)?.added.length) found.set(key, { name, set, added });
        }
      } catch (error) {
        if (!failed.has(operation))
          warn(
            `A DataSet of ${operation} cannot be read: ${messageOf(error).replace(/"[^"]*"/g, '"…"')}`,
          );
        failed.add(operation);
      }
    }
  }
  return [...found.values()];
}

function* dataSetsIn(message: Message): Generator<readonly [element: string, set: DataSet]> {
  const body = readBody(message);
  const holders = new Set<string>();
  const collect = ({ name, children }: Value): void => {
    if (children[0]?.name === 'schema' && children.some(isDiffgram)) holders.add(name);
    else children.forEach(collect);
  };
  if (body.format === 'xml') collect(body.value);
  if (holders.size === 0) return;
  const { mediaType, charset } = parseContentType(headerOf(message, 'content-type'));
  const bytes = plainBytes(message);
  const reader: XmlReader = mediaType.includes('msbin')
    ? new BinaryXmlReader(bytes, bodyLimits)
    : new XmlTextReader(decodeText(bytes, charset), bodyLimits);
  for (let token; (token = reader.next()) !== 'eof';) {
    if (token !== 'start' || !holders.has(reader.name)) continue;
    const { name } = reader;
    yield [name, readDataValue({ reader, mode: 'lenient', onDropped() {} }, t.dataSet) as DataSet];
  }
}
