import { DAY, midnightOf, MINUTE } from './date-time-calendar.js';

// Offsets are minutes east of UTC in the process's zone.

// JavaScript gives early dates a town's mean solar time, such as -04:56:02, which Windows does
// not know. Placeholders such as 0001-01-01, 1753-01-01 and 1900-01-01 must keep their midnight,
// so dates before 1901 take the zone's modern standard offset.
const FIRST_HISTORICAL = midnightOf(1901, 1, 1);
const JANUARY = midnightOf(2000, 1, 15);
const JULY = midnightOf(2000, 7, 15);

export function offsetAtInstant(utc: number): number {
  if (utc < FIRST_HISTORICAL) return Math.min(offsetAtInstant(JANUARY), offsetAtInstant(JULY));
  return 0 - Math.round(new Date(utc).getTimezoneOffset());
}

/** A reading that the clocks skip or repeat counts as standard time, unless `daylight` is set. */
export function offsetAtClock(clock: number, daylight = false): number {
  const before = offsetAtInstant(clock - DAY);
  const after = offsetAtInstant(clock + DAY);
  if (before === after) return before;
  const low = Math.min(before, after);
  const high = Math.max(before, after);
  if (offsetAtInstant(clock - high * MINUTE) !== high) return low;
  return daylight || offsetAtInstant(clock - low * MINUTE) !== low ? high : low;
}
