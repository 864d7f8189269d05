import type { Lexical } from './lexical.js';
import { badText, badValue } from './value-error.js';
import { isUnicodeSpace, isXmlSpace, trim, trimNumber } from './white-space.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const FLOAT_RANGE = 'the largest is 3.40282347E+38';

/** Up to 15 digits and their power of ten are both exact, so one division rounds correctly. */
function parseShort(text: string): number | undefined {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (text.length === start || text.length > 15) return undefined;
  let units = 0;
  let divisor = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit >= 0 && digit <= 9) {
      units = units * 10 + digit;
      divisor *= 10;
    } else if (text[i] === '.' && divisor === 0 && i > start) divisor = 1;
    else return undefined;
  }
  return (start ? -units : units) / (divisor || 1);
}

function parseLong(text: string, type: string, rangeHint: string): number {
  const word = trim(text, isXmlSpace);
  if (word === 'INF') return Infinity;
  if (word === '-INF') return -Infinity;
  const digits = trimNumber(word);
  // Only a double may have space beyond XML's four kinds around it.
  const spaced = digits !== word && /\s/.test(word);
  if (NUMBER.test(digits) && !(spaced && type === 'a float')) {
    const value = Number(digits);
    if (Number.isFinite(value)) return value;
    throw badText(text, type, rangeHint);
  }
  const name = trim(word, isUnicodeSpace);
  if (name === 'NaN' || name === 'Infinity' || name === '-Infinity') return Number(name);
  throw badText(text, type, text.includes(',') ? 'use a point as the separator' : undefined);
}

function formatSpecial(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  return Number.isNaN(value) ? 'NaN' : value > 0 ? 'INF' : '-INF';
}

/** Lays out the result of `toExponential(precision - 1)` as .NET's "G" format does. */
function general(exponential: string, precision: number): string {
  const sign = exponential[0] === '-' ? '-' : '';
  const mark = exponential.indexOf('e');
  const exponent = Number(exponential.slice(mark + 1));
  let end = mark;
  while (exponential[end - 1] === '0') end--;
  const first = exponential.charAt(sign.length);
  const rest = exponential.slice(sign.length + 2, end);
  if (exponent >= precision || exponent < -4) {
    const power = String(Math.abs(exponent)).padStart(2, '0');
    return `${sign}${first}${rest && `.${rest}`}E${exponent < 0 ? '-' : '+'}${power}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`;
  if (rest.length <= exponent) return sign + first + rest.padEnd(exponent, '0');
  return `${sign}${first}${rest.slice(0, exponent)}.${rest.slice(exponent)}`;
}

/** A bigint passes if the type holds it exactly. */
function toNumber(value: unknown, type: string, narrow: (value: number) => number): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'bigint') throw badValue(value, type);
  const near = narrow(Number(value));
  if (Number.isFinite(near) && BigInt(near) === value) return near;
  throw badValue(value, type, 'it would lose digits');
}

/** `.5` for 50. */
const hundredths = Array.from({ length: 100 }, (_, count) => `${count / 100}`.slice(1));

export const double: Lexical<number> = {
  parse: (text) =>
    parseShort(text) ?? parseLong(text, 'a double', 'the largest is 1.7976931348623157E+308'),
  format(source) {
    const value = toNumber(source, 'a double', Number);
    const size = Math.abs(value);
    if (size >= 1e-4 && size < 1e15) {
      // Most amounts have two decimals at most, and integers print far sooner than fractions.
      const cents = Math.round(size * 100);
      if (cents < 2 ** 30 && cents / 100 === size) {
        return `${value < 0 ? '-' : ''}${Math.floor(size)}${hundredths[cents % 100]}`;
      }
      // Here neither side uses an exponent, and 15 characters cannot hold more than 15 digits.
      const shortest = `${value}`;
      if (shortest.length <= 15) return shortest;
    } else if (value === 0 || !Number.isFinite(value)) return formatSpecial(value);
    // .NET Framework's "R" is 15 digits if they read back the same, and otherwise 17.
    const short = value.toExponential(14);
    return Number(short) === value ? general(short, 15) : general(value.toExponential(16), 17);
  },
};

export const float: Lexical<number> = {
  parse(text) {
    const wide = parseShort(text) ?? parseLong(text, 'a float', FLOAT_RANGE);
    if (!Number.isFinite(wide)) return wide;
    const value = Math.fround(wide);
    if (!Number.isFinite(value)) throw badText(text, 'a float', FLOAT_RANGE);
    if (value === 0) return value;
    // Handlers get 0.1 and not 0.10000000149011612: the same float, as people write it.
    for (let digits = 6; digits <= 9; digits++) {
      const short = Number(value.toPrecision(digits));
      if (Math.fround(short) === value) return short;
    }
    return value;
  },
  format(source) {
    const wide = toNumber(source, 'a float', Math.fround);
    const value = Math.fround(wide);
    if (Number.isFinite(wide) && !Number.isFinite(value))
      throw badValue(source, 'a float', FLOAT_RANGE);
    if (value === 0 || !Number.isFinite(value)) return formatSpecial(value);
    const short = value.toExponential(6);
    return Math.fround(Number(short)) === value
      ? general(short, 7)
      : general(value.toExponential(8), 9);
  },
};
