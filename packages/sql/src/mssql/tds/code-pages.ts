import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { Collation } from 'tedious/lib/collation.js';

/** How `char`, `varchar` and `text` keep their characters. */
export interface CodePage {
  decode(bytes: Buffer): string;
  /** Undefined if the code page lacks one of the characters. */
  encode(text: string): Buffer | undefined;
}

/** Codes from `first` to `last`. Of a pair, only second bytes from `low` to `high` count. */
type Gaps = readonly [character: number, first: number, last: number, low?: number, high?: number];

// Windows gives each code that a standard leaves free a character of its own, so that any bytes
// survive a round trip. Applications rely on it, for instance to keep UTF-8 in a varchar. Free
// codes from 0x80 to 0x9f are the C1 controls. These others count up from a private-use character.
const privateUse: Partial<Record<string, readonly Gaps[]>> = {
  CP874: [[0xf8c1, 0xa0, 0xff]],
  CP932: [
    [0xf8f0, 0xa0, 0xa0],
    [0xf8f1, 0xfd, 0xff],
    [0xe69d, 0xf941, 0xf9fc, 0x40, 0xfc],
  ],
  CP936: [
    [0xf8f5, 0xff, 0xff],
    [0xe000, 0xaaa1, 0xaffe, 0xa1],
    [0xe234, 0xf8a1, 0xfefe, 0xa1],
    [0xe4c6, 0xa140, 0xa7a0, 0x40, 0xa0],
    [0xe766, 0xa2a1, 0xa9fe],
    [0xe810, 0xd7fa, 0xfea0],
  ],
  CP949: [
    [0xf8f7, 0xff, 0xff],
    [0xe000, 0xc9a1, 0xfefe, 0xa1],
  ],
  CP950: [
    [0xf8f8, 0xff, 0xff],
    [0xe000, 0xfa40, 0xfefe],
    [0xe311, 0x8e40, 0xa0fe],
    [0xeeb8, 0x8140, 0x8dfe],
    [0xf6b1, 0xc6a1, 0xc8fe],
  ],
  CP1253: [[0xf8f9, 0xa0, 0xff]],
  CP1255: [[0xf88d, 0xa0, 0xff]],
  CP1257: [[0xf8fc, 0xa0, 0xff]],
};

const free = 0xfffd;
const bytesOf = (code: number) => Buffer.from(code > 0xff ? [code >> 8, code & 0xff] : [code]);

function startsPair(name: string, byte: number): boolean {
  if (name === 'CP932') return (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte <= 0xfc);
  return name.startsWith('CP9') && byte > 0x80 && byte < 0xff;
}

/** The character of each byte, and of each pair of bytes. */
function charactersOf(name: string): Uint16Array {
  const characters = new Uint16Array(0x10000).fill(free);
  const learn = (code: number) => {
    const text = iconv.decode(bytesOf(code), name);
    if (text.length === 1) characters[code] = text.charCodeAt(0);
  };
  for (let byte = 0; byte <= 0xff; byte++) {
    if (startsPair(name, byte)) for (let next = 0x40; next < 0xff; next++) learn(byte * 256 + next);
    else learn(byte);
    if (byte < 0xa0 && characters[byte] === free && !startsPair(name, byte))
      characters[byte] = byte;
  }
  for (const [start, first, last, low = 0x40, high = 0xfe] of privateUse[name] ?? []) {
    for (let code = first, character = start; code <= last; code++) {
      const next = code & 0xff;
      const unused = next === 0x7f || (name === 'CP950' && next > 0x7f && next < 0xa1);
      if (code > 0xff && (next < low || next > high || unused)) continue;
      if (characters[code] === free) characters[code] = character++;
    }
  }
  return characters;
}

function windowsCodePage(name: string): CodePage {
  const characters = charactersOf(name);
  const leads = Array.from({ length: 256 }, (_, byte) => startsPair(name, byte));
  const codes = new Uint16Array(0x10000);
  characters.forEach((character, code) => {
    if (character === free) return;
    // Of two codes for one character, iconv knows which is written. In Big5 it differs from Windows.
    const second = codes[character] !== 0;
    if (second && name === 'CP950') {
      if (code < 0xf9fa) codes[character] = code;
      return;
    }
    if (second && !iconv.encode(String.fromCharCode(character), name).equals(bytesOf(code))) return;
    codes[character] = code;
  });
  return {
    decode(bytes) {
      if (isAscii(bytes)) return bytes.toString('latin1');
      const text = Buffer.allocUnsafe(bytes.length * 2);
      let length = 0;
      for (let at = 0; at < bytes.length; at++) {
        const byte = bytes[at]!;
        const paired = leads[byte] && (bytes[at + 1] ?? 0) >= 0x40;
        length = text.writeUInt16LE(characters[paired ? byte * 256 + bytes[++at]! : byte]!, length);
      }
      return text.toString('utf16le', 0, length);
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(text.length * 2);
      let length = 0;
      for (let at = 0; at < text.length; at++) {
        const character = text.charCodeAt(at);
        const code = codes[character]!;
        if (code === 0 && character !== 0) return undefined;
        if (code > 0xff) bytes[length++] = code >> 8;
        bytes[length++] = code;
      }
      return bytes.subarray(0, length);
    },
  };
}

const utf8: CodePage = {
  decode: (bytes) => bytes.toString(),
  encode: (text) => (/\p{Surrogate}/u.test(text) ? undefined : Buffer.from(text)),
};

const known = new Map([['utf-8', utf8]]);

/** `name` is such as `CP1252`. */
export function codePageNamed(name: string): CodePage {
  let codePage = known.get(name);
  if (!codePage) known.set(name, (codePage = windowsCodePage(name)));
  return codePage;
}

/** The name of the code page of a collation's five bytes, if it has one. */
export function codePageOf(collation: Buffer): string | undefined {
  return Collation.fromBuffer(collation).codepage;
}
