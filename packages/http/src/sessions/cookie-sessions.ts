import { createHash, randomBytes } from 'node:crypto';
import { ContractError } from '@samewire/core';
import {
  currentTransaction,
  MemorySessionStore,
  refuseInWorker,
  type Service,
  type Session,
  SessionManager,
  type SessionOpener,
  type SessionStore,
} from '@samewire/runtime';
import type { CookieSessionRouting } from '../dispatch/routing.js';
import { Exchange } from '../exchange.js';
import type { HttpEndpointSettings } from '../options/http-options.js';

const idCharacters = 'abcdefghijklmnopqrstuvwxyz012345';
/** ASP.NET's own ids, and Mono's. */
const wellFormedId = /^(?:[a-z0-5]{24}|[0-9A-F]{24})$/;

/** The services of one ASP.NET site share their sessions, and so do endpoints with one store. */
const sharedStore = new MemorySessionStore();
const managers = new WeakMap<SessionStore, SessionManager>();
/** Shadow calls keep their sessions here, since a real one would not roll back. */
const shadowManagers = new WeakMap<SessionStore, SessionManager>();

/** The cookie sessions of one endpoint. */
export class CookieSessions implements CookieSessionRouting {
  readonly cookieName: string;
  /** The operations that have a session. */
  readonly operations: ReadonlySet<string>;
  /** Those of them that are known to use it. */
  readonly #needed: ReadonlySet<string>;
  readonly #store: SessionStore;
  readonly #manager: SessionManager;
  readonly #idleMs: number;

  constructor(settings: HttpEndpointSettings['sessions'], services: readonly Service[]) {
    const { store = sharedStore, cookieName, idleMinutes, operations } = settings;
    const all = services.flatMap(({ contract }) => Object.entries(contract.operations));
    const named = operations === 'all' ? [] : operations;
    const unknown = named.find((name) => !all.some(([key]) => key === name));
    if (unknown !== undefined) {
      const owners = services.map(({ contract }) => contract.name).join(' or ');
      throw new ContractError(`sessions.operations names ${unknown}, which ${owners} lacks.`);
    }
    this.#needed = new Set([
      ...named,
      ...all.flatMap(([key, { session }]) => (session ? key : [])),
    ]);
    this.operations = operations === 'all' ? new Set(all.map(([key]) => key)) : this.#needed;
    const shared = store === sharedStore;
    if (!shared && store instanceof MemorySessionStore) {
      refuseInWorker('Each worker would have a MemorySessionStore of its own. Leave out "store"');
    }
    this.#manager = managers.get(store) ?? new SessionManager(store, { shared });
    managers.set(store, this.#manager);
    this.#store = store;
    this.cookieName = cookieName;
    this.#idleMs = idleMinutes * 60_000;
  }

  /** Nothing for an operation that has no session. */
  openerFor(exchange: Exchange, operation: string): SessionOpener | undefined {
    if (!this.operations.has(operation)) return undefined;
    return (work) => this.#run(exchange, work, !this.#needed.has(operation));
  }

  #run(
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
      const cookie = `${this.cookieName}=${id}; path=/${secure}; HttpOnly; SameSite=Lax`;
      // The handler may have ended the response, but its session's cookie must still go out.
      exchange.ownResponse.headers.push(['Set-Cookie', cookie]);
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
    const start = `${this.cookieName.toLowerCase()}=`;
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
