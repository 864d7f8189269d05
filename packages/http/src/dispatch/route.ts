import type { Service } from '@samewire/runtime';
import type { Call } from './call.js';
import { Exchange } from '../exchange.js';
import type { Inspection, Intent } from './routing.js';
import type { Answer } from '../response/send.js';

/**
 * What a request means to an endpoint. Finding it runs and logs nothing, so the same route serves
 * the request and tells a fallback of it.
 */
export type Route = (PageRoute | CallRoute | MessageRoute) & {
  /** For a fallback: only this endpoint can answer it (`own`), or it is no call for it (`none`). */
  readonly intent?: 'own' | 'none' | undefined;
  /** The methods at its address, for a preflight. With none, that is answered as any request. */
  methods?(): readonly string[];
};

/** A document, or the answer to a request that no operation takes. */
export interface PageRoute {
  page(): Answer;
  /** It is sent to callers without credentials too. */
  readonly isPublic?: boolean;
}

export interface CallRoute extends Intent {
  /** False where there is no body, or the operation reads it as a stream. */
  readonly readsBody: boolean;
  /** Refuses a request by its headers, before its body is received. */
  check?(): Answer | undefined;
  /** Gives the call, or the answer to a request that cannot be read. */
  read(body: Buffer | undefined): Call | Answer;
}

/** Where the message itself names its operation. */
export interface MessageRoute {
  open(body: Buffer): PageRoute | CallRoute;
}

/** An endpoint's addresses. `rest` is what follows its path. */
export interface Router {
  readonly services: readonly Service[];
  /** Nothing leaves the request to the next middleware. */
  route(exchange: Exchange, rest: string): Route | undefined;
  /** A server fault in the request's protocol, for a fallback whose old server has failed. */
  fault(message: string, status: number, exchange: Exchange, rest: string): Answer;
}

export function intentOf(route: Route, body: Buffer | undefined): ReturnType<Inspection['intent']> {
  if (route.intent) return route.intent === 'own' ? 'own' : undefined;
  const found = 'open' in route ? route.open(body ?? Buffer.alloc(0)) : route;
  if ('operation' in found) return { service: found.service, operation: found.operation };
  return 'open' in route && !body ? 'needsBody' : undefined;
}

export function checkService(path: string, service: Service | undefined): void {
  if (service?.kind === 'service') return;
  throw new TypeError(`${path}: expected a service; make one with implement(contract, handlers).`);
}
