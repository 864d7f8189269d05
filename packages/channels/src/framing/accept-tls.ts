import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { createSecureContext, type TlsOptions, TLSSocket } from 'node:tls';
import type { StreamUpgrade } from './connection.js';
import { upgrades } from './records.js';

/** The listener's side of the security mode Transport. Judging a certificate is left to `admit`. */
export function acceptTls(options: TlsOptions): StreamUpgrade {
  // OpenSSL fails a resumed session with a client certificate unless its context has a name.
  const sessionIdContext = randomUUID().replaceAll('-', '');
  const secureContext = createSecureContext({ ...options, sessionIdContext });
  const { requestCert } = options;
  const settings = { isServer: true, secureContext, requestCert, rejectUnauthorized: false };
  return {
    protocol: upgrades.tls,
    perform: (raw) =>
      new Promise((resolve, reject) => {
        const socket = new TLSSocket(raw as Socket, settings);
        socket.once('secure', () => resolve(socket));
        socket.once('end', () => reject(new Error('the client left.')));
        // With no tls.Server, Node tells of a bad record only by this event, and reads no more.
        socket.on('_tlsError', (error: Error & { reason?: string }) => {
          reject(new Error(`${error.reason ?? error.message}.`));
          socket.destroy(error);
        });
      }),
  };
}
