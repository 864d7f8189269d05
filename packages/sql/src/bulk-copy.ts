import { setImmediate } from 'node:timers/promises';
import { currentTransaction, Transaction } from '@samewire/runtime';
import type { BulkHints, BulkWriter, Column, Statement } from './engine/driver.js';
import { collect, type Engine } from './engine/engine.js';
import { fittedRow } from './engine/parameter-binder.js';
import { SqlError, valueError } from './errors.js';
import { tableColumns, tableInfo } from './sqlite/columns.js';
import { parseName, quoteName } from './statements/sql.js';
import { cellsOf, type InputRow, plainRow } from './values/input-row.js';
import { inferParameter } from './values/parameter.js';

/** The options of `bulkCopy`. Those that `SqlBulkCopyOptions` has too are off by default, as there. */
export interface BulkCopyOptions extends BulkHints {
  /** Stores the rows' own identity values. Otherwise they are dropped, and the table makes new ones. */
  readonly keepIdentity?: boolean;
  /** The rows' columns. By default the first row's keys, or for arrays all the table's columns. */
  readonly columns?: readonly string[];
  /** Outside a transaction, commits after so many rows. Those stay if a later row fails. */
  readonly batchSize?: number;
  /** For each wait on the database, in place of the database's own. 0 is no limit. */
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

const longestTransactionMs = 2 ** 31 - 1;

/** Which of a table's columns the rows have, and which of those are sent. */
function plan(all: readonly Column[], first: InputRow, options: BulkCopyOptions) {
  const row = plainRow(first);
  const keys = Array.isArray(row) ? all.map(({ name }) => name) : Object.keys(row);
  const names = options.columns ?? keys;
  const given = names.map((name) => {
    const found =
      all.find((column) => column.name === name) ??
      all.find((column) => column.name.toLowerCase() === name.toLowerCase());
    if (found) return found;
    const known = all.map((column) => column.name).join(', ');
    throw new SqlError('value', `The table has no column ${name}; it has: ${known}.`);
  });
  const isSent = ({ identity, typeName }: Column) =>
    identity ? options.keepIdentity : typeName !== 'rowversion';
  const columns = given.filter(isSent);
  if (columns.length === 0) throw new SqlError('value', 'The rows have no column to store.');
  return { names, columns, places: columns.map((column) => given.indexOf(column)) };
}

/**
 * Rows are gathered and then sent as one statement. So the source can use the same connection, and
 * a bad row fails before any of its statement is sent.
 */
export async function bulkCopy(
  engine: Engine,
  table: string,
  source: AsyncIterable<InputRow> | Iterable<InputRow>,
  options: BulkCopyOptions,
): Promise<number> {
  const { batchSize = Infinity, timeoutMs, signal } = options;
  if (!(batchSize >= 1 && (Number.isInteger(batchSize) || batchSize === Infinity))) {
    throw new RangeError('batchSize must be a whole number above 0.');
  }
  const { dialect } = engine.driver;
  const name = parseName(table, 'bulkCopy');
  const quoted = quoteName(name, dialect);
  const ambient = currentTransaction();
  // It is not ambient, so that the source does not find itself inside it.
  let own: Transaction | undefined;
  const run = async (statement: Statement, transaction = ambient) =>
    collect(await engine.open(statement, transaction, { timeoutMs, signal }));

  async function describe(): Promise<readonly Column[]> {
    const select = { text: `SELECT * FROM ${quoted} WHERE 1 = 0`, parameters: [] };
    const { sets } = await collect(
      await engine.open(select, ambient, { timeoutMs, signal, schemaOnly: true }),
    );
    if (dialect === 'mssql') return sets[0]?.columns ?? [];
    const info = await run({ text: tableInfo, parameters: [inferParameter(name.at(-1))] });
    // SQLite's `integer` has 64 bits.
    return tableColumns(info.sets[0]?.rows ?? []).map((column) =>
      column.typeName === 'integer' ? { ...column, type: { name: 'bigint' } } : column,
    );
  }

  async function store(statement: Statement, commits: boolean): Promise<void> {
    const settings = { isolation: 'readCommitted', timeoutMs: longestTransactionMs } as const;
    await run(statement, ambient ?? (own ??= new Transaction(settings)));
    if (!commits) return;
    await own?.commit();
    own = undefined;
  }

  async function copy(): Promise<number> {
    let planned: ReturnType<typeof plan> | undefined;
    let writer: BulkWriter | undefined;
    let [count, sent] = [0, 0];
    let storing: Promise<void> | undefined;
    const send = async (statement: Statement) => {
      await storing;
      // The next rows are gathered while the server stores these.
      storing = store(statement, count % batchSize === 0);
      storing.catch(() => {});
      sent = count;
    };
    try {
      for await (const given of source) {
        const { names, columns, places } = (planned ??= plan(await describe(), given, options));
        writer ??= engine.driver.bulkWriter(quoted, columns, options);
        count++;
        let cells: unknown[];
        try {
          cells = cellsOf(given, names);
        } catch (error) {
          throw valueError(`Row ${count}`, error);
        }
        if (places.length < cells.length) cells = places.map((at) => cells[at]);
        const row = fittedRow(cells, columns, engine.options.dates ?? 'utc', count);
        if (writer.add(row, count) || count % batchSize === 0) await send(writer.take());
        // A source that never waits would keep the socket, and all other calls, from their turn.
        if (count % 250 === 0) await setImmediate();
        signal?.throwIfAborted();
      }
      if (writer && count > sent) await send(writer.take());
      await storing;
      await own?.commit();
      return count;
    } catch (error) {
      await storing?.catch(() => {});
      await own?.rollback('the bulk copy failed');
      throw error;
    }
  }

  // Some rows may be stored before one fails, so a failure dooms the caller's transaction.
  return ambient ? ambient.run(copy) : copy();
}
