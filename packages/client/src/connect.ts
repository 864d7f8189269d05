import type { Contract } from '@samewire/core';
import { type Identity, outgoingTrace, type Service } from '@samewire/runtime';
import type { ClientTlsOptions } from '@samewire/security';
import { CookieJar } from 'tough-cookie';
import type { Dispatcher } from 'undici';
import { aroundCall } from './transactions/around-call.js';
import { openingHeadersOf } from './channels/channel-headers.js';
import { connectChannel, detach } from './channels/connect-channel.js';
import type { FramingOptions } from './channels/framing-target.js';
import { SessionTransport } from './channels/session-transport.js';
import type { Client } from './client.js';
import { createClient } from './calls/create-client.js';
import { checkSecurity, withBasic } from './options/credentials.js';
import { parseAddress } from './http/address.js';
import { connectHttp } from './http/connect-http.js';
import { tlsAgent } from './http/tls-agent.js';
import { undiciSender } from './http/undici-sender.js';
import { memorySessions, wantsSession } from './memory/memory-session.js';
import { memoryTransport } from './memory/memory-transport.js';
import type { ClientOptions } from './options/client-options.js';
import { isObject, type Rules } from './options/rules.js';
import { settingsOf } from './options/settings.js';
import { channelEnlister, enlister } from './transactions/transaction-flow.js';

/** The options of `connect()` in Node. */
export interface ConnectOptions<Of extends Contract = Contract>
  extends ClientOptions<Of>, FramingOptions {
  /** By default the client has a jar of its own. Clients that are given one jar share a session. */
  readonly cookies?: boolean | CookieJar;
  /** The authorities to trust, and a certificate to show. */
  readonly tls?: ClientTlsOptions;
  /** For a service in this process, which checks no credentials: who is calling. */
  readonly identity?: Identity;
  /** One of undici 7's, for a proxy or a limit on connections. */
  readonly dispatcher?: Dispatcher;
  /**
   * The address at which a scope's transaction begins. By default `/transactions` at the service's
   * origin. A net.tcp or pipe client must set it, because a transaction begins over HTTP.
   */
  readonly transactions?: string | URL;
}

const has = (value: unknown, method: string) =>
  isObject(value) && typeof value[method] === 'function';

const isText = (value: unknown) => typeof value === 'string' && value !== '';

const rules: Rules = {
  cookies: [
    'true, false or a CookieJar',
    (jar) => typeof jar === 'boolean' || has(jar, 'setCookie'),
  ],
  tls: ['an object', isObject],
  identity: [
    '{ name, method, roles }',
    (value) => isObject(value) && typeof value.name === 'string' && Array.isArray(value.roles),
  ],
  dispatcher: ["one of undici's dispatchers", (value) => has(value, 'dispatch')],
  pipe: ['a path', isText],
  dnsIdentity: ['a host name', isText],
  transactions: ['a whole URL', (value) => URL.canParse(String(value))],
};

/**
 * Makes a typed client of the service at `address`. It connects at its first call. Given a service
 * in place of an address, it calls that in memory, which suits tests.
 *
 * @example
 * ```ts
 * const client = connect(Shop, 'http://localhost:8080/Shop.svc', { binding: 'wsHttp' });
 * const price = await client.GetPrice({ id: 2 });
 * ```
 */
export function connect<Of extends Contract>(
  contract: Of,
  address: string | URL | Service,
  options: NoInfer<ConnectOptions<Of>> = {},
): Client<Of> {
  const settings = {
    ...settingsOf(contract, options as ClientOptions, rules),
    trace: (operation: string, to: string) => outgoingTrace(contract.name, operation, to),
  };
  const { cookies = true, dispatcher, tls, identity } = options;
  if (isService(address)) {
    const sessionOwner = cookies === true ? {} : cookies || undefined;
    const own = { ...settings, credentials: undefined };
    const calls = memoryTransport(contract, address, own, sessionOwner, identity);
    if (!wantsSession(contract, settings)) return createClient(contract, calls, settings);
    const sessions = memorySessions(address, calls, own, identity);
    const transport = new SessionTransport(contract, sessions, settings, detach);
    return createClient(contract, Object.assign(transport, { around: aroundCall }), settings);
  }
  if (identity) throw new TypeError('identity is for a service in this process. Give credentials.');
  if (tls && dispatcher)
    throw new TypeError('Give tls or a dispatcher, which has its own certificates.');
  if (options.transactions && options.credentials) {
    checkSecurity(parseAddress(options.transactions), settings);
  }
  const agent = tls && tlsAgent(tls);
  const jar = cookies === true ? new CookieJar() : cookies || undefined;
  const send = undiciSender({ dispatcher, agent, jar, maxBytes: settings.limits.maxMessageBytes });
  const onChannel = connectChannel(contract, address, settings, options);
  if (onChannel) {
    if (dispatcher) throw new TypeError('A dispatcher carries only HTTP requests. Give tls.');
    const { transport, http } = onChannel;
    const headers = async () => (http ? openingHeadersOf(http, settings) : new Map());
    const enlist = channelEnlister(http, options.transactions, send, headers);
    const more = { around: aroundCall, enlist, handshakes: true };
    return createClient(contract, Object.assign(transport, more), settings);
  }
  const transport = connectHttp(contract, address, settings, send);
  const enlist = enlister(withBasic(parseAddress(address), settings), options.transactions, send);
  return createClient(contract, { ...transport, around: aroundCall, enlist }, settings);
}

function isService(address: unknown): address is Service {
  return isObject(address) && address.kind === 'service';
}
