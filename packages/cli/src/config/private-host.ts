import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Host, startHost } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import type { Config } from '@samewire/samewire';
import { withServiceGuards } from '../commands/serve/guarded.js';
import { socketOptions } from '../commands/serve/sockets.js';
import { tlsOf } from '../commands/serve/tls.js';
import { buildEndpoints } from './build-endpoints.js';
import { buildServices } from './build-services.js';
import { mergeMounts } from './mounts.js';
import { servable } from './unsupported.js';

/**
 * A project as a test or a replay serves it: on free ports of this machine, and without the config's
 * fallback, which would compare the old server with itself.
 */
export function privateHost(config: Config, warn: (message: string) => void) {
  const running = buildServices(config, { handlers: undefined, mock: false, warn });
  const shares = running.flatMap(({ service, endpoints }) =>
    withServiceGuards(endpoints).map((endpoint) => [service, endpoint] as const),
  );
  const { mounts, leftOut } = servable(
    mergeMounts(shares),
    Boolean(config.pipe),
    Boolean(config.tcp?.tls ?? config.tls),
  );
  const services = running.map(({ service }) => service);
  const coordinators = [...new Set(config.services.flatMap((each) => each.transactions ?? []))];
  let host: Promise<Host> | undefined;

  async function start(wrap: (endpoints: Endpoint[]) => Endpoint[]): Promise<Host> {
    const endpoints = [...coordinators.map(({ endpoint }) => endpoint), ...buildEndpoints(mounts)];
    // A running `serve` may have the config's port and pipe.
    const { tcp, pipe } = socketOptions(endpoints, config, {});
    // HTTP is served plainly here, but a net.tcp binding with TLS cannot do without it.
    const isSecured = endpoints.some(({ channels }) => channels?.framed?.some(({ tls }) => tls));
    const tls = isSecured ? (tcp?.tls ?? tlsOf({}, config.tls)) : undefined;
    return startHost({
      endpoints: wrap(endpoints),
      services,
      port: 0,
      ...(tcp && { tcp: { ...tcp, host: undefined, port: 0, tls } }),
      ...(pipe && { pipe: { ...pipe, path: unusedPipe() } }),
    });
  }

  return {
    services,
    /** The endpoints that cannot be served, each with what it needs. */
    leftOut,
    /** Only the first call starts it. */
    start: (wrap = (endpoints: Endpoint[]) => endpoints) => (host ??= start(wrap)),
    async close(): Promise<void> {
      await Promise.all(coordinators.map((each) => each.close()));
      await (await host?.catch(() => undefined))?.close();
    },
  };
}

function unusedPipe(): string {
  const name = `samewire-${randomBytes(8).toString('hex')}`;
  return process.platform === 'win32' ? name : join(tmpdir(), `${name}.sock`);
}
