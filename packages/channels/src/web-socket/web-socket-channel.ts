import type { Duplex } from 'node:stream';
import { closeProblem } from '@samewire/codecs';
import { MessageHold, smallMessageBytes } from '@samewire/runtime';
import type { WebSocket } from 'ws';
import {
  asError,
  ChannelError,
  type ChannelLimits,
  ConnectionLost,
  defaultCloseTimeoutMs,
  highWaterBytes,
  type MessageChannel,
  type Receiver,
} from '../message-channel.js';
import { likelyBytes, roomFor } from '../message-room.js';

const tryAgainLater = 1013;
const controlHeaderBytes = 6;

/** A WebSocket has no half-close: once the peer has ended, nothing more reaches it. */
export class WebSocketChannel implements MessageChannel {
  readonly contentType: string;
  readonly socket: Duplex;
  readonly closed: Promise<Error | undefined>;
  readonly #webSocket: WebSocket;
  readonly #binary: boolean;
  /** `ws` goes on through the bytes that it has read, even when paused. */
  readonly #waiting: Buffer[] = [];
  #settle!: (reason: Error | undefined) => void;
  #receiver: Receiver | undefined;
  #paused = false;
  #lacksRoom = false;
  #outcome: { failure: Error | undefined } | undefined;
  #over = false;
  #closing = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(webSocket: WebSocket, socket: Duplex, contentType: string, binary: boolean) {
    this.contentType = contentType;
    this.socket = socket;
    this.closed = new Promise((resolve) => (this.#settle = resolve));
    this.#webSocket = webSocket;
    this.#binary = binary;
    webSocket.on('message', (message: Buffer) => {
      if (this.#over) return;
      this.#waiting.push(message);
      if (this.#paused || !this.#receiver) webSocket.pause();
      this.#deliver();
    });
    // `ws` has sent the close frame that names the error.
    webSocket.on('error', (cause) => {
      this.#finish(new ChannelError(`The WebSocket failed: ${cause.message}.`, { cause }));
      this.#dropAfter(defaultCloseTimeoutMs);
    });
    webSocket.on('close', (code, reason) => {
      clearTimeout(this.#timer);
      const problem = closeProblem(code, reason.toString());
      const Failure = code === 1006 ? ConnectionLost : ChannelError;
      this.#outcome = { failure: problem === undefined ? undefined : new Failure(problem) };
      if (this.#receiver) this.#deliver();
      else if (this.#waiting.length === 0) this.#finish(this.#outcome.failure);
    });
  }

  start(receiver: Receiver): void {
    this.#receiver ??= receiver;
    this.resume();
  }

  /** From now on, reading stops inside a large message until the process has room for it. */
  awaitRoom(limits: ChannelLimits): void {
    let arrived = 0;
    let room: Promise<MessageHold | void> | undefined;
    const release = () => {
      void room?.then((hold) => hold?.release());
      [arrived, room] = [0, undefined];
    };
    this.#webSocket.on('message', release).on('close', release);
    // A peer that only keeps the connection alive has begun no message.
    const discount = ({ length }: Buffer) => (arrived -= length + controlHeaderBytes);
    this.#webSocket.on('ping', discount).on('pong', discount);
    this.socket.prependListener('data', ({ length }: Buffer) => {
      if ((arrived += length) <= smallMessageBytes || room) return;
      this.#lacksRoom = true;
      this.#webSocket.pause();
      room = roomFor(likelyBytes(limits), limits)
        .catch(() => this.#webSocket.close(tryAgainLater, 'The server is too busy.'))
        .finally(() => {
          this.#lacksRoom = false;
          if (!this.#paused) this.resume();
        });
    });
  }

  send(message: Uint8Array): Promise<void> | undefined {
    const webSocket = this.#webSocket;
    if (webSocket.readyState !== webSocket.OPEN) return undefined;
    const options = { binary: this.#binary };
    if (webSocket.bufferedAmount + message.length < highWaterBytes) {
      return void webSocket.send(message, options);
    }
    return new Promise((resolve) => webSocket.send(message, options, () => resolve()));
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    // Later, so that a receiver is never entered from within its own call.
    queueMicrotask(() => {
      this.#deliver();
      if (!this.#paused && !this.#lacksRoom && this.#receiver) this.#webSocket.resume();
    });
  }

  close(timeoutMs = defaultCloseTimeoutMs): void {
    if (this.#outcome || this.#over) return;
    this.#closing = true;
    this.#webSocket.close(1000);
    this.start({ message() {}, ended() {} });
    this.#dropAfter(timeoutMs);
  }

  abort(reason: Error): void {
    this.#finish(reason);
    this.#webSocket.terminate();
  }

  #deliver(): void {
    const receiver = this.#receiver;
    if (!receiver) return;
    try {
      while (!this.#paused && this.#waiting.length > 0) receiver.message(this.#waiting.shift()!);
      if (!this.#outcome || this.#over || this.#waiting.length > 0) return;
      const { failure } = this.#outcome;
      if (!failure && !this.#closing) receiver.ended();
      this.#finish(failure);
    } catch (error) {
      this.abort(asError(error));
    }
  }

  #dropAfter(ms: number): void {
    clearTimeout(this.#timer);
    const message = `The peer did not end the session within ${ms} ms.`;
    this.#timer = setTimeout(() => this.abort(new ChannelError(message)), ms).unref();
  }

  #finish(reason: Error | undefined): void {
    this.#over = true;
    this.#waiting.length = 0;
    this.#settle(reason);
  }
}
