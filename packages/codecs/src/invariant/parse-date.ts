import { DateTime, DateTimeOffset } from '@samewire/core';
import { badText } from '../lexical/value-error.js';

const HINT = 'use a real date in the form 2024-12-31T23:59:00 or 12/31/2024 11:59 PM';
/** More than any date needs. It keeps the patterns' work small. */
const MAX_LENGTH = 100;

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

const CLOCK =
  /(?:(?<=\d)t|(?<![\d:+-]))(\d\d?)(?::(\d\d?)(?::(\d\d?)(\.\d+)?)?|(?= ?[ap]m)) ?([ap]m)?/;
const ZONE = /^ ?(?:(z|gmt)|([+-])(\d\d?):?([0-5]\d)?)(?= |$)/;

const indexOfName = (names: string[], word: string | undefined) =>
  names.findIndex((name) => word === name || word === name.slice(0, 3));
const two = (digits: string | number) => String(digits).padStart(2, '0');

/** The common forms of `DateTime.Parse` in the invariant culture. A zone gives local time. */
export function parseInvariantDateTime(text: string): DateTime {
  return parse(text, 'a date', DateTime.parse);
}

export function parseInvariantDateTimeOffset(text: string): DateTimeOffset {
  return parse(text, 'a date with an offset', DateTimeOffset.parse);
}

function parse<Value>(text: string, type: string, fromIso: (iso: string) => Value): Value {
  try {
    const iso = toIso(text.trim());
    if (iso) return fromIso(iso);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
  }
  throw badText(text, type, HINT);
}

function toIso(source: string): string | undefined {
  if (source === '' || source.length > MAX_LENGTH) return undefined;
  const text = source.toLowerCase().replace(/\s+/g, ' ');
  const clock = CLOCK.exec(text);
  if (!clock) {
    const date = isoDate(text.replace(/(?<=\d)z$/, ''));
    return date && `${date}T00:00${/\dz$/.test(text) ? '+00:00' : ''}`;
  }
  const after = text.slice(clock.index + clock[0].length);
  const zone = ZONE.exec(after);
  const date = isoDate(`${text.slice(0, clock.index)} ${after.slice(zone?.[0].length)}`);
  const time = isoTime(clock);
  if (!date || !time) return undefined;
  if (!zone) return `${date}T${time}`;
  const [, , sign = '+', hours = '0', minutes = '00'] = zone;
  return Number(hours) > 14 ? undefined : `${date}T${time}${sign}${two(hours)}:${minutes}`;
}

function isoTime([, hours, minutes = '0', seconds = '0', fraction = '', half]: RegExpExecArray) {
  let hour = Number(hours);
  if (half === 'am' && hour > 12) return undefined;
  if (half === 'am' && hour === 12) hour = 0;
  if (half === 'pm' && hour < 12) hour += 12;
  return `${two(hour)}:${two(minutes)}:${two(seconds)}${fraction}`;
}

function isoDate(text: string): string | undefined {
  const words: string[] = text.match(/\d+|[a-z]+|[^ ,./-]/g) ?? [];
  if (words.length === 0) return DateTime.now().toString().slice(0, 10);
  const weekday = indexOfName(WEEKDAYS, words[0]);
  const parts = orderParts(weekday < 0 ? words : words.slice(1));
  if (!parts) return undefined;
  const [year, month, day = '1'] = parts;
  const date = `${fullYear(year)}-${two(month)}-${two(day)}`;
  return weekday < 0 || DateTime.parse(date).dayOfWeek === weekday ? date : undefined;
}

type Parts = [year: string | undefined, month: string | number, day: string | undefined];

/** A number of three digits or more is the year. Otherwise the order is month, day, year. */
function orderParts(words: string[]): Parts | undefined {
  const named = words.map((word) => indexOfName(MONTHS, word)).find((index) => index >= 0);
  const numbers = words.filter((word) => /^\d/.test(word));
  if (words.length < 2 || words.length > 3) return undefined;
  if (numbers.length !== words.length - (named === undefined ? 0 : 1)) return undefined;
  const yearAt = numbers.findIndex((digits) => digits.length > 2);
  const hasYear = yearAt >= 0 || words.length === 3;
  const year = hasYear ? numbers.splice(yearAt, 1)[0] : undefined;
  return named === undefined ? [year, numbers[0]!, numbers[1]] : [year, named + 1, numbers[0]];
}

function fullYear(digits: string | undefined): string {
  if (digits === undefined) return String(DateTime.now().year);
  if (digits.length > 2) return digits.padStart(4, '0');
  return (Number(digits) < 30 ? '20' : '19') + two(digits);
}
