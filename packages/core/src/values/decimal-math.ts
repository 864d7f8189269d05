/** The number `units / 10^scale`. */
export interface Scaled {
  readonly units: bigint;
  readonly scale: number;
}

export type Rounding = 'toEven' | 'awayFromZero' | 'truncate' | 'floor' | 'ceiling';

export const MAX_SCALE = 28;
const MAX_UNITS = 2n ** 96n - 1n;
const MAX_WORD = 2n ** 32n - 1n;
const ZERO: Scaled = { units: 0n, scale: 0 };

const powers: bigint[] = [];
const pow10 = (exponent: number) => (powers[exponent] ??= 10n ** BigInt(exponent));
const abs = (n: bigint) => (n < 0n ? -n : n);

export const overflow = () =>
  new RangeError(`The value is outside the range of a Decimal, ±${MAX_UNITS}.`);

/** `divisor` is positive. */
function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const rest = dividend % divisor;
  if (rest === 0n || rounding === 'truncate') return quotient;
  const away = quotient + (rest < 0n ? -1n : 1n);
  if (rounding === 'floor') return rest < 0n ? away : quotient;
  if (rounding === 'ceiling') return rest > 0n ? away : quotient;
  const twice = abs(rest) * 2n;
  if (twice !== divisor) return twice > divisor ? away : quotient;
  return rounding === 'toEven' && quotient % 2n === 0n ? quotient : away;
}

export function round(value: Scaled, scale: number, rounding: Rounding): Scaled {
  if (scale >= value.scale) return value;
  return { units: divideRounded(value.units, pow10(value.scale - scale), rounding), scale };
}

/** Keeps as many decimal places as 96 bits hold. Each try rounds the exact value, so only once. */
export function fit(exact: Scaled): Scaled {
  for (let scale = Math.min(exact.scale, MAX_SCALE); scale >= 0; scale--) {
    const rounded = round(exact, scale, 'toEven');
    if (abs(rounded.units) <= MAX_UNITS) return rounded;
  }
  throw overflow();
}

export function align(a: Scaled, b: Scaled): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.units * pow10(scale - a.scale), b.units * pow10(scale - b.scale), scale];
}

export function add(a: Scaled, b: Scaled): Scaled {
  const [x, y, scale] = align(a, b);
  return fit({ units: x + y, scale });
}

export function multiply(a: Scaled, b: Scaled): Scaled {
  const units = a.units * b.units;
  const scale = a.scale + b.scale;
  // .NET has one routine for 32-bit operands and one for wider ones, and each has a case in
  // which a product of zero loses its scale.
  const narrow = abs(a.units) <= MAX_WORD && abs(b.units) <= MAX_WORD;
  if (narrow ? scale > MAX_SCALE + 19 : units === 0n) return ZERO;
  return fit({ units, scale });
}

function checkDivisor(divisor: Scaled): void {
  if (divisor.units === 0n) throw new RangeError('A Decimal cannot be divided by zero.');
}

export function divide(a: Scaled, b: Scaled): Scaled {
  checkDivisor(b);
  const dividend = b.units < 0n ? -a.units : a.units;
  const divisor = abs(b.units);
  const natural = a.scale - b.scale;
  if (natural >= 0 && dividend % divisor === 0n) {
    return { units: dividend / divisor, scale: natural };
  }
  for (let scale = MAX_SCALE; scale >= Math.max(natural, 0); scale--) {
    let units = divideRounded(dividend * pow10(scale - natural), divisor, 'toEven');
    if (abs(units) > MAX_UNITS) continue;
    for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
    return { units, scale };
  }
  throw overflow();
}

export function remainder(a: Scaled, b: Scaled): Scaled {
  checkDivisor(b);
  const [x, y, scale] = align(a, b);
  return abs(x) < abs(y) ? a : fit({ units: x % y, scale });
}
