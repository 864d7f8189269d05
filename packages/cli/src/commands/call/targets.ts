import type { ConnectOptions } from '@samewire/client';
import { plainServiceName } from '@samewire/codecs';
import type { Contract } from '@samewire/core';
import { bindingOptions } from '@samewire/soap';
import type { WcfEndpointOptions } from '@samewire/wcf';
import { type ImportedDescription, type ImportOptions, importWsdl } from '@samewire/wsdl';
import type { Config, EndpointConfig } from '@samewire/samewire';
import { findConfig, loadConfig } from '../../config/load-config.js';
import { isContract, loadModule } from '../../config/load-module.js';
import { addressOf, transportOf } from '../../config/mounts.js';

/** One way to call a contract. */
export interface Target {
  readonly contract: Contract;
  /** What `--endpoint` knows it by, its kind first. */
  readonly names: readonly string[];
  readonly options: ConnectOptions;
  /** A contract module has neither of these. */
  readonly origin?: string | undefined;
  readonly path?: string;
}

export interface Source {
  readonly kind: 'wsdl' | 'module';
  readonly targets: readonly Target[];
}

export async function loadSource(source: string, options: ImportOptions = {}): Promise<Source> {
  const file = findConfig(source);
  if (!file) return { kind: 'wsdl', targets: described(await importWsdl(source, options)) };
  const { exports, defaultExport: usual } = await loadModule(file);
  if (Reflect.has(Object(usual), 'services')) {
    return { kind: 'module', targets: configured(await loadConfig(file)) };
  }
  const contracts = new Set([usual, ...Object.values(exports)].filter(isContract));
  if (contracts.size > 0) return { kind: 'module', targets: [...contracts].flatMap(anywhere) };
  throw new Error(`${file} exports neither a config nor a contract.`);
}

function asmxTargets(contract: Contract, { soap11 = true, soap12 = true } = {}): Target[] {
  const target = (soap: '1.1' | '1.2', ...names: string[]): Target[] => [
    { contract, names, options: { protocol: 'asmx', soap } },
  ];
  return [
    ...(soap11 ? target('1.1', 'asmx', 'soap11') : []),
    ...(soap12 ? target('1.2', 'soap12', 'asmx') : []),
  ];
}

function wcfTarget(contract: Contract, { binding, name }: WcfEndpointOptions): Target[] {
  if (binding === 'mex') return [];
  const names = [bindingOptions(binding).kind, 'wcf', ...(name ? [name] : [])];
  return [{ contract, names, options: { protocol: 'wcf', binding } }];
}

function restTarget(contract: Contract, prefix?: string): Target {
  return { contract, names: ['rest'], options: { protocol: 'rest', prefix } };
}

function webSocketTarget(contract: Contract): Target {
  return { contract, names: ['webSocket'], options: { protocol: 'webSocket' } };
}

function anywhere(contract: Contract): Target[] {
  return [
    ...asmxTargets(contract),
    ...wcfTarget(contract, { binding: 'basicHttp' }),
    ...wcfTarget(contract, { binding: 'wsHttp' }),
    restTarget(contract),
    { contract, names: ['webHttp'], options: { protocol: 'webHttp' } },
    ...(['netTcp', 'netNamedPipe', 'netHttp'] as const).flatMap((binding) =>
      wcfTarget(contract, { binding }),
    ),
    webSocketTarget(contract),
  ];
}

export function described({ services, wcfServices }: ImportedDescription): Target[] {
  const originOf = (address = '') => (URL.canParse(address) ? new URL(address).origin : undefined);
  return [
    ...services.flatMap(({ contract, protocols, address, path }) =>
      asmxTargets(contract, protocols).map((each) => ({
        ...each,
        origin: originOf(address),
        path,
      })),
    ),
    ...wcfServices.flatMap(({ contracts, endpoints, address, path }) =>
      endpoints.flatMap((endpoint) =>
        wcfTarget(
          contracts.find(({ name }) => name === endpoint.contract)!,
          endpoint,
        ).map((each) => ({ ...each, origin: originOf(address), path: addressOf(path, endpoint) })),
      ),
    ),
  ];
}

/** The addresses are those that `samewire serve` would listen at. */
export function configured({
  services,
  host = '127.0.0.1',
  port = 8080,
  tls,
  tcp,
  pipe,
}: Config): Target[] {
  const scheme = tls ? 'https' : 'http';
  const origin = `${scheme}://${reachable(host)}:${port}`;
  const origins = {
    http: origin,
    tcp: `net.tcp://${reachable(tcp?.host ?? host)}:${tcp?.port ?? 8082}`,
    pipe: 'net.pipe://localhost',
  };
  // Services at one path share its options, which any one of them may give.
  const all = services.flatMap(({ endpoints }) => endpoints);
  const shared = ({ kind, path }: EndpointConfig) =>
    all.filter((each) => each.kind === kind && each.path.toLowerCase() === path.toLowerCase());

  function targetsOf(contract: Contract, config: EndpointConfig): Target[] {
    if (config.kind === 'asmx') return asmxTargets(contract, config.protocols);
    if (config.kind === 'webHttp') {
      const { format, defaultBodyStyle, enableWebScript } = config;
      const options = { format, webHttp: { defaultBodyStyle, enableWebScript } };
      return [{ contract, names: ['webHttp'], options }];
    }
    if (config.kind === 'webSocket') return [webSocketTarget(contract)];
    if (config.kind === 'rest') {
      const prefixes = shared(config).flatMap((each) =>
        Object.entries(('prefixes' in each && each.prefixes) || {}),
      );
      return [
        restTarget(contract, new Map(prefixes).get(contract.name) ?? plainServiceName(contract)),
      ];
    }
    const [format] = shared(config).flatMap((each) => ('format' in each && each.format) || []);
    return (config.endpoints ?? [{ binding: 'basicHttp' }]).flatMap((endpoint) =>
      wcfTarget(isContract(endpoint.contract) ? endpoint.contract : contract, endpoint).map(
        (each) => ({
          ...each,
          options: {
            ...each.options,
            format,
            ...(transportOf(endpoint) === 'pipe' && { pipe: pipe?.path }),
          },
          origin: origins[transportOf(endpoint)],
          // As in WCF, the host and port in an endpoint's own address play no part.
          path: addressOf(config.path, endpoint).replace(/^net\.\w+:\/\/[^/]*/i, ''),
        }),
      ),
    );
  }
  return services.flatMap(({ contract, endpoints }) =>
    endpoints.flatMap((config) =>
      targetsOf(contract, config).map((each) => ({ origin, path: config.path, ...each })),
    ),
  );
}

function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return host.includes(':') ? `[${host}]` : host;
}
