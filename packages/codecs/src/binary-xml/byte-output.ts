import { ValueError } from '../lexical/value-error.js';

const encoder = new TextEncoder();

/** It refuses what the encoder would silently replace. */
export function utf8Length(text: string): number {
  let length = text.length;
  if (!/[^\x00-\x7F]/.test(text)) return length;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code >= 0xd800 && code <= 0xdfff) {
      throw new ValueError('the text has half of a surrogate pair, which XML cannot carry');
    }
    if (code > 0xffff) index++;
    if (code >= 0x80) length += code < 0x800 ? 1 : 2;
  }
  return length;
}

export function varintLength(value: number): number {
  return value < 0x80 ? 1 : 1 + varintLength(value >>> 7);
}

/** A buffer that grows. */
export class ByteOutput {
  length = 0;
  #buffer: Uint8Array;
  #view: DataView | undefined;

  constructor(capacity = 512) {
    this.#buffer = new Uint8Array(capacity);
  }

  get written(): Uint8Array {
    return this.#buffer.subarray(0, this.length);
  }

  /** Good until the next `reserve`. */
  get view(): DataView {
    return (this.#view ??= new DataView(this.#buffer.buffer));
  }

  /** Adds so many bytes, and says where they start. */
  reserve(count: number): number {
    const start = this.length;
    if (start + count > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(start + count + 256, 2 * start));
      larger.set(this.written);
      this.#buffer = larger;
      this.#view = undefined;
    }
    this.length += count;
    return start;
  }

  byte(value: number): void {
    const at = this.reserve(1);
    this.#buffer[at] = value;
  }

  increment(at: number): void {
    this.#buffer[at]!++;
  }

  bytes(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.#buffer.set(bytes, at);
  }

  varint(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.byte(value | 0x80);
    this.byte(value);
  }

  /** UTF-8 after its length. */
  string(text: string): void {
    const length = utf8Length(text);
    this.varint(length);
    this.utf8(text, length);
  }

  /** `length` is the text's `utf8Length`. */
  utf8(text: string, length: number): void {
    const at = this.reserve(length);
    const buffer = this.#buffer;
    if (length > 32 || length !== text.length) encoder.encodeInto(text, buffer.subarray(at));
    else for (let index = 0; index < length; index++) buffer[at + index] = text.charCodeAt(index);
  }

  utf16(text: string): void {
    const at = this.reserve(2 * text.length);
    const { view } = this;
    for (let index = 0; index < text.length; index++) {
      view.setUint16(at + 2 * index, text.charCodeAt(index), true);
    }
  }
}
