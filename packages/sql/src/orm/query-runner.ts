import { Readable } from 'node:stream';
import type { IsolationLevel } from '@samewire/core';
import { currentTransaction, Transaction, TransactionFault } from '@samewire/runtime';
import { QueryResult, type QueryRunner, TransactionNotStartedError } from 'typeorm';
import { collect, type Engine } from '../engine/engine.js';
import { isolationNames } from '../mssql/sql-server-driver.js';
import { DataReader } from '../reader/data-reader.js';
import { Columns } from '../reader/data-record.js';
import { ormParameter } from './entity-values.js';

export function isolationOf(name: string | undefined): IsolationLevel | undefined {
  const found = Object.entries(isolationNames).find(([, text]) => text === name);
  if (name !== undefined && !found) throw new RangeError(`${name} is no isolation level.`);
  return found?.[0] as IsolationLevel | undefined;
}

/** The transaction that each runner has begun or joined. */
const begun = new WeakMap<QueryRunner, Transaction>();

export const transactionOf = (runner: QueryRunner | undefined) =>
  (runner && begun.get(runner)) ?? currentTransaction();

/**
 * Leaves TypeORM's runner to write SQL, and takes over sending it. Its own transactions join the
 * ambient one, as a nested scope does: rolling one back dooms the whole.
 */
export function takeOver(runner: QueryRunner, engine: Engine): QueryRunner {
  const { dialect } = engine.driver;
  let depth = 0;
  let owned = false;
  let migrating = false;

  function open(text: string, values: unknown, streaming: boolean) {
    if (values != null && !Array.isArray(values))
      throw new TypeError('Give parameters as an array.');
    const parameters = (values ?? []).map((value, index) =>
      ormParameter(value, index, dialect, engine.options.dates),
    );
    const timeoutMs = migrating ? 0 : undefined;
    const statement = { text, parameters, stored: true };
    return engine.open(statement, transactionOf(runner), { streaming, timeoutMs });
  }

  async function query(text: string, values?: unknown, structured = false): Promise<unknown> {
    const { sets, outcome } = await collect(await open(text, values, false));
    // A trigger may give rows too, before the generated values that TypeORM selects last.
    const set = sets.at(text.endsWith('SELECT * FROM @OutputTable') ? -1 : 0);
    const columns = new Columns(set?.columns ?? []);
    const result = new QueryResult();
    result.records = set?.rows.map((row) => columns.toObject(row)) ?? [];
    // A trigger's counts come before that of the statement which fired it.
    result.affected = outcome.counts.at(-1);
    if (dialect === 'sqlite') result.raw = set ? result.records : outcome.lastRowId;
    else if (text.startsWith('DELETE ')) result.raw = [set && result.records, result.affected];
    else result.raw = set || /^\s*SELECT\b/i.test(text) ? result.records : undefined;
    return structured ? result : result.raw;
  }

  async function stream(text: string, values?: unknown, onEnd?: () => void, onError?: () => void) {
    const reader = await DataReader.open(await open(text, values, true));
    async function* rows() {
      for await (const row of reader) yield row.toObject();
    }
    const readable = Readable.from(rows()).on('close', () => reader.close().catch(() => {}));
    if (onEnd) readable.on('end', onEnd);
    if (onError) readable.on('error', onError);
    return readable;
  }

  async function startTransaction(level?: string): Promise<void> {
    const isolation = isolationOf(level);
    const outer = transactionOf(runner);
    outer?.checkActive();
    if (outer && !outer.isDryRun && isolation && isolation !== outer.isolation) {
      const message = `TypeORM asks for ${level}, but its transaction is ${outer.isolation}.`;
      throw new TransactionFault('notAllowed', message);
    }
    const timeoutMs = migrating ? 86_400_000 : undefined;
    const transaction =
      outer ?? new Transaction({ isolation: isolation ?? 'readCommitted', timeoutMs });
    if (depth++ === 0) owned = !outer;
    begun.set(runner, transaction);
    if (!migrating) return;
    const resource = await engine.enlist(transaction);
    if (outer && !resource.schemaChange && dialect === 'sqlite') {
      throw new TransactionFault('notAllowed', 'On SQLite, change the schema outside any scope.');
    }
    resource.schemaChange = true;
  }

  function leave(): Transaction {
    const transaction = begun.get(runner);
    if (!transaction) throw new TransactionNotStartedError();
    if (--depth === 0) begun.delete(runner);
    return transaction;
  }

  Object.defineProperty(runner, 'isTransactionActive', {
    get: () => transactionOf(runner) !== undefined,
    set() {},
  });
  return Object.assign(runner, {
    query,
    stream,
    startTransaction,
    async commitTransaction() {
      const transaction = leave();
      if (depth === 0 && owned) await transaction.commit();
      else transaction.checkActive();
    },
    rollbackTransaction: async () => leave().rollback('TypeORM rolled back its part'),
    async release() {
      const left = begun.get(runner);
      if (left) await left.rollback('its query runner was released before it committed');
    },
    beforeMigration: async () => void (migrating = true),
    afterMigration: async () => void (migrating = false),
    loadPragmaRecords: (table: string, pragma: string) =>
      query(`PRAGMA ${pragma}("${table.replaceAll('"', '""')}")`),
  });
}
