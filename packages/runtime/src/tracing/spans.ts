import { createRequire } from 'node:module';
import type * as Api from '@opentelemetry/api';
import { defaultLogger } from '../logging/logger.js';

// Every 1.x copy of the API shares what an SDK registers through this slot.
const slot = Symbol.for('opentelemetry.js.api.1');
const globals = globalThis as { [slot]?: { trace?: unknown; version?: string } };
let loaded: typeof Api | undefined;

/** OpenTelemetry's API, once an SDK has registered with it. Until then it is not even loaded. */
export function tracing(): typeof Api | undefined {
  if (globals[slot]?.trace === undefined) return undefined;
  return (loaded ??= load(globals[slot].version));
}

/** A copy of the API ignores an SDK that came through an older one, so ours stays at 1.9. */
function load(registered = ''): typeof Api {
  if (/^1\.[0-8]\./.test(registered)) {
    const problem = `The SDK has @opentelemetry/api ${registered}, so calls may get no spans.`;
    defaultLogger().warn({}, `${problem} Install 1.9 or later.`);
  }
  return createRequire(import.meta.url)('@opentelemetry/api') as typeof Api;
}

export type SpanAttributes = Readonly<Record<string, string | number | undefined>>;

/** A span that has begun. */
export interface OpenSpan {
  readonly traceId: string;
  readonly spanId: string;
  /** Spans that `work` starts, also after `await`, are this one's children. */
  run<Result>(work: () => Result): Result;
  /** `failure` is a kind of error, and never its message, which may quote a caller's data. */
  end(failure?: string): void;
}

export function openSpan(
  api: typeof Api,
  name: string,
  options: Api.SpanOptions,
  parent = api.context.active(),
): OpenSpan {
  const span = api.trace.getTracer('samewire').startSpan(name, options, parent);
  const inside = api.trace.setSpan(parent, span);
  const { traceId, spanId } = span.spanContext();
  return {
    traceId,
    spanId,
    run: (work) => api.context.with(inside, work),
    end(failure) {
      if (!span.isRecording()) return;
      if (failure !== undefined) {
        span.setAttribute('error.type', failure).setStatus({ code: api.SpanStatusCode.ERROR });
      }
      span.end();
    },
  };
}

/** A span for work at a database. Without one in progress there is none, or polling would flood. */
export function childSpan(
  describe: () => readonly [name: string, attributes: SpanAttributes],
): OpenSpan | undefined {
  const api = tracing();
  if (!api?.trace.getActiveSpan()?.isRecording()) return undefined;
  const [name, attributes] = describe();
  return openSpan(api, name, { kind: api.SpanKind.CLIENT, attributes });
}

export function rpcAttributes(service: string, operation: string): SpanAttributes {
  return { 'rpc.system': 'samewire', 'rpc.service': service, 'rpc.method': operation };
}

/** For the end of a process, since an SDK sends in batches. The API has no word for this. */
export async function flushSpans(): Promise<void> {
  type Provider = { getDelegate?(): Provider; forceFlush?(): Promise<void> };
  const provider = tracing()?.trace.getTracerProvider() as Provider | undefined;
  await (provider?.getDelegate?.() ?? provider)?.forceFlush?.();
}
