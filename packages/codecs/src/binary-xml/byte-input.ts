import { XmlSyntaxError } from '../errors.js';

const decoders = {
  'UTF-8': new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }),
  'UTF-16': new TextDecoder('utf-16le', { fatal: true, ignoreBOM: true }),
};

/** The bytes of a message: numbers, strings, and errors with their offset. */
export class ByteInput {
  position = 0;
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fail(problem: string, position = this.position): never {
    throw new XmlSyntaxError(`${problem}. Binary XML, offset ${position}.`);
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.bytes[this.position] ?? -1;
  }

  /** Passes so many bytes, and says where they start. */
  advance(count: number): number {
    const { position } = this;
    if (count > this.bytes.length - position) this.fail('The data ends inside a record');
    this.position += count;
    return position;
  }

  byte(): number {
    return this.bytes[this.advance(1)]!;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.advance(count), this.position);
  }

  /** MC-NBFX's MultiByteInt31: seven bits a byte, the lowest first. */
  varint(): number {
    const start = this.position;
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift === 28 && byte > 7) this.fail('A length or key has more than 31 bits', start);
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  /** UTF-8 after its length. */
  string(): string {
    return this.utf8(this.varint());
  }

  utf8(length: number): string {
    const { bytes } = this;
    const start = this.advance(length);
    const end = this.position;
    // For a few ASCII characters, a call to the decoder costs more than the work.
    if (length <= 12) {
      let text = '';
      let index = start;
      while (index < end && bytes[index]! < 0x80) text += String.fromCharCode(bytes[index++]!);
      if (index === end) return text;
    }
    return this.decode(bytes.subarray(start, end), 'UTF-8', start);
  }

  decode(bytes: Uint8Array, encoding: keyof typeof decoders, position: number): string {
    try {
      return decoders[encoding].decode(bytes);
    } catch {
      return this.fail(`The text is not valid ${encoding}`, position);
    }
  }
}
