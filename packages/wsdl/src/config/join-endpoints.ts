import type { Contract } from '@samewire/core';
import { bindingGaps, type BindingOptions } from '@samewire/soap';
import type { Warn } from '../documents/import-error.js';
import type { ImportedWcfService } from '../import/imported-description.js';
import { defined } from '../import/defined.js';
import { combined, ownSchemeOf } from './binding-channel.js';
import { pathOf, sameContract } from './find-service.js';
import { joinBindings, wireOf } from './join-bindings.js';
import { comparable } from './locations.js';
import { portOf } from './plan-sockets.js';
import { type ConfiguredEndpoint, type ConfiguredService, schemeOf } from './wcf-services.js';

/** An endpoint of the WSDL, of the config or of both. */
export interface JoinedEndpoint extends Omit<
  ConfiguredEndpoint,
  'file' | 'line' | 'contract' | 'assumed' | 'transport' | 'guards'
> {
  /** Over HTTP the whole path, and otherwise the whole address. */
  readonly address: string;
  readonly contract: Contract | undefined;
}

export const webAdvice =
  'a WSDL does not tell the URI templates, methods and formats of a webHttp endpoint. ' +
  'Give each operation the `web:` settings of its [WebGet] or [WebInvoke].';

export const isHttp = (address: string) => /^https?$/.test(schemeOf(address) ?? 'http');

export function under(base: string, address: string): string {
  if (schemeOf(address)) return isHttp(address) ? pathOf(address) : address;
  return address === '' ? base : `${base.replace(/\/$/, '')}/${address.replace(/^\/+/, '')}`;
}

export function describedEndpoints(service: ImportedWcfService): JoinedEndpoint[] {
  return service.endpoints.map((endpoint) => ({
    ...endpoint,
    address: under(service.path, endpoint.address),
    contract: service.contracts.find(({ name }) => name === endpoint.contract),
  }));
}

interface Sources {
  readonly described: ImportedWcfService;
  readonly configured: ConfiguredService;
  /** The path that the config's relative addresses start from. */
  readonly base: string;
  readonly warn: Warn;
  leaveOut(endpoint: ConfiguredEndpoint, reason: string): void;
}

/** The WSDL's endpoints with what the config adds to them, and then those that it alone has. */
export function joinEndpoints(sources: Sources): JoinedEndpoint[] {
  const { described, configured, warn, leaveOut } = sources;
  const joined = describedEndpoints(described);
  const unmatched = new Set(joined);
  const twinless = new Set(configured.endpoints.filter(({ binding }) => binding !== 'webHttp'));
  const isConfigAlone = described.className !== undefined && joined.length === 0;
  for (const endpoint of configured.endpoints) {
    const {
      file: _file,
      line: _line,
      transport: _transport,
      guards: _guards,
      assumed,
      ...own
    } = endpoint;
    const address = addressOf(endpoint, sources);
    if (own.binding === 'mex') {
      joined.push({ address, binding: 'mex', contract: undefined });
      continue;
    }
    const contracts = contractsOf(endpoint, address, sources);
    if (contracts.length === 0) {
      const reason = isConfigAlone ? 'Its class does not implement' : 'The WSDL does not describe';
      leaveOut(endpoint, `${reason} its contract.`);
    }
    for (const contract of contracts) {
      const fresh = { ...own, address, contract };
      const twin = twinOf(fresh, [...unmatched]);
      if (twin && (!assumed || outline(twin) === outline(fresh))) {
        unmatched.delete(twin);
        if (own.contract !== undefined) twinless.delete(endpoint);
        const binding = stricter(twin.binding as BindingOptions, endpoint, warn);
        // As for HTTP, the port is the config's.
        const at = portOf(address) === undefined ? twin.address : address;
        joined[joined.indexOf(twin)] = defined({
          ...twin,
          address: at,
          binding,
          limits: own.limits,
        });
      } else if (own.contract !== undefined || own.binding === 'webHttp' || isConfigAlone) {
        joined.push(fresh);
        warnOf(endpoint, warn, isConfigAlone);
      }
    }
  }
  // An endpoint of the WSDL alone may be one of the config's under another name or address.
  const requires = [...twinless].flatMap(({ guards = [] }) => guards);
  return joined.map((each) =>
    unmatched.has(each) && typeof each.binding !== 'string'
      ? { ...each, binding: combined(each.binding, { requires }) }
      : each,
  );
}

function addressOf(endpoint: ConfiguredEndpoint, { configured, base }: Sources) {
  const { address, binding, transport } = endpoint;
  const scheme = ownSchemeOf(typeof binding === 'string' ? { transport } : binding);
  if (!scheme) return under(base, address);
  const own = configured.baseAddresses.find((each) => schemeOf(each) === scheme);
  return under(own ?? `${scheme}://localhost${base}`, address);
}

function contractsOf(endpoint: ConfiguredEndpoint, address: string, sources: Sources) {
  const { described, configured } = sources;
  const { contracts } = described;
  if (endpoint.contract === undefined) return described.hosting?.defaults ?? contracts;
  const { contractNames } = described;
  if (contractNames)
    return contracts.filter(({ name }) => contractNames[name] === endpoint.contract);
  const named = contracts.filter(({ name }) => sameContract(endpoint.contract, name));
  if (named.length > 0) return named.slice(0, 1);
  // A renamed contract is known by its address, or by being the only one that is left.
  const free = contracts.filter(
    ({ name }) => !configured.endpoints.some((each) => sameContract(each.contract, name)),
  );
  const there = free.filter((contract) =>
    describedEndpoints(described).some(
      (each) => each.contract === contract && sameAddress(each.address, address),
    ),
  );
  if (there.length === 1) return there;
  const names = new Set(configured.endpoints.flatMap((each) => each.contract ?? []));
  return names.size === 1 && contracts.length === 1 ? contracts : [];
}

/** The WSDL may name the machine where the config says localhost. */
function sameAddress(a: string, b: string): boolean {
  return schemeOf(a) === schemeOf(b) && comparable(pathOf(a)) === comparable(pathOf(b));
}

const outline = ({ binding }: JoinedEndpoint) =>
  typeof binding === 'string' ? binding : `${binding.kind} ${binding.security ?? 'none'}`;

/** HTTP and HTTPS may share a path, so one with the same security comes first. */
function twinOf(endpoint: JoinedEndpoint, described: readonly JoinedEndpoint[]) {
  if (endpoint.binding === 'webHttp') return undefined;
  const there = described.filter(
    ({ address, contract }) =>
      contract === endpoint.contract && sameAddress(address, endpoint.address),
  );
  return there.find((each) => outline(each) === outline(endpoint)) ?? there[0];
}

function stricter(described: BindingOptions, endpoint: ConfiguredEndpoint, warn: Warn) {
  const configured = endpoint.binding as BindingOptions;
  const binding = joinBindings(described, configured);
  const known = bindingGaps(described);
  const [a, b] = [described, configured].map(
    (each) => `${wireOf(each)} ${each.security} ${each.clientCredential}`,
  );
  if (bindingGaps(binding).some((gap) => !known.includes(gap))) {
    warnOf({ ...endpoint, binding }, warn);
  } else if (a !== b) {
    warn(
      endpoint,
      "this endpoint has another binding in the WSDL. The WSDL's is kept, with all the security " +
        'that either asks for.',
    );
  }
  return binding;
}

function warnOf(endpoint: ConfiguredEndpoint, warn: Warn, isFromSource = false): void {
  const { binding, web } = endpoint;
  const gaps = typeof binding === 'string' ? (web?.requires ?? []) : bindingGaps(binding);
  if (gaps.length > 0) {
    warn(
      endpoint,
      `this endpoint needs ${gaps.join(' and ')}, which cannot be served yet. It is imported; ` +
        'remove it from samewire.config.ts to serve the others.',
    );
  }
  if (binding === 'webHttp' && !isFromSource) {
    warn(endpoint, webAdvice);
  }
}
