import type { ConnectOptions } from '@samewire/client';
import type { Command } from 'commander';
import { readSecret } from '../secrets.js';

export interface CredentialFlags {
  readonly user?: string;
  readonly passwordFile?: string;
  readonly tokenFile?: string;
  readonly bearer?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly pfx?: string;
}

export function addCredentialFlags(command: Command): Command {
  return command
    .option('--user <name>', 'for Basic or a UsernameToken; the password is in SAMEWIRE_PASSWORD')
    .option('--password-file <file>', 'read the password from this file')
    .option('--bearer', 'send the token in SAMEWIRE_TOKEN')
    .option('--token-file <file>', 'send the bearer token in this file')
    .option('--ca <file>', 'trust these authorities, in PEM, for the call')
    .option('--cert <file>', 'a client certificate in PEM')
    .option('--key <file>', "that certificate's private key")
    .option('--pfx <file>', 'a client certificate with its key; see SAMEWIRE_PASSPHRASE');
}

export function securityOptions(
  flags: CredentialFlags,
): Pick<ConnectOptions, 'credentials' | 'tls'> {
  const { ca, cert, key, pfx } = flags;
  const passphrase = readSecret(undefined, 'SAMEWIRE_PASSPHRASE');
  const tls = (ca ?? cert ?? key ?? pfx) ? { ca, cert, key, pfx, passphrase } : undefined;
  return { credentials: credentialsOf(flags), tls };
}

/** A variable alone sends nothing, so that a forgotten one reaches no other service. */
function credentialsOf({ user, passwordFile, bearer, tokenFile }: CredentialFlags) {
  if (bearer || tokenFile !== undefined) {
    if (user !== undefined) throw new Error('Give a user or a bearer token, not both.');
    const token = readSecret(tokenFile, 'SAMEWIRE_TOKEN')?.trim();
    if (!token) throw new Error('There is no token. Set SAMEWIRE_TOKEN, or add --token-file.');
    return { bearer: token };
  }
  if (user === undefined) {
    if (passwordFile !== undefined) throw new Error('--password-file needs --user.');
    return undefined;
  }
  const password = readSecret(passwordFile, 'SAMEWIRE_PASSWORD');
  if (!password) throw new Error('--user needs SAMEWIRE_PASSWORD, or --password-file.');
  return { username: user, password };
}
