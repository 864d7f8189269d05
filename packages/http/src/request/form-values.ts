import { LimitError, replaceEach, TextBuilder } from '@samewire/codecs';
import { decodeText } from './decode-text.js';

/** The values of a query or form, by lower-case name, since ASP.NET ignores the case of names. */
export type FormValues = ReadonlyMap<string, readonly string[]>;

/** `text` has one character for each byte, as Node gives a query. */
export function parseForm(text: string, maxItems: number, charset = 'utf-8'): FormValues {
  const values = new Map<string, string[]>();
  let count = 0;
  for (const [part] of text.matchAll(/[^&]+/g)) {
    if (++count > maxItems) {
      throw new LimitError(`The request has more than ${maxItems} values (maxItems).`);
    }
    const mark = part.indexOf('=');
    // To ASP.NET a part with no `=` is a value with no name.
    if (mark < 0) continue;
    addValue(values, decode(part.slice(0, mark), charset), decode(part.slice(mark + 1), charset));
  }
  return values;
}

export function addValue(values: Map<string, string[]>, name: string, value: string): void {
  const earlier = values.get(name.toLowerCase());
  if (earlier) earlier.push(value);
  else values.set(name.toLowerCase(), [value]);
}

/** Where one value is wanted, ASP.NET joins those of a repeated name. */
export function singleValue(values: FormValues, name: string): string | undefined {
  return values.get(name.toLowerCase())?.join(',');
}

/** A broken escape stays as it is. `%u00e9` is what JavaScript's old `escape()` sends. */
function decode(text: string, charset: string): string {
  if (!/[%+\x80-\xff]/.test(text)) return text;
  const decoded = new TextBuilder();
  let start = 0;
  for (const { 0: escape, index } of text.matchAll(/%u[\da-fA-F]{4}/g)) {
    decoded.add(decodeBytes(text.slice(start, index), charset));
    decoded.add(String.fromCharCode(parseInt(escape.slice(2), 16)));
    start = index + escape.length;
  }
  decoded.add(decodeBytes(text.slice(start), charset));
  return replaceEach(decoded.toString(), /\p{Surrogate}/gu, '\uFFFD');
}

function decodeBytes(text: string, charset: string): string {
  if (text === '') return '';
  // The space in front keeps a value's first bytes from being taken for a byte order mark.
  const bytes = Buffer.from(` ${text}`, 'latin1');
  let end = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    const escaped = byte === 0x25 ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : NaN;
    bytes[end++] = escaped >= 0 ? escaped : byte === 0x2b ? 0x20 : byte;
    if (escaped >= 0) at += 2;
  }
  return decodeText(bytes.subarray(0, end), charset).slice(1);
}

const hexDigit = (byte = 0) => parseInt(String.fromCharCode(byte), 16);
