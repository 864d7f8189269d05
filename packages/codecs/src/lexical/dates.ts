import { DateTime, DateTimeOffset, TimeSpan } from '@samewire/core';
import type { Lexical } from './lexical.js';
import { badText, badValue, isDate } from './value-error.js';
import { isUnicodeSpace, trim } from './white-space.js';

const DATE_TIME_HINT = 'use a real date in the form 2024-12-31T23:59:00';
const OFFSET_HINT = 'use a real date in the form 2024-12-31T23:59:00+01:00, within 14 hours of UTC';

/** The value types throw errors of their own; callers here throw a ValueError in their place. */
function attempt<T, S>(convert: (source: S) => T, source: S): T | undefined {
  try {
    return convert(source);
  } catch (error) {
    if (error instanceof RangeError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const today = () => DateTime.now().toString().slice(0, 10);
const thisYear = () => today().slice(0, 4);

const XSD_PARTIAL =
  /^(?:(\d{4})(?:-(\d\d)(?:-(\d\d))?)?|--(\d\d)(?:--|-(\d\d))?|---(\d\d)|(\d\d:\d\d:\d\d(?:\.\d+)?))([Zz]|[+-]\d\d:\d\d)?$/;

/** A dateTime may come in any of XML Schema's eight date forms. This fills in the missing parts. */
function completeXsd(source: string): string {
  const text = trim(source, isUnicodeSpace);
  if (text[10] === 'T' && text[16] === ':' && text.charCodeAt(text.length - 1) < 0x80) return text;
  const match = XSD_PARTIAL.exec(text);
  if (!match) return '';
  const [, year, month = '01', day = '01', bareMonth, monthDay, bareDay, clock, zone = ''] = match;
  if (clock) return `${today()}T${clock}${zone}`;
  if (year) return `${year}-${month}-${day}${zone}`;
  // .NET puts a month and day in the leap year 1904, but either one alone in the current year.
  if (monthDay) return `1904-${bareMonth}-${monthDay}${zone}`;
  return `${thisYear()}-${bareMonth ?? '01'}-${bareDay ?? '01'}${zone}`;
}

function toDateTime(value: unknown, type: string): DateTime {
  if (DateTime.is(value)) return value;
  const converted =
    typeof value === 'string'
      ? attempt(DateTime.parse, value)
      : isDate(value)
        ? attempt(DateTime.fromDate, value)
        : undefined;
  if (converted) return converted;
  throw badValue(value, type, 'use a DateTime, a Date or an ISO string, in the years 1 to 9999');
}

export const dateTime: Lexical<DateTime> = {
  parse(text) {
    const value = attempt(DateTime.parse, completeXsd(text));
    if (value) return value;
    throw badText(text, 'a dateTime', DATE_TIME_HINT);
  },
  format: (value) => toDateTime(value, 'a dateTime').toString(),
};

function toDateTimeOffset(value: unknown): DateTimeOffset | undefined {
  if (DateTimeOffset.is(value)) return value;
  if (DateTime.is(value)) return attempt(DateTimeOffset.fromDateTime, value);
  if (isDate(value)) return attempt(DateTimeOffset.fromDate, value);
  return typeof value === 'string' ? attempt(DateTimeOffset.parse, value) : undefined;
}

export const dateTimeOffset: Lexical<DateTimeOffset> = {
  parse(text) {
    const value = attempt(DateTimeOffset.parse, completeXsd(text));
    if (value) return value;
    throw badText(text, 'a dateTimeOffset', OFFSET_HINT);
  },
  format(source) {
    const value = toDateTimeOffset(source);
    if (value) return value.offsetMinutes === 0 ? value.utcDateTime.toString() : value.toString();
    throw badValue(source, 'a dateTimeOffset', 'use a DateTimeOffset, a Date or an ISO string');
  },
};

// date and time go through DateTime.ParseExact in .NET, which has other forms and looser zones.
const ZONE = String.raw`(?:(?<utc>Z|GMT)|(?<sign>[+-])(?<hours>\d\d|\d(?=:)):?(?<minutes>[0-5]\d))?$`;
const DATE = new RegExp(
  String.raw`^(?:(?<year>\d{4})(?:-(?<month>\d\d)(?:-(?<day>\d\d))?)?|--(?<bareMonth>\d\d)-(?:-|(?<monthDay>\d\d))|---(?<bareDay>\d\d))${ZONE}`,
  'i',
);
const TIME = new RegExp(String.raw`^(?<clock>\d\d:\d\d:\d\d(?:\.\d{1,7})?)${ZONE}`, 'i');

type Groups = Partial<Record<string, string>>;

function offsetOf({ sign, hours, minutes }: Groups): number {
  return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : 0;
}

/** On 0001-01-01, a reading that a change of zone moves before midnight wraps round the clock. */
function shiftFirstDay(value: DateTime, minutes: number): DateTime {
  const wraps = value.timeOfDay.totalMinutes + minutes < 0;
  return value.addMinutes(wraps ? minutes + 24 * 60 : minutes).withKind('local');
}

function readDate(parts: Groups): DateTime | undefined {
  const { year, month, day, bareMonth, monthDay, bareDay, utc, sign, hours = '', minutes } = parts;
  if (year && !month && utc) return undefined;
  const iso = `${year ?? thisYear()}-${month ?? bareMonth ?? '01'}-${day ?? monthDay ?? bareDay ?? '01'}`;
  const value = DateTime.parse(iso);
  if (!utc && !sign) return value;
  const shift = value.withKind('local').offsetMinutes - offsetOf(parts);
  if (value.equals(DateTime.minValue)) return shiftFirstDay(value, shift);
  // Unlike a dateTime, a date that its zone moves out of range is refused: addMinutes throws.
  value.addMinutes(shift);
  return DateTime.parse(iso + (sign ? `${sign}${hours.padStart(2, '0')}:${minutes}` : '+00:00'));
}

export const date: Lexical<DateTime> = {
  parse(text) {
    const parts = DATE.exec(trim(text, isUnicodeSpace))?.groups;
    const value = parts && attempt(readDate, parts);
    if (value) return value;
    throw badText(text, 'a date', 'use a real date in the form 2024-12-31');
  },
  format: (value) => toDateTime(value, 'a date').toString().slice(0, 10),
};

// A time has no date to look an offset up for, so .NET uses the one in force right now.
function readTime(parts: Groups): DateTime {
  const value = DateTime.parse(`0001-01-01T${parts.clock}`);
  if (parts.utc) return value.withKind('utc');
  return parts.sign ? shiftFirstDay(value, DateTime.now().offsetMinutes - offsetOf(parts)) : value;
}

export const time: Lexical<DateTime> = {
  parse(text) {
    const parts = TIME.exec(trim(text, isUnicodeSpace))?.groups;
    const value = parts && attempt(readTime, parts);
    if (value) return value;
    throw badText(text, 'a time', 'use the form 23:59:00, with at most 7 decimals');
  },
  format(source) {
    const isClock = typeof source === 'string' && source[2] === ':';
    const value = isClock ? time.parse(source) : toDateTime(source, 'a time');
    const clock = value.timeOfDay.toString();
    const zone = value.kind === 'utc' ? 'Z' : DateTime.now().toString().slice(-6);
    return (clock.length === 8 ? `${clock}.0000000` : clock) + zone;
  },
};

export const timeSpan: Lexical<TimeSpan> = {
  parse(text) {
    const duration = trim(text, isUnicodeSpace);
    // JavaScript's trim() would also drop a byte order mark, which .NET refuses.
    const value = duration.includes('\ufeff')
      ? undefined
      : attempt(TimeSpan.parseDuration, duration);
    if (value) return value;
    throw badText(text, 'a duration', 'use the form P1DT2H30M, up to 10675199 days');
  },
  format(source) {
    const value = typeof source === 'string' ? attempt(TimeSpan.parse, source) : source;
    if (TimeSpan.is(value)) return value.toDuration();
    throw badValue(source, 'a TimeSpan');
  },
};
