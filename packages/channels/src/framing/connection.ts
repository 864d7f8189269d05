import type { Duplex } from 'node:stream';
import {
  ChannelError,
  ConnectionLost,
  defaultCloseTimeoutMs,
  highWaterBytes,
} from '../message-channel.js';
import { faultRecord } from './framing-fault.js';

/** Replaces a connection's bytes with another protocol's, such as TLS, during the preamble. */
export interface StreamUpgrade {
  /** Such as `application/ssl-tls`. */
  readonly protocol: string;
  /** Does the handshake, and gives the stream that the framing continues on. */
  perform(socket: Duplex): Promise<Duplex>;
}

/** A socket that is read on demand, by one reader at a time. It outlives a session, to be reused. */
export class Connection {
  socket: Duplex;
  upgraded = false;
  /** Told when the socket has closed or failed, even while nobody reads. */
  onGone: ((reason: Error) => void) | undefined;
  #chunks: Buffer[] = [];
  #offset = 0;
  #buffered = 0;
  #wake: (() => void) | undefined;
  #failure: Error | undefined;
  #room: { promise: Promise<void>; resolve: () => void } | undefined;
  #corked = false;

  constructor(socket: Duplex) {
    this.socket = socket;
    this.#attach();
  }

  get buffered(): number {
    return this.#buffered;
  }

  /** Why no more bytes will come. */
  get failure(): Error | undefined {
    return this.#failure;
  }

  /** Waits until there is a byte to take. */
  async ready(): Promise<void> {
    while (this.#buffered === 0) {
      if (this.#failure) throw this.#failure;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        this.socket.resume();
      });
    }
  }

  byte(): number | Promise<number> {
    if (this.#buffered === 0) return this.ready().then(() => this.byte());
    const byte = this.#chunks[0]![this.#offset]!;
    this.#advance(1);
    return byte;
  }

  /** At most `most` of the bytes that have come, without copying them. */
  take(most: number): Buffer {
    const part = this.#chunks[0]!.subarray(this.#offset, this.#offset + most);
    this.#advance(part.length);
    return part;
  }

  async bytes(count: number): Promise<Buffer> {
    if (count <= (this.#chunks[0]?.length ?? -1) - this.#offset) return this.take(count);
    // Its pages cost memory only as they are filled, so a size that is a lie costs none.
    const whole = Buffer.allocUnsafe(count);
    for (let filled = 0; filled < count;) {
      if (this.#buffered === 0) await this.ready();
      filled += this.take(count - filled).copy(whole, filled);
    }
    return whole;
  }

  /** What is written in one tick leaves in one packet. The promise means that the peer is behind. */
  write(...parts: Uint8Array[]): Promise<void> | undefined {
    const { socket } = this;
    if (!socket.writable) return undefined;
    if (!this.#corked) {
      this.#corked = true;
      socket.cork();
      process.nextTick(this.#flush);
    }
    for (const part of parts) socket.write(part);
    if (socket.writableLength < highWaterBytes || !socket.writableNeedDrain) return undefined;
    if (!this.#room) {
      let resolve!: () => void;
      this.#room = { promise: new Promise((given) => (resolve = given)), resolve };
    }
    return this.#room.promise;
  }

  /** Fails the connection unless `work` is done in time. `what` begins the error's sentence. */
  async within<Result>(ms: number, what: string, work: Promise<Result>): Promise<Result> {
    const timer = setTimeout(() => this.fail(new ChannelError(`${what} within ${ms} ms.`)), ms);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
    }
  }

  async upgrade(upgrade: StreamUpgrade): Promise<void> {
    const raw = this.socket;
    this.#flush();
    raw.pause().off('data', this.#onData).off('drain', this.#onDrain).off('end', this.#onEnd);
    if (this.#buffered > 0) raw.unshift(await this.bytes(this.#buffered));
    const gone = new Promise<never>((_, reject) => raw.once('close', () => reject(this.#failure)));
    this.socket = await Promise.race([upgrade.perform(raw), gone]);
    this.upgraded = true;
    this.#attach();
  }

  /** Drops the connection, after telling the peer of a fault. */
  fail(reason: Error): void {
    const fault = faultRecord(reason);
    if (fault && this.socket.writable) return this.end(reason, fault);
    this.#discard(reason);
    this.socket.destroy();
  }

  /** Closing with bytes unread would reset the connection, and the peer might lose our last ones. */
  end(reason: Error = new ChannelError('The connection has been closed.'), last?: Buffer): void {
    const { socket } = this;
    if (last) socket.write(last);
    this.#discard(reason);
    if (socket.destroyed) return;
    socket.end().resume();
    const timer = setTimeout(() => socket.destroy(), defaultCloseTimeoutMs).unref();
    socket.once('close', () => clearTimeout(timer));
  }

  /** For a peer that is silent, and may not look at its socket for a long time. */
  endSoon(): void {
    this.end();
    this.socket.once('finish', () => this.socket.destroy());
  }

  #attach(): void {
    this.socket
      .on('data', this.#onData)
      .on('drain', this.#onDrain)
      .on('end', this.#onEnd)
      .on('close', this.#onEnd)
      .on('error', (cause) => {
        this.#stop(new ConnectionLost(`The connection failed: ${cause.message}.`, { cause }));
      });
  }

  #advance(count: number): void {
    this.#buffered -= count;
    this.#offset += count;
    if (this.#offset < this.#chunks[0]!.length) return;
    this.#chunks.shift();
    this.#offset = 0;
  }

  #discard(reason: Error): void {
    this.socket.off('data', this.#onData);
    this.#chunks = [];
    this.#buffered = this.#offset = 0;
    this.#stop(reason);
  }

  #stop(reason: Error): void {
    this.#failure ??= reason;
    this.#wake?.();
    this.#onDrain();
    this.onGone?.(this.#failure);
  }

  readonly #flush = (): void => {
    if (this.#corked) this.socket.uncork();
    this.#corked = false;
  };

  readonly #onData = (chunk: Buffer): void => {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered >= highWaterBytes) this.socket.pause();
    this.#wake?.();
    this.#wake = undefined;
  };

  readonly #onDrain = (): void => {
    this.#room?.resolve();
    this.#room = undefined;
  };

  readonly #onEnd = (): void => this.#stop(new ConnectionLost('The peer dropped the connection.'));
}
