import type { Fault } from '@samewire/core';
import { AccessFault, type Identity } from '@samewire/runtime';
import { CredentialsError, ofKind, type UsernameTokenAuthenticator } from '@samewire/security';
import type { IncomingMessage, OutgoingMessage } from '@samewire/soap';
import type { Listener } from '../listener.js';
import { secured, type TokenCarrier, verifyMessage } from '../soap/message-security.js';

/** Who is at the other end of one connection. Once it has an identity, no other may use it. */
export class ChannelCaller {
  readonly #listener: Listener;
  readonly #tokens: UsernameTokenAuthenticator | undefined;
  #latest: TokenCarrier;
  #userName: string | undefined;

  /** `identity` is what TLS or a WebSocket's handshake has proved. */
  constructor(listener: Listener, identity: Identity | undefined) {
    this.#listener = listener;
    this.#tokens = ofKind(listener.settings.authentication, 'usernameToken');
    this.#latest = { headers: {}, identity };
  }

  get identity(): Identity | undefined {
    return this.#latest.identity;
  }

  /** Where each message brings a UsernameToken, checks it. The fault is one that refuses it. */
  verify(message: IncomingMessage, bytes: Uint8Array): Promise<Fault | undefined> | undefined {
    return this.#tokens && this.#verify(message, bytes);
  }

  /** A reply or a callback as it must go to this caller. */
  secure(message: OutgoingMessage): OutgoingMessage {
    return this.#tokens ? secured(this.#latest, message) : message;
  }

  async #verify(message: IncomingMessage, bytes: Uint8Array): Promise<Fault | undefined> {
    const carrier: TokenCarrier = { headers: {}, identity: undefined };
    const authenticator = { kind: 'usernameToken', verify: this.#judge } as const;
    const fault = await verifyMessage(this.#listener, authenticator, carrier, message, bytes);
    if (fault) return fault;
    if (this.identity && this.identity.name !== carrier.identity!.name) {
      this.#listener.warn("Refused a request: It has another identity than its session's.");
      return new AccessFault(carrier.identity, 'The session belongs to another identity.');
    }
    this.#latest = carrier;
    return undefined;
  }

  readonly #judge: UsernameTokenAuthenticator['verify'] = async (header, message) => {
    try {
      const identity = await this.#tokens!.verify(header, message);
      this.#userName = header.token?.name;
      return identity;
    } catch (error) {
      // Equal one-way calls have equal bytes, and a backlog may part them by any time. The first
      // message has shown who holds this connection, and nobody else can write to it.
      const isTwin = CredentialsError.is(error) && error.problem === 'replayed';
      const isOwn = this.#userName !== undefined && header.token?.name === this.#userName;
      if (isTwin && isOwn && message.messageId === undefined) return this.identity!;
      throw error;
    }
  };
}
