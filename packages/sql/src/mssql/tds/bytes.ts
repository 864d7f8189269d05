/** Thrown where a token goes on past the bytes that have come. It is common, so it has no stack. */
export const incomplete = Symbol('incomplete');

/** Reads TDS's little-endian numbers and UTF-16 text. */
export class ByteReader {
  at = 0;

  constructor(readonly buffer: Buffer) {}

  /** Moves past `length` bytes, and gives where they start. */
  skip(length: number): number {
    const start = this.at;
    if (start + length > this.buffer.length) throw incomplete;
    this.at = start + length;
    return start;
  }

  byte(): number {
    return this.buffer[this.skip(1)]!;
  }

  short(): number {
    return this.buffer.readUInt16LE(this.skip(2));
  }

  int(): number {
    return this.buffer.readUInt32LE(this.skip(4));
  }

  bytes(length: number): Buffer {
    return this.buffer.subarray(this.skip(length), this.at);
  }

  /** B_VARCHAR: one byte counts the characters. */
  name(): string {
    return this.bytes(this.byte() * 2).toString('utf16le');
  }

  /** US_VARCHAR: two bytes count the characters. */
  text(): string {
    return this.bytes(this.short() * 2).toString('utf16le');
  }
}

/** The counterpart of `ByteReader`. It grows as needed. */
export class ByteWriter {
  #buffer: Buffer;
  #length = 0;

  constructor(capacity = 1024) {
    this.#buffer = Buffer.allocUnsafe(capacity);
  }

  get length(): number {
    return this.#length;
  }

  byte(value: number): this {
    const at = this.#reserve(1);
    this.#buffer[at] = value;
    return this;
  }

  short(value: number): this {
    return this.integer(value, 2);
  }

  int(value: number): this {
    return this.integer(value, 4);
  }

  /** In two's complement. A number has at most 48 bits, and a bigint takes a multiple of 8 bytes. */
  integer(value: number | bigint, length: number): this {
    let at = this.#reserve(length);
    if (typeof value === 'bigint') {
      for (let rest = value; at < this.#length; rest >>= 64n) {
        at = this.#buffer.writeBigUInt64LE(BigInt.asUintN(64, rest), at);
      }
    } else if (value < 0) this.#buffer.writeIntLE(value, at, length);
    else this.#buffer.writeUIntLE(value, at, length);
    return this;
  }

  float(value: number, length: number): this {
    const at = this.#reserve(length);
    if (length === 4) this.#buffer.writeFloatLE(value, at);
    else this.#buffer.writeDoubleLE(value, at);
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    const at = this.#reserve(bytes.length);
    this.#buffer.set(bytes, at);
    return this;
  }

  utf16(text: string): this {
    const at = this.#reserve(text.length * 2);
    this.#buffer.write(text, at, 'utf16le');
    return this;
  }

  name(text: string): this {
    return this.byte(text.length).utf16(text);
  }

  text(text: string): this {
    return this.short(text.length).utf16(text);
  }

  finish(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  #reserve(length: number): number {
    const start = this.#length;
    this.#length += length;
    if (this.#length > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.#length + 64, this.#buffer.length * 2));
      this.#buffer.copy(larger, 0, 0, start);
      this.#buffer = larger;
    }
    return start;
  }
}
