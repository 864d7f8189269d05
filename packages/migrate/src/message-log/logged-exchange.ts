import type { IncomingMessage } from 'node:http';
import type { Exchange } from '@samewire/http';
import type { ChannelExchange } from '@samewire/runtime';
import { wholeTarget } from '../fallback/old-server.js';
import { keptBody, statedLength } from '../fallback/peek-body.js';
import type { RecordedExchange, RecordedMessage } from '../recording/entries.js';
import { pairsOf, tapAnswer } from '../recording/tap-answer.js';

/** What a transport knows of an exchange. */
export type Logged = Pick<RecordedExchange, 'request' | 'response' | 'error' | 'transport'> & {
  readonly arrived: number;
};

/** Watches a request and its answer go by. The function that it gives says what they were. */
export function tapExchange({ request, response }: Exchange, maxBytes: number): () => Logged {
  const arrived = Date.now();
  const target = wholeTarget(request);
  const body = tapBody(request, maxBytes);
  const answer = tapAnswer(response, maxBytes);
  return () => {
    const given = answer();
    const isWhole = response.writableEnded;
    return {
      arrived,
      request: { method: request.method!, target, headers: pairsOf(request.rawHeaders), ...body() },
      response: given && (isWhole ? given : { ...given, truncated: true }),
      error: isWhole ? undefined : 'The connection closed before the answer ended.',
    };
  };
}

/** Sees what the endpoint reads. A listener for `data` would start the flow before it is ready. */
function tapBody(request: IncomingMessage, maxBytes: number) {
  const chunks: Buffer[] = [];
  let size = 0;
  const keep = (chunk: Buffer) => {
    if (size < maxBytes) chunks.push(Buffer.from(chunk.subarray(0, maxBytes - size)));
    size += chunk.length;
  };
  const earlier = request.readableEnded ? keptBody(request) : undefined;
  if (earlier) keep(earlier);
  const emit = request.emit.bind(request) as (event: string, ...values: unknown[]) => boolean;
  request.emit = ((event: string, ...values: unknown[]) => {
    if (event === 'data') keep(values[0] as Buffer);
    return emit(event, ...values);
  }) as typeof request.emit;
  return (): Omit<RecordedMessage, 'headers'> => {
    const stated = statedLength(request);
    const isRead = stated === undefined ? request.readableEnded && size > 0 : size >= stated;
    const body = Buffer.concat(chunks);
    if (!isRead && size === 0) return { body, omitted: 'it was answered before its body was read' };
    return { body, truncated: !isRead || size > maxBytes || undefined };
  };
}

/** A channel's message is written as the POST that would carry it, so that it can be replayed. */
export function channelEntry(exchange: ChannelExchange, maxBytes: number): Logged {
  const { arrived, transport, path, contentType, reply, streamed, error } = exchange;
  const messageOf = (content: string | Uint8Array, isStream = false): RecordedMessage => {
    const bytes = Buffer.from(content);
    return {
      headers: [['Content-Type', contentType]],
      body: bytes.subarray(0, maxBytes),
      truncated: isStream || bytes.length > maxBytes || undefined,
    };
  };
  return {
    arrived,
    transport,
    error,
    request: { method: 'POST', target: path, ...messageOf(exchange.request, streamed?.request) },
    response: reply && {
      status: reply.isFault ? 500 : 200,
      ...messageOf(reply.text, streamed?.reply),
    },
  };
}
