import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Service, ShadowHooks } from '@samewire/runtime';
import { Exchange, targetOf } from '../exchange.js';
import type { Limits } from '../options/limits.js';
import { pathMatcher } from '../request/match-path.js';
import type { Answer } from '../response/send.js';

/** What an endpoint tells whoever stands in front of it, such as a fallback. Asking runs nothing. */
export interface Routing {
  readonly services: readonly Service[];
  readonly sessions?: CookieSessionRouting;
  /** Whether each of its addresses has an `authentication`. */
  readonly authenticates: boolean;
  /** Whether any of its addresses asks for credentials or for TLS. */
  readonly restricts: boolean;
  /** Nothing for a request that the endpoint would leave to `next`. */
  inspect(request: IncomingMessage, response: ServerResponse): Inspection | undefined;
}

export interface Intent {
  readonly service: Service;
  readonly operation: string;
}

export interface Inspection {
  /** Those at the request's own address. */
  readonly limits: Limits;
  /**
   * The operation that the request means, if any. Where the headers do not say, ask again with its
   * body. `own` is for what only this endpoint can answer, such as its OpenAPI document.
   */
  intent(body?: Buffer): Intent | 'needsBody' | 'own' | undefined;
  /** A server fault in the request's protocol. Only REST uses `status`. */
  fault(message: string, status: number, body?: Buffer): Answer;
}

export interface CookieSessionRouting {
  readonly cookieName: string;
  /** The operations that have a session. */
  readonly operations: ReadonlySet<string>;
  /** Whether this endpoint's store has the session. */
  holds(id: string): Promise<boolean>;
}

/** From the settings of each address of an endpoint. */
export function guardsOf(
  addresses: readonly { readonly authentication?: unknown; readonly requireTls?: boolean }[],
): Pick<Routing, 'authenticates' | 'restricts'> {
  return {
    authenticates: addresses.every(({ authentication }) => authentication !== undefined),
    restricts: addresses.some(({ authentication, requireTls }) => authentication || requireTls),
  };
}

/** An `inspect` that gives `describe` the requests at and below `path`, with the rest of the path. */
export function inspectorAt(
  path: string,
  describe: (exchange: Exchange, rest: string) => Inspection | undefined,
): Routing['inspect'] {
  const match = pathMatcher(path);
  return (request, response) => {
    const rest = match(targetOf(request));
    if (rest === undefined) return undefined;
    return describe(new Exchange(request, response, undefined), rest);
  };
}

/** Set on a copy of a request, so that its call runs as a shadow of the real one. */
export const shadowKey = Symbol.for('samewire.shadow');

export const shadowOf = (request: IncomingMessage) =>
  (request as { [shadowKey]?: ShadowHooks })[shadowKey];
