import type { Contract } from '@samewire/core';
import type { ImportedWcfService } from '../import/imported-description.js';
import type { Warn } from '../documents/import-error.js';
import { defined } from '../import/defined.js';
import { findService, pathOf, servicesPath } from './find-service.js';
import {
  describedEndpoints,
  isHttp,
  type JoinedEndpoint,
  joinEndpoints,
  under,
  webAdvice,
} from './join-endpoints.js';
import { comparable } from './locations.js';
import { portOf } from './plan-sockets.js';
import type {
  PlannedEndpoint,
  PlannedSoapEndpoint,
  PlannedThrottles,
  PlannedWcf,
} from './planned.js';
import { peek, select, type Settings } from './settings.js';
import { withOwnAddresses } from './shared-addresses.js';
import { elementsOf, type Reading } from './site/site.js';
import { withWaits, withWcfLimits } from './wcf-limits.js';
import { type ConfiguredService, schemeOf, ServiceReader } from './wcf-services.js';

export type Placed = readonly [Contract, PlannedEndpoint];

/** Warns of something that no one line of a file is the cause of. */
export type Note = (message: string) => void;

export interface Planning {
  readonly settings: Settings;
  readonly warn: Warn;
  readonly note: Note;
}

export interface WcfPlan {
  readonly placed: Placed[];
  readonly port?: number;
  readonly throttles?: PlannedThrottles;
  readonly guards?: readonly string[];
}

/** With no config, a service has the WSDL's endpoints and the usual one for metadata. */
export function planDescribedWcf(described: ImportedWcfService, note: Note): Placed[] {
  const endpoints = withOwnAddresses(describedEndpoints(described), note);
  const { path, contracts } = described;
  if (endpoints.length === 0) {
    note(`${described.name} has only webHttp endpoints, and ${webAdvice}`);
    for (const contract of contracts) {
      const address = under(path, contracts.length > 1 ? contract.name : '');
      endpoints.push({ address, binding: 'webHttp', contract });
    }
  }
  const mex = under(path, 'mex');
  if (!endpoints.some(({ address }) => comparable(address) === comparable(mex))) {
    endpoints.push({ address: mex, binding: 'mex', contract: undefined });
  }
  return place(described, path, endpoints);
}

export function planConfiguredWcf(
  described: ImportedWcfService,
  reading: Reading,
  { settings, warn, note }: Planning,
): WcfPlan {
  const levels = elementsOf(reading);
  const { ignored, ...found } = findService(reading, described);
  if (ignored) {
    const reason = `WCF ignored it: the WSDL of ${described.name} has neither its name nor its endpoints.`;
    settings.leave(ignored, undefined, reason);
  }
  if (!found.service && !found.activation && !found.isCertain && !found.factory) {
    const [model] = select(levels, 'system.serviceModel');
    if (!model) return { placed: planDescribedWcf(described, note) };
    if (select(levels, servicesPath).length > 0 && !ignored) {
      warn(
        model,
        `no one <service> has the name, address or contracts of ${described.name}, so it gets ` +
          "the WSDL's endpoints and the file's nameless defaults.",
      );
    }
  }
  const reader = new ServiceReader(settings, found);
  const configured = reader.read();
  const { base, address } = baseOf(described, configured);
  const joined = joinEndpoints({
    described,
    configured,
    base,
    warn,
    leaveOut: (left, reason) => settings.leave(reader.elementOf(left), undefined, reason),
  });
  for (const each of select([found.service], 'host/baseAddresses/add')) {
    const own = peek(each, 'baseAddress') ?? '';
    if (isHttp(own) && comparable(pathOf(own)) !== comparable(base)) {
      settings.leave(each, undefined, "The WSDL has another path, and the WSDL's is kept.");
    }
  }
  const port = portOf(address ?? '');
  for (const each of select([found.service], 'endpoint')) {
    const whole = peek(each, 'address') ?? '';
    const own = isHttp(whole) ? portOf(whole) : undefined;
    if (own !== undefined && own !== port) {
      settings.leave(each, 'address', 'Its path is kept, but all endpoints share one port.');
    }
  }
  const limited = joined.map((each) => withWcfLimits(each, reading, settings));
  const placed = place(described, base, withOwnAddresses(limited, note), configured);
  if (!placed.some(([, { kind }]) => kind === 'wcf')) {
    for (const mex of configured.endpoints.filter(({ binding }) => binding === 'mex')) {
      settings.leave(reader.elementOf(mex), undefined, 'There is no SOAP endpoint to describe.');
    }
  }
  return {
    placed,
    port,
    throttles: withWaits(configured.throttles, joined),
    guards: configured.guards,
  };
}

/** A WSDL has only its endpoints' addresses, so the config may know better where they start. */
function baseOf(described: ImportedWcfService, { baseAddresses }: ConfiguredService) {
  const paths = describedEndpoints(described)
    .map(({ address }) => address)
    .filter(isHttp);
  const address = baseAddresses
    .filter((each) => schemeOf(each) && isHttp(each))
    .find((each) => paths.every((path) => relativeTo(pathOf(each), path) !== undefined));
  const base = address && (pathOf(address).replace(/\/+$/, '') || '/');
  return { base: base ?? described.path, address };
}

function relativeTo(base: string, path: string): string | undefined {
  const segments = (text: string) => text.split('/').filter((each) => each !== '');
  const [start, all] = [segments(base), segments(path)];
  const isUnder = start.every((each, index) => comparable(each) === comparable(all[index] ?? ''));
  return isUnder ? all.slice(start.length).join('/') : undefined;
}

/** Sorts endpoints by contract and path. One outside the base address is a `.svc` of its own. */
function place(
  { name, namespace }: ImportedWcfService,
  base: string,
  endpoints: readonly JoinedEndpoint[],
  configured?: ConfiguredService,
): Placed[] {
  const includeErrorDetail = configured?.includeErrorDetail || undefined;
  const metadata = configured?.metadata === false ? false : undefined;
  const shares: [Contract, PlannedWcf & { endpoints: PlannedSoapEndpoint[] }][] = [];
  const web: Placed[] = [];
  const mexLast = endpoints.toSorted((a, b) => Number(!a.contract) - Number(!b.contract));
  for (const { contract, address: whole, binding, web: options, ...rest } of mexLast) {
    if (binding === 'webHttp') {
      const { limits } = rest;
      // The mode matters only where an operation gives a stream.
      const transferMode = limits?.maxResultBytes === undefined ? undefined : options?.transferMode;
      const endpoint = {
        kind: binding,
        path: whole,
        ...options,
        transferMode,
        includeErrorDetail,
        limits,
      };
      web.push([contract!, defined(endpoint)]);
      continue;
    }
    const relative = isHttp(whole) ? relativeTo(base, whole) : whole;
    const path = relative === undefined ? whole : base;
    const here = shares.filter(([, each]) => each.path === path);
    let share = here.find(([owner]) => !contract || owner === contract)?.[1];
    // A service with webHttp alone has no SOAP for its metadata to describe.
    if (!share && !contract) continue;
    if (!share) {
      const common = here.length === 0 ? { name, namespace, metadata, includeErrorDetail } : {};
      share = defined({ kind: 'wcf' as const, path, ...common, endpoints: [] });
      shares.push([contract!, share]);
    }
    share.endpoints.push(defined({ address: relative ?? '', binding, ...rest }));
  }
  return [...shares, ...web];
}
