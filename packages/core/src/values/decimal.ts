import * as math from './decimal-math.js';
import { fromCanonical, isCanonical, readDecimal, toCanonical } from './decimal-text.js';
import {
  checkInteger,
  defineValueClass,
  hasBrand,
  operatorError,
  order,
  quote,
} from './value-class.js';

/** What `Decimal.from` and the arithmetic methods take. */
export type DecimalSource = Decimal | string | number | bigint;

/** Where `round` sends a value that lies exactly halfway. */
export type MidpointRounding = 'toEven' | 'awayFromZero';

const BRAND = 'samewire.Decimal';

const scaled = (value: DecimalSource) => fromCanonical(Decimal.from(value).text);

/**
 * .NET's `decimal`: 96 bits and 0 to 28 decimal places, so `1.500` stays `1.500`. It is immutable,
 * and calculates with .NET's scale and rounding. Operators such as `+` throw, so use its methods.
 *
 * @example
 * ```ts
 * Decimal.from('19.990').multiply(3); // 59.970
 * Decimal.from('2.345').round(2, 'awayFromZero'); // 2.35
 * ```
 */
export class Decimal {
  static readonly zero: Decimal = new this('0');
  static readonly one: Decimal = new this('1');
  static readonly minValue: Decimal = new this('-79228162514264337593543950335');
  static readonly maxValue: Decimal = new this('79228162514264337593543950335');

  /** The value as .NET writes it. Most values are only read and written, so this is the state. */
  readonly text: string;

  private constructor(text: string) {
    this.text = text;
    Object.freeze(this);
  }

  static is(value: unknown): value is Decimal {
    return hasBrand(value, BRAND);
  }

  /**
   * Converts without loss, or throws a RangeError. A number counts as the digits that JavaScript
   * prints for it.
   */
  static from(source: DecimalSource): Decimal {
    if (Decimal.is(source)) return source;
    if (typeof source !== 'string' && typeof source !== 'number' && typeof source !== 'bigint') {
      const found = source === null ? 'null' : typeof source;
      throw new TypeError(`A Decimal comes from a string, number or bigint, but found ${found}.`);
    }
    if (typeof source === 'number' && !Number.isFinite(source)) {
      throw new RangeError(`A Decimal cannot be ${source}.`);
    }
    const text = String(source);
    if (isCanonical(text)) return new Decimal(text);
    const { value, exact } = readDecimal(text);
    if (exact) return new Decimal(toCanonical(value));
    throw new RangeError(
      `${quote(text)} has more digits than a Decimal holds; use Decimal.parse() to round it.`,
    );
  }

  /** Reads decimal notation and, as .NET does, rounds away the decimal places that do not fit. */
  static parse(text: string): Decimal {
    return new Decimal(isCanonical(text) ? text : toCanonical(readDecimal(text).value));
  }

  /** The number of decimal places, trailing zeros included. */
  get scale(): number {
    const point = this.text.indexOf('.');
    return point < 0 ? 0 : this.text.length - point - 1;
  }

  get sign(): -1 | 0 | 1 {
    return order(this.toNumber(), 0);
  }

  add(other: DecimalSource): Decimal {
    return new Decimal(toCanonical(math.add(scaled(this), scaled(other))));
  }

  subtract(other: DecimalSource): Decimal {
    return this.add(Decimal.from(other).negate());
  }

  multiply(other: DecimalSource): Decimal {
    return new Decimal(toCanonical(math.multiply(scaled(this), scaled(other))));
  }

  divide(other: DecimalSource): Decimal {
    return new Decimal(toCanonical(math.divide(scaled(this), scaled(other))));
  }

  /** C#'s `%`: the result has the sign of this value. */
  remainder(other: DecimalSource): Decimal {
    return new Decimal(toCanonical(math.remainder(scaled(this), scaled(other))));
  }

  negate(): Decimal {
    return this.sign > 0 ? new Decimal(`-${this.text}`) : this.abs();
  }

  abs(): Decimal {
    return this.text.startsWith('-') ? new Decimal(this.text.slice(1)) : this;
  }

  /** Rounds to at most `decimals` places. Like `Math.Round` in .NET, it never adds zeros. */
  round(decimals = 0, midpoint: MidpointRounding = 'toEven'): Decimal {
    checkInteger('decimals', decimals, 0, math.MAX_SCALE);
    if (midpoint !== 'toEven' && midpoint !== 'awayFromZero') {
      throw new RangeError(`midpoint must be "toEven" or "awayFromZero", but is ${midpoint}.`);
    }
    return new Decimal(toCanonical(math.round(scaled(this), decimals, midpoint)));
  }

  truncate(): Decimal {
    return new Decimal(toCanonical(math.round(scaled(this), 0, 'truncate')));
  }

  floor(): Decimal {
    return new Decimal(toCanonical(math.round(scaled(this), 0, 'floor')));
  }

  ceiling(): Decimal {
    return new Decimal(toCanonical(math.round(scaled(this), 0, 'ceiling')));
  }

  compare(other: DecimalSource): -1 | 0 | 1 {
    const [a, b] = math.align(scaled(this), scaled(other));
    return order(a, b);
  }

  /** Compares values, so `1.5` equals `1.500`. */
  equals(other: DecimalSource): boolean {
    return this.compare(other) === 0;
  }

  /** The nearest double, which keeps about 15 digits. */
  toNumber(): number {
    return Number(this.text);
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  valueOf(): never {
    throw operatorError('Decimal');
  }

  get [Symbol.toStringTag](): 'samewire.Decimal' {
    return BRAND;
  }
}

defineValueClass(Decimal, 'Decimal');
