import type { Contract } from '@samewire/core';
import { observedProtocol } from '../inspectors/observed-protocol.js';
import type { Settings } from '../options.js';
import { asmxProtocol } from './asmx.js';
import type { Protocol } from './protocol.js';
import { restProtocol } from './rest.js';
import { wcfProtocol } from './wcf.js';

export type ProtocolName = NonNullable<Settings['protocol']>;

export type HttpProtocolName = Exclude<ProtocolName, 'webSocket'>;

const protocols = { asmx: asmxProtocol, wcf: wcfProtocol, rest: restProtocol };
const owners = [
  ['soap', 'asmx'],
  ['binding', 'wcf'],
  ['format', 'wcf'],
  ['prefix', 'rest'],
] as const;

/** The protocol that the options name or imply, else `usual`. */
export function protocolName(settings: Settings, usual: ProtocolName): ProtocolName {
  const given = owners.filter(([option]) => settings[option] !== undefined);
  const name = settings.protocol ?? (given.some(([, owner]) => owner === 'wcf') ? 'wcf' : usual);
  for (const [option, owner] of given) {
    if (owner === name) continue;
    throw new TypeError(
      `The option ${option} is for protocol: '${owner}', and this client's protocol is '${name}'.`,
    );
  }
  return name;
}

export function protocolFor(
  contract: Contract,
  settings: Settings,
  name: HttpProtocolName,
): Protocol {
  return observedProtocol(protocols[name](contract, settings), name !== 'wcf');
}
