import { isDeepStrictEqual } from 'node:util';
import type { Service } from '@samewire/runtime';
import { bindingOptions, type Transport } from '@samewire/soap';
import type { WcfEndpointOptions } from '@samewire/wcf';
import type { EndpointConfig } from '@samewire/samewire';

/** One path's middleware before it is made. */
export interface Mount {
  readonly config: EndpointConfig;
  readonly services: readonly Service[];
}

type Share = readonly [Service, EndpointConfig];

/** Services that have a `wcf` or a `rest` endpoint at one path are served there together. */
export function mergeMounts(shares: readonly Share[]): Mount[] {
  const groups = new Map<unknown, Share[]>();
  for (const share of shares) {
    const { kind, path } = share[1];
    const key = kind === 'wcf' || kind === 'rest' ? `${kind} ${path.toLowerCase()}` : share;
    groups.set(key, [...(groups.get(key) ?? []), share]);
  }
  return Array.from(groups.values(), (group) => {
    const config = mergeOptions(group);
    const services = [...new Set(group.map(([service]) => service))];
    if (config.kind !== 'wcf') return { config, services };
    return { config: { ...config, endpoints: soapEndpoints(group) }, services };
  });
}

function mergeOptions(group: readonly Share[]): EndpointConfig {
  const first = group[0]![1];
  const merged = new Map<string, unknown>();
  for (const [key, value] of group.flatMap(([, config]) => Object.entries(config))) {
    if (value === undefined) continue;
    if (!merged.has(key)) merged.set(key, value);
    else if (key !== 'path' && key !== 'endpoints' && !isDeepStrictEqual(merged.get(key), value)) {
      const names = group.map(([{ contract }]) => contract.name).join(' and ');
      throw new Error(
        `${first.path}: ${names} share this ${first.kind} endpoint, but differ in its ${key}. ` +
          'Set it for one of them alone, or give them different paths.',
      );
    }
  }
  return { ...first, ...Object.fromEntries(merged) };
}

/** Each is for the contract of the service that lists it, unless it names another. */
function soapEndpoints(group: readonly Share[]): WcfEndpointOptions[] | undefined {
  const lists = group.map(([, config]) => (config.kind === 'wcf' ? config.endpoints : undefined));
  if (lists.every((list) => list === undefined)) return undefined;
  const mexAddresses = new Set<string>();
  return group.flatMap(([{ contract }], index) =>
    (lists[index] ?? [{ binding: 'basicHttp' }]).flatMap((endpoint): WcfEndpointOptions[] => {
      if (endpoint.binding !== 'mex')
        return [{ ...endpoint, contract: endpoint.contract ?? contract }];
      const address = `${transportOf(endpoint)} ${endpoint.address ?? ''}`.toLowerCase();
      if (mexAddresses.has(address)) return [];
      mexAddresses.add(address);
      return [endpoint];
    }),
  );
}

/** The path of one of a `.svc`'s endpoints, or its whole address if that has a scheme. */
export function addressOf(path: string, { address = '' }: WcfEndpointOptions): string {
  if (address === '' || address.includes('://')) return address || path;
  return `${path.replace(/\/$/, '')}/${address.replace(/^\/+|\/+$/g, '')}`;
}

export function transportOf({ binding, transport, address = '' }: WcfEndpointOptions): Transport {
  if (binding === 'mex') {
    return (
      transport ?? (/^net\.(tcp|pipe):/.exec(address.toLowerCase())?.[1] as Transport) ?? 'http'
    );
  }
  const { kind, transport: own = 'http' } = bindingOptions(binding);
  return kind === 'netTcp' ? 'tcp' : kind === 'netNamedPipe' ? 'pipe' : own;
}
