import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { type ChannelRoutes, Exchange, type ListeningPorts, targetOf } from '@samewire/http';
import { type OldAddress, oldAddress } from './old-address.js';
import type { FallbackSettings } from './options.js';
import { passWebSocket } from './pass-web-socket.js';
import { requestHeaders } from './passed-headers.js';
import { asksForDescription, readdress } from './readdress.js';
import { Relay, type RelayedCall } from './relay.js';
import { UpstreamConnections } from './upstream-connections.js';

/** One of the old server's bindings: HTTP or HTTPS. */
interface Binding {
  readonly address: OldAddress;
  readonly connections: UpstreamConnections;
}

/** What this host serves, as far as the old server's addresses depend on it. */
export interface ServedHere {
  readonly paths: readonly string[];
  /** Whether a request lies under one of those paths. */
  takes(target: string): boolean;
  servesTcp(path: string): boolean;
  warn(message: string): void;
}

/** Passes requests to the old server. */
export class OldServer {
  /** Where this host listens, once it does. */
  ports: ListeningPorts = {};
  readonly #settings: FallbackSettings;
  readonly #here: ServedHere;
  readonly #usual: Binding;
  readonly #secure: Binding;
  /** Both ends of each connection that we made, by which we know one that comes back to us. */
  readonly #ownConnections = new Set<string>();
  #calls = 0;

  constructor(settings: FallbackSettings, here: ServedHere) {
    this.#settings = settings;
    this.#here = here;
    const bindingAt = (url: string) => {
      const address = oldAddress(url, here.paths);
      return { address, connections: new UpstreamConnections(address.url, settings) };
    };
    this.#usual = bindingAt(settings.url);
    this.#secure = settings.httpsUrl === undefined ? this.#usual : bindingAt(settings.httpsUrl);
  }

  get origin(): string {
    return this.#usual.address.url.origin;
  }

  pass(call: RelayedCall): void {
    const { request, response, failed } = call;
    const refuse = (status: number, reason: string) =>
      failed({ status, message: `${reason}, so the call was not run.` });
    if (this.#isOwn(request.socket)) {
      return refuse(508, "The fallback's URL leads back to this server and not to the old one");
    }
    const { maxCalls } = this.#settings;
    if (this.#calls >= maxCalls) {
      return refuse(503, `${maxCalls} calls are waiting for the old server (maxCalls)`);
    }
    const base = baseOf(call);
    const { address, connections } = base.startsWith('https:') ? this.#secure : this.#usual;
    const path = address.targetFor(wholeTarget(request));
    if (path === undefined) return refuse(400, 'The path has a ".." step');

    const isDescription = !call.isCall && asksForDescription(request, path);
    const { agent, answered } = connections.for(request, response);
    let upstream;
    try {
      // A description is edited, so it must come whole and uncompressed.
      const leftOut = isDescription ? ['accept-encoding', 'range'] : [];
      const headers = requestHeaders(request, address.url, this.#settings, leftOut);
      upstream = this.#request(address, { agent, method: request.method, path, headers });
    } catch (error) {
      return refuse(400, `The request cannot be passed on (${(error as Error).message})`);
    }
    this.#calls++;
    response.once('close', () => this.#calls--);
    if (answered) upstream.once('response', answered);
    const { servesTcp, warn } = this.#here;
    const asked = path.split('?', 1)[0]!;
    const terms = { old: address, asked, base, ports: this.ports, servesTcp, warn };
    new Relay(call, upstream, this.#settings, {
      body: isDescription ? (text) => readdress(text, terms) : undefined,
      location(given) {
        const { origin } = address.url;
        const isOld = given.toLowerCase().startsWith(`${origin}/`);
        const here = isOld ? address.pathHere(given.slice(origin.length)) : undefined;
        return here === undefined ? given : base + here;
      },
    });
  }

  readonly passWebSocket: ChannelRoutes['passWebSocket'] = ({ request, socket, head }, opened) => {
    const isSecure = 'encrypted' in socket;
    const { address, connections } = isSecure ? this.#secure : this.#usual;
    const path = address.targetFor(wholeTarget(request));
    const isPassed = this.#settings.otherPaths || this.#here.takes(targetOf(request));
    if (path === undefined || !isPassed || this.#isOwn(request.socket)) return false;
    const own = ['Connection', 'Upgrade', 'Upgrade', 'websocket'];
    const headers = [...requestHeaders(request, address.url, this.#settings), ...own];
    const upstream = this.#request(address, { agent: connections.newAgent(), path, headers });
    opened(passWebSocket(upstream, socket, head));
    return true;
  };

  close(): void {
    this.#usual.connections.close();
    this.#secure.connections.close();
  }

  #request({ url }: OldAddress, options: http.RequestOptions): ClientRequest {
    const upstream = (url.protocol === 'https:' ? https : http).request(url, {
      ...options,
      // Negotiate's tokens outgrow Node's default.
      maxHeaderSize: 128 * 1024,
      // Old servers bend the rules. No other caller shares the connection, and we frame the answer anew.
      insecureHTTPParser: true,
    });
    return upstream.once('socket', (socket) => socket.connecting && this.#remember(socket));
  }

  #isOwn({ remoteAddress, remotePort, localAddress, localPort }: Socket): boolean {
    return this.#ownConnections.has(ends(remoteAddress, remotePort, localAddress, localPort));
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

/** The address that the caller used, up to where `wholeTarget` starts. */
function baseOf({ request, response }: RelayedCall): string {
  const { base } = new Exchange(request, response, undefined);
  const { baseUrl = '' } = request as { baseUrl?: string };
  return base.slice(0, base.length - baseUrl.length);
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
