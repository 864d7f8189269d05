import {
  noteRefusal,
  type RefusalReason,
  type RequestOutcome,
  type Watcher,
  watchers,
} from '@samewire/runtime';
import type { Exchange } from '../exchange.js';
import { shadowOf } from './routing.js';

/** A watcher that also learns of each HTTP request. */
export interface RequestWatcher extends Watcher {
  /** What this gives is called once the request is over, unless the endpoint leaves it to another. */
  request?(exchange: Exchange): ((outcome: RequestOutcome) => void) | undefined;
}

const byStatus = new Map<number, RefusalReason>([
  [401, 'unauthenticated'],
  [403, 'forbidden'],
  [408, 'too_slow'],
  [413, 'too_large'],
  [503, 'busy'],
]);

/** Tells the watchers what becomes of a request. It gives what to call if another is to answer. */
export function watchRequest(service: string, exchange: Exchange): (() => void) | undefined {
  const { request, response } = exchange;
  if (shadowOf(request)) return undefined;
  const ends = watchers.flatMap((watcher: RequestWatcher) => watcher.request?.(exchange) ?? []);
  const report = () => {
    const { call } = exchange;
    const refusal = call ? undefined : refusalOf(exchange);
    if (refusal) noteRefusal(service, refusal);
    for (const end of ends) end({ call, refusal });
  };
  // A one-way call begins in the turn after its answer.
  const closed = () => setImmediate(report);
  response.once('close', closed);
  return () => void response.off('close', closed);
}

function refusalOf({ refusal, method, response }: Exchange): RefusalReason | undefined {
  if (refusal || !response.headersSent) return refusal;
  const status = response.statusCode;
  // An unreadable one-way request is acknowledged all the same, and a missing icon is no message.
  const isInvalid = method === 'POST' || (status >= 400 && (method !== 'GET' || status !== 404));
  return byStatus.get(status) ?? (isInvalid ? 'invalid' : undefined);
}
