import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { FramingServer, type ListenerLimits, type ServedSession } from '@samewire/channels';
import { type Endpoint, type FramedRoute, parseOptions, routeKey } from '@samewire/http';
import { defaultLogger, type Logger, ThrottledWarnings } from '@samewire/runtime';
import type { TlsOptions } from '@samewire/security';
import { z } from 'zod';
import { framedTable } from './framed-table.js';
import { authority, listenOnPipe, listenOnPort } from './listen.js';
import { routeUpgrades } from './upgrades.js';

/** Where the endpoints that are not on HTTP listen. */
export interface SocketOptions {
  /** For net.tcp. The port 0 picks a free one. */
  readonly tcp?: {
    readonly port: number;
    readonly host?: string;
    /** For its endpoints with TLS, in place of the host's certificate. */
    readonly tls?: Omit<TlsOptions, 'clientCertificates'> | undefined;
  } & Partial<ListenerLimits>;
  /** For net.pipe: the path of a Unix socket, or the name of a Windows named pipe. */
  readonly pipe?: { readonly path: string } & Partial<ListenerLimits>;
  /** Learns of connections that are refused before they reach an endpoint. */
  readonly logger?: Logger;
}

/** What `serveChannels()` serves, and where it listens. */
export interface ChannelOptions extends SocketOptions {
  readonly endpoints: readonly Endpoint[];
  /** The HTTP server whose WebSocket handshakes to take. */
  readonly server?: HttpServer;
  /** A second such server, where `server` is for plain HTTP. */
  readonly httpsServer?: HttpServer | undefined;
  /** The path at which an Express app mounts the endpoints, if any. */
  readonly basePath?: string;
  /** By default 127.0.0.1. */
  readonly host?: string;
  /** The certificate of net.tcp endpoints with TLS. */
  readonly tls?: TlsOptions | undefined;
}

/** The listeners that `serveChannels()` started. */
export interface ChannelHost {
  /** Such as `net.tcp://127.0.0.1:8082`. */
  readonly tcpOrigin: string | undefined;
  /** Stops listening, lets each session finish the calls that have come, and ends it. */
  close(): Promise<void>;
}

const time = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);
const limits = {
  preambleTimeoutMs: time.default(30_000),
  pooledTimeoutMs: time.default(120_000),
  maxPendingConnections: z.int().positive().default(4096),
};
const schema = z.object({
  tcp: z
    .strictObject({
      port: z.int().min(0).max(65535),
      host: z.string().min(1).optional(),
      tls: z.custom<TlsOptions>().optional(),
      ...limits,
    })
    .optional(),
  pipe: z.strictObject({ path: z.string().min(1), ...limits }).optional(),
});

/** For options that no endpoint needs yet, and so would not be looked at. */
export function checkSocketOptions(options: SocketOptions): void {
  parseOptions(schema, 'the host', options);
}

/**
 * Serves the net.tcp, pipe and WebSocket endpoints among `endpoints`, beside an HTTP server of your
 * own. `startHost` does this by itself.
 *
 * @example
 * ```ts
 * const channels = await serveChannels({ endpoints, server, tcp: { port: 8082 } });
 * ```
 */
export async function serveChannels(options: ChannelOptions): Promise<ChannelHost> {
  const { endpoints, server, httpsServer, basePath = '' } = options;
  const { tcp, pipe } = parseOptions(schema, 'the host', options);
  const all = endpoints.flatMap(({ channels }) => channels ?? []);
  const framed = all.flatMap((each) => each.framed ?? []);
  const webSockets = all.flatMap((each) => each.webSockets ?? []);
  for (const { transport, path } of framed) {
    if (options[transport]) continue;
    const example = transport === 'tcp' ? 'tcp: { port: 8082 }' : 'pipe: { path }';
    throw new Error(`${path} has a net.${transport} endpoint. Give the host "${example}".`);
  }
  if (webSockets[0] && !server) {
    throw new Error(`${webSockets[0].path} takes WebSockets. Give "server", the HTTP server.`);
  }

  const sessions = new Set<ServedSession>();
  let closing = false;
  const track = (session: ServedSession) => {
    // Its credentials were being checked when the others were told.
    if (closing) session.end();
    sessions.add(session);
    void Promise.resolve(session.finished).then(() => sessions.delete(session));
    return session;
  };
  const listeners: { framing: FramingServer; sockets: Server }[] = [];
  const listener = (transport: FramedRoute['transport'], settings: ListenerLimits) => {
    const own = framed.filter((route) => route.transport === transport);
    const table = framedTable(own, tcp?.tls ?? options.tls, track);
    const warnings = new ThrottledWarnings(options.logger ?? defaultLogger());
    const framing = new FramingServer({
      ...settings,
      find: (via) => table.get(routeKey(via.pathname)),
      refused: ({ message }, remoteAddress) =>
        warnings.warn({ remoteAddress }, `Closed a net.${transport} connection: ${message}`),
    });
    // Without probes, a client whose machine has gone would stay subscribed.
    const tuning = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 30_000 };
    const sockets = createServer(tuning, (socket) => framing.accept(socket));
    // Such as running out of file descriptors, which must not end the process.
    sockets.once('listening', () =>
      sockets.on('error', ({ message }) => warnings.warn({}, `A connection was lost: ${message}`)),
    );
    listeners.push({ framing, sockets });
    return sockets;
  };
  const passOn = all.find((each) => each.passWebSocket)?.passWebSocket;
  const detachers = [server, httpsServer].map(
    (each) => each && routeUpgrades(each, webSockets, basePath, track, passOn),
  );
  async function close(): Promise<void> {
    closing = true;
    for (const detach of detachers) detach?.();
    const closed = listeners.map(({ sockets }) => new Promise((done) => sockets.close(done)));
    for (const { framing } of listeners) framing.stop();
    for (const session of sessions) session.end();
    await Promise.all([...closed, ...Array.from(sessions, ({ finished }) => finished)]);
  }

  const host = tcp?.host ?? options.host ?? '127.0.0.1';
  let port: number | undefined;
  try {
    if (tcp) port = await listenOnPort(listener('tcp', tcp), host, tcp.port);
    if (pipe) await listenOnPipe(listener('pipe', pipe), pipe.path);
  } catch (error) {
    await close();
    throw error;
  }
  const [http, https] = [server, httpsServer].map(
    (each) => (each?.address() as AddressInfo | null | undefined)?.port,
  );
  for (const each of all)
    each.listening?.({ http, https, tcp: port, secure: server instanceof TlsServer });
  return {
    tcpOrigin: port === undefined ? undefined : `net.tcp://${authority(host, port)}`,
    close,
  };
}
