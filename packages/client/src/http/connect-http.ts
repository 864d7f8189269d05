import type { Contract } from '@samewire/core';
import { checkSecurity, inMessage, withBasic } from '../options/credentials.js';
import type { Settings } from '../options/settings.js';
import { type HttpProtocolName, protocolFor, protocolName } from '../protocols/choose-protocol.js';
import type { Transport } from '../transport.js';
import { parseAddress } from './address.js';
import { httpTransport } from './http-transport.js';
import type { Sender } from './sender.js';

/** The transport for an address that is not a WebSocket's, in the protocol that the options or the address call for. */
export function connectHttp(
  contract: Contract,
  given: string | URL,
  settings: Settings,
  send: Sender,
): Transport {
  const address = parseAddress(given);
  const { pathname } = address.url;
  const name = protocolName(settings, /\.svc(\/|$)/i.test(pathname) ? 'wcf' : 'asmx');
  const protocol = protocolFor(contract, settings, name as HttpProtocolName, address.url);
  checkSecurity(address, settings);
  const proved = withBasic(address, settings);
  const { authorization } = inMessage(settings) ? address : proved;
  return httpTransport({ ...proved, authorization }, protocol, send);
}
