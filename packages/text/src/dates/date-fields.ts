import { DateTime, DateTimeOffset } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';

export const dateStyles = [
  'none',
  'allowLeadingWhite',
  'allowTrailingWhite',
  'allowInnerWhite',
  'allowWhiteSpaces',
  'noCurrentDateDefault',
  'adjustToUniversal',
  'assumeLocal',
  'assumeUniversal',
  'roundtripKind',
] as const;

/** A member of .NET's `DateTimeStyles`. */
export type DateTimeStyle = (typeof dateStyles)[number];

/** What a text said. */
export interface DateFields {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** Within the second. */
  ticks?: number;
  dayOfWeek?: number;
  /** Minutes east of UTC. */
  offset?: number;
  /** Whether the offset was given as `Z` or `GMT`. */
  isUtc?: boolean;
}

const ticksPerMinute = 600_000_000n;
const ticksPerDay = 1440n * ticksPerMinute;

export function fullYear(year: number, { twoDigitYearMax: last }: Culture): number {
  return year >= 100 ? year : last - ((last - year) % 100);
}

export function isRealDate(year: number, month: number, day: number): boolean {
  // 400 years later the calendar is the same, and JavaScript no longer takes 99 for 1999.
  const days = new Date(Date.UTC(year + 400, month, 0)).getUTCDate();
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= days;
}

/** The offset of the local time zone when its clocks show `date`. */
export function localOffset(date: DateTime): number {
  return date.withKind('unspecified').withKind('local').offsetMinutes;
}

export function toDateTime(
  fields: DateFields,
  styles: readonly DateTimeStyle[],
): DateTime | undefined {
  const clock = clockOf(fields, styles, () => DateTime.now());
  if (!clock) return undefined;
  const toUtc = styles.includes('adjustToUniversal');
  let { offset } = fields;
  if (offset === undefined) {
    if (styles.includes('assumeUniversal')) offset = 0;
    else if (!styles.includes('assumeLocal')) return clock;
    else if (toUtc) offset = localOffset(clock);
    else return clock.withKind('local');
  }
  if (fields.isUtc && styles.includes('roundtripKind')) return clock.withKind('utc');
  if (Math.abs(offset) > 840) return undefined;
  const utc = clock.ticks - BigInt(offset) * ticksPerMinute;
  if (toUtc) return fromTicks(utc, 'utc');
  if (clock.ticks >= ticksPerDay && utc <= DateTime.maxValue.ticks - ticksPerDay) {
    return DateTime.fromTicks(utc, 'utc').toLocal();
  }
  const isTimeOnly = (fields.year ?? fields.month ?? fields.day) === undefined;
  return fromTicks(
    utc + BigInt(localOffset(isTimeOnly ? DateTime.now() : clock)) * ticksPerMinute,
    'local',
  );
}

export function toDateTimeOffset(
  fields: DateFields,
  styles: readonly DateTimeStyle[],
): DateTimeOffset | undefined {
  // The current year depends on the offset, so .NET refuses to guess it.
  const lacksYear = fields.year === undefined && (fields.month ?? fields.day) !== undefined;
  if ((lacksYear && fields.offset !== undefined) || Math.abs(fields.offset ?? 0) > 840)
    return undefined;
  const given = fields.offset ?? (styles.includes('assumeUniversal') ? 0 : undefined);
  const clock = clockOf(fields, styles, () =>
    given === undefined ? DateTime.now() : DateTime.utcNow().addMinutes(given),
  );
  if (!clock) return undefined;
  const offset = given ?? localOffset(clock);
  const utc = clock.ticks - BigInt(offset) * ticksPerMinute;
  if (utc < 0n || utc > DateTime.maxValue.ticks) return undefined;
  return styles.includes('adjustToUniversal')
    ? DateTimeOffset.fromTicks(utc, 0)
    : DateTimeOffset.fromTicks(clock.ticks, offset);
}

/** A time alone is today's, a date with no year is this year's, and any other gap is a first. */
function clockOf(
  fields: DateFields,
  styles: readonly DateTimeStyle[],
  now: () => DateTime,
): DateTime | undefined {
  const isTimeOnly = (fields.year ?? fields.month ?? fields.day) === undefined;
  const date = !isTimeOnly
    ? fields
    : styles.includes('noCurrentDateDefault')
      ? DateTime.minValue
      : now();
  const { year = now().year, month = 1, day = 1 } = date;
  const { hour = 0, minute = 0, second = 0, ticks = 0 } = fields;
  if (!isRealDate(year, month, day) || hour > 23 || minute > 59 || second > 59) return undefined;
  const clock = fromTicks(
    DateTime.from({ year, month, day, hour, minute, second }).ticks + BigInt(ticks),
    'unspecified',
  );
  return fields.dayOfWeek === undefined || fields.dayOfWeek === clock?.dayOfWeek
    ? clock
    : undefined;
}

/** A time of day that an offset moved before year 1 wraps around midnight. */
function fromTicks(ticks: bigint, kind: DateTime['kind']): DateTime | undefined {
  if (ticks > DateTime.maxValue.ticks) return undefined;
  return DateTime.fromTicks(ticks < 0n ? ticks + ticksPerDay : ticks, kind);
}
