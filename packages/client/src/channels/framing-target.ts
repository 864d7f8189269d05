import { offerTls } from '@samewire/channels';
import { bindingOptions } from '@samewire/soap';
import { inMessage, usernameTokenOf } from '../options/credentials.js';
import type { Settings } from '../options/settings.js';
import type { LoadedTls } from './node-links.js';

/** What only net.tcp and pipes take. */
export interface FramingOptions {
  /** For net.pipe: the path of a Unix socket, or the name of a Windows named pipe. */
  readonly pipe?: string;
  /** For net.tcp with TLS: the name that the certificate must have. By default the address's host. */
  readonly dnsIdentity?: string;
}

/** Where and how to connect. It throws where the options would be ignored or weaken security. */
export function framingTarget(
  address: string | URL,
  settings: Settings,
  { pipe, dnsIdentity, tls }: FramingOptions & { readonly tls: LoadedTls | undefined },
) {
  const url = URL.canParse(String(address)) ? new URL(address) : undefined;
  if (!url?.hostname) {
    throw new TypeError('The address must be a whole URL, such as net.tcp://localhost:808/Orders.');
  }
  url.hash = '';
  const shown = `${url.protocol}//${url.host}${url.pathname}`;
  const wrong = (problem: string) => new TypeError(`${shown}: ${problem}.`);
  const { security = 'none', clientCredential } = bindingOptions(settings.binding!);
  const secured = security !== 'none';
  if (url.username || url.password) throw wrong('this address takes no user and no password');
  if ((url.protocol === 'net.pipe:') !== (pipe !== undefined)) {
    throw wrong("a net.pipe address, and no other, needs pipe: a socket's path or a pipe's name");
  }
  if (!secured && (tls || dnsIdentity)) {
    throw wrong("tls and dnsIdentity need a binding with security: 'transport'");
  }
  if (clientCredential === 'certificate' && !tls?.cert && !tls?.pfx) {
    throw wrong('the binding needs a client certificate, as tls: { cert, key } or { pfx }');
  }
  if (inMessage(settings) ? !usernameTokenOf(settings) : settings.credentials) {
    throw wrong(
      "credentials: { username, password } and the security 'transportWithMessageCredential' " +
        'go together, and there are no others here',
    );
  }
  if (settings.headers) throw wrong('this binding has no HTTP headers');
  const { maxMessageBytes, streamIdleTimeoutMs: receiveTimeoutMs } = settings.limits;
  const host = dnsIdentity ?? url.hostname.replace(/^\[|\]$/g, '');
  const bare = process.platform === 'win32' && pipe?.startsWith('\\\\') === false;
  return {
    via: url.href,
    shown,
    pipe: bare ? `\\\\.\\pipe\\${pipe}` : pipe,
    limits: { maxMessageBytes, receiveTimeoutMs },
    upgrade: secured ? offerTls(host, tls) : undefined,
  };
}
