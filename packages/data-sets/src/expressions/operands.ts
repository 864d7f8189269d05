import { parseInvariantDateTime } from '@samewire/codecs';
import {
  type Cell,
  DateTime,
  DateTimeOffset,
  Decimal,
  type Tagged,
  TimeSpan,
  withoutEndSpaces,
} from '@samewire/core';

/** What an expression calculates with. Null is `DBNull`, and also a condition that is unknown. */
export type Operand = Exclude<Cell, Tagged>;
export type Compare = (left: NonNullable<Operand>, right: NonNullable<Operand>) => number;

type Numeric = number | bigint | Decimal;

export const isNumeric = (value: Operand): value is Numeric =>
  typeof value === 'number' || typeof value === 'bigint' || Decimal.is(value);

const isExact = (value: Numeric) => typeof value !== 'number' || Number.isSafeInteger(value);
const toDouble = (value: Numeric) => (Decimal.is(value) ? value.toNumber() : Number(value));

function toNumeric(value: Operand): Numeric {
  if (isNumeric(value)) return value;
  const text = typeof value === 'string' ? value.trim() : '';
  if (/^[-+]?(\d+\.?\d*|\.\d+)$/.test(text)) return Decimal.from(text.replace(/^\+/, ''));
  if (/^[-+]?\d+\.?\d*e[-+]?\d+$/i.test(text)) return Number(text);
  throw new TypeError('a number is needed, but a value is not one');
}

export function toBoolean(value: Operand): boolean | null {
  if (value === null || typeof value === 'boolean') return value;
  if (typeof value === 'string' && /^(true|false)$/i.test(value)) return /^t/i.test(value);
  throw new TypeError('true or false is needed, but a value is neither');
}

export const toDateTime = (value: Operand): DateTime =>
  DateTime.is(value) ? value : parseInvariantDateTime(String(value));

export function toText(value: Operand): string {
  return typeof value === 'boolean' ? (value ? 'True' : 'False') : String(value);
}

/** As in .NET, a text takes the type of what it is compared with, and its last spaces do not count. */
export function comparer(caseSensitive: boolean, locale: string | undefined): Compare {
  const collator = new Intl.Collator(locale || 'en', {
    sensitivity: caseSensitive ? 'variant' : 'accent',
  });
  return (left, right) => {
    const either = (test: (value: Operand) => boolean) => test(left) || test(right);
    if (typeof left === 'string' && typeof right === 'string') {
      return collator.compare(withoutEndSpaces(left), withoutEndSpaces(right));
    }
    if (either((value) => typeof value === 'boolean')) {
      const rank = (value: Operand) =>
        isNumeric(value) ? toDouble(value) : Number(toBoolean(value));
      return rank(left) - rank(right);
    }
    if (either(isNumeric)) {
      const [a, b] = [toNumeric(left), toNumeric(right)];
      const exactly = isExact(a) && isExact(b) && (typeof a !== 'number' || typeof b !== 'number');
      return exactly ? Decimal.from(a).compare(Decimal.from(b)) : toDouble(a) - toDouble(b);
    }
    if (either(DateTimeOffset.is)) {
      const instant = (value: Operand) => DateTimeOffset.parse(String(value)).utcTicks;
      return Number(instant(left) - instant(right));
    }
    if (either(DateTime.is)) return toDateTime(left).compare(toDateTime(right));
    if (either(TimeSpan.is))
      return TimeSpan.parse(String(left)).compare(TimeSpan.parse(String(right)));
    throw new TypeError('bytes cannot be compared');
  };
}

/** Whole numbers and decimals stay exact. Whole numbers are divided as doubles, as in .NET. */
export function calculate(operator: string, left: Operand, right: Operand): Operand {
  if (left === null || right === null) return null;
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return toText(left) + toText(right);
  }
  const [a, b] = [toNumeric(left), toNumeric(right)];
  if (operator === '%') return Number(BigInt(String(a)) % BigInt(String(b)));
  const isDecimal = Decimal.is(a) || Decimal.is(b);
  const isLong = operator !== '/' && (typeof a === 'bigint' || typeof b === 'bigint');
  if (isExact(a) && isExact(b) && (isDecimal || isLong)) {
    const method =
      ({ '+': 'add', '-': 'subtract', '*': 'multiply' } as const)[operator] ?? 'divide';
    const result = Decimal.from(a)[method](Decimal.from(b));
    return isDecimal ? result : BigInt(result.text);
  }
  const [x, y] = [toDouble(a), toDouble(b)];
  return operator === '+' ? x + y : operator === '-' ? x - y : operator === '*' ? x * y : x / y;
}

/** `Convert(value, 'System.Type')`. */
export function convert(value: Operand, type: string): Operand {
  const name = type.replace(/^System\./i, '').toLowerCase();
  if (value === null) return null;
  if (name === 'string') return toText(value);
  if (name === 'guid') return toText(value).toLowerCase();
  if (name === 'datetime') return toDateTime(value);
  if (name === 'boolean') return isNumeric(value) ? toDouble(value) !== 0 : toBoolean(value);
  const number = typeof value === 'boolean' ? Number(value) : toNumeric(value);
  if (name === 'double' || name === 'single') return toDouble(number);
  if (name === 'decimal') return Decimal.from(number);
  if (!/^(s?byte|u?int(16|32|64))$/.test(name))
    throw new TypeError(`Convert knows no type ${type}`);
  const whole = Decimal.from(number).round(0).text;
  return name.endsWith('64') ? BigInt(whole) : Number(whole);
}
