import type { Transaction, TransactionResource } from '@samewire/runtime';
import { Cursor } from './cursor.js';
import type { Chunks, Command, Driver, Session } from './driver.js';
import { tracedCommit } from './spans.js';
import { Turns } from './turns.js';

/**
 * A transaction's work on one database. It begins with its first statement, so that a rollback
 * can also cut short the wait for a connection or a lock.
 */
export class DatabaseTransaction implements TransactionResource {
  schemaChange = false;
  readonly #turns = new Turns();
  readonly #cursors = new Set<Cursor>();
  #session: Session | undefined;
  /** The reader that has the connection, and keeps it for as long as its caller likes. */
  #reader: Cursor | undefined;
  #aborted: string | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly transaction: Transaction,
  ) {}

  /** `streaming` is for a caller that may do other work between two chunks. */
  open(command: Command, timeoutMs: number, streaming: boolean): Cursor {
    const cursor: Cursor = new Cursor((signal) =>
      this.#run(command, { timeoutMs, signal }, () => cursor, streaming),
    );
    return cursor;
  }

  async *#run(
    command: Command,
    options: { timeoutMs: number; signal: AbortSignal },
    own: () => Cursor,
    streaming: boolean,
  ): Chunks {
    // Work that was asked for before a commit has its turn before the commit.
    this.transaction.checkActive();
    const cursor = own();
    let endTurn: (() => void) | undefined;
    this.#cursors.add(cursor);
    try {
      endTurn = await this.#take(options.signal);
      if (this.transaction.state !== 'committing') this.transaction.checkActive();
      if (this.#aborted) throw new Error(`The transaction has ended, since ${this.#aborted}.`);
      this.#session ??= await this.#begin(options);
      if (streaming) {
        this.#reader = cursor;
        if (this.#turns.hasWaiters) void cursor.spill();
      }
      yield* this.#session.run(command, options);
    } finally {
      if (this.#reader === cursor) this.#reader = undefined;
      this.#cursors.delete(cursor);
      if (this.#aborted) void this.transaction.rollback(this.#aborted);
      endTurn?.();
    }
  }

  async #begin(options: { timeoutMs: number; signal: AbortSignal }): Promise<Session> {
    try {
      return await this.driver.begin({
        ...options,
        isolation: this.transaction.isolation,
        schemaChange: this.schemaChange,
        onAbort: (reason) => {
          this.#aborted ??= reason;
          // A statement that is running first tells its caller the database's own error.
          if (this.#cursors.size === 0) void this.transaction.rollback(reason);
        },
      });
    } catch (error) {
      this.#aborted ??= `it could not begin on ${this.driver.name}`;
      throw error;
    }
  }

  #take(signal?: AbortSignal): Promise<() => void> {
    const turn = this.#turns.take(signal);
    // The statement may come from inside the reader's loop, which would wait for it for ever.
    void this.#reader?.spill();
    return turn;
  }

  async commit(): Promise<void> {
    const endTurn = await this.#take();
    try {
      if (!this.#aborted) return await (this.#session && tracedCommit(this.driver, this.#session));
      await this.#session?.rollback();
      throw new Error(`It had ended, since ${this.#aborted}.`);
    } finally {
      endTurn();
    }
  }

  async rollback(): Promise<void> {
    for (const cursor of this.#cursors) void cursor.close(this.transaction.failure);
    const endTurn = await this.#turns.take();
    try {
      await this.#session?.rollback();
    } finally {
      endTurn();
    }
  }
}
