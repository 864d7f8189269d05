import { bindingOptions, type UsernameToken } from '@samewire/soap';
import type { HttpHeaders } from '../client.js';
import type { Address } from '../http/address.js';
import type { ClientOptions } from './client-options.js';

type Security = Pick<ClientOptions, 'binding' | 'credentials'>;

const modeOf = ({ binding }: Security) => binding && bindingOptions(binding).security;
const base64 = (bytes: Uint8Array) => btoa(String.fromCharCode(...bytes));

export const inMessage = (options: Security) =>
  modeOf(options) === 'transportWithMessageCredential';

/** The client's headers, with its bearer token among them. */
export function headersOf({ headers, credentials }: ClientOptions): ClientOptions['headers'] {
  if (!credentials || !('bearer' in credentials) || !credentials.bearer) return headers;
  const { bearer } = credentials;
  return async (): Promise<HttpHeaders> => ({
    authorization: `Bearer ${typeof bearer === 'string' ? bearer : await bearer()}`,
    ...(typeof headers === 'function' ? await headers() : headers),
  });
}

/** The address with the password as HTTP Basic, if there is one. */
export function withBasic(address: Address, { credentials }: Security): Address {
  if (!credentials || !('password' in credentials)) return address;
  return {
    ...address,
    authorization: basicAuthorization(credentials),
    password: credentials.password,
  };
}

export function basicAuthorization({
  username,
  password,
}: Record<'username' | 'password', string>) {
  return `Basic ${base64(new TextEncoder().encode(`${username}:${password}`))}`;
}

/** Whether no other machine can read what is sent there. */
export function isPrivateUrl({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Each has a nonce, which WCF ignores, so that a host can tell any copy from an honest call. */
export function usernameTokenOf(options: Security): UsernameToken | undefined {
  const { credentials } = options;
  if (!inMessage(options) || !credentials || !('password' in credentials)) return undefined;
  const nonce = base64(crypto.getRandomValues(new Uint8Array(16)));
  return { name: credentials.username, password: credentials.password, nonce };
}

/** Throws if the options do not suit the binding, or if others on the way could read a secret. */
export function checkSecurity({ url, shown }: Address, options: Security): void {
  const mode = modeOf(options);
  const { credentials } = options;
  const wrong = (problem: string) => new TypeError(`${shown}: ${problem}.`);
  const plain = url.protocol !== 'https:';
  if (plain && mode === 'transport') {
    throw wrong('a binding with transport security needs an https address');
  }
  if (inMessage(options) && !usernameTokenOf(options)) {
    throw wrong('a binding with message credentials needs credentials: { username, password }');
  }
  if (credentials && !inMessage(options) && 'username' in credentials) {
    if (credentials.username.includes(':')) throw wrong('Basic allows no colon in a user name');
  }
  if (credentials && !isPrivateUrl(url) && mode !== 'transportCredentialOnly') {
    throw wrong('credentials go only to an https address, or to this machine');
  }
}
