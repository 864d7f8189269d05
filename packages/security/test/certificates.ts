import { generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import forge from 'node-forge';

export interface Issued {
  readonly cert: string;
  readonly key: string;
}

interface Terms {
  /** Without one, the certificate is an authority's, and signs itself. */
  readonly issuer?: Issued;
  readonly usage?: 'serverAuth' | 'clientAuth';
  readonly expired?: boolean;
  /** Making a key is slow, so certificates may share one. */
  readonly key?: string;
}

const day = 86_400_000;

export function newKey(): string {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
}

/** A certificate for the tests of this run, since no private key is kept in the repository. */
export function issue(
  name: string,
  { issuer, usage, expired, key = newKey() }: Terms = {},
): Issued {
  const { pki, md } = forge;
  const { n, e } = pki.privateKeyFromPem(key);
  const certificate = pki.createCertificate();
  certificate.publicKey = pki.setRsaPublicKey(n, e);
  certificate.serialNumber = `01${randomBytes(8).toString('hex')}`;
  certificate.validity.notBefore = new Date(Date.now() - 2 * day);
  certificate.validity.notAfter = new Date(Date.now() + (expired ? -day : day));
  const subject = [{ name: 'commonName', value: name }];
  certificate.setSubject(subject);
  certificate.setIssuer(issuer ? pki.certificateFromPem(issuer.cert).subject.attributes : subject);
  certificate.setExtensions([
    { name: 'basicConstraints', cA: !issuer },
    ...(usage ? [{ name: 'extKeyUsage', [usage]: true }] : []),
    { name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] },
  ]);
  // forge's own RSA is slow, so Node signs.
  const signer = {
    sign() {
      const body = forge.asn1.toDer(certificate.tbsCertificate).getBytes();
      return sign('sha256', Buffer.from(body, 'latin1'), issuer?.key ?? key).toString('latin1');
    },
  };
  certificate.sign(signer as unknown as forge.pki.rsa.PrivateKey, md.sha256.create());
  return { cert: pki.certificateToPem(certificate), key };
}

export function pfxOf({ cert, key }: Issued, passphrase: string): Buffer {
  const { pki, pkcs12, asn1 } = forge;
  const chain = [pki.certificateFromPem(cert)];
  const options = { algorithm: 'aes256', count: 1 } as const;
  const pfx = pkcs12.toPkcs12Asn1(pki.privateKeyFromPem(key), chain, passphrase, options);
  return Buffer.from(asn1.toDer(pfx).getBytes(), 'latin1');
}

/** An authority, a server, a caller, and certificates that no endpoint may accept. */
export function issueAll() {
  const authority = issue('Test Authority');
  const key = newKey();
  const client = { issuer: authority, usage: 'clientAuth', key } as const;
  return {
    authority,
    server: issue('server', { issuer: authority, usage: 'serverAuth', key }),
    alice: issue('alice', client),
    expired: issue('alice', { ...client, expired: true }),
    forged: issue('alice', { ...client, issuer: issue('Test Authority', { key }) }),
  };
}
