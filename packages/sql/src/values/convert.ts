import { types } from 'node:util';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import type { SqlValue } from './sql-type.js';

/** Stands for a cell that no value holds exactly. It fails only the code that asks for it. */
export class Inexact {
  constructor(readonly problem: string) {}
}

/** A result of floating-point arithmetic that looks exact, as it is whole. */
export class WholeFloat {
  constructor(readonly value: number) {}
}

/** Names a value's type and never its content, which may be a secret on its way to a log. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  const tag = Object.prototype.toString.call(value).slice(8, -1).replace('samewire.', '');
  return tag === 'Object' ? 'an object' : `a ${tag}`;
}

function refuse(value: unknown, wanted: string): never {
  if (value instanceof WholeFloat) return refuse(value.value, wanted);
  if (value instanceof Inexact) throw new RangeError(value.problem);
  throw new TypeError(`expected ${wanted}, but found ${describe(value)}.`);
}

function whole(value: unknown, min: bigint, max: bigint): bigint {
  if (value instanceof WholeFloat) return whole(value.value, min, max);
  let found: bigint;
  if (typeof value === 'bigint') found = value;
  else if (Number.isSafeInteger(value)) found = BigInt(value as number);
  else if (typeof value === 'string' && /^-?\d{1,20}$/.test(value)) found = BigInt(value);
  // SCOPE_IDENTITY() is a decimal.
  else if (Decimal.is(value) && value.truncate().equals(value))
    found = BigInt(value.truncate().text);
  else return refuse(value, 'an exact whole number');
  if (found < min || found > max) throw new RangeError(`${found} is outside ${min} to ${max}.`);
  return found;
}

function integer(min: number, max: number) {
  return (value: unknown): number =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max
      ? (value as number)
      : Number(whole(value, BigInt(min), BigInt(max)));
}

function double(value: unknown): number {
  if (typeof value === 'number') return value;
  if (value instanceof WholeFloat) return value.value;
  if (typeof value === 'bigint') {
    if (BigInt(Number(value)) === value) return Number(value);
  } else if (Decimal.is(value)) {
    const near = value.toNumber();
    if (Decimal.parse(near.toLocaleString('en', plainDigits)).equals(value)) return near;
  } else refuse(value, 'a number');
  throw new RangeError('a number would lose digits of it; take it as a Decimal or a bigint.');
}

const plainDigits = { useGrouping: false, maximumSignificantDigits: 21 };

function decimal(value: unknown): Decimal {
  if (Decimal.is(value)) return value;
  if (typeof value === 'string' || typeof value === 'bigint') return Decimal.from(value);
  if (types.isUint8Array(value)) {
    // How a long decimal is kept on SQLite.
    const text = Buffer.from(value.subarray(0, 64)).toString('latin1');
    if (/^-?[\d.]{16,31}$/.test(text)) return Decimal.from(text);
  }
  if (Number.isSafeInteger(value)) return Decimal.from(value as number);
  if (typeof value !== 'number' && !(value instanceof WholeFloat)) refuse(value, 'a decimal');
  throw new RangeError(
    'it is a floating-point number, which may have lost digits. Select a decimal column itself ' +
      'and calculate with Decimal, or select CAST(… AS varchar(50)) to accept its digits.',
  );
}

/** SQL writes a space before the time and before the offset. */
const iso = (text: string) => text.replace(/^(\S+) (\S+) ?/, '$1T$2');

function dateTime(value: unknown): DateTime {
  if (DateTime.is(value)) return value;
  if (types.isDate(value)) return DateTime.fromDate(value);
  return typeof value === 'string' ? DateTime.parse(iso(value)) : refuse(value, 'a DateTime');
}

function dateTimeOffset(value: unknown): DateTimeOffset {
  if (DateTimeOffset.is(value)) return value;
  if (types.isDate(value)) return DateTimeOffset.fromDate(value);
  const zoned = typeof value === 'string' && /(Z|[+-]\d\d:\d\d)$/.test(value);
  return zoned ? DateTimeOffset.parse(iso(value)) : refuse(value, 'a date with its offset');
}

function timeSpan(value: unknown): TimeSpan {
  if (TimeSpan.is(value)) return value;
  return typeof value === 'string' ? TimeSpan.parse(value) : refuse(value, 'a TimeSpan');
}

function boolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  return value === 0 || value === 1 ? value === 1 : refuse(value, 'a boolean, 0 or 1');
}

const string = (value: unknown): string =>
  typeof value === 'string' ? value : refuse(value, 'text');

const bytes = (value: unknown): Uint8Array =>
  types.isUint8Array(value) ? value : refuse(value, 'bytes');

function guid(value: unknown): string {
  const valid =
    typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
  return valid ? value.toLowerCase() : refuse(value, 'a GUID with its dashes');
}

/** Each gives a value of the contract type of its name with nothing lost, or throws. */
export const convert = {
  string,
  boolean,
  sbyte: integer(-128, 127),
  byte: integer(0, 255),
  short: integer(-32768, 32767),
  ushort: integer(0, 65535),
  int: integer(-(2 ** 31), 2 ** 31 - 1),
  uint: integer(0, 2 ** 32 - 1),
  long: (value: unknown) => whole(value, -(2n ** 63n), 2n ** 63n - 1n),
  ulong: (value: unknown) => whole(value, 0n, 2n ** 64n - 1n),
  float: double,
  double,
  decimal,
  dateTime,
  date: dateTime,
  time: (value: unknown) => DateTime.minValue.add(timeSpan(value)),
  dateTimeOffset,
  timeSpan,
  guid,
  char: (value: unknown) =>
    string(value).length === 1 ? (value as string) : refuse(value, 'one character'),
  bytes,
  hexBinary: bytes,
  object: (value: unknown) => exact(value) as NonNullable<SqlValue>,
};

/** The cell as it is, unless it is inexact. */
export function exact(value: unknown): unknown {
  if (value instanceof WholeFloat) return value.value;
  return value instanceof Inexact ? refuse(value, '') : value;
}
