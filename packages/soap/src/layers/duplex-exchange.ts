import type { MessageEncoder } from '../wcf/message-encoder.js';
import type { IncomingMessage } from '../wcf/read-message.js';
import { messageIdOf, type OutgoingMessage } from '../wcf/write-message.js';
import type { IncomingReply, SendReply, SendRequest } from './layer.js';

interface Awaited {
  resolve(reply: IncomingReply): void;
  reject(reason: unknown): void;
}

/** What lies under a session's layers in either role: it writes messages, and pairs replies. */
export class DuplexExchange {
  readonly #encoder: MessageEncoder;
  readonly #send: (bytes: Uint8Array) => Promise<void> | undefined;
  readonly #awaited = new Map<string | undefined, Awaited>();
  #over: Error | undefined;

  constructor(encoder: MessageEncoder, send: (bytes: Uint8Array) => Promise<void> | undefined) {
    this.#encoder = encoder;
    this.#send = send;
  }

  get awaitsReply(): boolean {
    return this.#awaited.size > 0;
  }

  /** Unless it is `late`, the reply must be sent before the next message is written. */
  write(reply: OutgoingMessage, late: boolean): SendReply {
    const bytes = this.#encoder.encode(reply, late);
    return () => this.#send(bytes);
  }

  readonly send: SendRequest = ({ message, signal }) => {
    signal?.throwIfAborted();
    const room = this.#send(this.#encoder.encode(message));
    const id = messageIdOf(message);
    if (id === undefined) return room;
    if (this.#over) return Promise.reject(this.#over);
    return new Promise<IncomingReply>((resolve, reject) => {
      this.#awaited.set(id, { resolve, reject });
      signal?.addEventListener('abort', () => this.#awaited.delete(id) && reject(signal.reason));
    });
  };

  /** Takes a message if it is a reply that is still awaited. */
  settle(message: IncomingMessage): boolean {
    const id = message.addressing.relatesTo;
    this.#awaited.get(id)?.resolve({ message });
    return this.#awaited.delete(id);
  }

  /** The peer will send nothing more. */
  giveUp(reason: Error): void {
    this.#over ??= reason;
    for (const { reject } of this.#awaited.values()) reject(reason);
    this.#awaited.clear();
  }
}
