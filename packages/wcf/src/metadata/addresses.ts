import type { ListeningPorts } from '@samewire/http';
import { channelShapeOf, type Transport } from '@samewire/soap';
import type { PlannedEndpoint } from '../service-plan.js';

/** Where a caller finds a service. */
export interface Addresses {
  /** The service's own URL. */
  readonly http: string;
  /** The host and port of its net.tcp endpoints. */
  readonly tcp: string;
  /** What each scheme's relative addresses follow: the service's path. */
  readonly stem: string;
}

export function endpointUrl(endpoint: PlannedEndpoint, addresses: Addresses): string {
  const { transport, webSocket } = channelShapeOf(endpoint.binding, endpoint.contract.contract);
  const url = urlOn(transport, endpoint, addresses);
  return webSocket ? url.replace(/^http/, 'ws') : url;
}

export function urlOn(
  transport: Transport,
  { address, path }: Pick<PlannedEndpoint, 'address' | 'path'>,
  { http, tcp, stem }: Addresses,
): string {
  if (transport === 'http') return http + address;
  return `net.${transport}://${transport === 'tcp' ? tcp : 'localhost'}${path ?? stem + address}`;
}

/** A caller is told the host name that it used itself, with the port of each transport. */
export class AddressBook {
  ports: ListeningPorts = {};
  readonly #stem: string;
  readonly #publicUrl: string | undefined;

  constructor(stem: string, publicUrl: string | undefined) {
    this.#stem = stem;
    this.#publicUrl = publicUrl;
  }

  overHttp(base: string): Addresses {
    const http = this.#publicUrl ?? base + this.#stem;
    const host = URL.canParse(http) ? new URL(http).hostname : 'localhost';
    return { http, tcp: withPort(host, this.ports.tcp), stem: this.#stem };
  }

  overChannel(via: URL): Addresses {
    const { secure, http } = this.ports;
    const addresses = this.overHttp(`http${secure ? 's' : ''}://${withPort(via.hostname, http)}`);
    return via.protocol === 'net.tcp:' ? { ...addresses, tcp: via.host } : addresses;
  }
}

function withPort(host: string, port: number | undefined): string {
  return port === undefined ? host : `${host}:${port}`;
}
