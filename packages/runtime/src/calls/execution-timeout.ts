import { Fault } from '@samewire/core';
import type { Context } from '../context.js';

/** ASP.NET's default `executionTimeout`. */
const abandonedTimeoutMs = 110_000;

/**
 * Calls `expire` when a waiting call is to be given up, until the function that it returns is called.
 * Without a `limitMs` a caller may wait as long as it likes, so the time counts only once it has gone.
 */
export function watchExecutionTime(
  context: Pick<Context, 'operation' | 'signal'>,
  limitMs: number | undefined,
  expire: (fault: Fault) => void,
): () => void {
  const ms = limitMs ?? abandonedTimeoutMs;
  if (ms === Infinity) return () => {};
  let watching = true;
  const giveUp = () => {
    const message = `Request timed out: ${context.operation} ran for over ${ms} ms (executionTimeoutMs).`;
    if (watching) expire(new Fault(message, { status: 504 }));
  };
  const timer = setTimeout(() => {
    if (limitMs !== undefined || context.signal.aborted) giveUp();
    else context.signal.addEventListener('abort', giveUp);
  }, ms).unref();
  return () => {
    watching = false;
    clearTimeout(timer);
  };
}

/** Calls `expire` once a call that nobody awaits has run for the default time. */
export function watchUnawaited(expire: () => void): () => void {
  const timer = setTimeout(expire, abandonedTimeoutMs).unref();
  return () => clearTimeout(timer);
}

/** The context of a running call, as the code that holds something for it sees it. */
export interface Expiring {
  /** Starts `work` unless the call has been given up, and waits for it only until then. */
  unlessExpired(work: () => unknown): unknown;
}
