import { type Fault, OpenStream } from '@samewire/core';
import { type Answer, answerStream, type Exchange, withBusyStatus } from '@samewire/http';
import {
  accessFault,
  type Call,
  type Identity,
  refusalFor,
  TransactionFault,
} from '@samewire/runtime';
import {
  encodeWcfText,
  type IncomingMessage,
  type OutgoingMessage,
  type SendReply,
  wantsNoReply,
  writeWcfStream,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { refuse } from '../requests/handle-request.js';
import type { RequestTransport, WcfRequest } from '../requests/request-transport.js';
import { takeHttpAction } from '../requests/route.js';
import type { Target } from '../requests/target.js';
import type { HttpListener } from './http-listener.js';
import { openRequest, Rejection } from './open-request.js';

export function handlePost(http: HttpListener, exchange: Exchange, body: Buffer): void {
  let message: IncomingMessage;
  try {
    message = openRequest(http.listener, exchange, body);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return reject(http, exchange, error);
  }
  message.envelope = body;
  handleMessage(http, exchange, message);
}

export function handleMessage(
  http: HttpListener,
  exchange: Exchange,
  message: IncomingMessage,
): void {
  // Layers go by the action too.
  if (http.listener.layers.length > 0) takeHttpAction(http.listener, message, exchange);
  const context = new PostedRequest(http, exchange);
  void http.stack.receive({ message, identity: exchange.identity, context, write: context.write });
}

/** One message that came by POST, whose reply is the response. */
class PostedRequest implements RequestTransport {
  readonly exchange: Exchange;
  readonly #http: HttpListener;
  #operation = '';

  constructor(http: HttpListener, exchange: Exchange) {
    this.#http = http;
    this.exchange = exchange;
  }

  get remoteAddress(): string | undefined {
    return this.exchange.remoteAddress;
  }

  readonly write = (reply: OutgoingMessage): SendReply => {
    const { exchange } = this;
    const { fault } = reply;
    const written = answer(this.#http.listener, reply, this.#operation);
    return () => {
      if (fault && !exchange.call) exchange.refusal = refusalFor(fault);
      exchange.send(fault ? withBusyStatus(fault, written) : written);
    };
  };

  accept({ service, operation: { key, response } }: Target, identity: Identity | undefined) {
    this.exchange.identity = identity;
    this.#operation = key;
    // WCF denies a known caller with a fault. A one-way caller expects none, and gets a status.
    const denied = accessFault(service, key, identity);
    // But <authorization> came before WCF, and asked whoever it refused to sign in.
    const isByWcf = denied?.status === 403 || identity?.method === 'usernameToken';
    if (denied && isByWcf && response) return denied;
    return !denied || !this.#http.forbids(this.exchange, service, key);
  }

  /** WCF has sent its 202 before it reads the body, so a one-way caller never learns what is wrong. */
  drops(fault: Fault, _: IncomingMessage, target: Target | undefined): boolean {
    const tells = this.#http.settings.reading === 'strict' || TransactionFault.is(fault);
    if (!target || target.operation.response || tells) return false;
    this.#http.warn(`Dropped a one-way request: ${fault.message}`);
    this.exchange.send({ status: 202 });
    return true;
  }

  run(call: Call<SendReply>, { operation }: Target, request: WcfRequest): void {
    const { listener } = this.#http;
    const upload = request.message.content && { key: operation.request.stream!.part.key };
    const posted = Object.assign(call, { upload, streamsResult: listener.streams.response });
    this.#http.dispatch(this.exchange, posted, (fault) => refuse(listener, request, fault));
  }

  broke(error: unknown): void {
    this.#http.guard(this.exchange, () => {
      throw error;
    });
  }
}

export function reject(http: HttpListener, exchange: Exchange, rejection: Rejection): void {
  const { status, statusText, message } = rejection;
  http.warn(`Refused a request: ${message}`);
  if (statusText)
    exchange.response.statusMessage = statusText.replace(/[^ -~]/g, '?').slice(0, 512);
  exchange.send({ status });
}

export function answer(listener: Listener, message: OutgoingMessage, operation = ''): Answer {
  const { route } = message;
  if (route.kind !== 'request' && wantsNoReply(route.request, route.kind === 'fault'))
    return { status: 202 };
  const { encoding } = listener.shape;
  const status = message.fault ? 500 : 200;
  if (encoding === 'text' && !message.stream) {
    return { status, contentType: message.version.soap.contentType, body: encodeWcfText(message) };
  }
  const { contentType, body } = writeWcfStream(message, encoding);
  if (!(body instanceof OpenStream)) return { status, contentType, body };
  return { status, contentType, stream: answerStream(listener, operation, body) };
}
