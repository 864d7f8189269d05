import { DateTime, DateTimeOffset, type QName } from '@samewire/core';
import type { ScalarFormats } from '../json/write-values.js';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { replaceEach } from '../lexical/long-text.js';
import { badValue, ValueError } from '../lexical/value-error.js';
import { escapeCharacter, scalarFormats as scriptFormats } from '../script-json/write-scalars.js';

// Both halves of a surrogate pair are escaped too.
const special = /["\\/\x00-\x1f\u0085\u2028\u2029\uD800-\uDFFF\uFFFE\uFFFF]/;
const everySpecial = new RegExp(special, 'g');

export function jsonString(text: string): string {
  return `"${special.test(text) ? replaceEach(text, everySpecial, escape) : text}"`;
}

function escape(character: string): string {
  return character === '/' ? '\\/' : escapeCharacter(character);
}

function string(value: unknown): string {
  if (typeof value === 'string') return jsonString(value);
  throw badValue(value, 'a string');
}

/** Whatever else a handler may return for a date goes through its XML text, which checks it. */
function toDateTime(value: unknown): DateTime {
  if (DateTime.is(value)) return value;
  if (typeof value === 'string' && value[2] === ':') return lexical.time.parse(value);
  return DateTime.parse(lexical.dateTime.format(value));
}

/** The milliseconds are UTC. An offset after them only says that the value was not. */
function dateTime(source: unknown): string {
  const value = toDateTime(source);
  const instant = (value.kind === 'unspecified' ? value.withKind('local') : value)
    .toDate()
    .getTime();
  if (instant < DateTime.minValue.clock || instant > DateTime.maxValue.clock) {
    throw new ValueError(
      `${value} is outside the years 1 to 9999 in UTC, which JSON needs; give it the kind utc`,
    );
  }
  // .NET cuts towards 1970, so what is left of a millisecond before then rounds up.
  const milliseconds = instant < 0 && value.subTicks > 0 ? instant + 1 : instant;
  // For the offset alone, .NET takes a value with no kind for UTC.
  const zone = value.kind === 'utc' ? '' : offset(value.toLocal().offsetMinutes);
  return `"\\/Date(${milliseconds}${zone})\\/"`;
}

function offset(minutes: number): string {
  const size = Math.abs(minutes);
  const digits = String(Math.floor(size / 60) * 100 + (size % 60)).padStart(4, '0');
  return (minutes < 0 ? '-' : '+') + digits;
}

function dateTimeOffset(value: unknown): string {
  const { utcDateTime, offsetMinutes } = DateTimeOffset.parse(lexical.dateTimeOffset.format(value));
  return `{"DateTime":${dateTime(utcDateTime)},"OffsetMinutes":${offsetMinutes}}`;
}

function qname(value: unknown): string {
  const { name, namespace } = Object(value) as Partial<QName>;
  if (typeof name !== 'string' || typeof namespace !== 'string') {
    throw badValue(value, '{ name, namespace }');
  }
  return jsonString(name === '' && namespace === '' ? '' : `${name}:${namespace}`);
}

/** Integers, decimals, guids and bytes are as in a script call. */
export const scalarFormats: ScalarFormats = {
  ...scriptFormats,
  string,
  // .NET writes `NaN` and `INF` bare, although JSON has no such words.
  float: lexical.float.format,
  double: lexical.double.format,
  dateTime,
  date: dateTime,
  time: dateTime,
  dateTimeOffset,
  timeSpan: (value) => `"${lexical.timeSpan.format(value)}"`,
  char: (value) => jsonString(String.fromCharCode(Number(lexical.char.format(value)))),
  qname,
};
