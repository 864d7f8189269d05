import { sharedState } from '@samewire/runtime';
import { CredentialsError } from '../authenticator.js';

/** Remembers the messages that have been accepted. Hosts behind one address must share one. */
export interface ReplayCache {
  /**
   * In one atomic step: if the key is new, keeps it for `ttlMs` and gives `undefined`; otherwise
   * changes nothing and gives the milliseconds since it first came. If it rejects, so does the call.
   */
  remember(key: string, ttlMs: number): Promise<number | undefined>;
}

/** Keys are dropped together when the stretch of time in which they expire is over. */
const stretchMs = 30_000;

/**
 * Remembers accepted messages in this process. Once it holds `maxEntries`, calls are refused as too
 * busy.
 */
export class MemoryReplayCache implements ReplayCache {
  readonly #maxEntries: number;
  readonly #firstSeen = new Map<string, number>();
  readonly #expiring = new Map<number, string[]>();

  constructor({ maxEntries = 1_000_000 }: { maxEntries?: number } = {}) {
    this.#maxEntries = maxEntries;
  }

  async remember(key: string, ttlMs: number): Promise<number | undefined> {
    const now = Date.now();
    this.#dropExpired(now);
    const first = this.#firstSeen.get(key);
    if (first !== undefined) return Math.max(0, now - first);
    // Forgetting a live message would let its copy in, so the newcomer is refused.
    if (this.#firstSeen.size >= this.#maxEntries) {
      const message = `The replay cache is full, with ${this.#maxEntries} messages (maxEntries).`;
      throw new CredentialsError('busy', message);
    }
    this.#firstSeen.set(key, now);
    const end = Math.ceil((now + ttlMs) / stretchMs) * stretchMs;
    const keys = this.#expiring.get(end);
    if (keys) keys.push(key);
    else this.#expiring.set(end, [key]);
    return undefined;
  }

  #dropExpired(now: number): void {
    for (const [end, keys] of this.#expiring) {
      if (end >= now) continue;
      for (const key of keys) this.#firstSeen.delete(key);
      this.#expiring.delete(end);
    }
  }
}

const ofProcess = new MemoryReplayCache();

/** That of the workers or in Redis, if there is one. While it is out of reach, no message passes. */
export const defaultReplayCache: ReplayCache = {
  remember: (key, ttlMs) =>
    sharedState()
      ?.remember(key, ttlMs)
      .catch(({ message }: Error) => {
        throw new CredentialsError('busy', `The message cannot be told from a replay. ${message}`);
      }) ?? ofProcess.remember(key, ttlMs),
};
