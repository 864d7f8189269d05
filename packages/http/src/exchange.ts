import {
  type IncomingMessage,
  type ServerResponse,
  validateHeaderName,
  validateHeaderValue,
} from 'node:http';
import type { HttpDetails, Identity, RequestOutcome } from '@samewire/runtime';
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
import { type Answer, send } from './response/send.js';

const framingHeaders = /^(content-length|content-type|transfer-encoding|connection)$/i;

/** One request and its answer. Whatever few calls need is worked out only when asked for. */
export class Exchange implements HttpDetails {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** The size of the body, once it has been received whole. */
  bodyBytes = 0;
  answerBytes = 0;
  /** What the call asked for with `setStatus`. */
  status: number | undefined;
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
  #added: [name: string, value: string][] | undefined;

  constructor(request: IncomingMessage, response: ServerResponse, trust: ProxyTrust | undefined) {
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

  addResponseHeader(name: string, value: string): void {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    if (this.streamType !== undefined && name.toLowerCase() === 'content-type') {
      this.streamType = value;
      return;
    }
    if (framingHeaders.test(name)) throw new TypeError(`The endpoint sets ${name} itself.`);
    (this.#added ??= []).push([name, value]);
  }

  setStatus(status: number): void {
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new RangeError(`An answer's status is a whole number from 200 to 599, not ${status}.`);
    }
    this.status = status;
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
  send(answer: Answer): void {
    const { response } = this;
    if (response.headersSent) return;
    if (this.inspected) answer = this.inspected.answer(answer);
    this.answerBytes = answer.body?.length ?? 0;
    if (!this.#added) return send(response, answer);
    for (const [name, value] of this.#added) response.appendHeader(name, value);
    const headers = answer.headers?.filter(
      (_, index, all) => !response.hasHeader(all[index - (index % 2)]!),
    );
    send(response, { ...answer, headers });
  }
}

/** The path and query. A client set up for a proxy sends the whole URL instead. */
export function targetOf({ url = '/' }: IncomingMessage): string {
  return url.startsWith('/') ? url : url.replace(/^https?:\/\/[^/?]*/i, '');
}
