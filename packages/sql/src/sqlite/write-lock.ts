import { setTimeout as sleep } from 'node:timers/promises';
import type { RunOptions } from '../engine/driver.js';
import { Turns } from '../engine/turns.js';
import { lockTimeout } from './connection.js';

const longestRunMs = 40;
/** Longer than another process takes between two tries. */
const pauseMs = 5;

const locks = new Map<string, WeakRef<WriteLock>>();

/** The queue of this process's writers to one file. Only the first asks SQLite for its lock. */
export class WriteLock {
  readonly #turns = new Turns();
  #busySince = 0;
  #freedAt = -Infinity;

  static of(path: string): WriteLock {
    const lock = locks.get(path)?.deref() ?? new WriteLock();
    locks.set(path, new WeakRef(lock));
    return lock;
  }

  /** `lock` takes SQLite's own lock. Resolves with the function to call once that is free again. */
  async take({ timeoutMs, signal }: RunOptions, lock: () => Promise<unknown>): Promise<() => void> {
    signal?.throwIfAborted();
    const giveUp = new AbortController();
    const stop = () => giveUp.abort(signal?.reason);
    const timer = timeoutMs ? setTimeout(() => giveUp.abort(lockTimeout(timeoutMs)), timeoutMs) : 0;
    signal?.addEventListener('abort', stop);
    const endTurn = await this.#turns.take(giveUp.signal).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    });
    try {
      // Handing the lock straight on for ever would starve another process.
      const now = performance.now();
      const unbroken = now - this.#freedAt < pauseMs;
      const pause = unbroken && now - this.#busySince > longestRunMs;
      if (pause) await sleep(pauseMs);
      await lock();
      if (pause || !unbroken) this.#busySince = performance.now();
    } catch (error) {
      endTurn();
      throw error;
    }
    return () => {
      this.#freedAt = performance.now();
      endTurn();
    };
  }
}
