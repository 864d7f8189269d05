import type { SessionStore } from './session-store.js';
import { OpenSession, type Session } from './session.js';

interface Terms {
  readonly idleMs: number;
  /** Called when a new session is kept. One that stays empty is not. */
  readonly onCreated: () => void;
}

/** Opens and saves sessions. As in ASP.NET, the calls of one session take turns. */
export class SessionManager {
  readonly #store: SessionStore;
  readonly #lastCalls = new Map<string, Promise<unknown>>();

  constructor(store: SessionStore) {
    this.#store = store;
  }

  /** Runs `call` in the session, which is saved even if the call fails. */
  async run<Result>(
    id: string,
    call: (session: Session) => Result,
    terms: Terms,
  ): Promise<Awaited<Result>> {
    const take = () => this.#runNow(id, call, terms);
    const turn = this.#lastCalls.get(id)?.then(take, take) ?? take();
    this.#lastCalls.set(id, turn);
    try {
      return await turn;
    } finally {
      if (this.#lastCalls.get(id) === turn) this.#lastCalls.delete(id);
    }
  }

  async #runNow<Result>(id: string, call: (session: Session) => Result, terms: Terms) {
    const store = this.#store;
    const session = new OpenSession(id, await store.load(id), () => store.checkRoom?.());
    try {
      return await call(session);
    } finally {
      if (session.abandoned) {
        await store.delete(id);
      } else if (!session.isNew || session.values.size > 0) {
        await store.save(id, session.values, terms.idleMs);
        if (session.isNew) terms.onCreated();
      }
    }
  }
}
