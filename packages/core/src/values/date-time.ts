import {
  dateOf,
  DAY,
  daysInMonth,
  HOUR,
  MAX_CLOCK,
  midnightOf,
  MIN_CLOCK,
  MINUTE,
  msOfDay,
  SECOND,
  TICKS_PER_MS,
  wholeMilliseconds,
} from './date-time-calendar.js';
import { readIso, writeClock, writeOffset } from './date-time-text.js';
import {
  historicalOffset,
  isLocalOffset,
  offsetAtClock,
  offsetAtInstant,
} from './date-time-zone.js';
import { TimeSpan } from './time-span.js';
import {
  checkInteger,
  defineValueClass,
  expectBrand,
  hasBrand,
  operatorError,
  order,
} from './value-class.js';

/** Which clock a `DateTime` was read from: an unknown one, UTC, or that of the time zone. */
export type DateTimeKind = 'unspecified' | 'utc' | 'local';

/** The fields of a date and a time of day, for `DateTime.from`. */
export interface DateTimeParts {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  readonly day: number;
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
  readonly millisecond?: number;
}

const BRAND = 'samewire.DateTime';
const BIG_TICKS_PER_MS = BigInt(TICKS_PER_MS);

export const outOfRange = () => new RangeError('A date must lie in the years 1 to 9999.');

/**
 * .NET's `DateTime`: a date and time to 100 ns, and a `kind` that says whether it is UTC, local or
 * unspecified. Local means the process's zone, which the variable `TZ` sets. It is immutable.
 *
 * @example
 * ```ts
 * const due = DateTime.from({ year: 2024, month: 1, day: 31 }, 'utc').addMonths(1);
 * due.toString(); // 2024-02-29T00:00:00Z
 * ```
 */
export class DateTime {
  static readonly minValue: DateTime = new this(MIN_CLOCK, 0, 'unspecified', 0);
  static readonly maxValue: DateTime = new this(MAX_CLOCK, TICKS_PER_MS - 1, 'unspecified', 0);

  /** Milliseconds from 1970-01-01T00:00:00 on the value's own clock; Unix time only for `utc`. */
  readonly clock: number;
  /** Ticks within the millisecond, 0 to 9999. */
  readonly subTicks: number;
  readonly kind: DateTimeKind;
  /** Minutes east of UTC for `local`, which tell a repeated hour's two passes apart; else 0. */
  readonly offsetMinutes: number;

  private constructor(clock: number, subTicks: number, kind: DateTimeKind, offsetMinutes: number) {
    if (!(clock >= MIN_CLOCK && clock <= MAX_CLOCK)) throw outOfRange();
    this.clock = clock;
    this.subTicks = subTicks;
    this.kind = kind;
    this.offsetMinutes = offsetMinutes;
    Object.freeze(this);
  }

  static is(value: unknown): value is DateTime {
    return hasBrand(value, BRAND);
  }

  /** Reads ISO 8601. No zone gives `unspecified`, `Z` gives `utc`, an offset becomes `local`. */
  static parse(text: string): DateTime {
    const { clock, subTicks, zone } = readIso(text);
    if (zone === undefined) return new DateTime(clock, subTicks, 'unspecified', 0);
    if (zone === 'Z') return new DateTime(clock, subTicks, 'utc', 0);
    if (clock > MAX_CLOCK) throw outOfRange();
    if (isLocalOffset(clock, zone)) return new DateTime(clock, subTicks, 'local', zone);
    return localAt(clock - zone * MINUTE, subTicks);
  }

  static from(parts: DateTimeParts, kind: DateTimeKind = 'unspecified'): DateTime {
    const year = checkInteger('year', parts.year, 1, 9999);
    const month = checkInteger('month', parts.month, 1, 12);
    const clock =
      midnightOf(year, month, checkInteger('day', parts.day, 1, daysInMonth(year, month))) +
      checkInteger('hour', parts.hour ?? 0, 0, 23) * HOUR +
      checkInteger('minute', parts.minute ?? 0, 0, 59) * MINUTE +
      checkInteger('second', parts.second ?? 0, 0, 59) * SECOND +
      checkInteger('millisecond', parts.millisecond ?? 0, 0, 999);
    return reading(clock, 0, kind);
  }

  /** The same instant, in UTC or as the `Date`'s own local getters show it. */
  static fromDate(date: Date, kind: DateTimeKind = 'utc'): DateTime {
    const time = date.getTime();
    if (Number.isNaN(time)) throw new RangeError('An invalid Date cannot become a DateTime.');
    const utc = new DateTime(time, 0, 'utc', 0);
    if (kind === 'utc') return utc;
    return localAt(time, 0, historicalOffset).withKind(kind);
  }

  static fromTicks(ticks: bigint, kind: DateTimeKind = 'unspecified'): DateTime {
    if (ticks < 0n) throw outOfRange();
    return reading(
      Number(ticks / BIG_TICKS_PER_MS) + MIN_CLOCK,
      Number(ticks % BIG_TICKS_PER_MS),
      kind,
    );
  }

  static now(): DateTime {
    return localAt(Date.now(), 0);
  }

  static utcNow(): DateTime {
    return new DateTime(Date.now(), 0, 'utc', 0);
  }

  /** 100 ns ticks since 0001-01-01T00:00:00. */
  get ticks(): bigint {
    return BigInt(this.clock - MIN_CLOCK) * BIG_TICKS_PER_MS + BigInt(this.subTicks);
  }

  get year(): number {
    return dateOf(this.clock).year;
  }

  /** 1 to 12. */
  get month(): number {
    return dateOf(this.clock).month;
  }

  get day(): number {
    return dateOf(this.clock).day;
  }

  get hour(): number {
    return Math.floor(msOfDay(this.clock) / HOUR);
  }

  get minute(): number {
    return Math.floor(msOfDay(this.clock) / MINUTE) % 60;
  }

  get second(): number {
    return Math.floor(msOfDay(this.clock) / SECOND) % 60;
  }

  get millisecond(): number {
    return msOfDay(this.clock) % SECOND;
  }

  /** 0 is Sunday. */
  get dayOfWeek(): number {
    return (Math.floor((this.clock - MIN_CLOCK) / DAY) + 1) % 7;
  }

  get dayOfYear(): number {
    return Math.floor((this.clock - midnightOf(this.year, 1, 1)) / DAY) + 1;
  }

  /** Midnight of the same day. */
  get date(): DateTime {
    return moved(this, this.clock - msOfDay(this.clock), 0);
  }

  get timeOfDay(): TimeSpan {
    return TimeSpan.fromTicks(msOfDay(this.clock) * TICKS_PER_MS + this.subTicks);
  }

  /** Moves the clock reading. As in .NET, arithmetic takes no notice of daylight saving. */
  add(span: TimeSpan): DateTime {
    return this.addTicks(expectBrand(span, 'samewire.TimeSpan').ticks);
  }

  subtract(span: TimeSpan): DateTime;
  subtract(other: DateTime): TimeSpan;
  subtract(other: TimeSpan | DateTime): DateTime | TimeSpan {
    if (TimeSpan.is(other)) return this.addTicks(-other.ticks);
    return TimeSpan.fromTicks(this.ticks - expectBrand(other, BRAND).ticks);
  }

  addYears(years: number): DateTime {
    return this.addMonths(checkInteger('years', years, -10_000, 10_000) * 12);
  }

  /** A day that the new month lacks becomes its last day. */
  addMonths(months: number): DateTime {
    const from = dateOf(this.clock);
    const total =
      from.year * 12 + from.month - 1 + checkInteger('months', months, -120_000, 120_000);
    if (total < 12) throw outOfRange();
    const year = Math.floor(total / 12);
    const month = (total % 12) + 1;
    const midnight = midnightOf(year, month, Math.min(from.day, daysInMonth(year, month)));
    return moved(this, midnight + msOfDay(this.clock), this.subTicks);
  }

  addDays(days: number): DateTime {
    return moved(this, this.clock + wholeMilliseconds(days, DAY), this.subTicks);
  }

  addHours(hours: number): DateTime {
    return moved(this, this.clock + wholeMilliseconds(hours, HOUR), this.subTicks);
  }

  addMinutes(minutes: number): DateTime {
    return moved(this, this.clock + wholeMilliseconds(minutes, MINUTE), this.subTicks);
  }

  addSeconds(seconds: number): DateTime {
    return moved(this, this.clock + wholeMilliseconds(seconds, SECOND), this.subTicks);
  }

  addMilliseconds(milliseconds: number): DateTime {
    return moved(this, this.clock + wholeMilliseconds(milliseconds, 1), this.subTicks);
  }

  addTicks(ticks: bigint | number): DateTime {
    const { clock, subTicks } = DateTime.fromTicks(this.ticks + BigInt(ticks));
    return moved(this, clock, subTicks);
  }

  /** The same clock reading with another kind, like `DateTime.SpecifyKind`. */
  withKind(kind: DateTimeKind): DateTime {
    return kind === this.kind ? this : reading(this.clock, this.subTicks, kind);
  }

  /** As in .NET, an `unspecified` value counts as local here. */
  toUtc(): DateTime {
    return this.kind === 'utc' ? this : clamped(instantOf(this), this.subTicks, 'utc', 0);
  }

  /** As in .NET, an `unspecified` value counts as UTC here. */
  toLocal(): DateTime {
    return this.kind === 'local' ? this : localAt(this.clock, this.subTicks);
  }

  /** The instant, cut to milliseconds. An `unspecified` value gives a `Date` with its local reading. */
  toDate(): Date {
    return new Date(instantOf(this, historicalOffset));
  }

  /** Compares clock readings and, as .NET does, ignores the kinds. */
  compare(other: DateTime): -1 | 0 | 1 {
    return (
      order(this.clock, expectBrand(other, BRAND).clock) || order(this.subTicks, other.subTicks)
    );
  }

  equals(other: DateTime): boolean {
    return this.compare(other) === 0;
  }

  /** ISO 8601, which `parse` reads back with the same ticks and kind. */
  toString(): string {
    const text = writeClock(this.clock, this.subTicks);
    if (this.kind === 'unspecified') return text;
    return text + (this.kind === 'utc' ? 'Z' : writeOffset(this.offsetMinutes));
  }

  toJSON(): string {
    return this.toString();
  }

  valueOf(): never {
    throw operatorError('DateTime');
  }

  get [Symbol.toStringTag](): 'samewire.DateTime' {
    return BRAND;
  }
}

defineValueClass(DateTime, 'DateTime');

// Private static methods would show in the class's type, so these functions stand outside it.
const Unchecked = DateTime as unknown as new (
  clock: number,
  subTicks: number,
  kind: DateTimeKind,
  offsetMinutes: number,
) => DateTime;

export function reading(clock: number, subTicks: number, kind: DateTimeKind): DateTime {
  if (kind === 'local') return new Unchecked(clock, subTicks, kind, offsetAtClock(clock));
  if (kind === 'utc' || kind === 'unspecified') return new Unchecked(clock, subTicks, kind, 0);
  throw new RangeError(`kind must be "unspecified", "utc" or "local", but is ${String(kind)}.`);
}

/** A value in the first pass of a repeated hour stays in that pass. */
function moved(from: DateTime, clock: number, subTicks: number): DateTime {
  if (from.kind !== 'local') return new Unchecked(clock, subTicks, from.kind, 0);
  // One that came with a historical offset keeps to history.
  const utc = instantOf(from);
  const byHistory =
    from.offsetMinutes !== offsetAtInstant(utc) && from.offsetMinutes === historicalOffset(utc);
  const zone = byHistory ? historicalOffset : offsetAtInstant;
  const daylight = from.offsetMinutes > offsetAtClock(from.clock, false, zone);
  return new Unchecked(clock, subTicks, 'local', offsetAtClock(clock, daylight, zone));
}

/** A change of zone stops at the ends of the range instead of failing. */
function clamped(clock: number, subTicks: number, kind: DateTimeKind, offset: number): DateTime {
  if (clock < MIN_CLOCK) return new Unchecked(MIN_CLOCK, 0, kind, offset);
  if (clock > MAX_CLOCK) return new Unchecked(MAX_CLOCK, TICKS_PER_MS - 1, kind, offset);
  return new Unchecked(clock, subTicks, kind, offset);
}

function localAt(utc: number, subTicks: number, zone = offsetAtInstant): DateTime {
  const offset = zone(utc);
  return clamped(utc + offset * MINUTE, subTicks, 'local', offset);
}

function instantOf({ clock, kind, offsetMinutes }: DateTime, zone = offsetAtInstant): number {
  return (
    clock - (kind === 'unspecified' ? offsetAtClock(clock, false, zone) : offsetMinutes) * MINUTE
  );
}
