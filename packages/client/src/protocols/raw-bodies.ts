import { describeValue, LimitError, PathError } from '@samewire/codecs';
import {
  isByteArray,
  isByteSource,
  OpenStream,
  openStream,
  type Operation,
  streamsOf,
} from '@samewire/core';
import type { HttpRequest } from '../http/sender.js';
import type { Values } from '../transport.js';

/** In REST and webHttp a stream is the body itself. */
export function rawBody(input: Values, key: string): Pick<HttpRequest, 'body' | 'stream'> {
  const source = input[key];
  if (isByteArray(source)) return { body: source };
  if (isByteSource(source)) return { stream: openStream(source) };
  throw new PathError(
    `expected a stream or a Uint8Array, but found ${describeValue(source)}`,
  ).within(key);
}

export function rawResult(operation: Operation, body: OpenStream, maxBytes: number): unknown {
  let size = 0;
  const pull = async () => {
    const chunk = await body.nextChunk();
    if ((size += chunk?.length ?? 0) <= maxBytes) return chunk;
    throw new LimitError(`The stream is larger than ${maxBytes} bytes (maxStreamBytes).`);
  };
  const stream = new OpenStream(pull, () => body.cancel());
  return operation.out.size > 0 ? { [streamsOf(operation)!.response!]: stream } : stream;
}
