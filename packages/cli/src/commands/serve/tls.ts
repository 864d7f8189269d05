import type { TlsOptions } from '@samewire/security';
import type { Command } from 'commander';
import { parsePort } from '../arguments.js';
import { readSecret } from '../secrets.js';

export interface TlsFlags {
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsPfx?: string;
  readonly httpsPort?: number;
}

export function addTlsFlags(command: Command): Command {
  return command
    .option('--tls-cert <file>', 'serve HTTPS with this certificate, in PEM')
    .option('--tls-key <file>', "that certificate's private key")
    .option('--tls-pfx <file>', 'serve HTTPS with this PFX; its passphrase is in TLS_PASSPHRASE')
    .option('--https-port <n>', 'serve HTTPS here, and plain HTTP on --port', parsePort);
}

/** The flags' certificate replaces the config's. */
export function tlsOf(flags: TlsFlags, configured: TlsOptions | undefined): TlsOptions | undefined {
  const { tlsCert: cert, tlsKey: key, tlsPfx: pfx } = flags;
  const passphrase = readSecret(undefined, 'TLS_PASSPHRASE');
  if ((cert ?? key ?? pfx) === undefined) return configured && { passphrase, ...configured };
  return { cert, key, pfx, passphrase, clientCertificates: configured?.clientCertificates };
}
