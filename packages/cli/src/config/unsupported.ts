import type { Service } from '@samewire/runtime';
import { bindingGaps } from '@samewire/soap';
import type { WcfEndpointOptions } from '@samewire/wcf';
import { addressOf, type Mount, transportOf } from './mounts.js';

export interface Servable {
  readonly mounts: readonly Mount[];
  /** Each endpoint that is not among them, with what it needs. */
  readonly leftOut: readonly string[];
}

/** Sorts out the endpoints that need what we lack. None is ever served with less. */
export function servable(all: readonly Mount[], hasPipe: boolean): Servable {
  const leftOut: string[] = [];
  const isServable = (address: string, gaps: readonly string[]) => {
    if (gaps.length > 0) leftOut.push(`${address} needs ${gaps.join(' and ')}`);
    return gaps.length === 0;
  };
  const mounts = all.flatMap((mount): Mount[] => {
    const { config } = mount;
    if (config.kind === 'webHttp') {
      return isServable(config.path, config.requires ?? []) ? [mount] : [];
    }
    if (config.kind !== 'wcf' || !config.endpoints) return [mount];
    const endpoints = config.endpoints.filter((each) =>
      isServable(addressOf(config.path, each), [
        ...(each.binding === 'mex' ? [] : bindingGaps(each.binding)),
        ...(transportOf(each) === 'pipe' && !hasPipe ? ['a pipe to listen on (--pipe)'] : []),
      ]),
    );
    const services = mount.services.filter((service) => endpoints.some(serves(service)));
    if (services.length > 0) return [{ config: { ...config, endpoints }, services }];
    // An endpoint for a contract that nothing implements is a mistake, which wcf() explains.
    return endpoints.some(({ binding }) => binding !== 'mex') ? [mount] : [];
  });
  return { mounts, leftOut };
}

/** An endpoint's contract may also be a base or a subset, whose operations are copies. */
export function serves({ contract: whole }: Service) {
  return ({ binding, contract = whole }: WcfEndpointOptions): boolean => {
    if (binding === 'mex') return false;
    if (typeof contract === 'string') return contract === whole.name;
    const operations = Object.entries(contract.operations ?? {});
    const isPart = operations.every(([key, { input }]) => whole.operations[key]?.input === input);
    return contract === whole || (operations.length > 0 && isPart);
  };
}
