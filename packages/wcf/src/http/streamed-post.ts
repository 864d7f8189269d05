import { Fault } from '@samewire/core';
import { type Exchange, requestStream } from '@samewire/http';
import { StreamFault } from '@samewire/runtime';
import { route } from '../requests/route.js';
import type { HttpListener } from './http-listener.js';
import { Rejection, requestFormat } from './open-request.js';
import { handleMessage, reject } from './serve-post.js';
import { openStreamed } from '../requests/open-streamed.js';

/** Takes a post as it arrives, for an endpoint that has MTOM or an operation that takes a stream. */
export function handleStreamedPost(http: HttpListener, exchange: Exchange): void {
  const { listener } = http;
  const { limits } = listener.settings;
  const most = listener.streams.request ? Infinity : limits.maxMessageBytes;
  if (Number(exchange.headers['content-length']) > most) {
    // The ordinary way refuses it before it is sent.
    return http.receive(exchange, () => {});
  }
  const body = requestStream(exchange, limits);
  const open = async () =>
    openStreamed(listener, body, requestFormat(listener, exchange), (message) =>
      route(listener, message, exchange),
    );
  open().then(
    (message) => http.guard(exchange, () => handleMessage(http, exchange, message)),
    (error: unknown) => http.guard(exchange, () => refuse(http, exchange, error)),
  );
}

function refuse(http: HttpListener, exchange: Exchange, error: unknown): void {
  if (error instanceof Rejection) return reject(http, exchange, error);
  if (!(error instanceof Fault)) throw error;
  const { status = 500, message } = error;
  if (error instanceof StreamFault && status === 400) {
    return reject(http, exchange, new Rejection(400, message));
  }
  http.warn(`Refused a request: ${message}`);
  const headers = status === 408 ? ['Connection', 'close'] : [];
  exchange.send({
    status,
    contentType: 'text/plain; charset=utf-8',
    body: `${message}\n`,
    headers,
  });
}
