import type { Service } from '@samewire/runtime';
import { bindingGaps, bindingOptions } from '@samewire/soap';
import { implementsContract, type WcfEndpointOptions } from '@samewire/wcf';
import { inWords } from '../terminal.js';
import { addressOf, type Mount, transportOf } from './mounts.js';

export interface Servable {
  readonly mounts: readonly Mount[];
  /** Each endpoint that is not among them, with what it needs. */
  readonly leftOut: readonly string[];
}

/** Sorts out the endpoints that need what we lack. None is ever served with less. */
export function servable(all: readonly Mount[], hasPipe: boolean, hasCertificate = true): Servable {
  const leftOut: string[] = [];
  const isServable = (address: string, gaps: readonly string[]) => {
    if (gaps.length > 0) leftOut.push(`${address} needs ${inWords(gaps)}`);
    return gaps.length === 0;
  };
  const mounts = all.flatMap((mount): Mount[] => {
    const { config } = mount;
    const { path, requires = [], clientCredential, authentication } = config;
    if (!isServable(path, [...requires, ...unchecked(clientCredential, authentication)])) return [];
    if (config.kind !== 'wcf' || !config.endpoints) return [mount];
    const endpoints = config.endpoints.filter((each) =>
      isServable(addressOf(config.path, each), [
        ...gapsOf(each, authentication),
        ...(transportOf(each) === 'pipe' && !hasPipe ? ['a pipe to listen on (--pipe)'] : []),
        ...(hasCertificate ? [] : certificateGap(each)),
      ]),
    );
    const services = mount.services.filter((service) => endpoints.some(serves(service)));
    if (services.length > 0) return [{ config: { ...config, endpoints }, services }];
    // An endpoint for a contract that nothing implements is a mistake, which wcf() explains.
    return endpoints.some(({ binding }) => binding !== 'mex') ? [mount] : [];
  });
  return { mounts, leftOut };
}

function gapsOf({ binding, authentication }: WcfEndpointOptions, shared: unknown): string[] {
  if (binding === 'mex') return [];
  const gaps = bindingGaps(binding);
  if (gaps.length > 0) return gaps;
  return unchecked(bindingOptions(binding).clientCredential, authentication ?? shared);
}

/** Over HTTP a proxy may end TLS. On net.tcp only the host can. */
function certificateGap(endpoint: WcfEndpointOptions): string[] {
  const { binding } = endpoint;
  if (binding === 'mex' || transportOf(endpoint) !== 'tcp') return [];
  const needed = (bindingOptions(binding).security ?? 'none') !== 'none';
  return needed && bindingGaps(binding).length === 0
    ? ['a certificate for TLS (--tls-cert or --tls-pfx)']
    : [];
}

function unchecked(credential = 'none', authentication?: unknown): string[] {
  if (credential === 'none' || authentication !== undefined) return [];
  return [`an "authentication" in its config, to check ${credential} credentials`];
}

export function serves({ contract: whole }: Service) {
  return ({ binding, contract = whole }: WcfEndpointOptions): boolean => {
    if (binding === 'mex') return false;
    if (typeof contract === 'string') return contract === whole.name;
    // What is no contract at all is a mistake, which wcf() explains.
    return contract?.kind === 'contract' && implementsContract(whole, contract);
  };
}
