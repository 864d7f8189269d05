import { MemorySessionStore, placeInLineMs, type SharedState } from '@samewire/runtime';
import { MemoryReplayCache } from '@samewire/security';

interface Claim {
  readonly token: string;
  readonly worker: object;
  readonly until: number;
}

/** What workers share when there is no Redis. It lasts as long as their primary. */
export class PrimaryState {
  readonly #values = new MemorySessionStore();
  readonly #replays = new MemoryReplayCache();
  readonly #locks = new Map<string, Claim>();
  readonly #next = new Map<string, Claim>();
  readonly #listeners = new Set<(message: string) => void>();

  /** The state as one worker sees it. `leave` frees what the worker held. */
  join(receive: (message: string) => void): SharedState & { leave(): void } {
    this.#listeners.add(receive);
    const claim = (token: string, ms: number) => ({
      token,
      worker: receive,
      until: Date.now() + ms,
    });
    const read = async (key: string) =>
      (await this.#values.load(key))?.get('') as string | undefined;
    return {
      lock: async (key, token, leaseMs) => {
        if ((live(this.#next, key)?.token ?? token) !== token) return undefined;
        if (live(this.#locks, key)) return void this.#next.set(key, claim(token, placeInLineMs));
        this.#next.delete(key);
        this.#locks.set(key, claim(token, leaseMs));
        return { value: await read(key), full: this.#isFull() };
      },
      renew: async (key, token, leaseMs) => {
        if (this.#locks.get(key)?.token === token) this.#locks.set(key, claim(token, leaseMs));
      },
      unlock: async (key, token, change) => {
        if (this.#locks.get(key)?.token !== token) return false;
        this.#locks.delete(key);
        if (change === 'delete') await this.#values.delete(key);
        else if (change) await this.#values.save(key, new Map([['', change.value]]), change.ttlMs);
        return true;
      },
      read,
      remember: (key, ttlMs) => this.#replays.remember(key, ttlMs),
      publish: async (message) => {
        for (const listener of this.#listeners) if (listener !== receive) listener(message);
        return this.#listeners.size;
      },
      leave: () => {
        this.#listeners.delete(receive);
        for (const claims of [this.#locks, this.#next]) {
          for (const [key, { worker }] of claims) if (worker === receive) claims.delete(key);
        }
      },
    };
  }

  #isFull(): boolean {
    try {
      this.#values.checkRoom();
      return false;
    } catch {
      return true;
    }
  }
}

function live(claims: Map<string, Claim>, key: string): Claim | undefined {
  if ((claims.get(key)?.until ?? Infinity) <= Date.now()) claims.delete(key);
  return claims.get(key);
}
