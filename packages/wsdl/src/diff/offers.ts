import { plainServiceName } from '@samewire/codecs';
import type { Contract, WcfFormat } from '@samewire/core';
import { type Binding, bindingOptions, messageVersionOf } from '@samewire/soap';
import { planServices } from '../config/plan-services.js';
import type { ImportedDescription } from '../import/imported-description.js';
import type { WebHttpSetting } from './wire/web-wire.js';

/** What the comparison reads of an endpoint in a `samewire.config.ts`. */
export interface DiffEndpoint extends WebHttpSetting {
  readonly kind: 'asmx' | 'wcf' | 'rest' | 'webHttp' | 'webSocket';
  readonly path: string;
  readonly protocols?: {
    readonly soap11?: boolean;
    readonly soap12?: boolean;
    readonly httpGet?: boolean;
    readonly httpPost?: boolean | 'localhost';
  };
  readonly pageMethods?: boolean;
  readonly script?: boolean | object;
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly endpoints?: readonly {
    readonly address?: string;
    readonly binding: Binding | 'mex';
    readonly contract?: string | Contract;
  }[];
}

export interface DiffConfig {
  readonly services: readonly {
    readonly contract: Contract;
    readonly endpoints: readonly DiffEndpoint[];
  }[];
}

/** One version of a service: its contracts alone, what `importWsdl` gives, or a config. */
export type DiffSource = Contract | readonly Contract[] | ImportedDescription | DiffConfig;

/** A client of one protocol can never use an endpoint of another. */
export type Protocol =
  | 'SOAP'
  | 'HTTP GET'
  | 'form POST'
  | 'script'
  | 'webHttp XML'
  | 'webHttp JSON'
  | 'REST'
  | 'JSON WebSocket';

/** One way in which clients reach one contract. */
export interface Offer {
  readonly contract: Contract;
  readonly protocol: Protocol;
  /** None where only the contract is known. */
  readonly path: string | undefined;
  /** What a SOAP client and its service must agree on, each in words. */
  readonly binding: readonly string[];
  /** What its binding asks of callers, where it says. A config may leave that to `authentication`. */
  readonly credential?: string | undefined;
  /** The path of the `.svc` that it is a part of. */
  readonly service?: string;
  /** Set for WCF, SOAP or not. */
  readonly wcf?: WebHttpSetting;
}

export interface Side {
  readonly kind: 'contracts' | 'description' | 'config';
  readonly contracts: readonly Contract[];
  readonly offers: readonly Offer[];
}

export function sideOf(source: DiffSource, which: 'old' | 'new'): Side {
  if (!hasServices(source)) {
    const all = [...new Set([source].flat())];
    if (all.some((each) => each?.kind !== 'contract')) {
      throw new TypeError(
        `The ${which} side must be a contract, an array of them, a config, or what importWsdl gives once awaited.`,
      );
    }
    const contracts = all.filter((each) => !all.some(({ callback }) => callback === each));
    return { kind: 'contracts', contracts, offers: [] };
  }
  const described = 'wcfServices' in source;
  const { services }: DiffConfig = described ? planServices(source) : source;
  const all = services.flatMap(({ endpoints }) => endpoints);
  const offers = services.flatMap(({ contract, endpoints }) =>
    endpoints.flatMap((endpoint) => {
      // Services at one path share its options, which any one of them may give.
      const sharing = all.filter(
        ({ kind, path }) => kind === endpoint.kind && samePath(path, endpoint.path),
      );
      const named = (name: string) => services.find((each) => each.contract.name === name);
      return offersOf(contract, endpoint, sharing, (name) => named(name)?.contract ?? contract);
    }),
  );
  const contracts = [...new Set(services.map(({ contract }) => contract))];
  return { kind: described ? 'description' : 'config', contracts, offers };
}

function hasServices(source: DiffSource): source is ImportedDescription | DiffConfig {
  return Array.isArray(Reflect.get(Object(source), 'services'));
}

function offersOf(
  contract: Contract,
  endpoint: DiffEndpoint,
  sharing: readonly DiffEndpoint[],
  named: (name: string) => Contract,
): Offer[] {
  const { path } = endpoint;
  const offer = (protocol: Protocol, more?: Partial<Offer>): Offer => {
    return { contract, protocol, path, binding: [], ...more };
  };
  switch (endpoint.kind) {
    case 'asmx': {
      if (endpoint.pageMethods) return [offer('script')];
      const { soap11 = true, soap12 = true, httpGet, httpPost } = endpoint.protocols ?? {};
      const soap12Binding = { kind: 'custom', addressing: 'none' } as const;
      return [
        soap11 && offer('SOAP', { binding: describeBinding('basicHttp', contract) }),
        soap12 && offer('SOAP', { binding: describeBinding(soap12Binding, contract) }),
        httpGet === true && offer('HTTP GET'),
        httpPost === true && offer('form POST'),
        Boolean(endpoint.script) && offer('script'),
      ].filter((each) => each !== false);
    }
    case 'wcf': {
      const format: WcfFormat | undefined = sharing.find((each) => each.format)?.format;
      const listed = endpoint.endpoints ?? [{ binding: 'basicHttp' }];
      return listed.flatMap(({ address = '', binding, contract: own = contract }) => {
        if (binding === 'mex') return [];
        const served = typeof own === 'string' ? named(own) : own;
        const place = { path: joinPath(path, address), binding: describeBinding(binding, served) };
        const { clientCredential: credential } = bindingOptions(binding);
        return offer('SOAP', {
          contract: served,
          ...place,
          credential,
          service: path,
          wcf: { format },
        });
      });
    }
    case 'webHttp':
      return [offer('webHttp XML', { wcf: endpoint }), offer('webHttp JSON', { wcf: endpoint })];
    case 'webSocket':
      return [offer('JSON WebSocket')];
    case 'rest': {
      const prefixes = new Map(sharing.flatMap((each) => Object.entries(each.prefixes ?? {})));
      const prefix = prefixes.get(contract.name) ?? plainServiceName(contract);
      return [offer('REST', { path: joinPath(path, prefix) })];
    }
  }
}

/** A host and a port belong to a deployment, so only the path of an address counts. */
function joinPath(path: string, address: string): string {
  const whole = address.includes('://') ? address.replace(/^.*?:\/\/[^/]*/, '') : undefined;
  const steps = (whole ?? `${path}/${address}`).split('/').filter((step) => step !== '');
  return `/${steps.join('/')}`;
}

export function samePath(a: string | undefined, b: string | undefined): boolean {
  const plain = (path = '') => joinPath(path, '').toLowerCase();
  return plain(a) === plain(b);
}

const transports = new Map([
  ['netTcp', 'tcp'],
  ['netNamedPipe', 'pipe'],
  ['netMsmq', 'msmq'],
]);

/** These follow from the contract, or from a setting that is described in its own words. */
const describedElsewhere = ['session', 'sessions', 'streaming', 'transactionFlow'];

export const noAddressing = 'no WS-Addressing';

/** Bindings with other names or other defaults are the same to a client if these words are. */
export function describeBinding(binding: Binding, contract: Contract): string[] {
  const options = bindingOptions(binding);
  const { kind, security = 'none', requires = [], transferMode = 'buffered' } = options;
  const { webSockets = kind === 'netHttp' ? 'whenDuplex' : 'never' } = options;
  const needsSocket = contract.callback !== undefined || contract.sessionMode === 'required';
  const overSocket = webSockets === 'always' || (webSockets === 'whenDuplex' && needsSocket);
  const transport = overSocket
    ? 'WebSocket'
    : (transports.get(kind) ?? options.transport ?? 'http');
  const { encoding = kind.startsWith('net') ? 'binary' : 'text' } = options;
  const { soap, addressing } = messageVersionOf(binding);
  // HTTP carries a streamed message like any other, whereas net.tcp frames it differently.
  const streamed = transferMode !== 'buffered' || requires.includes('streaming');
  return [
    `the ${transport} transport`,
    `SOAP ${soap.number}`,
    addressing === 'none' ? noAddressing : `WS-Addressing ${addressing}`,
    `the ${encoding} encoding`,
    `the security mode ${security}`,
    ...(streamed && transport !== 'http' ? ['streaming'] : []),
    ...new Set([
      ...(kind === 'wsDualHttp' ? ['duplex'] : []),
      ...(kind === 'wsFederationHttp' ? ['federation'] : []),
      ...requires.filter((each) => !describedElsewhere.includes(each)),
    ]),
  ];
}
