import { AsyncLocalStorage } from 'node:async_hooks';
import type {
  Contract,
  FaultOptions,
  Operation,
  TypedFault,
  TypesOf,
  XmlElement,
} from '@samewire/core';
import type { HttpRequest, HttpResponse } from './calls/web-parts.js';
import type { ChannelSession } from './channels/channel.js';
import type { Identity } from './identity.js';
import type { CallLogger } from './logging/logger.js';
import { processWide } from './process-wide.js';
import type { Session } from './sessions/session.js';

/** The HTTP exchange behind a call. */
export interface HttpDetails {
  readonly method: string;
  /** The address that the caller used, also behind a trusted proxy. */
  readonly url: string;
  /** Keyed in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly remoteAddress: string | undefined;
  /** Adds a header to the answer. */
  addResponseHeader(name: string, value: string): void;
  /**
   * Sets the status of a REST answer that succeeds, such as 201. SOAP, form and script calls take it
   * only if the service has no REST or webHttp endpoint and it is not from 201 to 299, and otherwise
   * log a warning. `context.response.status` applies to every protocol.
   */
  setStatus(status: number): void;
}

/** The attributes of a SOAP header, such as `mustUnderstand`. */
export interface HeaderAttributes {
  mustUnderstand?: boolean;
  /** `role` in SOAP 1.2. */
  actor?: string;
  relay?: boolean;
}

/**
 * The rest of a call's envelope: its version, its headers' attributes and its undeclared headers.
 */
export interface SoapDetails {
  readonly version: '1.1' | '1.2';
  readonly requestHeaderAttributes: ReadonlyMap<string, HeaderAttributes>;
  readonly responseHeaderAttributes: Map<string, HeaderAttributes>;
  /** The headers that the operation does not declare. */
  readonly unknownHeaders: readonly XmlElement[];
  /** Undeclared headers to send with the answer. */
  readonly extraResponseHeaders: XmlElement[];
}

/**
 * What a handler knows about its call, like `HttpContext` and `OperationContext`. It is the
 * handler's second argument.
 *
 * @example
 * ```ts
 * function remember(context: Context, id: number): void {
 *   context.session.set('lastId', id);
 *   context.log.info({ id }, 'Remembered.');
 * }
 * ```
 */
export interface Context<Of extends Operation = Operation, Callback = unknown> {
  readonly contract: Contract;
  /** The operation's key in the contract. */
  readonly operation: string;
  /** How the call came, such as `soap`, `http-get`, `http-post` or `script`. */
  readonly protocol: string;
  /** The operation's SOAP headers. One that did not come is null. */
  readonly requestHeaders: TypesOf<Of>['requestHeaders'];
  /** Set these to send them. A header that travels both ways starts as it came. */
  readonly responseHeaders: TypesOf<Of>['responseHeaders'];
  readonly http: HttpDetails | undefined;
  /** The raw body, form fields, files and cookies. Reading it throws unless the call came by HTTP. */
  readonly request: HttpRequest;
  /** The status, cookies and a body of the handler's own. Reading it throws unless it came by HTTP. */
  readonly response: HttpResponse;
  readonly soap: SoapDetails | undefined;
  /** The caller's cookie session. Reading it throws unless the operation enables sessions. */
  readonly session: Session;
  /** The session of a binding that has them, such as net.tcp or a WebSocket. */
  readonly channel: ChannelSession | undefined;
  /** The caller's side of a duplex contract. It may be kept, and called after this call. */
  readonly callback: Callback | undefined;
  /** None for a caller that has not proved who it is. */
  readonly identity: Identity | undefined;
  /** Aborts when the caller goes away before its answer, or the call passes `executionTimeoutMs`. */
  readonly signal: AbortSignal;
  /** For interceptors and the handler to share, for one call. */
  readonly items: Map<unknown, unknown>;
  /** A GUID: the caller's WCF `ActivityId`, else the id of the call's trace, else a new one. */
  readonly activityId: string;
  readonly log: CallLogger;
  /** Makes one of the operation's declared faults, for the handler to throw. */
  fault<Name extends keyof TypesOf<Of>['faults'] & string>(
    name: Name,
    value: TypesOf<Of>['faults'][Name],
    message: string,
    options?: FaultOptions,
  ): TypedFault;
}

export const contextStorage = processWide('context', () => new AsyncLocalStorage<Context>());

/** The context of the call in progress, if there is one. */
export function optionalContext(): Context | undefined {
  return contextStorage.getStore();
}

/**
 * Returns the context of the call in progress, like `HttpContext.Current`. It works anywhere inside
 * the call, also after `await`, and throws outside one.
 *
 * @example
 * ```ts
 * const user = currentContext().identity?.name;
 * ```
 */
export function currentContext(): Context {
  const context = contextStorage.getStore();
  if (!context) {
    throw new Error('currentContext() was called outside a handler or an interceptor.');
  }
  return context;
}
