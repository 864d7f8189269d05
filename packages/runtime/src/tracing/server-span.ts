import type * as Api from '@opentelemetry/api';
import type { CallContext } from '../calls/call-context.js';
import { asDigits, type Carrier, traceHeader, wcfActivityOf } from './activity.js';
import { type OpenSpan, openSpan, rpcAttributes, tracing } from './spans.js';

const getter: Api.TextMapGetter<Carrier> = {
  get: traceHeader,
  keys: ({ http }) => Object.keys(http?.headers ?? {}),
};

/** The span of a call, in the trace that its caller named. None unless an SDK is on. */
export function serverSpan(context: CallContext): OpenSpan | undefined {
  const api = tracing();
  if (!api) return undefined;
  const { contract, operation, protocol } = context;
  const attributes = {
    ...rpcAttributes(contract.name, operation),
    'samewire.protocol': protocol,
    'samewire.activity_id': wcfActivityOf(context)?.id,
  };
  const options = { kind: api.SpanKind.SERVER, attributes };
  const name = `${contract.name}/${operation}`;
  return (context.span = openSpan(api, name, options, parentOf(api, context)));
}

function parentOf(api: typeof Api, carrier: Carrier): Api.Context {
  const brought = api.propagation.extract(api.ROOT_CONTEXT, carrier, getter);
  const named = api.trace.getSpanContext(brought);
  const activity = named ? undefined : wcfActivityOf(carrier);
  if (activity) {
    const spanId = asDigits(activity.message ?? activity.id).slice(0, 16);
    // The header says nothing of sampling, and a client sends it only while it traces.
    const traceFlags = api.TraceFlags.SAMPLED;
    const remote = { traceId: asDigits(activity.id), spanId, traceFlags, isRemote: true };
    return api.trace.setSpanContext(brought, remote);
  }
  // Instrumentation of `node:http` has a span open for the request. A session outlasts any such.
  const open = carrier.http && api.trace.getActiveSpan();
  const fits = open?.isRecording() && (!named || named.traceId === open.spanContext().traceId);
  return fits ? api.context.active() : brought;
}
