import {
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  TICKS_PER_MS,
  wholeMilliseconds,
} from './date-time-calendar.js';
import { readConstant, readDuration, writeConstant, writeDuration } from './time-span-text.js';
import { defineValueClass, expectBrand, hasBrand, operatorError, order } from './value-class.js';

/** The parts that `TimeSpan.from` adds up. */
export interface TimeSpanParts {
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
  readonly milliseconds?: number;
}

const BRAND = 'samewire.TimeSpan';

const ticksIn = (count: number, unit: number) =>
  BigInt(wholeMilliseconds(count, unit)) * BigInt(TICKS_PER_MS);

/**
 * .NET's `TimeSpan`: a signed 64-bit count of 100 ns ticks.
 *
 * @example
 * ```ts
 * TimeSpan.from({ minutes: 90 }).toString(); // 01:30:00
 * ```
 */
export class TimeSpan {
  static readonly zero: TimeSpan = new this(0n);
  static readonly minValue: TimeSpan = new this(-(2n ** 63n));
  static readonly maxValue: TimeSpan = new this(2n ** 63n - 1n);

  readonly ticks: bigint;

  private constructor(ticks: bigint) {
    if (BigInt.asIntN(64, ticks) !== ticks) {
      throw new RangeError('The value is outside the range of a TimeSpan, about ±10675199 days.');
    }
    this.ticks = ticks;
    Object.freeze(this);
  }

  static is(value: unknown): value is TimeSpan {
    return hasBrand(value, BRAND);
  }

  /** The sum of the parts, each rounded to a whole millisecond. */
  static from(parts: TimeSpanParts): TimeSpan {
    return new TimeSpan(
      ticksIn(parts.days ?? 0, DAY) +
        ticksIn(parts.hours ?? 0, HOUR) +
        ticksIn(parts.minutes ?? 0, MINUTE) +
        ticksIn(parts.seconds ?? 0, SECOND) +
        ticksIn(parts.milliseconds ?? 0, 1),
    );
  }

  static fromTicks(ticks: bigint | number): TimeSpan {
    return new TimeSpan(BigInt(ticks));
  }

  /** Reads .NET's `c` format, `[-][d.]hh:mm[:ss[.fffffff]]`, or an `xs:duration`. */
  static parse(text: string): TimeSpan {
    return new TimeSpan(text.includes('P') ? readDuration(text) : readConstant(text));
  }

  /** Reads an `xs:duration`. As in .NET, a year is 365 days and a month is 30. */
  static parseDuration(text: string): TimeSpan {
    return new TimeSpan(readDuration(text));
  }

  get days(): number {
    return Number(this.ticks / ticksIn(1, DAY));
  }

  get hours(): number {
    return Number((this.ticks / ticksIn(1, HOUR)) % 24n);
  }

  get minutes(): number {
    return Number((this.ticks / ticksIn(1, MINUTE)) % 60n);
  }

  get seconds(): number {
    return Number((this.ticks / ticksIn(1, SECOND)) % 60n);
  }

  get milliseconds(): number {
    return Number((this.ticks / ticksIn(1, 1)) % 1000n);
  }

  get totalDays(): number {
    return Number(this.ticks) / (DAY * TICKS_PER_MS);
  }

  get totalHours(): number {
    return Number(this.ticks) / (HOUR * TICKS_PER_MS);
  }

  get totalMinutes(): number {
    return Number(this.ticks) / (MINUTE * TICKS_PER_MS);
  }

  get totalSeconds(): number {
    return Number(this.ticks) / (SECOND * TICKS_PER_MS);
  }

  get totalMilliseconds(): number {
    return Number(this.ticks) / TICKS_PER_MS;
  }

  add(other: TimeSpan): TimeSpan {
    return new TimeSpan(this.ticks + expectBrand(other, BRAND).ticks);
  }

  subtract(other: TimeSpan): TimeSpan {
    return new TimeSpan(this.ticks - expectBrand(other, BRAND).ticks);
  }

  negate(): TimeSpan {
    return new TimeSpan(-this.ticks);
  }

  abs(): TimeSpan {
    return this.ticks < 0n ? this.negate() : this;
  }

  compare(other: TimeSpan): -1 | 0 | 1 {
    return order(this.ticks, expectBrand(other, BRAND).ticks);
  }

  equals(other: TimeSpan): boolean {
    return this.compare(other) === 0;
  }

  /** The `xs:duration` form, such as `P1DT2H30M`. */
  toDuration(): string {
    return writeDuration(this.ticks);
  }

  /** .NET's `c` format, such as `1.02:30:00`. */
  toString(): string {
    return writeConstant(this.ticks);
  }

  toJSON(): string {
    return this.toString();
  }

  valueOf(): never {
    throw operatorError('TimeSpan');
  }

  get [Symbol.toStringTag](): 'samewire.TimeSpan' {
    return BRAND;
  }
}

defineValueClass(TimeSpan, 'TimeSpan');
