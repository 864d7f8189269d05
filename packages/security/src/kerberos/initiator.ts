import { gssapiSteps } from './gssapi-initiator.js';
import type { Initiator, InitiatorOptions } from './initiator-types.js';
import { sspiSteps } from './sspi-initiator.js';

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
