import type { Identity } from '../identity.js';
import { holdSharedSession, sessionKey, SessionsUnreachable } from '../sharing/shared-sessions.js';
import { sharedState } from '../sharing/shared-state.js';
import { holdSession } from './held-session.js';
import type { SessionStore } from './session-store.js';
import { OpenSession, type Session, unreachableSession } from './session.js';

interface Terms {
  readonly idleMs: number;
  /** Whose session it is. With the same id, any other caller has another. */
  readonly identity?: Identity | undefined;
  /** The call may well not use its session, so it runs even if that cannot be reached. */
  readonly optional?: boolean;
  /** Called when a new session is kept. One that stays empty is not. */
  readonly onCreated: () => void;
}

/** Opens and saves sessions. As in ASP.NET, the calls of one session take turns. */
export class SessionManager {
  readonly #store: SessionStore;
  readonly #shared: boolean;
  readonly #lastCalls = new Map<string, Promise<unknown>>();

  /** If `shared`, the store serves only while the process shares no state with others. */
  constructor(store: SessionStore, { shared = false } = {}) {
    this.#store = store;
    this.#shared = shared;
  }

  async has(id: string): Promise<boolean> {
    const state = this.#shared && sharedState();
    return (await (state ? state.read(sessionKey(id)) : this.#store.load(id))) !== undefined;
  }

  /** Runs `call` in the session, which is saved even if the call fails. */
  async run<Result>(
    id: string,
    call: (session: Session) => Result,
    terms: Terms,
  ): Promise<Awaited<Result>> {
    const key = terms.identity ? `${id} ${terms.identity.name}` : id;
    const take = () => this.#runNow(id, key, call, terms);
    const turn = this.#lastCalls.get(key)?.then(take, take) ?? take();
    this.#lastCalls.set(key, turn);
    try {
      return await turn;
    } finally {
      if (this.#lastCalls.get(key) === turn) this.#lastCalls.delete(key);
    }
  }

  async #runNow<Result>(id: string, key: string, call: (session: Session) => Result, terms: Terms) {
    const state = this.#shared && sharedState();
    let held;
    try {
      held = await (state ? holdSharedSession(state, key) : holdSession(this.#store, key));
    } catch (error) {
      if (!terms.optional || !(error instanceof SessionsUnreachable)) throw error;
      return call(unreachableSession(id));
    }
    const session = new OpenSession(id, held.values, held.checkRoom);
    try {
      return await call(session);
    } finally {
      if (session.abandoned) {
        await held.delete();
      } else if (!session.isNew || session.values.size > 0) {
        // A copy, since a handler that has been given up may still write to its own.
        await held.save(new Map(session.values), terms.idleMs);
        if (session.isNew) terms.onCreated();
      } else await held.release();
    }
  }
}
