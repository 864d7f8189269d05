import { MAX_CLOCK, MIN_CLOCK, MINUTE } from './date-time-calendar.js';
import { readIso, writeOffset } from './date-time-text.js';
import { offsetAtClock } from './date-time-zone.js';
import { DateTime, outOfRange, reading, type DateTimeParts } from './date-time.js';
import { TimeSpan } from './time-span.js';
import {
  checkInteger,
  defineValueClass,
  expectBrand,
  hasBrand,
  operatorError,
} from './value-class.js';

const BRAND = 'samewire.DateTimeOffset';

const minutesOf = (offset: TimeSpan | number) =>
  checkInteger(
    'The offset in minutes',
    TimeSpan.is(offset) ? offset.totalMinutes : offset,
    -840,
    840,
  );

/**
 * .NET's `DateTimeOffset`: a clock reading and its offset from UTC, given in minutes or as a span.
 *
 * @example
 * ```ts
 * const noon = DateTimeOffset.parse('2024-07-01T12:00:00+02:00');
 * noon.toOffset(0); // 2024-07-01T10:00:00+00:00
 * ```
 */
export class DateTimeOffset {
  static readonly minValue: DateTimeOffset = new this(DateTime.minValue, 0);
  static readonly maxValue: DateTimeOffset = new this(DateTime.maxValue, 0);

  /** The clock reading, of kind `unspecified`. */
  readonly dateTime: DateTime;
  /** Minutes east of UTC. */
  readonly offsetMinutes: number;

  private constructor(dateTime: DateTime, offset: TimeSpan | number) {
    this.dateTime = dateTime.withKind('unspecified');
    this.offsetMinutes = minutesOf(offset);
    const utc = dateTime.clock - this.offsetMinutes * MINUTE;
    if (utc < MIN_CLOCK || utc > MAX_CLOCK) throw outOfRange();
    Object.freeze(this);
  }

  static is(value: unknown): value is DateTimeOffset {
    return hasBrand(value, BRAND);
  }

  /** Reads ISO 8601. A text with no zone takes the local offset. */
  static parse(text: string): DateTimeOffset {
    const { clock, subTicks, zone } = readIso(text);
    const offset = zone === 'Z' ? 0 : (zone ?? offsetAtClock(clock));
    return new DateTimeOffset(reading(clock, subTicks, 'unspecified'), offset);
  }

  static from(parts: DateTimeParts, offset: TimeSpan | number): DateTimeOffset {
    return new DateTimeOffset(DateTime.from(parts), offset);
  }

  /** Only an `unspecified` value can take any offset; by default it takes the local one. */
  static fromDateTime(value: DateTime, offset?: TimeSpan | number): DateTimeOffset {
    if (expectBrand(value, 'samewire.DateTime').kind === 'unspecified') {
      return new DateTimeOffset(value, offset ?? offsetAtClock(value.clock));
    }
    if (offset !== undefined && minutesOf(offset) !== value.offsetMinutes) {
      throw new RangeError(`${value} has an offset of its own; use toOffset() to change it.`);
    }
    return new DateTimeOffset(value, value.offsetMinutes);
  }

  /** The same instant, shown at `offset`. */
  static fromDate(date: Date, offset: TimeSpan | number = 0): DateTimeOffset {
    return new DateTimeOffset(DateTime.fromDate(date), 0).toOffset(offset);
  }

  /** `ticks` is the clock reading at `offset`. */
  static fromTicks(ticks: bigint, offset: TimeSpan | number): DateTimeOffset {
    return new DateTimeOffset(DateTime.fromTicks(ticks), offset);
  }

  static now(): DateTimeOffset {
    return DateTimeOffset.fromDateTime(DateTime.now());
  }

  static utcNow(): DateTimeOffset {
    return new DateTimeOffset(DateTime.utcNow(), 0);
  }

  get offset(): TimeSpan {
    return TimeSpan.from({ minutes: this.offsetMinutes });
  }

  get utcDateTime(): DateTime {
    return reading(
      this.dateTime.clock - this.offsetMinutes * MINUTE,
      this.dateTime.subTicks,
      'utc',
    );
  }

  get localDateTime(): DateTime {
    return this.utcDateTime.toLocal();
  }

  get ticks(): bigint {
    return this.dateTime.ticks;
  }

  get utcTicks(): bigint {
    return this.utcDateTime.ticks;
  }

  get year(): number {
    return this.dateTime.year;
  }

  get month(): number {
    return this.dateTime.month;
  }

  get day(): number {
    return this.dateTime.day;
  }

  get hour(): number {
    return this.dateTime.hour;
  }

  get minute(): number {
    return this.dateTime.minute;
  }

  get second(): number {
    return this.dateTime.second;
  }

  get millisecond(): number {
    return this.dateTime.millisecond;
  }

  get dayOfWeek(): number {
    return this.dateTime.dayOfWeek;
  }

  get dayOfYear(): number {
    return this.dateTime.dayOfYear;
  }

  get date(): DateTime {
    return this.dateTime.date;
  }

  get timeOfDay(): TimeSpan {
    return this.dateTime.timeOfDay;
  }

  add(span: TimeSpan): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.add(span), this.offsetMinutes);
  }

  subtract(span: TimeSpan): DateTimeOffset;
  subtract(other: DateTimeOffset): TimeSpan;
  subtract(other: TimeSpan | DateTimeOffset): DateTimeOffset | TimeSpan {
    if (TimeSpan.is(other)) return this.addTicks(-other.ticks);
    return this.utcDateTime.subtract(expectBrand(other, BRAND).utcDateTime);
  }

  addYears(years: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addYears(years), this.offsetMinutes);
  }

  addMonths(months: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addMonths(months), this.offsetMinutes);
  }

  addDays(days: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addDays(days), this.offsetMinutes);
  }

  addHours(hours: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addHours(hours), this.offsetMinutes);
  }

  addMinutes(minutes: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addMinutes(minutes), this.offsetMinutes);
  }

  addSeconds(seconds: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addSeconds(seconds), this.offsetMinutes);
  }

  addMilliseconds(milliseconds: number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addMilliseconds(milliseconds), this.offsetMinutes);
  }

  addTicks(ticks: bigint | number): DateTimeOffset {
    return new DateTimeOffset(this.dateTime.addTicks(ticks), this.offsetMinutes);
  }

  /** The same instant at another offset. */
  toOffset(offset: TimeSpan | number): DateTimeOffset {
    return new DateTimeOffset(this.utcDateTime.addMinutes(minutesOf(offset)), offset);
  }

  toUtc(): DateTimeOffset {
    return this.toOffset(0);
  }

  toLocal(): DateTimeOffset {
    return DateTimeOffset.fromDateTime(this.localDateTime);
  }

  /** The instant, cut to milliseconds. */
  toDate(): Date {
    return this.utcDateTime.toDate();
  }

  /** Compares instants, whatever their offsets. */
  compare(other: DateTimeOffset): -1 | 0 | 1 {
    return this.utcDateTime.compare(expectBrand(other, BRAND).utcDateTime);
  }

  equals(other: DateTimeOffset): boolean {
    return this.compare(other) === 0;
  }

  toString(): string {
    return this.dateTime.toString() + writeOffset(this.offsetMinutes);
  }

  toJSON(): string {
    return this.toString();
  }

  valueOf(): never {
    throw operatorError('DateTimeOffset');
  }

  get [Symbol.toStringTag](): 'samewire.DateTimeOffset' {
    return BRAND;
  }
}

defineValueClass(DateTimeOffset, 'DateTimeOffset');
