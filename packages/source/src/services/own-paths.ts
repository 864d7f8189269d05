import { bindingGaps } from '@samewire/soap';
import { defined, type PlannedEndpoint, type PlannedService } from '@samewire/wsdl';
import type { SourceEndpoint } from '../imported-application.js';

const isWhole = (address: string) => address.includes('://');

/** One host has one port for net.tcp, as for HTTP, so only an address's scheme and path count. */
const keyOf = (address: string) =>
  address
    .replace(/\/\/[^/]*/, '')
    .replace(/\/+$/, '')
    .toLowerCase();

/** The paths and addresses that a service's endpoints take. */
export function pathsOf({ endpoints }: PlannedService): string[] {
  return endpoints
    .flatMap((each) => [
      each.path,
      ...(each.kind === 'wcf' ? each.endpoints.map(({ address }) => address).filter(isWhole) : []),
    ])
    .map(keyOf);
}

/**
 * The same services, moved under a segment made of `name` if they meet a path that is taken. Their
 * HTTP paths move together, and an address of net.tcp or a pipe moves only if it is itself taken.
 */
export function withOwnPaths(
  services: readonly PlannedService[],
  taken: ReadonlySet<string>,
  name: string,
): readonly PlannedService[] {
  const meets = (all: readonly PlannedService[]) =>
    all.flatMap(pathsOf).filter((path) => taken.has(path));
  const movesHttp = meets(services).some((path) => !path.includes(':'));
  const stem = name.replace(/[^\w.-]+/g, '-');
  let moved = services;
  for (let number = 1; meets(moved).length > 0; number++) {
    const segment = number > 1 ? `${stem}-${number}` : stem;
    const move = (endpoint: PlannedEndpoint): PlannedEndpoint => {
      const path = movesHttp ? `/${segment}${endpoint.path}`.replace(/\/$/, '') : endpoint.path;
      if (endpoint.kind !== 'wcf') return { ...endpoint, path };
      const endpoints = endpoint.endpoints.map((each) =>
        isWhole(each.address) && taken.has(keyOf(each.address))
          ? { ...each, address: each.address.replace(/^[^/]*\/\/[^/]*/, `$&/${segment}`) }
          : each,
      );
      return { ...endpoint, path, endpoints };
    };
    moved = services.map((service) => ({ ...service, endpoints: service.endpoints.map(move) }));
  }
  return moved;
}

/** Each address at which a planned endpoint takes calls. */
export function endpointsOf(endpoint: PlannedEndpoint): SourceEndpoint[] {
  const { kind, path, requires = [], clientCredential } = endpoint;
  if (kind !== 'wcf') {
    return [defined({ address: path, binding: kind, gaps: requires, clientCredential })];
  }
  return endpoint.endpoints.flatMap(({ address, binding }) => {
    if (binding === 'mex') return [];
    const own = binding.clientCredential === 'none' ? undefined : binding.clientCredential;
    return defined({
      address: isWhole(address)
        ? address
        : address
          ? `${path.replace(/\/$/, '')}/${address}`
          : path,
      binding: binding.kind,
      gaps: [...requires, ...bindingGaps(binding)],
      clientCredential: own ?? clientCredential,
    });
  });
}
