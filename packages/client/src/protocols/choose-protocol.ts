import type { Contract } from '@samewire/core';
import { textProtocol } from './text-protocol.js';
import type { Settings } from '../options/settings.js';
import { asmxProtocol } from './asmx.js';
import type { HttpProtocol } from './protocol.js';
import { restProtocol } from './rest.js';
import { webHttpProtocol } from './web-http.js';
import { wcfOverHttp } from '../wcf/over-http.js';

export type ProtocolName = NonNullable<Settings['protocol']>;

export type HttpProtocolName = Exclude<ProtocolName, 'webSocket'>;

const protocols = { asmx: asmxProtocol, rest: restProtocol, webHttp: webHttpProtocol };
const owners = [
  ['soap', 'asmx'],
  ['binding', 'wcf'],
  ['format', 'wcf'],
  ['prefix', 'rest'],
  ['webHttp', 'webHttp'],
] as const;

/** The protocol that the options name or imply, else `usual`. */
export function protocolName(settings: Settings, usual: ProtocolName): ProtocolName {
  const given = owners.filter(([option]) => settings[option] !== undefined);
  const implied = given.findLast(([, owner]) => owner === 'wcf' || owner === 'webHttp');
  const name = settings.protocol ?? implied?.[1] ?? usual;
  for (const [option, owner] of given) {
    if (owner === name || (option === 'format' && name === 'webHttp')) continue;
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
  url: URL,
): HttpProtocol {
  if (name === 'wcf') return wcfOverHttp(contract, settings, url);
  return textProtocol(protocols[name](contract, settings), url);
}
