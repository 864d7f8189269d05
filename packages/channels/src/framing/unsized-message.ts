import type { ChannelLimits } from '../message-channel.js';
import type { Connection } from './connection.js';
import { tooLarge } from './framing-fault.js';
import { expectRecord, readSize } from './read-records.js';
import { Record, sizeBytes } from './records.js';

export type StreamedMessage = Uint8Array | AsyncIterable<Uint8Array>;

/**
 * The bytes of an unsized envelope, as they are asked for. A loop that leaves it early leaves the
 * rest to be read by the next. Its size is for the reader to limit.
 */
export class UnsizedBody implements AsyncIterableIterator<Buffer> {
  readonly #connection: Connection;
  readonly #stallMs: number;
  #leftInChunk = 0;
  #done = false;
  #last: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection, { receiveTimeoutMs }: ChannelLimits) {
    this.#connection = connection;
    this.#stallMs = receiveTimeoutMs;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Buffer, undefined>> {
    const read = () =>
      this.#connection.within(this.#stallMs, 'No more of a message came', this.#read());
    // Reads take turns, and once one has failed, so do all that follow.
    const step = this.#last.then(read);
    this.#last = step;
    return step;
  }

  async skipRest(): Promise<void> {
    while (!(await this.next()).done);
  }

  async #read(): Promise<IteratorResult<Buffer, undefined>> {
    const connection = this.#connection;
    if (!this.#done && this.#leftInChunk === 0) {
      this.#leftInChunk = await readSize(connection);
      this.#done = this.#leftInChunk === 0;
    }
    if (this.#done) return { done: true, value: undefined };
    await connection.ready();
    const value = connection.take(this.#leftInChunk);
    this.#leftInChunk -= value.length;
    return { done: false, value };
  }
}

export function readEnd(connection: Connection, limits: ChannelLimits): Promise<void> {
  const end = expectRecord(connection, Record.end, 'the end record');
  return connection.within(limits.receiveTimeoutMs, 'The end record did not come', end);
}

/** Writes a message, if there is one, and the end record. It pulls no faster than the peer reads. */
export async function writeUnsized(
  connection: Connection,
  message: StreamedMessage | undefined,
  { receiveTimeoutMs }: ChannelLimits,
): Promise<void> {
  if (message) {
    void connection.write(Buffer.of(Record.unsizedEnvelope));
    for await (const chunk of Symbol.asyncIterator in message ? message : [message]) {
      // The limit on a stall is for a slice, so that a large chunk may take its time.
      for (let at = 0; at < chunk.length; at += sliceBytes) {
        const slice = chunk.subarray(at, at + sliceBytes);
        const room = connection.write(Buffer.from(sizeBytes(slice.length)), slice);
        if (room) await connection.within(receiveTimeoutMs, 'The peer read nothing', room);
        if (connection.failure) throw connection.failure;
      }
    }
    void connection.write(Buffer.of(0));
  }
  void connection.write(Buffer.of(Record.end));
}

const sliceBytes = 256 * 1024;

/** A streamed message as one buffer, for an operation that has no stream. */
export async function readWhole(
  body: AsyncIterable<Uint8Array>,
  maxMessageBytes: number,
): Promise<Buffer> {
  let whole = Buffer.allocUnsafe(1024);
  let size = 0;
  for await (const chunk of body) {
    const needed = size + chunk.length;
    if (needed > maxMessageBytes) throw tooLarge(maxMessageBytes);
    if (needed > whole.length)
      whole = Buffer.concat([whole], Math.min(needed * 2, maxMessageBytes));
    whole.set(chunk, size);
    size = needed;
  }
  return whole.subarray(0, size);
}
