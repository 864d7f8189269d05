import { createHash, randomBytes } from 'node:crypto';
import type { Exchange } from '@samewire/http';
import {
  currentTransaction,
  MemorySessionStore,
  refuseInWorker,
  type Session,
  SessionManager,
  type SessionStore,
} from '@samewire/runtime';
import type { AsmxSettings } from './options.js';

const idCharacters = 'abcdefghijklmnopqrstuvwxyz012345';
/** ASP.NET's own ids, and Mono's. */
const wellFormedId = /^(?:[a-z0-5]{24}|[0-9A-F]{24})$/;

/** The services of one ASP.NET site share their sessions, and so do endpoints with one store. */
const sharedStore = new MemorySessionStore();
const managers = new WeakMap<SessionStore, SessionManager>();
/** Shadow calls keep their sessions here, since a real one would not roll back. */
const shadowManagers = new WeakMap<SessionStore, SessionManager>();

export class CookieSessions {
  readonly #store: SessionStore;
  readonly #manager: SessionManager;
  readonly #cookieName: string;
  readonly #idleMs: number;

  constructor({ store = sharedStore, cookieName, idleMinutes }: AsmxSettings['sessions']) {
    const shared = store === sharedStore;
    if (!shared && store instanceof MemorySessionStore) {
      refuseInWorker('Each worker would have a MemorySessionStore of its own. Leave out "store"');
    }
    this.#manager = managers.get(store) ?? new SessionManager(store, { shared });
    managers.set(store, this.#manager);
    this.#store = store;
    this.#cookieName = cookieName;
    this.#idleMs = idleMinutes * 60_000;
  }

  run(
    exchange: Exchange,
    work: (session: Session) => unknown,
    optional: boolean,
  ): Promise<unknown> {
    // As ASP.NET does, take on an id that is not known. It may be the old server's, and a new
    // cookie would end the caller's session there.
    const sent = this.#idFrom(exchange.headers.cookie);
    const id = sent ?? newId();
    const onCreated = () => {
      if (sent) return;
      const secure = exchange.base.startsWith('https:') ? '; secure' : '';
      const cookie = `${this.#cookieName}=${id}; path=/${secure}; HttpOnly; SameSite=Lax`;
      exchange.addResponseHeader('Set-Cookie', cookie);
    };
    const manager = currentTransaction()?.isDryRun ? this.#shadowManager() : this.#manager;
    return manager.run(id, work, {
      idleMs: this.#idleMs,
      onCreated,
      optional,
      identity: exchange.identity,
    });
  }

  async holds(id: string): Promise<boolean> {
    // A signed-in caller's session is stored under a name too, which is not known yet.
    return wellFormedId.test(id) && (id === withCheck(id.slice(0, 20)) || this.#manager.has(id));
  }

  #shadowManager(): SessionManager {
    const manager = shadowManagers.get(this.#store) ?? new SessionManager(new MemorySessionStore());
    shadowManagers.set(this.#store, manager);
    return manager;
  }

  #idFrom(header: string | undefined): string | undefined {
    const start = `${this.#cookieName.toLowerCase()}=`;
    const id = header
      ?.split(/[;,]/)
      .map((cookie) => cookie.trim())
      .find((cookie) => cookie.toLowerCase().startsWith(start))
      ?.slice(start.length);
    return id !== undefined && wellFormedId.test(id) ? id : undefined;
  }
}

const spelled = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => idCharacters[byte % 32]).join('');

/** 100 random bits, in ASP.NET's alphabet. */
const newId = () => withCheck(spelled(randomBytes(20)));

/** The last four letters tell the ids that Samewire gave from the old server's. */
function withCheck(random: string): string {
  return random + spelled(createHash('sha256').update(random).digest().subarray(0, 4));
}
