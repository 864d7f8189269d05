import { Decimal } from '@samewire/core';
import type { Lexical } from './lexical.js';
import { badText, badValue } from './value-error.js';
import { trimNumber } from './white-space.js';

const TYPE = 'a decimal';

/** `Decimal.parse` also takes an exponent and more kinds of space, which the wire does not. */
function hasOnlyNumberCharacters(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x2b || code > 0x39) return false;
  }
  return true;
}

function syntaxHint(text: string): string | undefined {
  if (text.includes(',')) return 'use a point as the separator';
  return /\d[eE][+-]?\d/.test(text) ? 'write it without an exponent' : undefined;
}

export const decimal: Lexical<Decimal> = {
  parse(text) {
    const plain = hasOnlyNumberCharacters(text);
    const digits = plain ? text : trimNumber(text);
    try {
      if (plain || hasOnlyNumberCharacters(digits)) return Decimal.parse(digits);
    } catch (error) {
      if (error instanceof RangeError)
        throw badText(text, TYPE, `the largest is ${Decimal.maxValue}`);
    }
    throw badText(text, TYPE, syntaxHint(text));
  },
  format(value) {
    if (Decimal.is(value)) return value.text;
    if (typeof value !== 'string' && typeof value !== 'bigint' && !Number.isFinite(value)) {
      throw badValue(value, TYPE);
    }
    try {
      return Decimal.from(value as string | bigint | number).text;
    } catch (error) {
      const hint =
        error instanceof RangeError
          ? 'it does not fit in 96 bits and 28 decimal places'
          : syntaxHint(String(value));
      throw badValue(value, TYPE, hint);
    }
  },
};
