import type { Contract } from '@samewire/core';
import type { Service } from '@samewire/runtime';
import { CookieJar } from 'tough-cookie';
import type { Dispatcher } from 'undici';
import { aroundCall } from './around-call.js';
import type { Client } from './client.js';
import { createClient } from './create-client.js';
import { parseAddress } from './http/address.js';
import { connectHttp } from './http/connect-http.js';
import { undiciSender } from './http/undici-sender.js';
import { memoryTransport } from './memory/memory-transport.js';
import { type ClientOptions, isObject, type Rules, settingsOf } from './options.js';
import { enlister } from './transactions/transaction-flow.js';

export interface ConnectOptions<Of extends Contract = Contract> extends ClientOptions<Of> {
  /** By default the client has a jar of its own. Clients that are given one jar share a session. */
  readonly cookies?: boolean | CookieJar;
  /** One of undici 7's, for certificates, a proxy or a limit on connections. */
  readonly dispatcher?: Dispatcher;
  /** Where a scope's transaction begins. By default `/transactions` at the service's origin. */
  readonly transactions?: string | URL;
}

const has = (value: unknown, method: string) =>
  isObject(value) && typeof value[method] === 'function';

const rules: Rules = {
  cookies: [
    'true, false or a CookieJar',
    (jar) => typeof jar === 'boolean' || has(jar, 'setCookie'),
  ],
  dispatcher: ["one of undici's dispatchers", (value) => has(value, 'dispatch')],
  transactions: ['a whole URL', (value) => URL.canParse(String(value))],
};

/** A client of the service at `address`, or of one in this process. It connects at its first call. */
export function connect<Of extends Contract>(
  contract: Of,
  address: string | URL | Service,
  options: NoInfer<ConnectOptions<Of>> = {},
): Client<Of> {
  const settings = settingsOf(contract, options as ClientOptions, rules);
  const { cookies = true, dispatcher } = options;
  if (isService(address)) {
    const sessionOwner = cookies === true ? {} : cookies || undefined;
    return createClient(
      contract,
      memoryTransport(contract, address, settings, sessionOwner),
      settings,
    );
  }
  const jar = cookies === true ? new CookieJar() : cookies || undefined;
  const send = undiciSender({ dispatcher, jar, maxBytes: settings.limits.maxMessageBytes });
  const transport = connectHttp(contract, address, settings, send);
  const enlist = enlister(parseAddress(address), options.transactions, send);
  return createClient(contract, { ...transport, around: aroundCall, enlist }, settings);
}

function isService(address: unknown): address is Service {
  return isObject(address) && address.kind === 'service';
}
