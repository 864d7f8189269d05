import type { ServerResponse } from 'node:http';
import type { OpenStream } from '@samewire/core';

export interface AnswerStream {
  readonly chunks: OpenStream;
  /** Its size in bytes, if that is known before it is sent. */
  readonly length?: number | undefined;
  /** How long the caller may take nothing. */
  readonly idleTimeoutMs: number;
  /** Told why the answer was broken off, unless the caller went away. */
  broken(error: unknown): void;
}

/** A piece this small goes out within the idle time on even a slow line. */
const longestWrite = 128 * 1024;

/** Sends a body as fast as the caller takes it. A failure breaks the connection, which all can see. */
export async function sendStream(response: ServerResponse, stream: AnswerStream): Promise<void> {
  const { chunks, idleTimeoutMs } = stream;
  const release = () => chunks.cancel();
  response.once('close', release);
  try {
    if (response.req.method !== 'HEAD') {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length && !response.destroyed; at += longestWrite) {
          const more = response.write(chunk.subarray(at, at + longestWrite));
          if (!more) await drained(response, idleTimeoutMs);
        }
        if (response.destroyed) return;
      }
    }
    response.end();
  } catch (error) {
    if (response.destroyed) return;
    breakOff(response);
    stream.broken(error);
  } finally {
    release();
  }
}

/** The caller has stopped reading its answer. */
export class StalledError extends Error {
  constructor(idleTimeoutMs: number) {
    super(`The caller took nothing of the stream for ${idleTimeoutMs} ms (streamIdleTimeoutMs).`);
  }
}

function drained(response: ServerResponse, idleTimeoutMs: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new StalledError(idleTimeoutMs)), idleTimeoutMs);
    const done = () => {
      clearTimeout(timer);
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

/** In HTTP/1.0, which proxies still speak, a plain close is how a whole body ends. */
function breakOff(response: ServerResponse): void {
  const { socket } = response;
  try {
    if (!response.chunkedEncoding) socket?.resetAndDestroy();
  } catch {
    // Only TCP can be reset. Closing TLS without its farewell says the same.
  }
  response.destroy();
}
