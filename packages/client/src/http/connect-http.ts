import type { Contract } from '@samewire/core';
import { bindingOptions } from '@samewire/soap';
import type { Settings } from '../options.js';
import { protocolFor, protocolName } from '../protocols/choose-protocol.js';
import type { Transport } from '../transport.js';
import { parseAddress } from './address.js';
import { httpTransport } from './http-transport.js';
import type { Sender } from './sender.js';

/** The transport for an address, in the protocol that the options or the address call for. */
export function connectHttp(
  contract: Contract,
  given: string | URL,
  settings: Settings,
  send: Sender,
): Transport {
  const address = parseAddress(given);
  const { pathname, protocol: scheme } = address.url;
  const name = protocolName(settings, /\.svc(\/|$)/i.test(pathname) ? 'wcf' : 'asmx');
  const protocol = protocolFor(contract, settings, name);
  const security = settings.binding && bindingOptions(settings.binding).security;
  if (security === 'transport' && scheme !== 'https:') {
    throw new TypeError(
      `${address.shown}: a binding with transport security needs an https address.`,
    );
  }
  return httpTransport(address, protocol, send);
}
