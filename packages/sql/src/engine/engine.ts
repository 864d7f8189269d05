import { setMaxListeners } from 'node:events';
import {
  defaultLogger,
  type Logger,
  optionalContext,
  suspendedTransactions,
  ThrottledWarnings,
  type Transaction,
} from '@samewire/runtime';
import { closedError, SqlError } from '../errors.js';
import { isCall } from '../statements/sql.js';
import { isPlainSelect, needOfConnection } from '../statements/text.js';
import type { DateClock } from '../values/parameter.js';
import { Cursor, type Source } from './cursor.js';
import { DatabaseTransaction } from './database-transaction.js';
import type { Chunks, Column, Command, Driver, Outcome, RunOptions } from './driver.js';
import { HeldConnection } from './held-connection.js';
import { ParameterBinder } from './parameter-binder.js';
import { tracedCommand } from './spans.js';

export interface EngineOptions {
  readonly logger?: Logger;
  readonly dates?: DateClock;
  readonly cancelAbandoned?: boolean;
}

export interface OpenOptions extends Partial<RunOptions> {
  /** For a caller that may do other work between two chunks. */
  readonly streaming?: boolean;
}

export interface ResultSet {
  readonly columns: readonly Column[];
  readonly rows: (readonly unknown[])[];
}

type Run = (command: Command, options: RunOptions, cursor: Cursor) => Chunks;

/** The database that each transaction is on. */
const keys = new WeakMap<Transaction, unknown>();

/** Sends each command to its transaction's connection, to a held one, or to the pool. */
export class Engine {
  /** Called at the close, for what would otherwise go on asking. */
  readonly closers = new Set<() => void>();
  readonly #binder: ParameterBinder;
  readonly #warnings: ThrottledWarnings;
  readonly #transactions = new Set<Transaction>();
  readonly #cursors = new Set<Cursor>();
  readonly #held = new Set<HeldConnection>();
  #closing: Promise<void> | undefined;

  constructor(
    readonly driver: Driver,
    readonly options: EngineOptions = {},
  ) {
    this.#binder = new ParameterBinder(driver.dialect, options.dates ?? 'utc');
    this.#warnings = new ThrottledWarnings(options.logger ?? defaultLogger());
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  open(
    command: Command,
    transaction: Transaction | undefined,
    options: OpenOptions = {},
  ): Promise<Source> {
    return tracedCommand(this.driver, command, () => this.#open(command, transaction, options));
  }

  async #open(
    given: Command,
    transaction: Transaction | undefined,
    { timeoutMs = this.driver.timeoutMs, ...rest }: OpenOptions,
  ): Promise<Source> {
    if (!(timeoutMs >= 0 && timeoutMs < 2 ** 31)) {
      throw new RangeError('timeoutMs must be at least 0, which is no limit, and below 2^31.');
    }
    const abandoned = this.options.cancelAbandoned ? optionalContext()?.signal : undefined;
    // A call may run any number of statements at once.
    if (abandoned) setMaxListeners(0, abandoned);
    const options = { ...rest, timeoutMs, signal: rest.signal ?? abandoned };
    options.signal?.throwIfAborted();
    const bound = this.bind(given, transaction);
    const command = bound instanceof Promise ? await bound : bound;
    if (transaction) {
      const enlisted = await this.enlist(transaction);
      return this.#cursor(command, options, enlisted.run.bind(enlisted), true);
    }
    this.#checkOwnLock(command);
    const held = HeldConnection.current(this);
    if (held) return this.#cursor(command, options, this.#tracked(held.run.bind(held)), true);
    const need = isCall(command) ? undefined : needOfConnection(command.text, this.driver.dialect);
    if (need) {
      this.#warnings.warn(
        { database: this.driver.name },
        `A statement ${need}, but each statement gets a fresh connection. Run the statements ` +
          'that belong together inside withConnection or a transactionScope.',
      );
    }
    return this.#apart(command, options);
  }

  /** Settles the parameters that depend on this database. It waits only if it has to ask. */
  bind<Given extends Command>(command: Given, transaction: Transaction | undefined) {
    return this.#binder.bind(command, async (select) => {
      const { sets } = await collect(await this.#open(select, transaction, {}));
      return sets[0]?.columns[0];
    });
  }

  /** For work that no transaction waits for. */
  openApart(command: Command, timeoutMs = this.driver.timeoutMs): Source {
    return this.#apart(command, { timeoutMs });
  }

  #apart(command: Command, options: OpenOptions & RunOptions): Source {
    return this.#cursor(command, options, this.#tracked(this.driver.run.bind(this.driver)), false);
  }

  #cursor(command: Command, options: OpenOptions & RunOptions, run: Run, shared: boolean): Cursor {
    return new Cursor((signal, cursor) => run(command, { ...options, signal }, cursor), {
      signal: options.signal,
      streaming: options.streaming ?? false,
      onlyReads: () => !isCall(command) && isPlainSelect(command.text),
      cancelIsRisky: shared && this.driver.dialect === 'mssql',
      onUnheard: ({ number }) =>
        this.#warnings.warn(
          { database: this.driver.name, number },
          'A command failed after its reader was closed. Await finish() to get such an error.',
        ),
    });
  }

  /** Outside a transaction, it is for the engine to stop a command when the database closes. */
  #tracked(run: Run): Run {
    const cursors = this.#cursors;
    const isClosed = () => this.closed;
    return async function* (command, options, cursor) {
      if (isClosed()) throw closedError();
      cursors.add(cursor);
      try {
        yield* run(command, options, cursor);
      } finally {
        cursors.delete(cursor);
      }
    };
  }

  /** Does `work` with one connection for all of its statements. */
  async hold<Result>(work: () => Result): Promise<Awaited<Result>> {
    if (this.#closing) throw closedError();
    if (HeldConnection.current(this)) return await work();
    const held = new HeldConnection(this.driver);
    this.#held.add(held);
    try {
      return await held.during(this, work);
    } finally {
      void held.released.then(() => this.#held.delete(held));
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
      const runner = HeldConnection.current(this)?.lendTo(transaction) ?? this.driver;
      return new DatabaseTransaction(this.driver, runner, transaction);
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
      ...[...this.#cursors].map((cursor) => cursor.cancel(closedError())),
      ...[...this.#transactions].map((open) => open.rollback('its database was closed')),
    ]);
    await Promise.all([...this.#held].map((held) => held.release()));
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
