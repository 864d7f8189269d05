import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { serverTls, type TlsOptions } from '@samewire/security';
import express from 'express';
import type { Endpoint } from './endpoint.js';
import { sendText } from './send.js';

export interface HostOptions {
  readonly endpoints: readonly Endpoint[];
  /** By default 127.0.0.1. */
  readonly host?: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** Serves HTTPS, with this certificate, in place of HTTP. */
  readonly tls?: TlsOptions | undefined;
  /** Gets what no endpoint takes. By default an Express app that lists the endpoints at `/`. */
  readonly app?: (request: IncomingMessage, response: ServerResponse) => void;
}

export interface Host {
  /** Such as `http://127.0.0.1:8080`. */
  readonly origin: string;
  /** Stops listening, and waits for calls in progress. */
  close(): Promise<void>;
}

/** Listens for HTTP. Endpoints are tried before Express, whose router halves a small call's rate. */
export async function startHost(options: HostOptions): Promise<Host> {
  const { endpoints, host = '127.0.0.1', port } = options;
  checkPaths(endpoints);
  const app = options.app ?? indexApp(endpoints);
  const dispatch = (request: IncomingMessage, response: ServerResponse) => {
    let index = 0;
    const next = () => (endpoints[index++] ?? app)(request, response, next);
    next();
  };
  // Each endpoint times its own requests, so Node's overall limit must not cut in first.
  const longest = Math.max(0, ...endpoints.map((endpoint) => endpoint.limits.receiveTimeoutMs));
  // Windows allows a Kerberos ticket 48,000 bytes, which a user in many groups comes near.
  const settings = { requestTimeout: longest + 60_000, maxHeaderSize: 80 * 1024 };
  const server = options.tls
    ? createTlsServer({ ...settings, ...serverTls(options.tls) }, dispatch)
    : createServer(settings, dispatch);
  // .NET clients keep an idle connection for 100 s, and fail a call if the server closed it first.
  server.keepAliveTimeout = 120_000;
  server.on('checkContinue', (request, response) => {
    const length = Number(request.headers['content-length'] ?? 0);
    // A body that no endpoint would take is refused before the client sends it.
    if (endpoints.some(({ limits }) => length <= limits.maxMessageBytes)) response.writeContinue();
    dispatch(request, response);
  });
  server.listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = taken ? 'the port is in use' : (error as Error).message;
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}.`, { cause: error });
  }
  const actual = (server.address() as AddressInfo).port;
  return {
    origin: `${options.tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${actual}`,
    async close() {
      const closed = once(server, 'close');
      server.close();
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      await closed;
      clearInterval(sweep);
    },
  };
}

function checkPaths(endpoints: readonly Endpoint[]): void {
  const seen = new Set<string>();
  for (const { path } of endpoints) {
    if (seen.has(path.toLowerCase())) throw new Error(`Two endpoints have the path ${path}.`);
    seen.add(path.toLowerCase());
  }
}

function indexApp(endpoints: readonly Endpoint[]) {
  const list = endpoints.map(({ path }) => `  ${path}\n`).join('');
  return express()
    .disable('x-powered-by')
    .get('/', (_request, response) => sendText(response, 200, `Services:\n${list}`))
    .use((_request, response) => sendText(response, 404, 'No service has this address.\n'));
}
