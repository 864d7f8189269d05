import type { Command } from '../../engine/driver.js';
import { valueError } from '../../errors.js';
import { isCall, quoteName } from '../../statements/sql.js';
import type { Parameter, TableValue } from '../../values/parameter.js';
import { ByteWriter } from './bytes.js';
import { type Connection, messageTypes } from './connection.js';
import { rowEncoding, writeRow } from './rows.js';
import { encodingOf } from './write-values.js';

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
  else if (command.bulk) {
    return [
      batchRequest(command.text, session),
      { type: messageTypes.bulkLoad, data: command.bulk },
    ];
  }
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

/** MS-TDS 2.2.5.5.5. */
function writeTable(writer: ByteWriter, table: TableValue, collation: Buffer): void {
  const [name = '', schema = ''] = [...table.typeName].reverse();
  const columns = table.columns.map(({ name, type }) => ({
    name,
    ...rowEncoding(type, collation),
  }));
  writer.byte(0xf3).name('').name(schema).name(name).short(columns.length);
  // Each may hold null, and has no name.
  for (const { info } of columns) writer.int(0).short(1).bytes(info).name('');
  writer.byte(0);
  for (const [index, row] of table.rows.entries())
    writeRow(writer.byte(1), columns, row, index + 1);
  writer.byte(0);
}
