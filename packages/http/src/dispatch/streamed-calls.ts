import { type ByteSource, isByteArray, OpenStream, openStream } from '@samewire/core';
import {
  type EndpointReporter,
  knownLengths,
  logError,
  type ResultDelivery,
  StreamFault,
} from '@samewire/runtime';
import type { Exchange } from '../exchange.js';
import type { Limits } from '../options/limits.js';
import { type AnswerStream, StalledError } from '../response/send-stream.js';
import type { Answer } from '../response/send.js';
import type { Call } from './call.js';

type Reporter = Pick<EndpointReporter, 'log' | 'warn'>;

/** Where the call's result is a stream that goes out as it comes, that lasts as long as the answer. */
export function deliveryOver(exchange: Exchange, call: Call): ResultDelivery | undefined {
  if (call.service.streams?.get(call.operation)?.response === undefined) return undefined;
  // One handler serves every protocol, so it may name a type even where an envelope has its own.
  exchange.streamType = 'application/octet-stream';
  if (!call.streamsResult) return undefined;
  const over = new AbortController();
  if (exchange.response.destroyed) over.abort();
  else exchange.response.once('close', () => over.abort());
  return { until: over.signal };
}

export function answerStream(
  endpoint: Reporter & { readonly settings: { readonly limits: Limits } },
  operation: string,
  source: ByteSource,
): AnswerStream {
  return {
    chunks: openStream(source),
    length: isByteArray(source) ? source.length : knownLengths.get(source),
    idleTimeoutMs: endpoint.settings.limits.streamIdleTimeoutMs,
    broken: (error) => logBrokenStream(endpoint, operation, error),
  };
}

export function logBrokenStream(endpoint: Reporter, operation: string, error: unknown): void {
  const summary = `The stream of ${operation} was broken off.`;
  if (error instanceof StalledError || error instanceof StreamFault)
    endpoint.warn(`${summary} ${error.message}`);
  else logError(endpoint.log, error, summary, { operation });
}

/** A one-way caller may go once it has its 202, so that waits for its stream or for the handler. */
export function acknowledgedLate(exchange: Exchange, call: Call, key: string): Call {
  const accepted: Answer = { status: 202 };
  const source = openStream(call.input[key] as ByteSource);
  const stream = new OpenStream(
    () => source.nextChunk(),
    (whole) => whole && exchange.send(accepted),
  );
  return {
    ...call,
    input: { ...call.input, [key]: stream },
    succeeded: () => accepted,
    failed: (fault) => (fault instanceof StreamFault ? { status: fault.status } : accepted),
  };
}
