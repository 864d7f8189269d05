import {
  BusyError,
  CallError,
  ConnectionLostError,
  InputError,
  ProtocolError,
  TimeoutError,
  UnreachableError,
} from '../errors.js';
import type { RetryOptions } from '../options/client-options.js';
import type { Attempt, Terms } from '../transport.js';

/** Tries until there is a reply, or another try would be unsafe, useless or late. */
export async function withRetries<Result>(
  send: (attempt: Attempt) => Promise<Result>,
  terms: Terms,
): Promise<Result> {
  let mayHaveRun = false;
  for (let attempts = 1; ; attempts++) {
    const left = terms.deadline - performance.now();
    const { attemptTimeoutMs } = terms.retry;
    const last = left <= attemptTimeoutMs;
    try {
      return await within(last ? undefined : attemptTimeoutMs, send, terms);
    } catch (error) {
      if (!(error instanceof CallError) || error instanceof InputError || terms.signal?.aborted)
        throw error;
      error.attempts = attempts;
      error.mayHaveRun = mayHaveRun ||= error.mayHaveRun;
      const safe = terms.idempotent || !mayHaveRun;
      const worthIt = error instanceof TimeoutError ? !last : isPassing(error);
      if (!safe || !worthIt || attempts >= terms.retry.attempts) throw error;
      const ms = delayAfter(attempts, error, terms.retry);
      // The error at hand says more than the timeout that waiting would end in.
      if (ms === undefined || performance.now() + ms >= terms.deadline) throw error;
      await pause(ms, terms.signal);
    }
  }
}

function isPassing(error: CallError): boolean {
  if (error instanceof UnreachableError || error instanceof ConnectionLostError) {
    return error.transient;
  }
  // A gateway that cannot reach the service, or has tired of waiting for it.
  if (error instanceof ProtocolError) return error.status === 502 || error.status === 504;
  return error instanceof BusyError;
}

/** Half of each wait is random, so that callers that failed together do not return together. */
export function delayAfter(
  attempts: number,
  error: CallError,
  { delayMs, maxDelayMs }: Required<RetryOptions>,
  random = Math.random(),
): number | undefined {
  const asked = (error instanceof BusyError && error.retryAfterMs) || 0;
  if (asked > maxDelayMs) return undefined;
  return backoff(attempts, { delayMs, maxDelayMs }, random, asked);
}

export function backoff(
  attempts: number,
  { delayMs, maxDelayMs }: Record<'delayMs' | 'maxDelayMs', number>,
  random = Math.random(),
  atLeast = 0,
): number {
  const longest = Math.min(maxDelayMs, delayMs * 2 ** Math.min(attempts - 1, 31));
  return Math.max(atLeast, longest / 2) + (random * longest) / 2;
}

/** Runs `work` until the signal, the deadline or `limitMs`, whether or not it heeds its own signal. */
export function within<Result>(
  limitMs: number | undefined,
  work: (attempt: Attempt) => PromiseLike<Result>,
  { signal, deadline, timeoutMs, operation, address }: Terms,
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const attempt: Attempt = { signal: controller.signal, sent: false };
  return new Promise<Result>((resolve, reject) => {
    const settle = <Value>(finish: (value: Value) => void, value: Value) => {
      clearTimeout(timer);
      unwatch();
      finish(value);
    };
    const stop = (reason: unknown) => {
      settle(reject, reason);
      controller.abort(reason);
    };
    const onTimeout = () => {
      const details = { operation, address, mayHaveRun: attempt.sent };
      stop(new TimeoutError({ ...details, timeoutMs: limitMs ?? timeoutMs }));
    };
    const ms = limitMs ?? Math.max(0, deadline - performance.now());
    const timer = ms === Infinity ? undefined : setTimeout(onTimeout, ms);
    const unwatch = watch(signal, () => stop(signal!.reason));
    work(attempt).then(
      (result) => settle(resolve, result),
      (error) => settle(reject, error),
    );
  });
}

function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    // The next attempt begins by throwing the reason of an aborted signal.
    const end = () => {
      clearTimeout(timer);
      unwatch();
      resolve();
    };
    const timer = setTimeout(end, ms);
    const unwatch = watch(signal, end);
  });
}

const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/** Many calls may share a signal, and Node warns of a leak when it has over ten listeners. */
function watch(signal: AbortSignal | undefined, onAbort: () => void): () => void {
  if (!signal) return () => {};
  const all = watchers.get(signal) ?? new Set();
  if (!watchers.has(signal)) signal.addEventListener('abort', () => all.forEach((each) => each()));
  watchers.set(signal, all.add(onAbort));
  return () => all.delete(onAbort);
}
