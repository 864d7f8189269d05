import { randomUUID } from 'node:crypto';
import type { XmlElement } from '@samewire/core';
import { contextStorage } from '../context.js';
import {
  asGuid,
  traceHeader,
  traceparentOf,
  wcfActivityHeader,
  wcfActivityOf,
} from './activity.js';
import { type OpenSpan, openSpan, rpcAttributes, tracing } from './spans.js';

/** What tells a service of the trace that a call is part of. */
export interface OutgoingTrace {
  /** `traceparent`, and whatever else the SDK propagates. */
  readonly headers: Readonly<Record<string, string>>;
  /** WCF's `ActivityId`. */
  activityHeader(): XmlElement;
  readonly span?: OpenSpan;
}

/**
 * Begins the span of a client's call. With no SDK, a handler still passes on what its own caller
 * brought, so that the logs of two hosts agree. Otherwise a request gets nothing added.
 */
export function outgoingTrace(
  service: string,
  operation: string,
  address: string,
): OutgoingTrace | undefined {
  const api = tracing();
  const context = contextStorage.getStore();
  const headers: Record<string, string> = {};
  let span: OpenSpan | undefined;
  if (api) {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    const attributes = {
      ...rpcAttributes(service, operation),
      'server.address': url?.hostname || undefined,
      'server.port': Number(url?.port) || undefined,
    };
    span = openSpan(api, `${service}/${operation}`, { kind: api.SpanKind.CLIENT, attributes });
    span.run(() => api.propagation.inject(api.context.active(), headers));
  } else {
    const traceparent = context && traceparentOf(context);
    if (!context || !(traceparent ?? wcfActivityOf(context))) return undefined;
    const state = traceHeader(context, 'tracestate') ?? '';
    if (traceparent) headers.traceparent = `00${traceparent.slice(2)}`;
    if (traceparent && /^[ -~]{1,512}$/.test(state)) headers.tracestate = state;
  }
  return {
    headers,
    span,
    activityHeader: () =>
      wcfActivityHeader(context?.activityId ?? asGuid(span!.traceId), randomUUID()),
  };
}
