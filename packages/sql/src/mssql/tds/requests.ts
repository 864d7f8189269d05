import type { BulkInsert, Command } from '../../engine/driver.js';
import { valueError } from '../../errors.js';
import { isCall, quoteName } from '../../statements/sql.js';
import type { Parameter, TableValue } from '../../values/parameter.js';
import type { SqlType, SqlValue } from '../../values/sql-type.js';
import { ByteWriter } from './bytes.js';
import { codePageOf } from './code-pages.js';
import { type Connection, messageTypes } from './connection.js';
import { type Encoding, encodingOf, narrowBytes } from './write-values.js';

export interface Request {
  readonly type: number;
  readonly data: Buffer;
}

type Session = Pick<Connection, 'collation' | 'transaction'>;

const executeSql = 10;

/** ALL_HEADERS, with the one header that names the transaction. */
function start({ transaction }: Session): ByteWriter {
  return new ByteWriter().int(22).int(18).short(2).bytes(transaction).int(1);
}

function batchRequest(text: string, session: Session): Request {
  return { type: messageTypes.batch, data: start(session).utf16(text).finish() };
}

/** The messages of a command. Each is sent once the last has been answered without an error. */
export function requestsFor(command: Command, session: Session): Request[] {
  const { collation } = session;
  const named: [string, Parameter][] = [...command.parameters.entries()].map(([key, parameter]) => [
    `@${key}`,
    parameter,
  ]);
  const writer = start(session);
  if (isCall(command)) writer.text(command.procedure).short(0);
  else if (command.bulk) return bulkRequests(command.text, command.bulk, session);
  // As ADO.NET does, so that a temporary table or a SET lasts as long as the connection is held.
  else if (named.length === 0) return [batchRequest(command.text, session)];
  else {
    writer.short(0xffff).short(executeSql).short(0);
    const declarations = named.map(([name, each]) => `${name} ${declare(each, collation)}`);
    const text = (value: string): [string, Parameter] => [
      '',
      { type: { name: 'nvarchar', length: value.length > 4000 ? undefined : 4000 }, value },
    ];
    named.unshift(text(command.text), text(declarations.join(', ')));
  }
  for (const [name, { type, value, output, table }] of named) {
    try {
      writer.name(name).byte(output ? 1 : 0);
      if (table) writeTable(writer, table, collation);
      else {
        const { info, write } = encodingOf(type, collation);
        write(writer.bytes(info), value);
      }
    } catch (error) {
      throw valueError(name, error);
    }
  }
  return [{ type: messageTypes.call, data: writer.finish() }];
}

function declare({ type, output, table }: Parameter, collation: Buffer): string {
  if (table) return `${quoteName(table.typeName, 'mssql')} READONLY`;
  return encodingOf(type, collation).declaration + (output ? ' OUTPUT' : '');
}

function writeRows(
  writer: ByteWriter,
  token: number,
  columns: readonly (Encoding & { readonly name: string })[],
  rows: readonly (readonly SqlValue[])[],
  firstRow = 1,
): void {
  let [index, at] = [0, 0];
  try {
    for (; index < rows.length; index++) {
      const row = rows[index]!;
      writer.byte(token);
      for (at = 0; at < columns.length; at++) columns[at]!.write(writer, row[at]!);
    }
  } catch (error) {
    throw valueError(`Row ${firstRow + index}, column ${columns[at]!.name}`, error);
  }
}

/** The old large types go as their `max` successors, which `encodingOf` sees to, and XML as text. */
const inRow = (type: SqlType): SqlType => (type.name === 'xml' ? { name: 'nvarchar' } : type);

/** MS-TDS 2.2.5.5.5. */
function writeTable(writer: ByteWriter, table: TableValue, collation: Buffer): void {
  const [name = '', schema = ''] = [...table.typeName].reverse();
  const columns = table.columns.map(({ name, type }) => ({
    name,
    ...encodingOf(inRow(type), collation),
  }));
  writer.byte(0xf3).name('').name(schema).name(name).short(columns.length);
  // Each may hold null, and has no name.
  for (const { info } of columns) writer.int(0).short(1).bytes(info).name('');
  writeRows(writer.byte(0), 1, columns, table.rows);
  writer.byte(0);
}

/** MS-TDS 2.2.6.1: a statement that names the columns, and then the rows as a result set. */
function bulkRequests(insert: string, bulk: BulkInsert, session: Session): Request[] {
  const { collation } = session;
  const columns = bulk.columns.map(({ name, nullable, codePage, type }) => {
    const own = inRow(type ?? { name: 'sql_variant' });
    if (!codePage || codePage === codePageOf(collation)) {
      return { name, nullable, ...encodingOf(own, collation) };
    }
    // A column with a code page of its own gets Unicode, once that is known to lose nothing.
    const wide = encodingOf({ name: 'nvarchar' }, collation);
    const write: Encoding['write'] = (to, value) => {
      if (value !== null) narrowBytes(value as string, codePage, own);
      wide.write(to, value);
    };
    return { name, nullable, ...wide, write };
  });
  const writer = new ByteWriter().byte(0x81).short(columns.length);
  for (const { name, nullable, info } of columns) {
    writer.int(0).short(nullable ? 0x09 : 0x08);
    writer.bytes(info).name(name);
  }
  writeRows(writer, 0xd1, columns, bulk.rows, bulk.firstRow);
  writer.byte(0xfd).bytes(Buffer.alloc(12));
  const list = columns.map((each) => `${quoteName([each.name], 'mssql')} ${each.declaration}`);
  const hints = bulk.hints.length > 0 ? ` WITH (${bulk.hints.join(', ')})` : '';
  return [
    batchRequest(`${insert} (${list.join(', ')})${hints}`, session),
    { type: messageTypes.bulkLoad, data: writer.finish() },
  ];
}
