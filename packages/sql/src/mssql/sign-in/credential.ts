import type { TLSSocket } from 'node:tls';
import type { Server } from '../connection-string.js';
import type { Login7 } from '../tds/tedious.js';

/** The server that a login is about to go to. */
export interface Target {
  readonly server: Server;
  readonly port: number;
  /** It said that it takes Entra ID's tokens, which the login must repeat. */
  readonly federated: boolean;
  /** Absent unless the whole connection is encrypted. */
  readonly tls: TLSSocket | undefined;
}

/** One login's exchange. */
export interface SignIn {
  /** Adds to the login what proves the account. */
  start(login: InstanceType<typeof Login7>): void | Promise<void>;
  /** The reply to a challenge, if it needs one. */
  answer?(kind: 'sspi' | 'federation', data: Buffer): Promise<Buffer | undefined>;
  end?(): void;
}

/** A way to prove an account. One serves all the connections of a pool. */
export interface Credential {
  /** It sends a secret after the login, where TLS for the login alone has ended. */
  readonly needsTls: boolean;
  begin(target: Target): SignIn;
}
