import { type Connection, Request } from 'tedious';
import type { Chunk, Chunks, Command, RunOptions } from '../engine/driver.js';
import { messageOf, SqlError, type SqlErrorKind } from '../errors.js';
import { isCall } from '../statements/sql.js';
import { columnType, type Metadata } from './read-values.js';
import { toDriverParameter } from './write-values.js';

const batchRows = 100;
/** Fewer rows make a batch if their text and bytes come to this. */
const batchSize = 1 << 18;
/** What a DONE token names as its statement when its count is of rows read. */
const selectCommand = 0xc1;

const kinds: Partial<Record<number, SqlErrorKind>> = {
  2627: 'duplicate',
  2601: 'duplicate',
  515: 'constraint',
  547: 'constraint',
  8152: 'tooLong',
  2628: 'tooLong',
  1205: 'deadlock',
  3960: 'deadlock',
  1222: 'timeout',
};

function toSqlError(error: unknown): SqlError {
  const all = (error as { errors?: unknown[] }).errors ?? [error];
  const { number, code } = all[0] as { number?: number; code?: string };
  const message = all.map(messageOf).join(' ');
  if (number !== undefined) return new SqlError(kinds[number] ?? 'other', message, { number });
  return new SqlError(code === 'EPARAM' ? 'value' : 'connection', message);
}

/** Runs one command. When this ends, the connection is either free or closed. */
export async function* runRequest(
  connection: Connection,
  command: Command,
  { timeoutMs, signal }: RunOptions,
): Chunks {
  signal?.throwIfAborted();
  const queue: Chunk[] = [];
  const counts: number[] = [];
  const output: [string, unknown][] = [];
  let rows: unknown[][] = [];
  let size = 0;
  let returnValue: number | undefined;
  let failed = false;
  let end: { error: unknown } | undefined;
  let wake = () => {};

  const flush = () => {
    if (rows.length > 0) queue.push({ rows });
    rows = [];
    size = 0;
  };
  const request = new Request(isCall(command) ? command.procedure : command.text, (error) => {
    flush();
    end ??= { error };
    wake();
  });
  request.on('columnMetadata', (list) => {
    flush();
    // What follows an error is not handed on as though all were well.
    if (failed) return;
    const columns = (list as Metadata[]).map((column) => ({
      name: column.colName ?? '',
      type: columnType(column),
    }));
    queue.push({ columns });
    wake();
  });
  request.on('row', (cells: { value: unknown }[]) => {
    if (failed) return;
    for (const { value } of cells) size += (value as { length?: number } | null)?.length ?? 0;
    rows.push(cells.map(({ value }) => value));
    if (rows.length < batchRows && size < batchSize) return;
    flush();
    request.pause();
    wake();
  });
  request.on('returnValue', (name, value) => output.push([name, value]));
  request.on('doneProc', (_count, _more, status) => (returnValue = status ?? returnValue));
  const onError = () => (failed = true);
  connection.on('errorMessage', onError);
  // The driver's events leave out which statement a count is of.
  connection.debug.token = (token) => {
    const { rowCount, curCmd } = token as { rowCount?: number; curCmd?: number };
    const counted = token.name === 'DONE' || token.name === 'DONEINPROC';
    if (counted && rowCount !== undefined && curCmd !== selectCommand) counts.push(rowCount);
  };
  // The driver forgets a request whose connection is lost in the middle of the answer.
  const onEnd = () => {
    end ??= { error: new Error('The connection was lost.') };
    wake();
  };
  connection.on('end', onEnd);
  const onAbort = () => wake();
  signal?.addEventListener('abort', onAbort);

  try {
    send(connection, request, command);
    for (;;) {
      signal?.throwIfAborted();
      const chunk = queue.shift();
      if (chunk) yield chunk;
      else if (end) break;
      else {
        let timer: NodeJS.Timeout | undefined;
        const late = await new Promise<boolean>((resolve) => {
          wake = () => resolve(false);
          if (timeoutMs > 0) timer = setTimeout(resolve, timeoutMs, true);
          request.resume();
        });
        clearTimeout(timer);
        // Rows that come slowly are still an answer.
        if (late && rows.length > 0) flush();
        else if (late)
          throw new SqlError('timeout', `The database gave no answer in ${timeoutMs} ms.`);
      }
    }
    if (end.error) throw toSqlError(end.error);
  } finally {
    signal?.removeEventListener('abort', onAbort);
    if (!end) {
      request.cancel();
      request.resume();
      // The driver closes a connection that does not confirm this in time.
      while (!end) await new Promise<void>((resolve) => (wake = resolve));
    }
    connection.off('errorMessage', onError).off('end', onEnd);
    connection.debug.token = () => {};
  }
  yield { outcome: { counts, output: Object.fromEntries(output), returnValue } };
}

function send(connection: Connection, request: Request, command: Command): void {
  try {
    for (const [name, parameter] of command.parameters.entries()) {
      const { type, value, length } = toDriverParameter(parameter);
      request.addParameter(String(name), type, value, { length, output: parameter.output });
    }
    if (isCall(command)) connection.callProcedure(request);
    else if (command.parameters.length > 0) connection.execSql(request);
    // As ADO.NET does, so that a temporary table or a SET lasts for the rest of a transaction.
    else connection.execSqlBatch(request);
  } catch (error) {
    request.callback(error as Error);
  }
}
