import { suspendedTransactions, type Transaction } from '@samewire/runtime';
import { closedError, SqlError } from '../errors.js';
import { Cursor } from './cursor.js';
import { DatabaseTransaction } from './database-transaction.js';
import type { Chunk, Chunks, Column, Command, Driver, Outcome } from './driver.js';
import { tracedCommand } from './spans.js';

export interface OpenOptions {
  readonly timeoutMs?: number;
  readonly streaming?: boolean;
}

export interface ResultSet {
  readonly columns: readonly Column[];
  readonly rows: (readonly unknown[])[];
}

/** What a reader needs of a running command. */
export interface Source {
  next(): Promise<Chunk | undefined>;
  close(): Promise<void>;
}

/** The database that each transaction is on. */
const keys = new WeakMap<Transaction, unknown>();

/** Sends each command to its transaction's connection, or to the pool if it has none. */
export class Engine {
  /** Called at the close, for what would otherwise go on asking. */
  readonly closers = new Set<() => void>();
  readonly #transactions = new Set<Transaction>();
  readonly #cursors = new Set<Cursor>();
  #closing: Promise<void> | undefined;

  constructor(readonly driver: Driver) {}

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  open(
    command: Command,
    transaction: Transaction | undefined,
    options?: OpenOptions,
  ): Promise<Source> {
    return tracedCommand(this.driver, command, () => this.#open(command, transaction, options));
  }

  async #open(
    command: Command,
    transaction: Transaction | undefined,
    { timeoutMs = this.driver.timeoutMs, streaming = false }: OpenOptions = {},
  ): Promise<Source> {
    if (!(timeoutMs >= 0 && timeoutMs < 2 ** 31)) {
      throw new RangeError('timeoutMs must be at least 0, which is no limit, and below 2^31.');
    }
    if (transaction) return (await this.enlist(transaction)).open(command, timeoutMs, streaming);
    this.#checkOwnLock(command);
    return this.openApart(command, timeoutMs);
  }

  /** For work that no transaction waits for. */
  openApart(command: Command, timeoutMs = this.driver.timeoutMs): Source {
    const cursor: Cursor = new Cursor((signal) =>
      this.#run(command, timeoutMs, signal, () => cursor),
    );
    return cursor;
  }

  async *#run(command: Command, timeoutMs: number, signal: AbortSignal, own: () => Cursor): Chunks {
    if (this.#closing) throw closedError();
    this.#cursors.add(own());
    try {
      yield* this.driver.run(command, { timeoutMs, signal });
    } finally {
      this.#cursors.delete(own());
    }
  }

  async enlist(transaction: Transaction): Promise<DatabaseTransaction> {
    if (this.#closing) throw closedError();
    const { key, name } = this.driver;
    if (!transaction.hasResource) this.#checkOwnLock();
    return transaction.enlist(key, name, async () => {
      keys.set(transaction, key);
      this.#transactions.add(transaction);
      void transaction.ended.then(() => this.#transactions.delete(transaction));
      return new DatabaseTransaction(this.driver, transaction);
    });
  }

  #checkOwnLock(command?: Command): void {
    const holder = suspendedTransactions().some(
      (outer) => outer.state === 'active' && keys.get(outer) === this.driver.key,
    );
    if (!holder || !this.driver.needsWriteLock(command)) return;
    throw new SqlError(
      'deadlock',
      "This work is in a 'requiresNew' or 'suppress' scope, inside a transaction that holds " +
        "SQLite's one write lock, so it would wait for itself. Do it before or after that " +
        'transaction, or use SQL Server.',
    );
  }

  /** Rolls back what is open, and stops every reader. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    for (const close of this.closers) close();
    await Promise.all([
      ...[...this.#cursors].map((cursor) => cursor.close(closedError())),
      ...[...this.#transactions].map((open) => open.rollback('its database was closed')),
    ]);
    await this.driver.close();
  }
}

/** Reads a command to its end. */
export async function collect(
  source: Source,
  keepRows = true,
): Promise<{ sets: ResultSet[]; outcome: Outcome }> {
  const sets: ResultSet[] = [];
  let outcome: Outcome = { counts: [] };
  for (let chunk; (chunk = await source.next());) {
    if ('columns' in chunk) sets.push({ columns: chunk.columns, rows: [] });
    else if ('outcome' in chunk) outcome = chunk.outcome;
    else if (keepRows) for (const row of chunk.rows) sets.at(-1)?.rows.push(row);
  }
  return { sets, outcome };
}
