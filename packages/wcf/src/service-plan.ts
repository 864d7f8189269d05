import { type Contract, ContractError } from '@samewire/core';
import type { Service } from '@samewire/runtime';
import {
  type Binding,
  bindingGaps,
  mapWcfContract,
  type WcfContractMapping,
  wcfScopes,
  type WcfScopes,
} from '@samewire/soap';
import type { EndpointSettings, WcfSettings } from './options.js';

export interface PlannedEndpoint extends Omit<EndpointSettings, 'binding' | 'contract'> {
  /** What follows the service's path: nothing, or a slash and more. */
  readonly address: string;
  readonly binding: Binding;
  readonly contract: WcfContractMapping;
  readonly service: Service;
}

/** A service with every default applied, and every mistake in its endpoints found. */
export interface ServicePlan {
  readonly name: string;
  readonly namespace: string;
  readonly scopes: WcfScopes;
  readonly endpoints: readonly PlannedEndpoint[];
  readonly mexAddresses: readonly string[];
}

export function planService(
  path: string,
  services: readonly Service[],
  settings: WcfSettings,
): ServicePlan {
  const given = settings.endpoints ?? defaultEndpoints(services, settings.metadata);
  const scopes = wcfScopes(services.map(({ contract }) => contract));
  const mappings = new Map<Contract, WcfContractMapping>();
  const endpoints: PlannedEndpoint[] = [];
  const mexAddresses: string[] = [];
  for (const { binding, contract: wanted, ...endpoint } of given) {
    if (binding !== 'mex') checkBinding(path, endpoint.address, binding);
    const address = addressOf(path, endpoint.address);
    if (binding === 'mex') {
      mexAddresses.push(address);
      continue;
    }
    const { service, contract } = findContract(path + address, services, wanted);
    const mapping = mappings.get(contract) ?? mapWcfContract(contract, scopes, settings.format);
    mappings.set(contract, mapping);
    endpoints.push({ ...endpoint, address, binding, contract: mapping, service });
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
  return { name, namespace: settings.namespace, scopes, endpoints, mexAddresses };
}

function defaultEndpoints(services: readonly Service[], metadata: boolean): EndpointSettings[] {
  const basic = services.map(
    ({ contract }) => ({ address: '', binding: 'basicHttp', contract }) as const,
  );
  return metadata ? [...basic, { address: 'mex', binding: 'mex' }] : basic;
}

function checkBinding(path: string, address: string, binding: Binding): void {
  const gaps = bindingGaps(binding);
  if (gaps.length === 0) return;
  throw new TypeError(
    `${path}: the endpoint at ${JSON.stringify(address)} needs ${gaps.join(' and ')}, which ` +
      'Samewire cannot serve. Remove the endpoint, or give it another binding.',
  );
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
      services.find(({ contract }) => includes(contract, wanted)));
  if (service) return { service, contract: named ? service.contract : wanted };
  const names = services.map(({ contract }) => contract.name).join(', ');
  throw new ContractError(
    `${where}: no service implements ${named ? wanted : wanted.name}. They implement ${names}.`,
  );
}

/** An inherited operation is a copy, but it shares its parameters with the original. */
function includes(whole: Contract, part: Contract): boolean {
  return Object.entries(part.operations).every(
    ([key, { input }]) =>
      Object.hasOwn(whole.operations, key) && whole.operations[key]!.input === input,
  );
}
