import { LimitError, type ReaderLimits } from '@samewire/codecs';
import { type ByteStream, joinBytes } from '@samewire/core';

export interface StreamLimits extends ReaderLimits {
  /** All of a message that is held in memory, which is all but its stream. */
  readonly maxMessageBytes: number;
  /** The content of its stream. */
  readonly maxStreamBytes: number;
}

/** The message is past `maxMessageBytes` or `maxStreamBytes`. */
export class SizeError extends LimitError {
  constructor(limit: 'maxMessageBytes' | 'maxStreamBytes', limits: StreamLimits) {
    const what = limit === 'maxStreamBytes' ? 'stream' : 'message';
    super(`The ${what} is larger than ${limits[limit]} bytes (${limit}).`);
  }
}

export const noBytes: Uint8Array = new Uint8Array(0);

/** Bytes as they arrive, with a way to look ahead. Its source is for its owner to close. */
export class ByteInput {
  readonly limits: StreamLimits;
  readonly #source: AsyncIterator<Uint8Array>;
  readonly #returned: Uint8Array[] = [];
  #total = 0;

  constructor(source: ByteStream, limits: StreamLimits) {
    this.#source = source[Symbol.asyncIterator]();
    this.limits = limits;
  }

  /** Nothing at the end, and otherwise at least one byte. */
  async read(): Promise<Uint8Array | undefined> {
    if (this.#returned.length > 0) return this.#returned.pop();
    const { maxMessageBytes, maxStreamBytes } = this.limits;
    for (let step; !(step = await this.#source.next()).done;) {
      // White space and empty records add nothing to a stream, but must not go on for ever.
      if ((this.#total += step.value.length) > maxMessageBytes + 4 * maxStreamBytes) {
        throw new SizeError('maxStreamBytes', this.limits);
      }
      if (step.value.length > 0) return step.value;
    }
    return undefined;
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#returned.push(bytes);
  }

  /** At least `count` bytes, or all that are left. */
  async readAtLeast(count: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for (let size = 0, chunk; size < count && (chunk = await this.read()); size += chunk.length) {
      chunks.push(chunk);
    }
    return joinBytes(chunks);
  }

  /** All that is left of a message, of which `held` bytes are in memory already. */
  async readRest(held: number): Promise<Uint8Array> {
    const room = this.limits.maxMessageBytes - held;
    const rest = await this.readAtLeast(room + 1);
    if (rest.length > room) throw new SizeError('maxMessageBytes', this.limits);
    return rest;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = await this.read());) yield chunk;
  }
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

export const textOfBytes = (bytes: Uint8Array): string => decoder.decode(bytes);
export const bytesOfText = (text: string | Uint8Array): Uint8Array =>
  typeof text === 'string' ? encoder.encode(text) : text;

export function indexOfBytes(bytes: Uint8Array, wanted: Uint8Array, from = 0): number {
  if (typeof Buffer === 'function') {
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(wanted, from);
  }
  for (let at = from; (at = bytes.indexOf(wanted[0]!, at)) >= 0; at++) {
    if (wanted.every((byte, index) => bytes[at + index] === byte)) return at;
  }
  return -1;
}
