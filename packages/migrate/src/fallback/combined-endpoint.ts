import { type Endpoint, limitsSchema, widestLimits } from '@samewire/http';

const usual = { limits: limitsSchema.parse({}) };

/** What a host must know of endpoints that it sees only through a migration. */
export function combinedEndpoint(
  endpoints: readonly Endpoint[],
  hasFallback: boolean,
): Pick<Endpoint, 'path' | 'limits' | 'routing' | 'channels'> {
  const limits = widestLimits(
    hasFallback || endpoints.length === 0 ? [...endpoints, usual] : endpoints,
  );
  const routings = endpoints.flatMap(({ routing }) => routing ?? []);
  const channels = endpoints.flatMap((each) => each.channels ?? []);
  return {
    path: '/*',
    // The old server decides what is too large for it.
    limits: hasFallback ? { ...limits, maxMessageBytes: Number.MAX_SAFE_INTEGER } : limits,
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
      framed: channels.flatMap(({ framed = [] }) => framed),
      webSockets: channels.flatMap(({ webSockets = [] }) => webSockets),
      listening: (ports) => channels.forEach((each) => each.listening?.(ports)),
    },
  };
}
