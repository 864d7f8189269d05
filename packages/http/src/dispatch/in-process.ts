import type { IncomingMessage } from 'node:http';
import type { Identity, runCall } from '@samewire/runtime';

/** Set on a request that a client in this process hands to an endpoint. */
export const inProcessKey = Symbol.for('samewire.inProcess');

export interface InProcessCaller {
  readonly identity: Identity | undefined;
  /** Gets the call once it has been read, a one-way call too, to add what no request can carry. */
  readonly runCall: typeof runCall;
}

export const inProcessCaller = (request: IncomingMessage) =>
  (request as { [inProcessKey]?: InProcessCaller })[inProcessKey];
