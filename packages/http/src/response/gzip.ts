import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { createGzip, gzipSync } from 'node:zlib';
import { openStream } from '@samewire/core';
import type { Answer } from './send.js';

const compressible = /^text\/|^application\/[\w.+-]*(xml|json|javascript)\s*(;|$)/i;
/** Below this, gzip's own header eats what it saves. */
const leastBytes = 256;
/** A larger body is compressed off the main thread, and so goes out in chunks. */
const mostBytesAtOnce = 256 * 1024;

function acceptsGzip({ headers }: IncomingMessage): boolean {
  const offers = String(headers['accept-encoding']).toLowerCase().split(',');
  return offers.some((offer) => /^gzip(;q=(1|0\.\d*[1-9]).*)?$/.test(offer.replaceAll(' ', '')));
}

/** Compresses a textual answer for a caller that accepts gzip. A stream's bytes are left alone. */
export function gzipped(answer: Answer, response: ServerResponse, idleTimeoutMs: number): Answer {
  const { body, contentType = '', status, headers = [] } = answer;
  const isPlain = status !== 206 && !response.hasHeader('Content-Encoding');
  if (!body || body.length < leastBytes || !isPlain || !compressible.test(contentType))
    return answer;
  response.appendHeader('Vary', 'Accept-Encoding');
  if (!acceptsGzip(response.req)) return answer;
  const head = { status, contentType, headers: [...headers, 'Content-Encoding', 'gzip'] };
  if (body.length <= mostBytesAtOnce) return { ...head, body: gzipSync(body) };
  const chunks = openStream(pipeline(Readable.from([Buffer.from(body)]), createGzip(), () => {}));
  return { ...head, stream: { chunks, idleTimeoutMs, broken() {} } };
}
