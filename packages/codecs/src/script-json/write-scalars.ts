import {
  DateTime,
  DateTimeOffset,
  type PrimitiveName,
  type QName,
  TimeSpan,
  unicodeEscape,
} from '@samewire/core';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { replaceEach } from '../lexical/long-text.js';
import { badValue, isBytes } from '../lexical/value-error.js';

const special = /["\\<>&'\x00-\x1f\u0085\u2028\u2029\uD800-\uDFFF]/;
// With the `u` flag a whole surrogate pair does not match, and half of one does.
const everySpecial = new RegExp(special, 'gu');

/** As JavaScriptSerializer writes a string, which makes it safe in a script element too. */
export function scriptString(text: string): string {
  return `"${special.test(text) ? replaceEach(text, everySpecial, escapeCharacter) : text}"`;
}

export function escapeCharacter(character: string): string {
  const standard = JSON.stringify(character).slice(1, -1);
  if (standard !== character) return standard;
  return unicodeEscape(character);
}

const floatingWords = new Map([
  ['INF', 'Infinity'],
  ['-INF', '-Infinity'],
  ['-0', '0'],
]);

/** .NET writes `NaN` and `Infinity` bare, although JSON has no such words. */
export function formatFloating(name: 'double' | 'float', value: unknown): string {
  const text = lexical[name].format(value);
  return floatingWords.get(text) ?? text;
}

function string(value: unknown): string {
  if (typeof value === 'string') return scriptString(value);
  throw badValue(value, 'a string');
}

/** .NET cuts towards 1970, so what is left of a millisecond before then rounds up. */
function instant({ clock, subTicks }: DateTime): string {
  return `"\\/Date(${clock < 0 && subTicks > 0 ? clock + 1 : clock})\\/"`;
}

// Whatever else a handler may return for a value goes through its XML text, which checks it.

function dateTime(value: unknown): string {
  return instant(
    (DateTime.is(value) ? value : DateTime.parse(lexical.dateTime.format(value))).toUtc(),
  );
}

function bytes(value: unknown): string {
  if (isBytes(value)) return `[${value.join(',')}]`;
  throw badValue(value, 'a Uint8Array');
}

function qname(value: unknown): string {
  const { name, namespace } = Object(value) as Partial<QName>;
  if (typeof name !== 'string' || typeof namespace !== 'string') {
    throw badValue(value, '{ name, namespace }');
  }
  const isEmpty = name === '' && namespace === '';
  return `{"Namespace":${string(namespace)},"Name":${string(name)},"IsEmpty":${isEmpty}}`;
}

/** .NET has no text for a `TimeSpan`, and writes its properties. */
export function formatTimeSpan(value: unknown, id?: string): string {
  const span = TimeSpan.parseDuration(lexical.timeSpan.format(value));
  const total = (ticksInUnit: number) =>
    formatFloating('double', Number(span.ticks) * (1 / ticksInUnit));
  const properties = {
    ...(id === undefined ? {} : { __type: scriptString(id) }),
    Ticks: span.ticks,
    Days: span.days,
    Hours: span.hours,
    Milliseconds: span.milliseconds,
    Minutes: span.minutes,
    Seconds: span.seconds,
    TotalDays: total(864e9),
    TotalHours: total(36e9),
    TotalMilliseconds: total(1e4),
    TotalMinutes: total(6e8),
    TotalSeconds: total(1e7),
  };
  return `{${Object.entries(properties).map(([name, text]) => `"${name}":${text}`)}}`;
}

export const scalarFormats: Readonly<Record<PrimitiveName, (value: unknown) => string>> = {
  string,
  boolean: lexical.boolean.format,
  sbyte: lexical.sbyte.format,
  byte: lexical.byte.format,
  short: lexical.short.format,
  ushort: lexical.ushort.format,
  int: lexical.int.format,
  uint: lexical.uint.format,
  long: lexical.long.format,
  ulong: lexical.ulong.format,
  decimal: lexical.decimal.format,
  float: (value) => formatFloating('float', value),
  double: (value) => formatFloating('double', value),
  dateTime,
  date: dateTime,
  time: (value) =>
    dateTime(typeof value === 'string' && value[2] === ':' ? lexical.time.parse(value) : value),
  dateTimeOffset: (value) =>
    instant(DateTimeOffset.parse(lexical.dateTimeOffset.format(value)).utcDateTime),
  timeSpan: formatTimeSpan,
  guid: (value) => `"${lexical.guid.format(value)}"`,
  char: (value) => (lexical.char.format(value) === '0' ? 'null' : string(value)),
  bytes,
  hexBinary: bytes,
  qname,
};
