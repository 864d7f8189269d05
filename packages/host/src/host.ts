import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { createRequire } from 'node:module';
import { defaultLogger, ThrottledWarnings } from '@samewire/runtime';
import { serverTls } from '@samewire/security';
import type Express from 'express';
import { compileTrust, type Endpoint, hostTrustKey, replayMarks, sendText } from '@samewire/http';
import { authority, listenOnPort } from './channels/listen.js';
import { serveChannels } from './channels/serve-channels.js';
import { checkHostOptions, type HostOptions } from './host-options.js';
import { healthProbes } from './monitoring/health.js';
import { answerReplay } from './monitoring/ported-operations.js';
import { answerHalfClosed } from './old-clients/half-close.js';
import { maxHeadBytes, mendUnparsedRequests, noteIdle } from './old-clients/unparsed-requests.js';
import { Connections } from './stopping/connections.js';
import { drainHost, type DrainOptions } from './stopping/drain.js';

/** A running server, as `startHost()` returns it. */
export interface Host {
  /** Such as `http://127.0.0.1:8080`. */
  readonly origin: string;
  /** Such as `https://127.0.0.1:8443`, if it has an `httpsPort` beside its plain one. */
  readonly httpsOrigin?: string | undefined;
  /** Such as `net.tcp://127.0.0.1:8082`, if it listens for net.tcp. */
  readonly tcpOrigin?: string | undefined;
  /** Stops listening, waits for calls in progress, and ends each session in good order. */
  close(): Promise<void>;
  /**
   * Stops the host before the process exits. Unlike `close`, it also fails no call on a kept-alive
   * connection, rolls back open transactions, waits for one-way calls and disposes of instances.
   * Returns false if the grace time ran out.
   */
  drain(options?: DrainOptions): Promise<boolean>;
}

/**
 * Starts a server for the endpoints, like `ServiceHost.Open`. It listens for HTTP, and for net.tcp
 * and pipes if those are set. Endpoints are tried before Express, whose router halves the rate of
 * small calls.
 *
 * @example
 * ```ts
 * const host = await startHost({ port: 8080, endpoints: [asmx('/Shop.asmx', shop)] });
 * process.once('SIGTERM', () => void host.drain());
 * ```
 */
export async function startHost(options: HostOptions): Promise<Host> {
  checkHostOptions(options);
  const { endpoints, host = '127.0.0.1', port, httpsPort } = options;
  let app = options.app;
  let stopping = false;
  // A request may come before the net.tcp port is open.
  let tcpOrigin: string | undefined = undefined;
  const all = options.services ?? endpoints.flatMap(({ routing }) => routing?.services ?? []);
  const services = [...new Set(all)];
  const probe = healthProbes(
    options.health,
    { stopping: () => stopping, services },
    options.logger,
  );
  const dispatch = (request: IncomingMessage, response: ServerResponse) => {
    response.on('finish', noteIdle);
    if (probe(request, response)) return;
    if (request.headers[replayMarks.header] && answerReplay(request, response, services, tcpOrigin))
      return;
    let index = 0;
    const next = () =>
      (endpoints[index++] ?? (app ??= indexApp(endpoints)))(request, response, next);
    if (connections.ending) connections.takeLast(response, next);
    else next();
  };
  // Each endpoint times its own requests, so Node's overall limit must not cut in first.
  const longest = Math.max(0, ...endpoints.map((endpoint) => endpoint.limits.receiveTimeoutMs));
  // A stream may take any time, so long as it moves.
  const streams = endpoints.some((each) =>
    each.routing?.services.some((service) => service.streams),
  );
  const requestTimeout = streams ? 0 : longest + 60_000;
  const warnings = new ThrottledWarnings(options.logger ?? defaultLogger());
  const settings = {
    requestTimeout,
    headersTimeout: 60_000,
    maxHeaderSize: maxHeadBytes,
    // Without probes, a call would wait for ever on behalf of a machine that has gone.
    keepAlive: true,
    keepAliveInitialDelay: 60_000,
  };
  const newServer = (tls: HostOptions['tls']) => {
    const server = tls
      ? createTlsServer({ ...settings, ...serverTls(tls) }, dispatch)
      : createServer(settings, dispatch);
    if (!tls) answerHalfClosed(server);
    mendUnparsedRequests(server, (text, remoteAddress) => warnings.warn({ remoteAddress }, text));
    // .NET clients keep an idle connection for 100 s, and fail a call if the server closed it first.
    server.keepAliveTimeout = 120_000;
    server.on('checkContinue', (request, response) => {
      const length = Number(request.headers['content-length'] ?? 0);
      // A body that no endpoint would take is refused before the client sends it.
      if (endpoints.some(({ limits }) => length <= limits.maxMessageBytes))
        response.writeContinue();
      dispatch(request, response);
    });
    return Object.assign(server, trust && { [hostTrustKey]: trust });
  };
  const trust = options.trustProxy ? compileTrust(options.trustProxy) : undefined;
  const server = newServer(httpsPort === undefined ? options.tls : undefined);
  const httpsServer = httpsPort === undefined ? undefined : newServer(options.tls);
  const connections = new Connections(httpsServer ? [server, httpsServer] : [server]);
  const stopAfter = (error: unknown): never => {
    server.close();
    httpsServer?.close();
    throw error;
  };
  const actual = await listenOnPort(server, host, port);
  const secure =
    httpsServer && (await listenOnPort(httpsServer, host, httpsPort!).catch(stopAfter));
  const channels = await serveChannels({ ...options, server, httpsServer }).catch(stopAfter);
  tcpOrigin = channels.tcpOrigin;
  return {
    origin: `${options.tls && !httpsServer ? 'https' : 'http'}://${authority(host, actual)}`,
    httpsOrigin: secure === undefined ? undefined : `https://${authority(host, secure)}`,
    tcpOrigin,
    async close() {
      stopping = true;
      await Promise.all([connections.sweep(connections.stopListening()), channels.close()]);
    },
    drain(timing) {
      stopping = true;
      return drainHost({ services, connections, channels, logger: options.logger }, timing);
    },
  };
}

/** Express is slow to load, and most hosts never get a request that needs it. */
function indexApp(endpoints: readonly Endpoint[]) {
  const express = createRequire(import.meta.url)('express') as typeof Express;
  const list = endpoints.map(({ path }) => `  ${path}\n`).join('');
  return express()
    .disable('x-powered-by')
    .get('/', (_request, response) => sendText(response, 200, `Services:\n${list}`))
    .use((_request, response) => sendText(response, 404, 'No service has this address.\n'));
}
