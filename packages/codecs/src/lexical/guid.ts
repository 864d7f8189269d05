import type { Lexical } from './lexical.js';
import { badText, badValue } from './value-error.js';
import { isUnicodeSpace, trim } from './white-space.js';

const DASHED = /^(.{8})-(.{4})-(.{4})-(.{4})-(.{12})$/;
const STRUCT = new RegExp(
  `^\\{${'0x([^,]+),'.repeat(3)}\\{${'0x([^,]+),'.repeat(7)}0x([^}]+)\\}\\}$`,
);
const HINT = 'use 32 hex digits in the form 00000000-0000-0000-0000-000000000000';

const [HEX, DASH] = [1, 2];
const kindOf = (character: string) =>
  character === '-' ? DASH : /[0-9a-f]/.test(character) ? HEX : 0;
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => kindOf(String.fromCharCode(code)));
const LAYOUT = Uint8Array.from('00000000-0000-0000-0000-000000000000', kindOf);

/** A pattern branches between digits and letters, which in a GUID no processor can predict. */
function isCanonical(text: string): boolean {
  if (text.length !== 36) return false;
  for (let at = 0; at < 36; at++) {
    const code = text.charCodeAt(at);
    if (code > 127 || KINDS[code] !== LAYOUT[at]) return false;
  }
  return true;
}

/** .NET reads each group as a number, so a group may start with "+" or "0x". */
function group(text: string, width: number, maxDigits = width): string {
  const digits = /^\+?(?:0x)?([0-9a-f]+)$/.exec(text)?.[1]?.replace(/^0+/, '');
  if (digits === undefined || digits.length > maxDigits) return '';
  return digits.padStart(width, '0').slice(-width);
}

/** Fewer than 32 hex digits if any group is wrong. */
function digitsOf(text: string): string {
  if (text.includes('-')) {
    const ends = text.charAt(0) + text.slice(-1);
    const match = DASHED.exec(ends === '{}' || ends === '()' ? text.slice(1, -1) : text);
    return (match ?? [])
      .slice(1)
      .map((part) => group(part, part.length))
      .join('');
  }
  if (!text.includes('{')) return text;
  // In the struct form, the two 16-bit groups are read as 32 bits and cut.
  return (STRUCT.exec(text.replace(/[\t-\r\u0085\p{Z}]/gu, '')) ?? [])
    .slice(1)
    .map((part, index) => (index < 3 ? group(part, index ? 4 : 8, 8) : group(part, 2)))
    .join('');
}

function normalize(text: string): string | undefined {
  if (isCanonical(text)) return text;
  const digits = digitsOf(trim(text, isUnicodeSpace).toLowerCase());
  if (!/^[0-9a-f]{32}$/.test(digits)) return undefined;
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const guid: Lexical<string> = {
  parse(text) {
    const value = normalize(text);
    if (value) return value;
    throw badText(text, 'a guid', HINT);
  },
  format(value) {
    const text = typeof value === 'string' && normalize(value);
    if (text) return text;
    throw badValue(value, 'a guid', HINT);
  },
};
