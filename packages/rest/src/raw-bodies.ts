import { describeValue, PathError } from '@samewire/codecs';
import { isByteSource, type Operation } from '@samewire/core';
import {
  type Answer,
  answerStream,
  type Call,
  type Dispatcher,
  type EndpointSettings,
  type Exchange,
  type Limits,
  requestStream,
} from '@samewire/http';

/** The request's body as the parameter `key`, as it is and as it arrives. */
export function bodyAs(limits: Limits, exchange: Exchange, key: string): Call['upload'] {
  return { key, open: () => requestStream(exchange, limits, limits.maxStreamBytes) };
}

/** An answer whose body is the operation's stream. A browser must not guess at a user's file. */
export function rawAnswer(
  endpoint: Dispatcher<EndpointSettings>,
  exchange: Exchange,
  { key, operation }: { key: string; operation: Operation },
  result: unknown,
): Answer {
  const [member = 'result'] = operation.out.keys();
  const source: unknown = operation.out.size > 0 ? Reflect.get(Object(result), member) : result;
  if (!isByteSource(source)) {
    throw new PathError(
      `expected a stream or a Uint8Array, but found ${describeValue(source)}`,
    ).within(member);
  }
  const { status = 200, streamType: contentType } = exchange;
  const headers = ['X-Content-Type-Options', 'nosniff'];
  if (status === 204 || status === 304) return { status, headers };
  return { status, contentType, headers, stream: answerStream(endpoint, key, source) };
}
