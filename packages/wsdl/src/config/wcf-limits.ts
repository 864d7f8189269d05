import { streamsOf } from '@samewire/core';
import { defined, definedIfAny } from '../import/defined.js';
import { wireOf } from './join-bindings.js';
import { isHttp, type JoinedEndpoint } from './join-endpoints.js';
import { iisRequestBytes, unlimited } from './limits.js';
import type { PlannedThrottles } from './planned.js';
import type { Settings } from './settings.js';
import { elementsOf, type Reading } from './site/site.js';

/** A message with fewer bytes than this cannot run into our default. */
const ourMaxItems = 1_000_000;

/** As many requests as IIS holds for one application. */
const iisQueue = 5000;

/** Adds how long calls and callbacks wait to the throttles that a config has. */
export function withWaits(
  throttles: PlannedThrottles | undefined,
  endpoints: readonly JoinedEndpoint[],
) {
  // A callback is a request that the service sends, so its binding's sendTimeout bounds it.
  const sending = endpoints.flatMap(({ contract, limits }) =>
    contract?.callback ? (limits?.streamIdleTimeoutMs ?? []) : [],
  );
  return definedIfAny({
    ...throttles,
    // In WCF a throttled call waits for as long as its caller does.
    ...(throttles?.maxConcurrentCalls && { maxWaitingCalls: iisQueue, maxWaitMs: unlimited }),
    callbackTimeoutMs: sending.length > 0 ? Math.max(...sending) : undefined,
  });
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
      streamIdleTimeoutMs: takes
        ? Math.max(limits.receiveTimeoutMs ?? 0, limits.streamIdleTimeoutMs ?? 0)
        : gives
          ? limits.streamIdleTimeoutMs
          : undefined,
      // WCF does not bound what it sends.
      maxResultBytes: gives ? unlimited : undefined,
    }),
  };
}
