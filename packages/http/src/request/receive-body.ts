import type { IncomingMessage, ServerResponse } from 'node:http';
import { smallMessageBytes } from '@samewire/runtime';
import type { Limits } from '../options/limits.js';
import { countBody, hasRoom } from '../overload/buffered-bodies.js';
import { retryAfterSeconds } from '../overload/busy.js';
import { afterThisTurn } from '../turn-batch.js';

/** How long a refused caller may go on sending, so that it gets to read the refusal. */
const lingerMs = 2000;

const tooBusy =
  'The server is too busy: it holds too many large requests (maxBufferedBytes). Try again later.';

export interface Refusal {
  readonly contentType: string;
  readonly body: string;
}

export interface BodyReceiver {
  /** By default the reason goes out as plain text. */
  refusal?(status: number, reason: string): Refusal;
  received(body: Buffer): void;
  /** The caller has been answered. */
  refused(reason: string): void;
}

/** Gathers a request's body within the limits. If the caller goes away, neither method is called. */
export function receiveBody(
  request: IncomingMessage,
  response: ServerResponse,
  { maxMessageBytes, maxBufferedBytes, receiveTimeoutMs }: Limits,
  receiver: BodyReceiver,
): void {
  let chunks: Buffer[] | undefined = [];
  let size = 0;
  let timer: NodeJS.Timeout | undefined;
  const refuse = (status: number, reason: string) => {
    chunks = undefined;
    clearTimeout(timer);
    const plain = { contentType: 'text/plain; charset=utf-8', body: `${reason}\n` };
    sendRefusal(request, response, status, receiver.refusal?.(status, reason) ?? plain);
    receiver.refused(reason);
  };
  const tooLarge = () =>
    refuse(413, `The request is larger than ${maxMessageBytes} bytes (maxMessageBytes).`);

  if (request.readableEnded) {
    const { body } = request as { body?: unknown };
    if (Buffer.isBuffer(body))
      return body.length > maxMessageBytes ? tooLarge() : receiver.received(body);
    // What a parser made of it may already have lost digits.
    return refuse(
      500,
      'Other middleware has read the request. Mount the endpoint before body parsers.',
    );
  }
  const declared = Number(request.headers['content-length']);
  if (declared > maxMessageBytes) return tooLarge();
  if (!hasRoom(request, declared, maxBufferedBytes)) {
    return refuse(503, tooBusy);
  }

  const fits = () => {
    if (hasRoom(request, size, maxBufferedBytes)) return true;
    countBody(request, response, 0);
    refuse(503, tooBusy);
    return false;
  };
  const take = (chunk: Buffer) => {
    if (!chunks) return;
    size += chunk.length;
    if (size > maxMessageBytes) return tooLarge();
    if (!fits()) return;
    if (size > smallMessageBytes) countBody(request, response, size);
    chunks.push(chunk);
  };
  const finish = () => {
    // Bodies that arrived together are read one after another, and each may fill the heap further.
    if (!chunks || !fits()) return;
    clearTimeout(timer);
    const body = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks, size);
    chunks = undefined;
    receiver.received(body);
  };

  // A small body comes with its headers, so it waits for the turn's batch and is spared a timer.
  // Other middleware may still make it flow, and the listeners then get it too.
  if (request.readableFlowing === null) request.pause();
  request.on('data', take).on('end', finish);
  afterThisTurn(() => {
    if (request.destroyed || !chunks) return;
    if (request.complete) {
      while (request.read() !== null);
      return finish();
    }
    request.resume();
    const late = `The request did not arrive within ${receiveTimeoutMs} ms (receiveTimeoutMs).`;
    timer = setTimeout(() => refuse(408, late), receiveTimeoutMs);
    request.once('close', () => clearTimeout(timer));
  });
}

function sendRefusal(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  { contentType, body }: Refusal,
) {
  response.writeHead(status, {
    'Content-Type': contentType,
    'Content-Length': Buffer.byteLength(body),
    Connection: 'close',
    ...(status === 503 && { 'Retry-After': retryAfterSeconds }),
  });
  if (request.readableEnded || status === 408) return void response.end(body);
  // Closing on unread data resets the connection, and the caller would never see why.
  response.write(body);
  const timer = setTimeout(() => response.end(), lingerMs).unref();
  request.resume().once('close', () => {
    clearTimeout(timer);
    response.end();
  });
}
