import type { Contract } from '@samewire/core';
import { channelShapeOf } from '@samewire/soap';
import { checkSecurity, inMessage, withBasic } from '../options/credentials.js';
import { type Address, parseAddress } from '../http/address.js';
import type { Settings } from '../options/settings.js';
import { protocolName } from '../protocols/choose-protocol.js';

/** In lower case. An address that is relative to a page has none. */
export function schemeOf(address: string | URL): string | undefined {
  return /^\s*([a-z.]+):\/\//i.exec(String(address))?.[1]!.toLowerCase();
}

/** What a client speaks over a WebSocket, if its address and options call for one. */
export function webSocketProtocolOf(
  contract: Contract,
  address: string | URL,
  settings: Settings,
): 'json' | 'wcf' | undefined {
  const { binding } = settings;
  const named = /^wss?$/.test(schemeOf(address) ?? '');
  if (!named && !binding && settings.protocol !== 'webSocket') return undefined;
  const name = protocolName(settings, 'webSocket');
  if (name === 'webSocket') return 'json';
  if (name !== 'wcf') throw new TypeError(`The protocol '${name}' needs an http or https address.`);
  return named || channelShapeOf(binding!, contract).webSocket ? 'wcf' : undefined;
}

/** Its `url` is the handshake's, with `http` or `https`. The credentials are checked as for HTTP. */
export function webSocketAddress(given: string | URL, settings: Settings): Address {
  const parsed = parseAddress(
    String(given).replace(/^\s*ws/i, (ws) => (schemeOf(given) ? 'http' : ws)),
  );
  const address = { ...parsed, shown: parsed.shown.replace(/^http/, 'ws') };
  checkSecurity(address, settings);
  return inMessage(settings) ? address : withBasic(address, settings);
}
