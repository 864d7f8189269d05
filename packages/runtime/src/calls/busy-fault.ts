import { Fault } from '@samewire/core';

const namespace = 'http://schemas.microsoft.com/ws/2006/05/rm';

/**
 * A fault that says that the call was not run, so its caller may try again. It has WCF's
 * `ServerTooBusy` subcode.
 */
export class BusyFault extends Fault {
  override readonly name: string = 'BusyFault';

  constructor(reason: string) {
    super(`The server is too busy: ${reason}. Try again later.`, {
      status: 503,
      subcodes: [{ name: 'ServerTooBusy', namespace }],
    });
  }

  static override is(value: unknown): value is BusyFault {
    return Fault.is(value) && value.name === 'BusyFault';
  }
}
