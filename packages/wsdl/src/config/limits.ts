import { streamsOf } from '@samewire/core';
import type { DocumentElement } from '../documents/document-element.js';
import { defined } from '../import/defined.js';
import { isTrue } from './guards/guard.js';
import { wireOf } from './join-bindings.js';
import { isHttp, type JoinedEndpoint } from './join-endpoints.js';
import type { PlannedLimits } from './planned.js';
import { nearest, select, type Settings } from './settings.js';
import { elementsOf, type Reading } from './site/site.js';

// Where a config is silent .NET's default held, and that is seldom ours, so it is written out.

type Levels = readonly DocumentElement[];

/** Many files say 2147483647 to mean "enough", and no stack is that deep. */
const deepest = 500;
/** `int.MaxValue`, which is also the longest that a timer of Node waits. */
const unlimited = 2 ** 31 - 1;
/** A message with fewer bytes than this cannot run into our default. */
const ourMaxItems = 1_000_000;

/** A custom binding keeps its quotas in its transport and its encoding. */
export function bindingLimits(
  settings: Settings,
  binding: DocumentElement | undefined,
  parts = { transport: binding, encoding: binding },
): PlannedLimits {
  const [quotas] = select([parts.encoding], 'readerQuotas');
  const depth = settings.count(quotas, 'maxDepth');
  if (depth && depth > deepest) {
    settings.leave(quotas, 'maxDepth', `It became ${deepest}, which the stack can hold.`);
  }
  const timeout = settings.milliseconds(binding, 'receiveTimeout') || 600_000;
  return defined({
    maxMessageBytes: settings.count(parts.transport, 'maxReceivedMessageSize') ?? 65_536,
    maxDepth: depth && Math.min(depth, deepest),
    receiveTimeoutMs: Math.min(timeout, unlimited),
  });
}

/** What IIS lets through to ASMX and WCF alike. */
function iisRequestBytes(levels: Levels, settings: Settings): number {
  const filters = select(levels, 'system.webServer/security/requestFiltering');
  const limits = nearest(select(filters, 'requestLimits'), 'maxAllowedContentLength');
  for (const each of limits ? filters : []) settings.take(each);
  return settings.count(limits, 'maxAllowedContentLength') ?? 30_000_000;
}

export function asmxLimits(levels: Levels, settings: Settings): PlannedLimits {
  const runtimes = select(levels, 'system.web/httpRuntime');
  const count = (name: string) => settings.count(nearest(runtimes, name), name);
  const kibibytes = count('maxRequestLength') ?? 4096;
  const seconds = count('executionTimeout') ?? 110;
  // ASP.NET times the whole request, its upload too, but not in a site that is built for debugging.
  const isDebug = isTrue(nearest(select(levels, 'system.web/compilation'), 'debug'), 'debug');
  const timeout = isDebug || seconds * 1000 > unlimited ? Infinity : seconds * 1000;
  return {
    maxMessageBytes: Math.min(kibibytes * 1024, iisRequestBytes(levels, settings)),
    maxDepth: deepest,
    maxItems: unlimited,
    receiveTimeoutMs: Math.min(timeout, unlimited),
    ...(timeout < Infinity && { executionTimeoutMs: timeout }),
  };
}

/** Adds what follows from a binding's quota, and from IIS, to an endpoint that the config has. */
export function withWcfLimits(
  endpoint: JoinedEndpoint,
  reading: Reading,
  settings: Settings,
): JoinedEndpoint {
  const { address, binding, contract, limits } = endpoint;
  if (!contract || limits?.maxMessageBytes === undefined) return endpoint;
  const quota = limits.maxMessageBytes;
  const isInIis = isHttp(address) && /\.svc$/.test(reading.segments.at(-1) ?? '');
  const maxMessageBytes = isInIis
    ? Math.min(quota, iisRequestBytes(elementsOf(reading), settings))
    : quota;
  const streams = Object.values(contract.operations).flatMap((each) => streamsOf(each) ?? []);
  const takes = streams.some(({ request }) => request !== undefined);
  const gives = streams.some(({ response }) => response !== undefined);
  // The quota counts a stream as it travels, and in a text message that is as base 64.
  const isText = typeof binding !== 'string' && wireOf(binding).endsWith('text');
  return {
    ...endpoint,
    limits: defined({
      ...limits,
      maxMessageBytes,
      maxItems: limits.maxItems ?? (maxMessageBytes > ourMaxItems ? unlimited : undefined),
      maxStreamBytes: takes ? Math.ceil(quota * (isText ? 0.75 : 1)) : undefined,
      // WCF does not bound what it sends.
      maxResultBytes: gives ? unlimited : undefined,
    }),
  };
}
