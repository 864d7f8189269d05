import { DateTime, DateTimeOffset, Decimal, type PrimitiveName, TimeSpan } from '@samewire/core';
import { at } from '../errors.js';
import { expectArray, expectRecord } from '../handler-values.js';
import { isBytes, isDate, ValueError } from '../lexical/value-error.js';

/** Deeper than any real message, and well within the stack. */
const maxDepth = 500;

export type Write = (depth: number, value: unknown) => string;

export type ScalarFormats = Readonly<Record<PrimitiveName, (value: unknown) => string>>;

export function items(write: Write, depth: number, value: unknown): string {
  const inside = deeper(depth);
  const texts = Array.from(expectArray(value), (item, index) => within(index, write, inside, item));
  return `[${texts.join(',')}]`;
}

export function within(step: string | number, write: Write, depth: number, value: unknown): string {
  try {
    return write(depth, value);
  } catch (error) {
    throw at(error, step);
  }
}

export function deeper(depth: number): number {
  if (depth < maxDepth) return depth + 1;
  throw new ValueError(`the value contains itself, or nests deeper than ${maxDepth}`);
}

/** Writes what .NET would hold in a dictionary or an anonymous type. */
export function untypedWriter(formats: ScalarFormats): Write {
  return function untyped(depth, value): string {
    if (value === null || value === undefined) return 'null';
    if (typeof value === 'string') return formats.string(value);
    if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
    if (typeof value === 'number') {
      return Number.isSafeInteger(value) ? String(value) : formats.double(value);
    }
    if (Array.isArray(value)) return items(untyped, depth, value);
    if (Decimal.is(value)) return formats.decimal(value);
    if (DateTime.is(value) || isDate(value)) return formats.dateTime(value);
    if (DateTimeOffset.is(value)) return formats.dateTimeOffset(value);
    if (TimeSpan.is(value)) return formats.timeSpan(value);
    if (isBytes(value)) return formats.bytes(value);
    const isMap = Object.prototype.toString.call(value) === '[object Map]';
    const entries = isMap
      ? [...(value as Map<unknown, unknown>)]
      : Object.entries(expectRecord(value, 'JSON'));
    const members = entries.map(
      ([key, each]) =>
        `${formats.string(key)}:${within(String(key), untyped, deeper(depth), each)}`,
    );
    return `{${members.join(',')}}`;
  };
}
