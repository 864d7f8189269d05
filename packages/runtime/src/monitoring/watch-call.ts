import type { Fault } from '@samewire/core';
import { CallContext } from '../calls/call-context.js';
import { serverSpan } from '../tracing/server-span.js';
import type { OpenSpan } from '../tracing/spans.js';
import { type Outcome, watchers } from './watchers.js';

/** One call as spans and metrics see it. */
export interface CallWatch {
  run<Result>(work: () => Result): Result;
  /** Only the first end counts. */
  end(outcome: Outcome): void;
}

/** None while nothing watches. */
export function watchCall(context: CallContext): CallWatch | undefined {
  const span = serverSpan(context);
  return span || watchers.length > 0 ? begin(context, span) : undefined;
}

function begin(context: CallContext, span: OpenSpan | undefined): CallWatch {
  const began = performance.now();
  const ends = watchers.flatMap((watcher) => watcher.call?.(context) ?? []);
  let ended = false;
  return {
    run: span?.run ?? ((work) => work()),
    end(outcome) {
      if (ended) return;
      ended = true;
      const seconds = (performance.now() - began) / 1000;
      for (const end of ends) end(outcome, seconds);
      span?.end(outcome === 'ok' ? undefined : outcome);
    },
  };
}

/** `fault` is what the caller gets for what was `thrown`. */
export function outcomeOf(fault: Fault, thrown: unknown): Outcome {
  if (fault !== thrown) return 'error';
  return fault.name === 'BusyFault' ? 'busy' : fault.name === 'AccessFault' ? 'denied' : 'fault';
}
