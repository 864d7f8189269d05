import { X509Certificate } from 'node:crypto';
import { z } from 'zod';
import { type CertificateAuthenticator, CredentialsError } from './authenticator.js';
import { checked, functionSchema, type KeySource, keySource, readKeySource } from './options.js';
import { identityOf, type Lookup, type Verdict } from './user.js';

/**
 * Which certificates `clientCertificate()` accepts. Give `issuers`, `thumbprints` or both. A
 * certificate needs to match only one.
 */
export interface ClientCertificateOptions {
  /** The certificates, in PEM or DER, of the authorities that themselves sign callers' ones. */
  readonly issuers?: KeySource | readonly KeySource[];
  /** Certificates to trust whoever signed them, by SHA-256 or, as Windows shows them, by SHA-1. */
  readonly thumbprints?: readonly string[];
  /** Gives roles, or refuses a revoked one. By default the name is the subject's CN. */
  readonly identify?: Lookup<[certificate: X509Certificate]>;
}

/** Windows' dialog puts spaces in a thumbprint, and an invisible mark before it. */
const digitsOf = (text: string) => text.replace(/[\s:\u200e]/g, '').toUpperCase();

const schema = z
  .strictObject({
    issuers: z.union([keySource, z.array(keySource)]).default([]),
    thumbprints: z
      .array(
        z
          .string()
          .transform(digitsOf)
          .refine((hex) => /^([\dA-F]{40}|[\dA-F]{64})$/.test(hex), 'expected 40 or 64 hex digits'),
      )
      .default([]),
    identify: functionSchema<Lookup<[X509Certificate]>>().optional(),
  })
  .refine(
    ({ issuers, thumbprints }) => [issuers, thumbprints].flat().length > 0,
    'give the issuers or the thumbprints to trust',
  );

const clientUsages = ['1.3.6.1.5.5.7.3.2', '2.5.29.37.0'];

/**
 * Accepts TLS client certificates. The host needs `tls.clientCertificates`. This checks each
 * certificate itself, because a TLS server may trust every public authority, or whatever came along
 * in a PFX file. It reads no revocation lists.
 *
 * @example
 * ```ts
 * const authentication = clientCertificate({ issuers: 'staff-ca.pem' });
 * ```
 */
export function clientCertificate(options: ClientCertificateOptions): CertificateAuthenticator {
  const settings = checked(schema, 'clientCertificate()', options);
  const { thumbprints, identify = usualUser } = settings;
  const issuers = [settings.issuers].flat().flatMap(certificatesIn);
  // A connection brings one certificate for all its calls, so its signature is checked once.
  const signers = new WeakMap<X509Certificate, X509Certificate[]>();

  function isTrusted(certificate: X509Certificate): boolean {
    const prints = [certificate.fingerprint256, certificate.fingerprint].map(digitsOf);
    if (prints.some((print) => thumbprints.includes(print))) return true;
    const signed = (issuer: X509Certificate) =>
      certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);
    if (!signers.has(certificate)) signers.set(certificate, issuers.filter(signed));
    return signers.get(certificate)!.some(isCurrent);
  }

  return {
    kind: 'certificate',
    async verify(certificate) {
      if (!isTrusted(certificate)) {
        throw new CredentialsError('wrong', 'No trusted, current issuer signed the certificate.');
      }
      if (!isCurrent(certificate)) {
        throw new CredentialsError('stale', 'The certificate has expired, or is not valid yet.');
      }
      const usages = certificate.keyUsage as readonly string[] | undefined;
      if (usages && !usages.some((usage) => clientUsages.includes(usage))) {
        throw new CredentialsError('wrong', 'The certificate is not one for clients.');
      }
      const verdict = await identify(certificate);
      return identityOf(verdict, 'certificate', 'The certificate names no user who may call.');
    },
  };
}

function isCurrent({ validFrom, validTo }: X509Certificate): boolean {
  return Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo);
}

function certificatesIn(source: KeySource): X509Certificate[] {
  const bytes = readKeySource('clientCertificate(): issuers', source);
  const blocks = bytes.toString('latin1').match(/-----BEGIN CERTIFICATE-----[^-]+-+[A-Z ]+-----/g);
  try {
    return (blocks ?? [bytes]).map((each) => new X509Certificate(each));
  } catch (cause) {
    throw new TypeError('clientCertificate(): an issuer is not a certificate in PEM or DER.', {
      cause,
    });
  }
}

function usualUser(certificate: X509Certificate): Verdict {
  const { subject = '', issuer, fingerprint, fingerprint256 } = certificate;
  // Node writes each part on a line, with a backslash before each special character.
  const common = [...subject.matchAll(/^CN=(.+)$/gm)].at(-1)?.[1]!.replace(/\\([^\dA-F])/g, '$1');
  const claims = { subject, issuer, thumbprint: digitsOf(fingerprint) };
  return { name: common ?? digitsOf(fingerprint256), claims };
}
