// A clock reading is held as milliseconds from 1970-01-01T00:00:00 on that same clock, which a
// double holds exactly for the years 1 to 9999, and the ticks within the millisecond.

export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;
export const TICKS_PER_MS = 10_000;
export const MIN_CLOCK = -62_135_596_800_000;
export const MAX_CLOCK = 253_402_300_799_999;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

// Years counted from March end with the leap day, which makes month lengths a linear formula.
const DAYS_FROM_MARCH_0_TO_1970 = 719_468;
const daysBeforeYear = (year: number) =>
  year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
const daysBeforeMonth = (fromMarch: number) => ((153 * fromMarch + 2) / 5) | 0;

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function midnightOf(year: number, month: number, day: number): number {
  const days = daysBeforeYear(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12);
  return (days + day - 1 - DAYS_FROM_MARCH_0_TO_1970) * DAY;
}

export function dateOf(clock: number): CalendarDate {
  const days = Math.floor(clock / DAY) + DAYS_FROM_MARCH_0_TO_1970;
  let year = ((days + 2) / 365.2425) | 0;
  if (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: fromMarch < 10 ? year : year + 1,
    month: ((fromMarch + 2) % 12) + 1,
    day: dayOfYear - daysBeforeMonth(fromMarch) + 1,
  };
}

export function msOfDay(clock: number): number {
  return clock - Math.floor(clock / DAY) * DAY;
}

/** .NET Framework rounds a fractional count of days, hours and so on to whole milliseconds. */
export function wholeMilliseconds(count: number, unit: number): number {
  if (!Number.isFinite(count))
    throw new RangeError(`Expected a finite number, but found ${count}.`);
  return Math.trunc(count * unit + (count < 0 ? -0.5 : 0.5));
}
