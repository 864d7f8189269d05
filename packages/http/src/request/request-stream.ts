import type { IncomingMessage, ServerResponse } from 'node:http';
import { Fault, OpenStream, openStream } from '@samewire/core';
import type { Limits } from '../options/limits.js';
import { cutOff, incomingStream, streamTooLarge } from '@samewire/runtime';

/**
 * A request's body as it arrives, of at most `maxBytes`. Once the answer has gone, reading fails
 * and the rest of the body is thrown away.
 */
export function requestStream(
  { request, response }: { request: IncomingMessage; response: ServerResponse },
  limits: Limits,
  maxBytes = Infinity,
): OpenStream {
  if (request.readableEnded) return alreadyRead(request, limits, maxBytes);
  const { socket } = request;
  const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterator<Uint8Array>;
  const stream = incomingStream(chunks, limits.streamIdleTimeoutMs, maxBytes);
  if (Number(request.headers['content-length']) > maxBytes) stream.cancel(streamTooLarge(maxBytes));
  // A host holds back its go-ahead for a body that is larger than any message may be.
  else if (
    /100-continue/i.test(request.headers.expect ?? '') &&
    !Reflect.get(response, '_sent100')
  ) {
    response.writeContinue();
  }

  response.once('close', () => {
    stream.cancel(response.writableFinished ? undefined : cutOff());
    if (request.complete) return void request.resume();
    // Many callers read no answer until they have sent everything.
    const timer = setTimeout(() => socket.destroy(), limits.receiveTimeoutMs).unref();
    const done = () => {
      clearTimeout(timer);
      socket.off('close', done);
    };
    socket.once('close', done);
    void drain(chunks).then(done, done);
  });
  return stream;
}

async function drain(chunks: AsyncIterator<Uint8Array>): Promise<void> {
  while (!(await chunks.next()).done);
}

/** A raw body parser that ran first has left the bytes. */
function alreadyRead(request: IncomingMessage, limits: Limits, maxBytes: number): OpenStream {
  const { body } = request as { body?: unknown };
  if (Buffer.isBuffer(body))
    return incomingStream(openStream(body), limits.streamIdleTimeoutMs, maxBytes);
  const problem = 'Other middleware has read the request. Mount the endpoint before body parsers.';
  return new OpenStream(
    () => Promise.reject(new Fault(problem, { status: 500 })),
    () => {},
  );
}
