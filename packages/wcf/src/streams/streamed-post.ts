import { Fault } from '@samewire/core';
import { type Exchange, requestStream, StreamFault } from '@samewire/http';
import type { Listener } from '../listener.js';
import { Rejection, requestFormat, route } from '../soap/read-request.js';
import { handleMessage, reject } from '../soap/soap-protocol.js';
import { openStreamed } from './open-streamed.js';

/** Takes a post as it arrives, for an endpoint that has MTOM or an operation that takes a stream. */
export function handleStreamedPost(listener: Listener, exchange: Exchange): void {
  const { limits } = listener.settings;
  const most = listener.streams.request ? Infinity : limits.maxMessageBytes;
  if (Number(exchange.headers['content-length']) > most) {
    // The ordinary way refuses it before it is sent.
    return listener.receive(exchange, () => {});
  }
  const body = requestStream(exchange, limits);
  const open = async () =>
    openStreamed(listener, body, requestFormat(listener, exchange), (message) =>
      route(listener, exchange, message),
    );
  open().then(
    (message) =>
      listener.guard(exchange, () => handleMessage(listener, exchange, message, message.envelope!)),
    (error: unknown) => listener.guard(exchange, () => refuse(listener, exchange, error)),
  );
}

function refuse(listener: Listener, exchange: Exchange, error: unknown): void {
  if (error instanceof Rejection) return reject(listener, exchange, error);
  if (!(error instanceof Fault)) throw error;
  const { status = 500, message } = error;
  if (error instanceof StreamFault && status === 400) {
    return reject(listener, exchange, new Rejection(400, message));
  }
  listener.warn(`Refused a request: ${message}`);
  const headers = status === 408 ? ['Connection', 'close'] : [];
  exchange.send({
    status,
    contentType: 'text/plain; charset=utf-8',
    body: `${message}\n`,
    headers,
  });
}
