import { type Contract, ContractError } from '@samewire/core';
import type { Service } from '@samewire/runtime';
import {
  type Binding,
  bindingGaps,
  bindingOptions,
  channelShapeOf,
  mapWcfCallback,
  mapWcfContract,
  sessionMismatch,
  type Transport,
  type WcfContractMapping,
  wcfScopes,
  type WcfScopes,
} from '@samewire/soap';
import { type EndpointSecurity, endpointSecurity, metadataSecurity } from './endpoint-security.js';
import type { EndpointSettings, WcfSettings } from './options.js';

export interface PlannedEndpoint extends Omit<EndpointSettings, 'binding' | 'contract'> {
  /** What follows the service's path: nothing, or a slash and more. */
  readonly address: string;
  /** In place of both, the path of a net.tcp or net.pipe address that was given whole. */
  readonly path?: string;
  readonly binding: Binding;
  readonly contract: WcfContractMapping;
  readonly callback?: WcfContractMapping | undefined;
  readonly service: Service;
  readonly security: EndpointSecurity;
}

export interface PlannedMex extends Pick<PlannedEndpoint, 'address' | 'path' | 'security'> {
  readonly transport: Transport;
}

/** A service with every default applied, and every mistake in its endpoints found. */
export interface ServicePlan {
  readonly name: string;
  readonly namespace: string;
  readonly scopes: WcfScopes;
  readonly endpoints: readonly PlannedEndpoint[];
  readonly mexEndpoints: readonly PlannedMex[];
}

export function planService(
  path: string,
  services: readonly Service[],
  settings: WcfSettings,
): ServicePlan {
  const given = settings.endpoints ?? defaultEndpoints(services, settings.metadata);
  const scopes = wcfScopes(services.map(({ contract }) => contract));
  const mappings = new Map<Contract, Pick<PlannedEndpoint, 'contract' | 'callback'>>();
  const endpoints: PlannedEndpoint[] = [];
  const mexEndpoints: PlannedMex[] = [];
  for (const { binding, contract: wanted, ...endpoint } of given) {
    if (binding === 'mex') {
      const { transport = wholeAddress(endpoint.address)?.transport ?? 'http' } = endpoint;
      const security = metadataSecurity(endpoint.authentication, settings);
      mexEndpoints.push({ ...placeOf(path, endpoint.address, transport), transport, security });
      continue;
    }
    checkBinding(path, endpoint.address, binding, settings);
    const { transport } = channelShapeOf(binding, services[0]!.contract);
    const place = placeOf(path, endpoint.address, transport);
    const where = place.path ?? path + place.address;
    if (endpoint.transport) {
      throw new TypeError(`${where}: "transport" is for mex. Any other binding names its own.`);
    }
    const { service, contract } = findContract(where, services, wanted);
    checkShape(where, binding, contract);
    if (!mappings.has(contract)) {
      const mapping = mapWcfContract(contract, scopes, settings.format);
      mappings.set(contract, { contract: mapping, callback: mapWcfCallback(mapping, scopes) });
    }
    const security = endpointSecurity(where, binding, endpoint.authentication, settings);
    const mapped = mappings.get(contract)!;
    endpoints.push({ ...endpoint, ...place, ...mapped, binding, service, security });
  }
  const idle = services.find((service) => !endpoints.some((each) => each.service === service));
  if (idle) {
    const { name } = idle.contract;
    throw new ContractError(
      `${path}: no endpoint serves ${name}; add one with contract: '${name}'.`,
    );
  }
  const first = services[0]!.contract;
  const name = settings.name ?? first.soap?.service ?? first.name.replace(/^I(?=[A-Z][a-z])/, '');
  return { name, namespace: settings.namespace, scopes, endpoints, mexEndpoints };
}

function defaultEndpoints(services: readonly Service[], metadata: boolean): EndpointSettings[] {
  const basic = services.map(
    ({ contract }) => ({ address: '', binding: 'basicHttp', contract }) as const,
  );
  return metadata ? [...basic, { address: 'mex', binding: 'mex' }] : basic;
}

function checkBinding(
  path: string,
  address: string,
  binding: Binding,
  settings: WcfSettings,
): void {
  const gaps = bindingGaps(binding, 'service', settings.customLayers);
  if (gaps.length === 0) return;
  const overTcp = bindingOptions(binding).kind === 'netTcp' && gaps.some(isOfSecurity);
  throw new TypeError(
    `${path}: the endpoint at ${JSON.stringify(address)} needs ${gaps.join(' and ')}, which ` +
      'Samewire cannot serve. Remove the endpoint, or give it another binding.' +
      (overTcp ? ` ${tcpSecurity}` : ''),
  );
}

const isOfSecurity = (gap: string) => /secur|credentials/.test(gap);
const tcpSecurity =
  "net.tcp can have the security mode 'none', or 'transport' with the clientCredential 'none' " +
  "or 'certificate'. Its clients need the same.";

/** Whether a binding has WebSockets may depend on its contract, so this needs both. */
function checkShape(where: string, binding: Binding, contract: Contract): void {
  const mismatch = sessionMismatch(binding, contract);
  if (mismatch) throw new ContractError(`${where}: ${mismatch}`);
  const { transport, webSocket, transferMode, encoding } = channelShapeOf(binding, contract);
  if (webSocket && transferMode !== 'buffered') {
    throw new TypeError(`${where}: Samewire serves WebSockets only in the buffered transferMode.`);
  }
  if (encoding === 'mtom' && (webSocket || transport !== 'http')) {
    throw new TypeError(`${where}: Samewire serves MTOM only over plain HTTP. Use binary or text.`);
  }
}

function wholeAddress(given: string): { transport: Transport; path: string } | undefined {
  // WCF's wildcard hosts are no part of a valid URL.
  const [, scheme, path = ''] = /^net\.(tcp|pipe):\/\/[^/?#]*([^?#]*)$/i.exec(given) ?? [];
  return scheme ? { transport: scheme.toLowerCase() as Transport, path } : undefined;
}

function placeOf(path: string, given: string, transport: Transport) {
  const whole = wholeAddress(given);
  if (whole?.transport !== transport) return { address: addressOf(path, given) };
  return { address: '', path: addressOf(path, whole.path) || '/' };
}

function addressOf(path: string, given: string): string {
  if (/^[a-z][\w+.-]*:|[?#]|(^|\/)\.\.?(\/|$)/i.test(given)) {
    throw new TypeError(
      `${path}: an endpoint's address must be a path below the service's, such as "ws", not ` +
        `${JSON.stringify(given)}.`,
    );
  }
  return given.split('/').reduce((address, step) => (step ? `${address}/${step}` : address), '');
}

function findContract(
  where: string,
  services: readonly Service[],
  wanted: string | Contract = services[0]!.contract,
): { service: Service; contract: Contract } {
  const named = typeof wanted === 'string';
  const service = named
    ? services.find(({ contract }) => contract.name === wanted)
    : (services.find(({ contract }) => contract === wanted) ??
      services.find(({ contract }) => implementsContract(contract, wanted)));
  if (service) return { service, contract: named ? service.contract : wanted };
  const names = services.map(({ contract }) => contract.name).join(', ');
  throw new ContractError(
    `${where}: no service implements ${named ? wanted : wanted.name}. They implement ${names}.`,
  );
}

/** Whether `part` is `whole`, a base or a subset. A copied operation shares its parameters. */
export function implementsContract(whole: Contract, part: Contract): boolean {
  return Object.entries(part.operations).every(
    ([key, { input }]) =>
      Object.hasOwn(whole.operations, key) && whole.operations[key]!.input === input,
  );
}
