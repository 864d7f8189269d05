import type { PlannedEndpoint, PlannedService } from '@samewire/wsdl';

const isWhole = (address: string) => address.includes('://');

/** The paths that a service's endpoints take. A host has one port for net.tcp, as for HTTP. */
export function pathsOf({ endpoints }: PlannedService): string[] {
  return endpoints
    .flatMap((each) => [
      each.path,
      ...(each.kind === 'wcf' ? each.endpoints.map(({ address }) => address).filter(isWhole) : []),
    ])
    .map((each) =>
      each
        .replace(/\/\/[^/]*/, '')
        .replace(/\/+$/, '')
        .toLowerCase(),
    );
}

/** The same service with all its paths under one more segment. */
export function movedUnder(service: PlannedService, segment: string): PlannedService {
  const move = (endpoint: PlannedEndpoint): PlannedEndpoint => {
    const path = `/${segment}${endpoint.path}`.replace(/\/$/, '');
    if (endpoint.kind !== 'wcf') return { ...endpoint, path };
    const endpoints = endpoint.endpoints.map((each) => ({
      ...each,
      address: each.address.replace(/^[^/]*\/\/[^/]*/, (origin) => `${origin}/${segment}`),
    }));
    return { ...endpoint, path, endpoints };
  };
  return { ...service, endpoints: service.endpoints.map(move) };
}

/** A segment from `name` under which these services meet no path that is taken, if they need one. */
export function freeSegment(
  services: readonly PlannedService[],
  taken: ReadonlySet<string>,
  name: string,
): string | undefined {
  const collides = (all: readonly PlannedService[]) =>
    all.flatMap(pathsOf).some((path) => taken.has(path));
  if (!collides(services)) return undefined;
  const stem = name.replace(/[^\w.-]+/g, '-');
  for (let number = 1; ; number++) {
    const segment = number > 1 ? `${stem}-${number}` : stem;
    if (!collides(services.map((each) => movedUnder(each, segment)))) return segment;
  }
}
