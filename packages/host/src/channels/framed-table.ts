import {
  acceptTls,
  type FramingEndpoint,
  type ServedSession,
  type StreamUpgrade,
} from '@samewire/channels';
import { serverTls, type TlsOptions } from '@samewire/security';
import { type FramedRoute, routeKey } from '@samewire/http';

/** One listener's endpoints by `routeKey`, each with its upgrade. `track` gets every session. */
export function framedTable(
  routes: readonly FramedRoute[],
  certificate: TlsOptions | undefined,
  track: (session: ServedSession) => ServedSession,
): Map<string, FramingEndpoint> {
  // The preamble names the endpoint first, so only those that want a certificate ask for one.
  const upgrades = new Map<boolean, StreamUpgrade>();
  function upgradeFor({ path, tls }: FramedRoute): StreamUpgrade | undefined {
    if (!tls) return undefined;
    if (!certificate) {
      throw new Error(
        `${path} has a net.tcp endpoint with TLS, and the host has no certificate. Give it "tls", ` +
          'or "tcp.tls" for net.tcp alone.',
      );
    }
    const { clientCertificates } = tls;
    if (!upgrades.has(clientCertificates)) {
      upgrades.set(
        clientCertificates,
        acceptTls(serverTls({ ...certificate, clientCertificates })),
      );
    }
    return upgrades.get(clientCertificates);
  }

  const table = new Map<string, FramingEndpoint>();
  for (const route of routes) {
    const { transport, path, endpoint } = route;
    if (table.has(routeKey(path))) {
      throw new Error(`Two net.${transport} endpoints have the path ${path}.`);
    }
    const upgrade = upgradeFor(route) ?? endpoint.upgrade;
    table.set(
      routeKey(path),
      endpoint.mode === 'duplex'
        ? { ...endpoint, upgrade, open: (channel, via) => track(endpoint.open(channel, via)) }
        : { ...endpoint, upgrade },
    );
  }
  return table;
}
