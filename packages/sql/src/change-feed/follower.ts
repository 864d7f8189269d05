import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { defaultLogger, type Logger } from '@samewire/runtime';
import { messageOf, SqlError } from '../errors.js';
import type { Change, ChangeLog } from './change-log.js';

/** Where a follower of a change feed starts, and the functions that it calls. */
export interface FollowOptions {
  /** A position from earlier. By default, following starts now. */
  readonly from?: string | undefined;
  /**
   * Gets up to 1,000 changes at a time, with their last position. If it fails, it gets that batch
   * again. A transaction may span batches.
   */
  onChanges(changes: readonly Change[], position: string): unknown;
  /**
   * Called when changes before `position` cannot be reported, so that you can read the table again.
   * That happens if entries were pruned, the feed was broken or made anew, or a key has no exact
   * value.
   */
  onMissed(position: string, reason: string): unknown;
  /** Hears of each failed attempt. Without it, the first of a series is logged. */
  onError?(error: unknown): void;
  /** The pause after a poll that leaves nothing to read. By default 100. */
  readonly intervalMs?: number;
  /** The age at which this follower prunes entries. By default a day; `Infinity` never prunes. */
  readonly retentionMs?: number;
}

/** A running subscription to a change feed. It keeps the process alive until it is closed. */
export interface Follower {
  /** After the last change that has been handled. */
  readonly position: string;
  /** No listener is called after this. Closing the database does it too. */
  close(): void;
}

const retryMs = 500;
const checkTriggersMs = 1000;
const longestPruneGapMs = 60_000;

/** Made at load, so that a follower outlives the call and the transaction that started it. */
const outsideAnyCall = AsyncLocalStorage.snapshot();

export function notEnabled({ label }: ChangeLog, status: string): SqlError {
  const problem = status === 'broken' ? 'has lost a trigger' : 'is not enabled';
  return new SqlError('other', `${label} ${problem}. Call enable(), or run its script.`);
}

export class PollingFollower implements Follower {
  readonly #stop = new AbortController();
  #checkedAt = performance.now();
  #prunedAt = -Infinity;
  #failing = false;
  /** Changes were made with no trigger to note them, or may have been. */
  #blind = false;

  constructor(
    private readonly log: ChangeLog,
    public position: string,
    private readonly options: FollowOptions,
    private readonly closers: Set<() => void>,
    private readonly logger: Logger = defaultLogger(),
  ) {
    closers.add(this.close);
    outsideAnyCall(() => void this.#run());
  }

  readonly close = (): void => {
    this.closers.delete(this.close);
    this.#stop.abort();
  };

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    const { intervalMs = 100 } = this.options;
    while (!signal.aborted) {
      let pauseMs = intervalMs;
      try {
        if (await this.#poll()) pauseMs = 0;
        if (this.#failing && !this.options.onError) {
          this.logger.info({ feed: this.log.label }, 'A change feed is followed again');
        }
        this.#failing = false;
        this.#pruneIfDue();
      } catch (error) {
        if (!signal.aborted) this.#report(error);
        pauseMs = Math.max(intervalMs, retryMs);
      }
      await sleep(pauseMs, undefined, { signal }).catch(() => {});
    }
  }

  /** Whether there is more to read at once. */
  async #poll(): Promise<boolean> {
    if (this.#failing || performance.now() - this.#checkedAt >= checkTriggersMs) {
      const status = await this.log.status();
      this.#checkedAt = performance.now();
      this.#blind ||= status !== 'enabled';
      if (status !== 'enabled') throw notEnabled(this.log, status);
    }
    const page = this.#blind
      ? { missed: 'the feed was off for a while', position: await this.log.position() }
      : await this.log.read(this.position);
    this.#stop.signal.throwIfAborted();
    if ('missed' in page) {
      await this.options.onMissed(page.position, page.missed);
      this.position = page.position;
      this.#blind = false;
      return true;
    }
    const last = page.changes.at(-1);
    if (last) {
      await this.options.onChanges(page.changes, last.position);
      this.position = last.position;
    }
    return page.more;
  }

  /** Beside the polls, which it must not hold up. */
  #pruneIfDue(): void {
    const { retentionMs = 86_400_000 } = this.options;
    const gapMs = Math.min(Math.max(retentionMs, retryMs), longestPruneGapMs);
    if (retentionMs === Infinity || performance.now() - this.#prunedAt < gapMs) return;
    if (this.#stop.signal.aborted) return;
    this.#prunedAt = Infinity;
    void this.log
      .prune(retentionMs, true)
      .catch((error: unknown) => {
        if (this.#stop.signal.aborted || SqlError.is(error, 'timeout')) return;
        const fields = { feed: this.log.label, reason: messageOf(error) };
        this.logger.warn(fields, 'A change feed could not be pruned');
      })
      .finally(() => (this.#prunedAt = performance.now()));
  }

  #report(error: unknown): void {
    const first = !this.#failing;
    this.#failing = true;
    try {
      if (this.options.onError) return this.options.onError(error);
    } catch (thrown) {
      error = thrown;
    }
    const fields = { feed: this.log.label, err: error };
    if (first) this.logger.warn(fields, 'Following a change feed failed, and is being retried');
  }
}
