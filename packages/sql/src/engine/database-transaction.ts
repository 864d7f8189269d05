import type { Transaction, TransactionResource } from '@samewire/runtime';
import { commitInDoubt } from '../errors.js';
import type { Cursor } from './cursor.js';
import type { Chunks, Command, Driver, Runner, RunOptions, Session } from './driver.js';
import { SharedConnection } from './shared-connection.js';
import { tracedCommit } from './spans.js';

/**
 * A transaction's work on one database. It begins with its first statement, so that a rollback
 * can also cut short the wait for a connection or a lock.
 */
export class DatabaseTransaction implements TransactionResource {
  schemaChange = false;
  readonly #connection = new SharedConnection();
  readonly #cursors = new Set<Cursor>();
  #session: Session | undefined;
  #aborted: string | undefined;
  #partlyCommitted = false;

  constructor(
    private readonly driver: Driver,
    private readonly runner: Pick<Runner, 'begin'>,
    private readonly transaction: Transaction,
  ) {}

  async *run(command: Command, options: RunOptions, cursor: Cursor): Chunks {
    // Work that was asked for before a commit has its turn before the commit.
    this.transaction.checkActive();
    let endTurn: (() => void) | undefined;
    this.#cursors.add(cursor);
    try {
      endTurn = await this.#connection.take(options.signal);
      if (this.transaction.state !== 'committing') this.transaction.checkActive();
      if (this.#aborted) throw new Error(`The transaction has ended, since ${this.#aborted}.`);
      this.#session ??= await this.#begin(options);
      this.#connection.lendTo(cursor);
      yield* this.#session.run(command, options);
    } finally {
      this.#cursors.delete(cursor);
      this.#endIfAborted();
      endTurn?.();
    }
  }

  async #begin({ timeoutMs, signal }: RunOptions): Promise<Session> {
    try {
      return await this.runner.begin({
        timeoutMs,
        signal,
        isolation: this.transaction.isolation,
        schemaChange: this.schemaChange,
        onAbort: (reason, committed = false) => {
          this.#aborted ??= reason;
          this.#partlyCommitted ||= committed;
          // A statement that is running first tells its caller the database's own error.
          if (this.#cursors.size === 0) this.#endIfAborted();
        },
      });
    } catch (error) {
      this.#aborted ??= `it could not begin on ${this.driver.name}`;
      throw error;
    }
  }

  #endIfAborted(): void {
    if (!this.#aborted) return;
    if (this.#partlyCommitted) void this.transaction.endInDoubt(this.#aborted);
    else void this.transaction.rollback(this.#aborted);
  }

  async commit(): Promise<void> {
    const endTurn = await this.#connection.take();
    try {
      if (!this.#aborted) return await (this.#session && tracedCommit(this.driver, this.#session));
      await this.#session?.rollback().catch(() => {});
      const ended = new Error(`It had ended, since ${this.#aborted}.`);
      throw this.#partlyCommitted ? commitInDoubt(ended) : ended;
    } finally {
      endTurn();
    }
  }

  async rollback(): Promise<void> {
    for (const cursor of this.#cursors) void cursor.cancel(this.transaction.failure);
    const endTurn = await this.#connection.take();
    try {
      await this.#session?.rollback();
    } finally {
      endTurn();
    }
  }
}
