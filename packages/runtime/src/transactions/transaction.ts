import { AsyncLocalStorage } from 'node:async_hooks';
import type { IsolationLevel } from '@samewire/core';
import { tallies } from '../monitoring/tallies.js';
import { processWide } from '../process-wide.js';
import { TransactionFault } from './transaction-fault.js';

/** What a transaction's work is done on: one database connection, or one remote transaction. */
export interface TransactionResource {
  /**
   * Frees the resource whatever comes of it. Rejects with a `TransactionFault` of the kind `inDoubt`
   * if it may have committed; any other error means that it has rolled back.
   */
  commit(): Promise<void>;
  /** It may be called while work is under way, which it must cut short. */
  rollback(): Promise<void>;
}

export interface TransactionSettings {
  /** By default `serializable`, as in .NET. */
  readonly isolation?: IsolationLevel;
  /** By default 60,000. */
  readonly timeoutMs?: number;
}

export type TransactionState = 'active' | 'committing' | 'committed' | 'rolledBack' | 'inDoubt';

const isolationLevels: readonly IsolationLevel[] = [
  'readUncommitted',
  'readCommitted',
  'repeatableRead',
  'serializable',
  'snapshot',
];

export function isIsolationLevel(value: unknown): value is IsolationLevel {
  return isolationLevels.includes(value as IsolationLevel);
}

interface Enlisted {
  readonly key: unknown;
  readonly name: string;
  readonly resource: Promise<TransactionResource>;
  opened: boolean;
}

export const transactionStorage = processWide(
  'transaction',
  () => new AsyncLocalStorage<Transaction | undefined>(),
);

/**
 * Returns the ambient transaction, like `Transaction.Current`. It may have ended, and then refuses
 * all work.
 *
 * @example
 * ```ts
 * if (!currentTransaction()?.isDryRun) console.log('This is no shadow call, so send the mail.');
 * ```
 */
export function currentTransaction(): Transaction | undefined {
  return transactionStorage.getStore();
}

/**
 * A transaction that is in progress or has ended. It takes only one resource, such as one database,
 * because it could not be atomic across two without two-phase commit.
 */
export class Transaction {
  readonly isolation: IsolationLevel;
  readonly timeoutMs: number;
  /** Only one that a coordinator began has an id. Whoever has it can commit, so keep it secret. */
  readonly id: string | undefined;
  /** Settles with the last state, once the resource has committed or rolled back. */
  readonly ended: Promise<TransactionState>;
  /** True in a shadow call, which should leave out whatever would not roll back. */
  readonly isDryRun: boolean = false;
  #state: TransactionState = 'active';
  #failure: TransactionFault | undefined;
  #enlisted: Enlisted | undefined;
  #commit: Promise<void> | undefined;
  #end!: (state: TransactionState) => void;
  readonly #running = new Set<Promise<unknown>>();
  readonly #timer: NodeJS.Timeout;

  constructor(settings: TransactionSettings = {}, id?: string) {
    const { isolation = 'serializable', timeoutMs = 60_000 } = settings;
    if (!isIsolationLevel(isolation)) {
      throw new RangeError(`A transaction's isolation is one of ${isolationLevels.join(', ')}.`);
    }
    if (!(timeoutMs > 0 && timeoutMs < 2 ** 31)) {
      throw new RangeError(`A transaction's timeoutMs must be above 0 and below 2^31.`);
    }
    this.id = id;
    this.isolation = isolation;
    this.timeoutMs = timeoutMs;
    this.ended = new Promise((resolve) => (this.#end = resolve));
    tallies.openTransactions++;
    void this.ended.then(() => tallies.openTransactions--);
    const late = `it took longer than ${timeoutMs} ms`;
    this.#timer = setTimeout(() => void this.rollback(late), timeoutMs).unref();
  }

  get state(): TransactionState {
    return this.#state;
  }

  /** Why it did not commit. */
  get failure(): TransactionFault | undefined {
    return this.#failure;
  }

  /** Whether any work has been done in it. */
  get hasResource(): boolean {
    return this.#enlisted !== undefined;
  }

  /** Throws unless work may still be done in it. */
  checkActive(): void {
    if (this.#state === 'active') return;
    throw this.#failure ?? new TransactionFault('ended', 'The transaction has already ended.');
  }

  /** The resource for `key`, which `open` makes on first use. `name` stands for it in errors. */
  async enlist<Resource extends TransactionResource>(
    key: unknown,
    name: string,
    open: () => Promise<Resource>,
  ): Promise<Resource> {
    this.checkActive();
    const enlisted = (this.#enlisted ??= {
      key,
      name,
      resource: (async () => open())(),
      opened: false,
    });
    if (enlisted.key !== key) {
      await this.rollback('it needed a second resource');
      throw new TransactionFault(
        'distributed',
        `The transaction is on ${enlisted.name}, so it cannot take in ${name} too: that needs a ` +
          "distributed coordinator. Do that work in a scope with the option 'suppress'.",
      );
    }
    try {
      const resource = await enlisted.resource;
      enlisted.opened = true;
      this.checkActive();
      return resource as Resource;
    } catch (error) {
      await this.rollback(`it could not begin on ${name}`);
      throw error;
    }
  }

  /** Does `work` with this as the ambient transaction. A commit waits for it, and its failure dooms. */
  async run<Result>(work: () => Result): Promise<Awaited<Result>> {
    this.checkActive();
    const running = transactionStorage.run(this, async () => {
      try {
        return await work();
      } catch (error) {
        void this.rollback('a part of it failed');
        throw error;
      }
    });
    this.#running.add(running);
    try {
      const result = await running;
      if (this.#failure) throw this.#failure;
      return result;
    } catch (error) {
      // Locks are free by the time that the caller hears of it.
      await this.ended;
      throw error;
    } finally {
      this.#running.delete(running);
    }
  }

  /**
   * Rejects unless it has committed. Calling it again gives the same outcome. `last` is done in the
   * transaction once the work in progress has ended.
   */
  commit(last?: () => Promise<void>): Promise<void> {
    return (this.#commit ??= this.#commitOnce(last));
  }

  /** Does nothing once a commit has begun. `reason` completes "…was rolled back, since". */
  rollback(reason = 'that was asked for'): Promise<void> {
    const message = `The transaction was rolled back, since ${reason}.`;
    return this.#stop('rolledBack', () => new TransactionFault('aborted', message));
  }

  /** For a resource that knows that a part of the work is permanent. The rest is rolled back. */
  endInDoubt(reason: string): Promise<void> {
    const message = `The transaction has committed only the work before the point where ${reason}.`;
    return this.#stop('inDoubt', () => new TransactionFault('inDoubt', message));
  }

  async #stop(state: 'rolledBack' | 'inDoubt', failure: () => TransactionFault): Promise<void> {
    if (this.#state === 'active') {
      this.#state = state;
      this.#failure = failure();
      // A resource that cannot roll back has lost its connection, which rolls back too.
      const undone = this.#enlisted?.resource.then((each) => each.rollback()).catch(() => {});
      // One that is still opening holds no work, and may be waiting for another's lock.
      if (this.#enlisted?.opened) await undone;
      this.#finish(state);
    }
    await this.ended;
  }

  async #commitOnce(last: (() => Promise<void>) | undefined): Promise<void> {
    let left = last;
    while (this.#state === 'active' && (this.#running.size > 0 || left)) {
      if (left && this.#running.size === 0) {
        // Its failure dooms, and is reported as that.
        this.run(left).catch(() => {});
        left = undefined;
      }
      await Promise.race([Promise.allSettled(this.#running), this.ended]);
    }
    if (this.#state !== 'active') await this.ended;
    this.checkActive();
    this.#state = 'committing';
    try {
      await (await this.#enlisted?.resource)?.commit();
    } catch (cause) {
      const failure = TransactionFault.is(cause)
        ? cause
        : new TransactionFault('aborted', 'The transaction could not commit.', { cause });
      this.#failure = failure;
      this.#finish(failure.kind === 'inDoubt' ? 'inDoubt' : 'rolledBack');
      throw failure;
    }
    this.#finish('committed');
  }

  #finish(state: TransactionState): void {
    clearTimeout(this.#timer);
    this.#state = state;
    this.#end(state);
  }
}
