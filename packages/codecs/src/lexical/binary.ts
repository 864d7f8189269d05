import type { Lexical } from './lexical.js';
import { badText, badValue, isBytes, quote } from './value-error.js';
import { isXmlSpace } from './white-space.js';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const HEX = '0123456789ABCDEF';

function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(128).fill(-1);
  for (const alphabet of alphabets) {
    for (let i = 0; i < alphabet.length; i++) values[alphabet.charCodeAt(i)] = i;
  }
  return values;
}

const BASE64_VALUES = digitValues(BASE64);
const HEX_VALUES = digitValues(HEX, HEX.toLowerCase());

const unexpected = (text: string, type: string, at: number) =>
  badText(text, type, `character ${at + 1}, ${quote(text.charAt(at))}, does not belong`);

/** As .NET's XML reader does, this skips white space and drops the bits of an unfinished byte. */
function decode(text: string, end: number, bitsPerDigit: 4 | 6): Uint8Array {
  const values = bitsPerDigit === 6 ? BASE64_VALUES : HEX_VALUES;
  const bytes = new Uint8Array(Math.floor((end * bitsPerDigit) / 8));
  let length = 0;
  let bits = 0;
  let count = 0;
  for (let i = 0; i < end; i++) {
    const code = text.charCodeAt(i);
    const digit = values[code] ?? -1;
    if (digit < 0) {
      if (isXmlSpace(code)) continue;
      throw unexpected(text, bitsPerDigit === 6 ? 'base64' : 'hexBinary', i);
    }
    bits = (bits << bitsPerDigit) | digit;
    count += bitsPerDigit;
    if (count >= 8) bytes[length++] = bits >> (count -= 8);
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

function encode(bytes: Uint8Array, alphabet: string, bitsPerDigit: 4 | 6): string {
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / bitsPerDigit));
  const mask = alphabet.length - 1;
  let length = 0;
  let bits = 0;
  let count = 0;
  for (const byte of bytes) {
    bits = (bits << 8) | byte;
    count += 8;
    while (count >= bitsPerDigit) {
      codes[length++] = alphabet.charCodeAt((bits >> (count -= bitsPerDigit)) & mask);
    }
  }
  if (count > 0) codes[length] = alphabet.charCodeAt((bits << (bitsPerDigit - count)) & mask);
  return new TextDecoder().decode(codes);
}

const hasBuffer = () => typeof Buffer === 'function';
const view = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function checkBytes(value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  throw badValue(value, 'a Uint8Array');
}

/** Buffer forgives characters that .NET refuses, so its result counts only if it encodes back. */
function decodeNatively(text: string, end: number): Uint8Array | undefined {
  if (end < 256 || !hasBuffer()) return undefined;
  const bytes = new Uint8Array(Math.floor((end * 6) / 8));
  const buffer = view(bytes);
  const filled = buffer.write(text, 'base64') === bytes.length;
  return filled && buffer.toString('base64') === text ? bytes : undefined;
}

export const bytes: Lexical<Uint8Array> = {
  parse(text) {
    const padding = text.indexOf('=');
    const end = padding < 0 ? text.length : padding;
    let at = end;
    while (text[at] === '=') at++;
    while (isXmlSpace(text.charCodeAt(at))) at++;
    if (at < text.length) throw unexpected(text, 'base64', at);
    return decodeNatively(text, end) ?? decode(text, end, 6);
  },
  format(source) {
    const value = checkBytes(source);
    if (hasBuffer()) return view(value).toString('base64');
    return encode(value, BASE64, 6).padEnd(Math.ceil(value.length / 3) * 4, '=');
  },
};

export const hexBinary: Lexical<Uint8Array> = {
  parse: (text) => decode(text, text.length, 4),
  format(source) {
    const value = checkBytes(source);
    return hasBuffer() ? view(value).toString('hex').toUpperCase() : encode(value, HEX, 4);
  },
};
