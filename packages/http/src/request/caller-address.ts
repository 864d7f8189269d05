import type { IncomingMessage } from 'node:http';
import type { TLSSocket } from 'node:tls';
import proxyAddr from 'proxy-addr';

/** Says whether the proxy at an address, so many hops away, may speak for its caller. */
export type ProxyTrust = (address: string, hop: number) => boolean;

const isLoopback = proxyAddr.compile('loopback');
const hostPattern = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;

export function compileTrust(proxies: string | readonly string[]): ProxyTrust {
  try {
    return proxyAddr.compile(
      [proxies].flat().flatMap((each) => each.split(',').map((one) => one.trim())),
    );
  } catch (cause) {
    const problem = `trustProxy takes addresses, subnets or loopback, but has an ${(cause as Error).message}.`;
    throw new TypeError(problem, { cause });
  }
}

/** Where a host keeps, on its server, the proxies that it trusts. */
export const hostTrustKey = Symbol.for('samewire.trustProxy');

/** The setting of the host, or else of the Express app, that the request came through. */
export function ambientTrust(request: IncomingMessage): ProxyTrust | undefined {
  const { server } = request.socket as { server?: { [hostTrustKey]?: ProxyTrust } };
  if (server?.[hostTrustKey]) return server[hostTrustKey];
  const { app } = request as { app?: { get?: (setting: string) => unknown } };
  const trust = app?.get?.('trust proxy fn');
  return typeof trust === 'function' ? (trust as ProxyTrust) : undefined;
}

export function callerAddress(request: IncomingMessage, trust?: ProxyTrust): string | undefined {
  const peer = request.socket.remoteAddress;
  return peer && trust ? proxyAddr(request, trust) : peer;
}

/** Whether the caller is on this machine. A proxy here does not make its own callers local. */
export function isLocalCaller(request: IncomingMessage): boolean {
  const { headers, socket } = request;
  const peer = socket.remoteAddress;
  if (headers.forwarded ?? headers['x-forwarded-for'] ?? headers['x-real-ip']) return false;
  return peer !== undefined && (peer === socket.localAddress || isLoopback(peer, 0));
}

/**
 * Nothing for a caller with a connection of its own. A proxy shares its connections among callers,
 * so there a sign-in that is bound to the connection (NTLM, Negotiate) may serve one request only.
 * The text tells apart the handshakes under way. Callers can forge it, so it must grant nothing.
 */
export function proxiedCaller({ headers, socket }: IncomingMessage): string | undefined {
  const said = proxyHeaders.flatMap((name) => headers[name] ?? []);
  return said.length > 0 ? [socket.remoteAddress, ...said].join(' ') : undefined;
}

const proxyHeaders = ['x-forwarded-connection', 'x-forwarded-for', 'forwarded', 'x-real-ip', 'via'];

/** What keeps a request from other eyes. `proxiedPlain`: the proxy says that its caller had no TLS. */
export type Protection = 'tls' | 'local' | 'proxied' | 'proxiedPlain' | 'none';

export function protectionOf(request: IncomingMessage, trust?: ProxyTrust): Protection {
  const { encrypted, remoteAddress } = request.socket as TLSSocket;
  if (encrypted) return 'tls';
  if (remoteAddress !== undefined && trust?.(remoteAddress, 0)) {
    return /^http$/i.test(forwarded(request).proto ?? '') ? 'proxiedPlain' : 'proxied';
  }
  return isLocalCaller(request) ? 'local' : 'none';
}

/** The scheme, host and any path prefix that the caller used, such as `https://example.com/api`. */
export function publicBase(request: IncomingMessage, trust?: ProxyTrust): string {
  const { socket } = request;
  const trusted = socket.remoteAddress !== undefined && trust?.(socket.remoteAddress, 0);
  const said: Forwarded = trusted ? forwarded(request) : {};
  const own = (socket as TLSSocket).encrypted ? 'https' : 'http';
  const scheme = /^https?$/i.test(said.proto ?? '') ? said.proto!.toLowerCase() : own;
  const { localAddress = 'localhost', localPort } = socket;
  let host =
    [said.host, request.headers.host].find((each) => each && hostPattern.test(each)) ??
    `${localAddress.includes(':') ? `[${localAddress}]` : localAddress}:${localPort}`;
  if (said.port && /^\d{1,5}$/.test(said.port)) host = `${host.replace(/:\d+$/, '')}:${said.port}`;
  host = host.replace(scheme === 'https' ? /:443$/ : /:80$/, '');
  const prefix = /^\/[\w.~%/-]*$/.test(said.prefix ?? '') ? said.prefix!.replace(/\/$/, '') : '';
  return `${scheme}://${host}${prefix}`;
}

type Forwarded = Partial<Record<'proto' | 'host' | 'port' | 'prefix', string>>;

function forwarded({ headers }: IncomingMessage): Forwarded {
  const first = (name: string) => [headers[name]].flat()[0]?.split(',')[0]?.trim();
  const standard = (name: string) =>
    new RegExp(`(?:^|;)\\s*${name}="?([^";]+)`, 'i').exec(first('forwarded') ?? '')?.[1];
  return {
    proto: first('x-forwarded-proto') ?? standard('proto'),
    host: first('x-forwarded-host') ?? standard('host'),
    port: first('x-forwarded-port'),
    prefix: first('x-forwarded-prefix'),
  };
}
