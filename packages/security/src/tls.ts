import { constants } from 'node:crypto';
import { createSecureContext, type TlsOptions as NodeTlsOptions } from 'node:tls';
import { z } from 'zod';
import { checked, type KeySource, keySource, readKeySource } from './options.js';

/** A certificate with its private key: `cert` and `key`, or `pfx`. */
export interface KeyPairOptions {
  /** In PEM, followed by any intermediate certificates. */
  readonly cert?: KeySource;
  /** In PEM. By default it is looked for in `cert`. */
  readonly key?: KeySource;
  /** PKCS #12, as Windows exports it. */
  readonly pfx?: KeySource;
  /** Of the PFX, or of an encrypted key. */
  readonly passphrase?: string;
}

/**
 * A host's certificate and key. Each may be a path, PEM text or bytes. A PFX with an old cipher
 * must be exported again with AES.
 */
export interface TlsOptions extends KeyPairOptions {
  /** Asks callers for a certificate, which `clientCertificate()` then judges. Off by default. */
  readonly clientCertificates?: boolean;
}

export interface ClientTlsOptions extends KeyPairOptions {
  /** The authorities to trust, in PEM, in place of the public ones. */
  readonly ca?: KeySource;
}

const pair = {
  cert: keySource.optional(),
  key: keySource.optional(),
  pfx: keySource.optional(),
  passphrase: z.string().optional(),
};

const serverSchema = z
  .strictObject({ ...pair, clientCertificates: z.boolean().default(false) })
  .refine(({ cert, pfx }) => cert ?? pfx, 'give cert and key, or pfx');
const clientSchema = z.strictObject({ ...pair, ca: keySource.optional() });

/** Node's options for any TLS server. Whatever is wrong with a file is found now. */
export function serverTls(options: TlsOptions): NodeTlsOptions {
  const { clientCertificates, ...own } = checked(serverSchema, 'tls', options);
  return {
    ...loadKeyPair(own),
    requestCert: clientCertificates,
    // Each endpoint decides whom it lets in, and some may need no certificate.
    rejectUnauthorized: false,
    // A connection's certificate then stays the one that it began with.
    secureOptions: constants.SSL_OP_NO_RENEGOTIATION,
  };
}

/** Node's options for any TLS client. */
export function clientTls(options: ClientTlsOptions) {
  const { ca, ...own } = checked(clientSchema, 'tls', options);
  return { ...loadKeyPair(own), ...(ca && { ca: readKeySource('tls.ca', ca) }) };
}

function loadKeyPair({ cert, key = cert, pfx, passphrase }: KeyPairOptions) {
  if (pfx ? key : key && !cert) {
    throw new TypeError('The options of tls are wrong. Give cert and key, or else pfx.');
  }
  const loaded = {
    ...(cert && { cert: readKeySource('tls.cert', cert), key: readKeySource('tls.key', key!) }),
    ...(pfx && { pfx: readKeySource('tls.pfx', pfx) }),
    passphrase,
  };
  try {
    createSecureContext(loaded);
  } catch (cause) {
    const { message } = cause as Error;
    const advice = advices.find(([pattern]) => pattern.test(message))?.[1] ?? usualAdvice;
    throw new Error(`tls: the certificate cannot be used (${message}). ${advice}`, { cause });
  }
  return loaded;
}

const usualAdvice = 'cert and key must be a certificate and its private key in PEM, and pfx a PFX.';
const advices: [RegExp, string][] = [
  [/mac verify|bad decrypt|password|interrupted/i, 'The passphrase is wrong or missing.'],
  [/mismatch/i, "The key is not this certificate's."],
  [
    /^unsupported|pkcs12/i,
    'The PFX has an old cipher that Node lacks. Export it again with AES256-SHA256.',
  ],
];
