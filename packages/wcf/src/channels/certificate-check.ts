import { X509Certificate } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type { TLSSocket } from 'node:tls';
import { FramingFault } from '@samewire/channels';
import type { Identity } from '@samewire/runtime';
import { CredentialsError, ofKind } from '@samewire/security';
import type { Listener } from '../listener.js';

export interface CertificateCheck {
  /** Rejects with the fault for a client that may not come in. */
  admit(socket: Duplex): Promise<void>;
  identityOf(socket: Duplex): Identity | undefined;
}

/** Judges the certificate of each net.tcp connection, if the listener asks for one. */
export function certificateCheck(listener: Listener, path: string): CertificateCheck | undefined {
  const { authentication, requireTls } = listener.settings;
  const judge = ofKind(authentication, 'certificate');
  if (!judge || !requireTls) return undefined;
  const identities = new WeakMap<Duplex, Identity>();

  function refusal(error: unknown): FramingFault {
    if (!CredentialsError.is(error)) {
      listener.faultFor(error, 'Credentials could not be checked.');
      return new FramingFault('EndpointUnavailable', `${path} could not check a certificate.`);
    }
    const fault = error.problem === 'busy' ? 'ServerTooBusy' : 'EndpointAccessDenied';
    return new FramingFault(fault, `${path} refused a client. ${error.message}`);
  }

  return {
    async admit(socket) {
      try {
        const raw = (socket as TLSSocket).getPeerCertificate()?.raw;
        if (raw) identities.set(socket, await judge.verify(new X509Certificate(raw)));
        else if (!ofKind(authentication, 'anonymous')) {
          throw new CredentialsError('wrong', 'It has no client certificate.');
        }
      } catch (error) {
        throw refusal(error);
      }
    },
    identityOf: (socket) => identities.get(socket),
  };
}
