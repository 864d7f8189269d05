import { randomUUID } from 'node:crypto';
import { type Contract, Fault, type FaultOptions, type FieldMap, TypedFault } from '@samewire/core';
import type { OpenChannelSession } from '../channels/open-session.js';
import { type Context, contextStorage, type HttpDetails, type SoapDetails } from '../context.js';
import type { Identity } from '../identity.js';
import { type CallLogger, type Logger, withFields } from '../logging/logger.js';
import type { Session } from '../sessions/session.js';
import type { ResultDelivery } from '../streams/streamed-call.js';
import { asGuid, traceparentOf, wcfActivityOf } from '../tracing/activity.js';
import type { OpenSpan } from '../tracing/spans.js';
import type { Expiring } from './execution-timeout.js';
import { isPromiseLike } from './promise-like.js';
import type { HttpRequest, HttpResponse, WebParts } from './web-parts.js';

/** What an endpoint knows of a call. */
export interface CallDetails {
  readonly contract: Contract;
  readonly operation: string;
  readonly protocol: string;
  readonly log: Logger;
  readonly requestHeaders?: Readonly<Record<string, unknown>>;
  readonly http?: HttpDetails;
  readonly web?: WebParts | undefined;
  readonly soap?: SoapDetails;
  readonly channel?: OpenChannelSession;
  /** By default the channel's. */
  readonly identity?: Identity;
  /** For an operation that gives a stream. */
  readonly resultDelivery?: ResultDelivery | undefined;
  /** Asked only if the call wants a signal, since making one is slow. */
  readonly caller?: { abortSignal(): AbortSignal };
}

type Headers = Record<string, unknown>;

export class CallContext implements Context, Expiring {
  readonly contract: Contract;
  readonly operation: string;
  readonly protocol: string;
  readonly http: HttpDetails | undefined;
  readonly web: WebParts | undefined;
  readonly soap: SoapDetails | undefined;
  readonly channel: OpenChannelSession | undefined;
  readonly identity: Identity | undefined;
  readonly requestHeaders: Readonly<Headers>;
  readonly responseHeaders: Headers;
  readonly resultDelivery: ResultDelivery | undefined;
  /** Set while an OpenTelemetry SDK is on. */
  span: OpenSpan | undefined;
  readonly #caller: CallDetails['caller'];
  readonly #baseLog: Logger;
  #log: CallLogger | undefined;
  #activityId: string | undefined;
  #session: Session | undefined;
  #signal: AbortSignal | undefined;
  #controller: AbortController | undefined;
  #expired: Fault | undefined;
  #waiters: ((fault: Fault) => void)[] | undefined;
  #items: Map<unknown, unknown> | undefined;

  constructor(details: CallDetails) {
    this.contract = details.contract;
    this.operation = details.operation;
    this.protocol = details.protocol;
    this.#baseLog = details.log;
    this.http = details.http;
    this.web = details.web;
    this.soap = details.soap;
    this.channel = details.channel;
    this.identity = details.identity ?? details.channel?.identity;
    this.resultDelivery = details.resultDelivery;
    this.#caller = details.caller;
    const declared = details.contract.operations[details.operation]!;
    this.requestHeaders = details.requestHeaders ?? headersOf(declared.requestHeaders, () => null);
    this.responseHeaders = headersOf(declared.responseHeaders, (key) =>
      declared.requestHeaders.has(key) ? this.requestHeaders[key] : undefined,
    );
  }

  // Handlers may take the context apart, so this does not need its `this`.
  fault(name: string, value: unknown, message: string, options?: FaultOptions): TypedFault {
    return new TypedFault(name, value, message, options);
  }

  attachSession(session: Session): this {
    this.#session = session;
    return this;
  }

  get session(): Session {
    if (this.#session) return this.#session;
    if (this.contract.operations[this.operation]!.session) {
      throw new Error(
        `${this.operation} has no session here, since cookie sessions need an HTTP request. ` +
          'The session of a WCF binding is "context.channel".',
      );
    }
    throw new Error(
      `${this.operation} has no session. Give the operation "session: true", or name it in the ` +
        `endpoint's "sessions.operations".`,
    );
  }

  get request(): HttpRequest {
    return this.#webParts('request').ownRequest;
  }

  get response(): HttpResponse {
    return this.#webParts('response').ownResponse;
  }

  #webParts(part: string): WebParts {
    if (this.web) return this.web;
    throw new Error(
      `${this.operation} has no HTTP ${part} here: the call came by net.tcp, a pipe or a ` +
        'WebSocket, or another host forwarded it into a transaction.',
    );
  }

  get activityId(): string {
    if (this.#activityId !== undefined) return this.#activityId;
    const traceId = this.span?.traceId ?? traceparentOf(this)?.slice(3, 35);
    return (this.#activityId =
      wcfActivityOf(this)?.id ?? (traceId ? asGuid(traceId) : randomUUID()));
  }

  get log(): CallLogger {
    return (this.#log ??= withFields(this.#baseLog, () => ({
      activityId: this.activityId,
      service: this.contract.name,
      operation: this.operation,
      ...(this.span && { trace_id: this.span.traceId, span_id: this.span.spanId }),
    })));
  }

  get callback(): unknown {
    return this.channel?.callback;
  }

  get signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const own = (this.#controller = new AbortController());
    if (this.#expired) own.abort(this.#expired);
    const caller = this.#caller?.abortSignal();
    return (this.#signal = caller ? AbortSignal.any([own.signal, caller]) : own.signal);
  }

  /** Gives the call up. Its handler cannot be stopped, but nothing waits for it any longer. */
  expire(fault: Fault): void {
    this.#expired = fault;
    for (const reject of this.#waiters ?? []) reject(fault);
    contextStorage.run(this, () => this.#controller?.abort(fault));
  }

  unlessExpired(work: () => unknown): unknown {
    if (this.#expired) throw this.#expired;
    const result = work();
    if (!isPromiseLike(result)) return result;
    return new Promise((resolve, reject) => {
      (this.#waiters ??= []).push(reject);
      result.then(resolve, reject);
    });
  }

  get items(): Map<unknown, unknown> {
    return (this.#items ??= new Map());
  }
}

function headersOf(fields: FieldMap, valueOf: (key: string) => unknown): Headers {
  if (fields.size === 0) return {};
  return Object.fromEntries([...fields.keys()].map((key) => [key, valueOf(key)]));
}
