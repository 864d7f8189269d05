import type { Fault } from '@samewire/core';
import type { Exchange } from './exchange.js';
import { shadowOf } from './routing.js';
import { noteRefusal, type RefusalReason, watchers } from './watchers.js';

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
  const ends = watchers.flatMap((watcher) => watcher.request?.(exchange) ?? []);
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

/** For a request that gets a fault before it reaches an operation. */
export function refusalFor({ name, status, code, subcodes }: Fault): RefusalReason {
  if (name === 'BusyFault') return 'busy';
  if (name === 'AccessFault') return status === 401 ? 'unauthenticated' : 'forbidden';
  const isSecurity = [code, ...subcodes].some(
    (each) => typeof each !== 'string' && each.namespace.includes('wssecurity'),
  );
  return isSecurity ? 'unauthenticated' : 'invalid';
}
