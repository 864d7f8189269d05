import { AsyncLocalStorage } from 'node:async_hooks';
import type { Transaction } from '@samewire/runtime';
import { SqlError } from '../errors.js';
import type { Cursor } from './cursor.js';
import type { Chunks, Command, Driver, HeldRunner, Runner, RunOptions } from './driver.js';
import { SharedConnection } from './shared-connection.js';

/** By the database that holds it. */
const storage = new AsyncLocalStorage<ReadonlyMap<object, HeldConnection>>();

/** One connection for some work that is in no transaction. It is taken at the first statement. */
export class HeldConnection {
  readonly released: Promise<void>;
  readonly #connection = new SharedConnection();
  #runner: HeldRunner | undefined;
  #transaction: Transaction | undefined;
  #ended = false;
  #onReleased!: () => void;

  constructor(private readonly driver: Driver) {
    this.released = new Promise((resolve) => (this.#onReleased = resolve));
  }

  /** While a transaction has it, the work outside that transaction uses the pool. */
  static current(database: object): HeldConnection | undefined {
    const held = storage.getStore()?.get(database);
    return held && !held.#ended && !held.#isLent ? held : undefined;
  }

  get #isLent(): boolean {
    const state = this.#transaction?.state;
    return state === 'active' || state === 'committing';
  }

  async during<Result>(database: object, work: () => Result): Promise<Awaited<Result>> {
    try {
      return await storage.run(new Map(storage.getStore()).set(database, this), work);
    } finally {
      // A transaction that outlives the work keeps the connection until its own end.
      if (this.#isLent) void this.release();
      else await this.release();
    }
  }

  async *run(command: Command, options: RunOptions, cursor: Cursor): Chunks {
    const endTurn = await this.#connection.take(options.signal);
    try {
      const runner = await this.#open(options.signal);
      this.#connection.lendTo(cursor);
      yield* runner.run(command, options);
    } finally {
      endTurn();
    }
  }

  /** The transaction's turn lasts from its first statement to its end. */
  lendTo(transaction: Transaction): Pick<Runner, 'begin'> {
    this.#transaction = transaction;
    return {
      begin: async (options) => {
        void transaction.ended.then(await this.#connection.take(options.signal));
        return (await this.#open(options.signal)).begin(options);
      },
    };
  }

  /** A reader that is still open gets the rest of its rows from memory. */
  async release(): Promise<void> {
    this.#ended = true;
    if (this.#isLent) await this.#transaction?.ended;
    const endTurn = await this.#connection.take();
    this.#runner?.release();
    const fail = () => {
      throw new SqlError('connection', 'The held connection has been given back.');
    };
    this.#runner = { run: fail, begin: fail, release() {} };
    endTurn();
    this.#onReleased();
  }

  async #open(signal: AbortSignal | undefined): Promise<HeldRunner> {
    return (this.#runner ??= await this.driver.hold(signal));
  }
}
