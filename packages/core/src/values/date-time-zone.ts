import { dateOf, DAY, daysInMonth, midnightOf, MINUTE } from './date-time-calendar.js';

// Offsets are minutes east of UTC in the process's zone.
//
// JavaScript knows each zone's whole history. Windows knows it from about 2005, and applies the
// rules of that time to every year before. So 4 July 1958 in Amsterdam is at +01:00 in JavaScript,
// and at +02:00 for the old server and its clients. We follow Windows, or that day's midnight
// would be read as 3 July.

/** Gives the offset at an instant. */
type Zone = (utc: number) => number;

/** A change of the clocks, such as on the last Sunday of March at 01:00 UTC. */
interface Change {
  readonly month: number;
  /** From 0, and -1 for the month's last. */
  readonly week: number;
  readonly weekday: number;
  /** Milliseconds from that day's local midnight, taken as UTC, to the instant. */
  readonly time: number;
}

const RULE_YEAR = 2005;
const RULE_START = midnightOf(RULE_YEAR, 1, 1);
const JANUARY = midnightOf(RULE_YEAR, 1, 15);
const JULY = midnightOf(RULE_YEAR, 7, 15);
// JavaScript gives early dates a town's mean solar time, such as -04:56:02.
const FIRST_HISTORICAL = midnightOf(1901, 1, 1);

const systemOffset: Zone = (utc) => 0 - Math.round(new Date(utc).getTimezoneOffset());
const weekdayOf = (clock: number) => new Date(clock).getUTCDay();

/** As a `Date` has it. Placeholders such as 1753-01-01 take the modern standard offset. */
export function historicalOffset(utc: number): number {
  if (utc >= FIRST_HISTORICAL) return systemOffset(utc);
  return Math.min(systemOffset(JANUARY), systemOffset(JULY));
}

/** The one change between two instants that have different offsets. */
function changeBetween(start: number, end: number): Change {
  const before = systemOffset(start);
  while (end - start > MINUTE) {
    const middle = start + Math.floor((end - start) / MINUTE / 2) * MINUTE;
    if (systemOffset(middle) === before) start = middle;
    else end = middle;
  }
  const { year, month, day } = dateOf(end + before * MINUTE);
  const midnight = midnightOf(year, month, day);
  const week = day + 7 > daysInMonth(year, month) ? -1 : Math.floor((day - 1) / 7);
  return { month, week, weekday: weekdayOf(midnight), time: end - midnight };
}

function instantIn(year: number, { month, week, weekday, time }: Change): number {
  const earliest = midnightOf(year, month, week < 0 ? daysInMonth(year, month) - 6 : week * 7 + 1);
  return earliest + ((weekday - weekdayOf(earliest) + 7) % 7) * DAY + time;
}

let rules: { january: number; july: number; changes: [Change, Change] } | undefined;

/** As Windows has it. */
export function offsetAtInstant(utc: number): number {
  if (utc >= RULE_START) return systemOffset(utc);
  const [january, july] = [systemOffset(JANUARY), systemOffset(JULY)];
  if (january === july) return january;
  // The process's zone can be set after it has started.
  if (rules?.january !== january || rules.july !== july) {
    const nextJanuary = JANUARY + 365 * DAY;
    if (systemOffset(nextJanuary) !== january) return january;
    const changes = [changeBetween(JANUARY, JULY), changeBetween(JULY, nextJanuary)] as const;
    rules = { january, july, changes: [...changes] };
  }
  const year = Math.max(new Date(utc).getUTCFullYear(), 1);
  const [first, second] = rules.changes;
  return utc >= instantIn(year, first) && utc < instantIn(year, second) ? july : january;
}

/**
 * Whether a client in this zone may have written a reading of a past year with this offset, by the
 * rules of Windows or by history. If so, the reading is what it meant.
 */
export function isLocalOffset(clock: number, offset: number): boolean {
  const utc = clock - offset * MINUTE;
  return utc < RULE_START && (offset === offsetAtInstant(utc) || offset === historicalOffset(utc));
}

/** A reading that the clocks skip or repeat counts as standard time, unless `daylight` is set. */
export function offsetAtClock(clock: number, daylight = false, zone = offsetAtInstant): number {
  const before = zone(clock - DAY);
  const after = zone(clock + DAY);
  if (before === after) return before;
  const low = Math.min(before, after);
  const high = Math.max(before, after);
  if (zone(clock - high * MINUTE) !== high) return low;
  return daylight || zone(clock - low * MINUTE) !== low ? high : low;
}
