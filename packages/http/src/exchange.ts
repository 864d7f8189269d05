import { type IncomingMessage, type ServerResponse, validateHeaderValue } from 'node:http';
import { Fault } from '@samewire/core';
import type { HttpDetails, Identity, RequestOutcome, WebParts } from '@samewire/runtime';
import { type Limits, limitsSchema } from './options/limits.js';
import {
  ambientTrust,
  callerAddress,
  isLocalCaller,
  type Protection,
  protectionOf,
  type ProxyTrust,
  publicBase,
} from './request/caller-address.js';
import { type ContentType, parseContentType } from './request/content-type.js';
import { OwnRequest } from './request/own-request.js';
import { composeAnswer } from './response/compose-answer.js';
import { gzipped } from './response/gzip.js';
import { checkStatus, OwnResponse } from './response/own-response.js';
import { type Answer, send } from './response/send.js';

/** What an endpoint's settings say of its exchanges. */
export interface ExchangePolicy {
  readonly limits: Limits;
  readonly gzip?: boolean;
  readonly silverlightFaults?: boolean;
  /** Headers are on the response before its answer is, and replace the answer's own. */
  readonly presetsHeaders?: boolean;
  /** ASP.NET's rules hold, and not WCF's: a result brings its content type, and a fault its status. */
  readonly isAsmx?: boolean;
  /** A status says whether the call succeeded, so a fault keeps its own. */
  readonly isRest?: boolean;
  warn(message: string): void;
}

const plainPolicy: ExchangePolicy = { limits: limitsSchema.parse({}), warn() {} };

/** One request and its answer. Whatever few calls need is worked out only when asked for. */
export class Exchange implements HttpDetails, WebParts {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Once it has been received whole. */
  body: Buffer | undefined;
  answerBytes = 0;
  /** What the call asked for with `setStatus`. */
  status: number | undefined;
  /** Set when the answer is not that of a call that succeeded. */
  fault: Pick<Fault, 'status'> | undefined;
  useCache: (() => void) | undefined;
  /** Changes the answer once the handler's part is in it. */
  rewrite: ((answer: Answer) => Answer) | undefined;
  /** Whether the protocol leaves the status of `setStatus` to the call, as all but REST's do. */
  takesStatus: ((status: number) => boolean) | undefined;
  /** Set once the caller's credentials have been checked. */
  identity: Identity | undefined;
  /** The media type of a raw answer. Only a call that gives a stream has one, and may change it. */
  streamType: string | undefined;
  /** For watchers: the call that it became, or why it became none if its status does not say. */
  call: RequestOutcome['call'];
  refusal: RequestOutcome['refusal'];
  /** Set once inspectors have seen the request. `refusal` is what one of them threw. */
  inspected: { readonly refusal: Error | undefined; answer(given: Answer): Answer } | undefined;
  readonly #trust: ProxyTrust | undefined;
  readonly #policy: ExchangePolicy;
  #own: OwnResponse | undefined;
  #ownRequest: OwnRequest | undefined;

  constructor(
    request: IncomingMessage,
    response: ServerResponse,
    trust: ProxyTrust | undefined,
    policy = plainPolicy,
  ) {
    this.#policy = policy;
    this.request = request;
    this.response = response;
    this.#trust = trust;
  }

  get method(): string {
    return this.request.method ?? 'GET';
  }

  get headers(): IncomingMessage['headers'] {
    return this.request.headers;
  }

  get contentType(): ContentType {
    return parseContentType(this.request.headers['content-type']);
  }

  /** Without its `?`. */
  get query(): string {
    const url = this.request.url ?? '';
    return url.includes('?') ? url.slice(url.indexOf('?') + 1) : '';
  }

  /** The public address that the endpoint's path follows, with the path that Express mounts it at. */
  get base(): string {
    const { baseUrl = '' } = this.request as { baseUrl?: string };
    return publicBase(this.request, this.#trust ?? ambientTrust(this.request)) + baseUrl;
  }

  get url(): string {
    return this.base + targetOf(this.request);
  }

  get remoteAddress(): string | undefined {
    return callerAddress(this.request, this.#trust ?? ambientTrust(this.request));
  }

  get local(): boolean {
    return isLocalCaller(this.request);
  }

  get protection(): Protection {
    return protectionOf(this.request, this.#trust ?? ambientTrust(this.request));
  }

  get ownRequest(): OwnRequest {
    return (this.#ownRequest ??= new OwnRequest(this, this.#policy.limits.maxItems));
  }

  get ownResponse(): OwnResponse {
    return (this.#own ??= new OwnResponse({
      base: () => this.base,
      isSent: () => this.response.headersSent,
      warn: this.#warn,
    }));
  }

  get ended(): boolean {
    return this.#own?.ended === true;
  }

  get #warn() {
    return (message: string) =>
      this.#policy.warn(`The response of ${this.call?.operation}: ${message}`);
  }

  addResponseHeader(name: string, value: string): void {
    if (this.streamType !== undefined && name.toLowerCase() === 'content-type') {
      validateHeaderValue(name, value);
      this.streamType = value;
    } else this.ownResponse.addHeader(name, value);
  }

  setStatus(status: number): void {
    checkStatus(status);
    if (!this.ownResponse.isOpen('A status')) return;
    if (this.takesStatus?.(status) !== false) this.status = status;
    else if (status !== 200) {
      this.#warn(
        `setStatus(${status}) applies only to REST. Set context.response.status to send it here too.`,
      );
    }
  }

  abortSignal(): AbortSignal {
    const { response } = this;
    const controller = new AbortController();
    const check = () => response.writableEnded || controller.abort();
    if (response.destroyed) check();
    else response.once('close', check);
    return controller.signal;
  }

  /** A header that the call added replaces the answer's own of that name. */
  send(given: Answer): void {
    const { response } = this;
    if (response.headersSent) return;
    const { gzip, presetsHeaders, limits } = this.#policy;
    let answer = this.#withOwn(given);
    if (this.rewrite) answer = this.rewrite(answer);
    if (this.inspected) answer = this.inspected.answer(answer);
    this.answerBytes = answer.body?.length ?? 0;
    for (const [name, value] of this.#own?.headers ?? []) response.appendHeader(name, value);
    if (this.#own?.headers.length || presetsHeaders) {
      const headers = answer.headers?.filter(
        (_, at, all) => !response.hasHeader(all[at - (at % 2)]!),
      );
      answer = { ...answer, headers };
    }
    send(response, gzip ? gzipped(answer, response, limits.streamIdleTimeoutMs) : answer);
  }

  #withOwn(answer: Answer): Answer {
    const own = this.#own;
    const { isAsmx = false, isRest, silverlightFaults } = this.#policy;
    if (own && !this.fault) {
      if (own.statusText !== undefined) this.response.statusMessage = own.statusText;
      const asked = { ...answer, status: this.status ?? answer.status };
      return composeAnswer(asked, own, { replacesType: isAsmx, warn: this.#warn });
    }
    if (answer.status !== 500 || !/xml|msbin/.test(answer.contentType ?? '')) return answer;
    // Silverlight calls through the browser, which hands it no body unless the status is 200.
    const isHidden = silverlightFaults || this.fault?.status === 200;
    // An ended response's status was meant for a success, and its commit has failed since.
    const asked = isAsmx || isRest || own?.ended ? undefined : own?.status;
    const status = asked ?? (isHidden ? 200 : 500);
    return { ...answer, status };
  }
}

/** The path and query. A client set up for a proxy sends the whole URL instead. */
export function targetOf({ url = '/' }: IncomingMessage): string {
  return url.startsWith('/') ? url : url.replace(/^https?:\/\/[^/?]*/i, '');
}
