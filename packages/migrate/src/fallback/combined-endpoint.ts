import { type Endpoint, type FramedRoute, limitsSchema, widestLimits } from '@samewire/http';
import type { OldServer } from './old-server.js';

const usual = { limits: limitsSchema.parse({}) };
const unlimited = { maxMessageBytes: Number.MAX_SAFE_INTEGER, receiveTimeoutMs: 2 ** 31 - 1 };

/** What a host must know of endpoints that it sees only through a migration. */
export function combinedEndpoint(
  endpoints: readonly Endpoint[],
  old: OldServer | undefined,
  framed: readonly FramedRoute[],
): Pick<Endpoint, 'path' | 'limits' | 'routing' | 'channels'> {
  const limits = widestLimits(endpoints.length === 0 ? [usual] : endpoints);
  const routings = endpoints.flatMap(({ routing }) => routing ?? []);
  const channels = endpoints.flatMap((each) => each.channels ?? []);
  return {
    path: '/*',
    // The old server decides what is too large or too slow for it.
    limits: old ? { ...limits, ...unlimited } : limits,
    routing: {
      services: [...new Set(routings.flatMap(({ services }) => services))],
      authenticates: routings.every(({ authenticates }) => authenticates),
      restricts: routings.some(({ restricts }) => restricts),
      inspect(request, response) {
        for (const routing of routings) {
          const inspection = routing.inspect(request, response);
          if (inspection) return inspection;
        }
        return undefined;
      },
    },
    channels: {
      framed,
      webSockets: channels.flatMap(({ webSockets = [] }) => webSockets),
      passWebSocket: old?.passWebSocket,
      listening(ports) {
        if (old) old.ports = ports;
        for (const each of channels) each.listening?.(ports);
      },
    },
  };
}
