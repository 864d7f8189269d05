import type { Lexical } from './lexical.js';
import { badText, badValue } from './value-error.js';
import { trimNumber } from './white-space.js';

const rangeHint = (min: number | bigint, max: number | bigint) =>
  `use a whole number from ${min} to ${max}`;

/** The value of up to 15 plain digits from `start` on, or -1. */
function plainDigits(text: string, start: number): number {
  if (text.length === start || text.length > 15) return -1;
  let value = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function parseWhole(text: string, type: string, min: bigint, max: bigint): bigint {
  const trimmed = trimNumber(text);
  // An unsigned type takes no sign at all, not even "+1" or "-0".
  if ((min < 0n ? /^[+-]?\d+$/ : /^\d+$/).test(trimmed)) {
    const digits = trimmed.replace(/^[+-]?0*/, '');
    if (digits.length <= 20) {
      const value = trimmed[0] === '-' ? -BigInt(digits) : BigInt(digits);
      if (value >= min && value <= max) return value;
    }
  }
  throw badText(text, type, rangeHint(min, max) + (min < 0n ? '' : ', with no sign'));
}

function smallInteger(type: string, min: number, max: number): Lexical<number> {
  return {
    parse(text) {
      const negative = min < 0 && text.charCodeAt(0) === 0x2d;
      const size = plainDigits(text, negative ? 1 : 0);
      if (size >= 0 && size <= (negative ? -min : max)) return negative ? 0 - size : size;
      return Number(parseWhole(text, type, BigInt(min), BigInt(max)));
    },
    format(value) {
      if (typeof value !== 'number' && typeof value !== 'bigint') throw badValue(value, type);
      if (value >= min && value <= max && (Number.isInteger(value) || typeof value === 'bigint')) {
        return `${value}`;
      }
      throw badValue(value, type, rangeHint(min, max));
    },
  };
}

function largeInteger(type: string, min: bigint, max: bigint): Lexical<bigint> {
  return {
    parse(text) {
      const size = plainDigits(text, 0);
      return size >= 0 ? BigInt(size) : parseWhole(text, type, min, max);
    },
    format(value) {
      if (typeof value !== 'number' && typeof value !== 'bigint') throw badValue(value, type);
      if (value >= min && value <= max) {
        if (typeof value === 'bigint' || Number.isSafeInteger(value)) return `${value}`;
        if (Number.isInteger(value)) {
          throw badValue(value, type, 'a number this large may have lost digits, so use a bigint');
        }
      }
      throw badValue(value, type, rangeHint(min, max));
    },
  };
}

export const sbyte = smallInteger('an sbyte', -128, 127);
export const byte = smallInteger('a byte', 0, 255);
export const short = smallInteger('a short', -32_768, 32_767);
export const ushort = smallInteger('a ushort', 0, 65_535);
export const int = smallInteger('an int', -2_147_483_648, 2_147_483_647);
export const uint = smallInteger('a uint', 0, 4_294_967_295);
export const long = largeInteger('a long', -(2n ** 63n), 2n ** 63n - 1n);
export const ulong = largeInteger('a ulong', 0n, 2n ** 64n - 1n);

const charCode = smallInteger('the code of a char', 0, 65_535);

/** A char travels as the number of its UTF-16 code unit. */
export const char: Lexical<string> = {
  parse: (text) => String.fromCharCode(charCode.parse(text)),
  format(value) {
    if (typeof value === 'string' && value.length === 1) return `${value.charCodeAt(0)}`;
    throw badValue(value, 'a char', 'use a string of one UTF-16 code unit');
  },
};
