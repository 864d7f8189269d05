import { markup, type Markup } from '../publish/markup.js';

const microsoft = 'http://schemas.microsoft.com/';

/** By the prefix that WCF gives each. */
export const assertionNs = {
  http: `${microsoft}ws/06/2004/policy/http`,
  msb: `${microsoft}ws/06/2004/mspolicy/netbinary1`,
  msf: `${microsoft}ws/2006/05/framing/policy`,
  mswsp: `${microsoft}soap/websocket/policy`,
  sp: 'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy',
  wsoma: 'http://schemas.xmlsoap.org/ws/2004/09/policy/optimizedmimeserialization',
} as const;

export const transportUris = {
  http: 'http://schemas.xmlsoap.org/soap/http',
  webSocket: `${microsoft}soap/websocket`,
  tcp: `${microsoft}soap/tcp`,
  pipe: `${microsoft}soap/named-pipe`,
  msmq: `${microsoft}soap/msmq`,
} as const;

/** The assertion for each of HTTP's schemes, in the order in which WCF lists them. */
export const httpSchemes = [
  ['windows', 'NegotiateAuthentication'],
  ['ntlm', 'NtlmAuthentication'],
  ['digest', 'DigestAuthentication'],
  ['basic', 'BasicAuthentication'],
] as const;

/** An assertion that declares its own prefix. */
export function assertion(
  prefix: keyof typeof assertionNs,
  name: string,
  ...content: Markup[]
): Markup {
  return markup(`${prefix}:${name}`, { [`xmlns:${prefix}`]: assertionNs[prefix] }, content);
}
