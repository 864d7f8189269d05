import type { Duplex } from 'node:stream';
import { MessageHold, smallMessageBytes } from '@samewire/runtime';
import {
  asError,
  ChannelError,
  type ChannelLimits,
  defaultCloseTimeoutMs,
  type MessageChannel,
  type Receiver,
} from '../message-channel.js';
import { roomFor } from '../message-room.js';
import type { Connection } from './connection.js';
import { tooLarge } from './framing-fault.js';
import { readSize, unexpected } from './read-records.js';
import { Record, sizeBytes } from './records.js';

/** A duplex session after its preamble. A graceful close leaves the connection fit for another. */
export class SessionChannel implements MessageChannel {
  readonly contentType: string;
  readonly closed: Promise<Error | undefined>;
  readonly #connection: Connection;
  readonly #limits: ChannelLimits;
  readonly #role: 'initiator' | 'receiver';
  #settle!: (reason: Error | undefined) => void;
  #state: 'new' | 'open' | 'over' = 'new';
  #sentEnd = false;
  #gotEnd = false;
  #paused = false;
  #hold: MessageHold | undefined;
  #wake: (() => void) | undefined;
  #closeTimer: NodeJS.Timeout | undefined;

  constructor(
    connection: Connection,
    role: 'initiator' | 'receiver',
    contentType: string,
    limits: ChannelLimits,
  ) {
    this.contentType = contentType;
    this.closed = new Promise((resolve) => (this.#settle = resolve));
    this.#connection = connection;
    this.#role = role;
    this.#limits = limits;
    connection.onGone = (reason) => {
      // Messages that came before the peer left are still delivered; the reader then finds the cause.
      if (this.#state === 'new' || this.#gotEnd || (this.#paused && connection.buffered === 0)) {
        this.#finish(reason);
      }
    };
  }

  get socket(): Duplex {
    return this.#connection.socket;
  }

  start(receiver: Receiver): void {
    if (this.#state !== 'new') return;
    this.#state = 'open';
    if (this.#role === 'receiver') void this.#connection.write(Buffer.of(Record.preambleAck));
    this.#receive(receiver)
      .catch((error) => this.abort(asError(error)))
      .finally(() => this.#hold?.release());
  }

  send(message: Uint8Array): Promise<void> | undefined {
    if (this.#sentEnd || this.#state === 'over') return undefined;
    const start = Buffer.from([Record.sizedEnvelope, ...sizeBytes(message.length)]);
    return this.#connection.write(start, message);
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    this.#wake?.();
  }

  close(timeoutMs = defaultCloseTimeoutMs): void {
    if (this.#state === 'over') return;
    if (this.#state === 'new') this.start({ message() {}, ended() {} });
    if (!this.#sentEnd) void this.#connection.write(Buffer.of(Record.end));
    this.#sentEnd = true;
    if (this.#gotEnd) return this.#finish(undefined);
    this.resume();
    clearTimeout(this.#closeTimer);
    this.#closeTimer = setTimeout(() => {
      const reason = new ChannelError(`The peer did not end the session within ${timeoutMs} ms.`);
      this.#finish(reason);
      // A client that is not reading now must still find our last messages when it looks.
      this.#connection.endSoon();
    }, timeoutMs);
  }

  abort(reason: Error): void {
    if (this.#state === 'over') return;
    this.#finish(reason);
    // Only a listener may send a fault record.
    this.#connection.fail(this.#role === 'receiver' ? reason : new ChannelError(reason.message));
  }

  async #receive(receiver: Receiver): Promise<void> {
    const connection = this.#connection;
    for (;;) {
      const type = await connection.byte();
      while (this.#paused) await new Promise<void>((resolve) => (this.#wake = resolve));
      if (this.#state === 'over') return;
      if (type === Record.end) break;
      const message = await this.#readEnvelope(type);
      if (this.#state !== 'open') return;
      receiver.message(message);
      // Its call now counts it.
      this.#hold?.release();
      this.#hold = undefined;
    }
    this.#gotEnd = true;
    if (this.#sentEnd) return this.#finish(undefined);
    receiver.ended();
    if (connection.failure) this.#finish(connection.failure);
  }

  async #readEnvelope(type: number): Promise<Buffer> {
    const connection = this.#connection;
    const { maxMessageBytes, receiveTimeoutMs } = this.#limits;
    const timed = <Result>(work: Promise<Result>) =>
      connection.within(receiveTimeoutMs, 'A message did not arrive whole', work);
    if (type !== Record.sizedEnvelope) throw await timed(unexpected(connection, type, 'a message'));
    const size = await (connection.buffered < 5
      ? timed(readSize(connection))
      : readSize(connection));
    if (size === 0) throw new ChannelError('A message is empty.');
    if (size > maxMessageBytes) throw tooLarge(maxMessageBytes);
    if (size > smallMessageBytes && this.#role === 'receiver') {
      this.#hold = await roomFor(size, this.#limits);
    }
    return connection.buffered < size ? timed(connection.bytes(size)) : connection.bytes(size);
  }

  #finish(reason: Error | undefined): void {
    if (this.#state === 'over') return;
    this.#state = 'over';
    this.#connection.onGone = undefined;
    clearTimeout(this.#closeTimer);
    this.resume();
    this.#settle(reason);
  }
}
