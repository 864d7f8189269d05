import { gssapiSteps } from './gssapi-initiator.js';
import { sspiSteps } from './sspi-initiator.js';

export interface InitiatorOptions {
  /** The service's name, such as `MSSQLSvc/db.example.com:1433`, with or without `@REALM`. */
  readonly spn: string;
  /** `user@REALM` or `DOMAIN\user`. Without one, the account is the process's own. */
  readonly account?: { readonly name: string; readonly password: string };
  /** Ties the sign-in to a TLS connection, for Extended Protection: `tls-unique:` and its value. */
  readonly channelBinding?: Buffer;
}

/** The client's side of one Negotiate (SPNEGO) exchange. */
export interface Initiator {
  /** Takes the server's token, or none at first, and gives the next to send. That may be empty. */
  step(token?: Uint8Array): Promise<Buffer>;
  close(): void;
}

/**
 * Signs in through the system's library: SSPI on Windows, and elsewhere MIT's GSS-API, which finds
 * a ticket cache in `KRB5CCNAME` and a keytab in `KRB5_CLIENT_KTNAME`.
 */
export function openInitiator(options: InitiatorOptions): Initiator {
  const steps = process.platform === 'win32' ? sspiSteps(options) : gssapiSteps(options);
  let last: Promise<unknown> = Promise.resolve();
  let closed = false;
  return {
    step(token) {
      if (closed) return Promise.reject(new Error('The sign-in has ended.'));
      const next = last.then(() => steps.step(token));
      last = next.catch(() => {});
      return next;
    },
    close() {
      // A step may still be using the handles on its thread.
      if (!closed) void last.then(steps.close);
      closed = true;
    },
  };
}
