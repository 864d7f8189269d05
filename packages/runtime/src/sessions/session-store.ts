import { Fault } from '@samewire/core';
import { tallyStore } from '../monitoring/tallies.js';
import type { SessionValues } from './session.js';

/** Where sessions live between calls. Within one process, an id has one call at a time. */
export interface SessionStore {
  /** Gives `undefined` for an unknown or expired id. */
  load(id: string): Promise<SessionValues | undefined>;
  /** The session expires when it has not been saved for `idleMs`. */
  save(id: string, values: SessionValues, idleMs: number): Promise<void>;
  delete(id: string): Promise<void>;
  /** Throws when there is no room for another session. Asked before a handler first stores. */
  checkRoom?(): void;
}

/**
 * Keeps sessions in this process, like ASP.NET's InProc mode. Once it holds `maxSessions`, a new
 * session gets a fault and the others continue.
 *
 * @example
 * ```ts
 * asmx('/Shop.asmx', shop, {
 *   sessions: { store: new MemorySessionStore({ maxSessions: 5000 }) },
 * });
 * ```
 */
export class MemorySessionStore implements SessionStore {
  readonly #maxSessions: number;
  /** In the order of their last saving, so that the expired come first. */
  readonly #sessions = new Map<string, { values: SessionValues; expires: number }>();

  constructor({ maxSessions = 100_000 }: { maxSessions?: number } = {}) {
    this.#maxSessions = maxSessions;
    tallyStore(this);
  }

  /** The sessions that it holds, once the expired are forgotten. */
  get size(): number {
    const now = Date.now();
    for (const [id, session] of this.#sessions) {
      if (session.expires > now) break;
      this.#sessions.delete(id);
    }
    return this.#sessions.size;
  }

  async load(id: string): Promise<SessionValues | undefined> {
    const session = this.#sessions.get(id);
    return session && session.expires > Date.now() ? session.values : undefined;
  }

  async save(id: string, values: SessionValues, idleMs: number): Promise<void> {
    this.#sessions.delete(id);
    this.#sessions.set(id, { values, expires: Date.now() + idleMs });
  }

  async delete(id: string): Promise<void> {
    this.#sessions.delete(id);
  }

  checkRoom(): void {
    // Evicting a live session would lose a caller's state, so the newcomer is refused.
    if (this.size >= this.#maxSessions) {
      throw new Fault(`The server is at its limit of ${this.#maxSessions} sessions. Try later.`);
    }
  }
}
