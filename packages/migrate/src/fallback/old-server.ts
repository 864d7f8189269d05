import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { targetOf } from '@samewire/http';
import { type OldAddress, oldAddress } from './old-address.js';
import type { FallbackSettings } from './options.js';
import { requestHeaders } from './passed-headers.js';
import { type RelayedCall, Relay } from './relay.js';

/**
 * Each caller's connection has one of its own to the old server. NTLM and Negotiate authenticate a
 * connection, so a pool would run one caller's calls as another.
 */
export class OldServer {
  readonly #settings: FallbackSettings;
  readonly #address: OldAddress;
  readonly #agents = new Map<Socket, http.Agent>();
  /** Both ends of each connection that we made, by which we know one that comes back to us. */
  readonly #ownConnections = new Set<string>();
  #calls = 0;

  constructor(settings: FallbackSettings, paths: readonly string[]) {
    this.#settings = settings;
    this.#address = oldAddress(settings.url, paths);
  }

  get origin(): string {
    return this.#address.url.origin;
  }

  pass(call: RelayedCall): void {
    const { request, response, failed } = call;
    const { remoteAddress, remotePort, localAddress, localPort } = request.socket;
    const refuse = (status: number, reason: string) =>
      failed({ status, message: `${reason}, so the call was not run.` });
    if (this.#ownConnections.has(ends(remoteAddress, remotePort, localAddress, localPort))) {
      return refuse(508, "The fallback's URL leads back to this server and not to the old one");
    }
    const { maxCalls } = this.#settings;
    if (this.#calls >= maxCalls) {
      return refuse(503, `${maxCalls} calls are waiting for the old server (maxCalls)`);
    }
    const path = this.#address.targetFor(wholeTarget(request));
    if (path === undefined) return refuse(400, 'The path has a ".." step');

    const { url } = this.#address;
    let upstream;
    try {
      upstream = (url.protocol === 'https:' ? https : http).request(url, {
        agent: this.#agentOf(request.socket),
        method: request.method,
        path,
        headers: requestHeaders(request, url, this.#settings),
        // Negotiate's tokens outgrow Node's default.
        maxHeaderSize: 64 * 1024,
      });
    } catch (error) {
      return refuse(400, `The request cannot be passed on (${(error as Error).message})`);
    }
    this.#calls++;
    response.once('close', () => this.#calls--);
    upstream.once('socket', (socket) => socket.connecting && this.#remember(socket));
    new Relay(call, upstream, this.#settings);
  }

  close(): void {
    for (const agent of this.#agents.values()) agent.destroy();
  }

  #agentOf(caller: Socket): http.Agent {
    let agent = this.#agents.get(caller);
    if (agent) return agent;
    const { protocol, hostname } = this.#address.url;
    const options = { keepAlive: true, maxSockets: 1, timeout: this.#settings.idleMs };
    // Node would take the certificate's name from the Host header, which is the caller's.
    const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? '' : hostname;
    agent =
      protocol === 'https:'
        ? new https.Agent({ ...options, servername, ca: this.#settings.ca })
        : new http.Agent(options);
    this.#agents.set(caller, agent);
    caller.once('close', () => {
      this.#agents.get(caller)?.destroy();
      this.#agents.delete(caller);
    });
    return agent;
  }

  #remember(socket: Socket): void {
    socket.once('connect', () => {
      const { localAddress, localPort, remoteAddress, remotePort } = socket;
      const key = ends(localAddress, localPort, remoteAddress, remotePort);
      this.#ownConnections.add(key);
      socket.once('close', () => this.#ownConnections.delete(key));
    });
  }
}

/** With the path that Express has mounted us at. */
export function wholeTarget(request: IncomingMessage): string {
  const { originalUrl = request.url } = request as { originalUrl?: string };
  const target = targetOf({ url: originalUrl } as IncomingMessage);
  return /^[/*]/.test(target) ? target : `/${target}`;
}

function ends(...parts: (string | number | undefined)[]): string {
  return parts.join(' ').replaceAll('::ffff:', '');
}
