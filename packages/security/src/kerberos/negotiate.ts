import { resolve } from 'node:path';
import { z } from 'zod';
import { CredentialsError, type NegotiateAuthenticator } from '../authenticator.js';
import { checked, functionSchema } from '../options.js';
import { identityOf, type Lookup } from '../user.js';
import { GssError } from './gssapi-library.js';
import { type Acceptor, openAcceptor } from './gssapi.js';

/** The keys that `negotiate()` checks tickets with, and how it names their users. */
export interface NegotiateOptions {
  /** The file with the service's keys. A ticket for any principal in it is accepted. */
  readonly keytab: string;
  /** Where used tokens are noted. By default MIT Kerberos' own file, in /var/tmp. */
  readonly replayFile?: string;
  /** Gives roles. By default the name is the principal, such as `alice@EXAMPLE.COM`, with none. */
  readonly identify?: Lookup<[principal: string]>;
}

const schema = z.strictObject({
  keytab: z.string().min(1),
  replayFile: z.string().min(1).optional(),
  identify: functionSchema<Lookup<[string]>>().optional(),
});

/**
 * Accepts Windows authentication, as Negotiate with Kerberos. It reads only the keytab, and never
 * contacts a domain controller. It throws at once if a library or the keytab is missing.
 *
 * @example
 * ```ts
 * const authentication = negotiate({
 *   keytab: 'shop.keytab',
 *   identify: (name) => ({ name, roles: ['staff'] }),
 * });
 * ```
 */
export function negotiate(options: NegotiateOptions): NegotiateAuthenticator {
  const settings = checked(schema, 'negotiate()', options);
  const { identify = (name) => ({ name }) } = settings;
  const accept = open(settings);
  return {
    kind: 'negotiate',
    async verify(token) {
      const { principal, reply } = accepted(accept, token);
      const refusal = 'The ticket names no user who may call.';
      return { identity: identityOf(await identify(principal), 'negotiate', refusal), reply };
    },
  };
}

function open({ keytab, replayFile }: z.output<typeof schema>): Acceptor {
  try {
    return openAcceptor({
      keytab: `FILE:${resolve(keytab)}`,
      ...(replayFile && { rcache: `file2:${resolve(replayFile)}` }),
    });
  } catch (cause) {
    if (!(cause instanceof GssError)) throw cause;
    throw new Error(`negotiate(): the keytab ${keytab} cannot be used. ${cause.message}.`, {
      cause,
    });
  }
}

function accepted(accept: Acceptor, token: Uint8Array) {
  if (Buffer.from(token).includes('NTLMSSP\0')) {
    throw new CredentialsError(
      'unsupported',
      'The caller offered NTLM, and only Kerberos is accepted. Call by a host name that has an ' +
        'SPN, from a machine that reaches the domain controller.',
    );
  }
  try {
    return accept(token);
  } catch (error) {
    if (!(error instanceof GssError)) throw error;
    const { message } = error;
    const stale = /expired|skew/i.test(message) ? 'stale' : 'wrong';
    const problem = /replay/i.test(message) ? 'replayed' : stale;
    throw new CredentialsError(problem, `The Negotiate token was refused: ${message}.`);
  }
}
