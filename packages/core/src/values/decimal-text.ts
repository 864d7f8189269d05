import { fit, MAX_SCALE, overflow, type Scaled } from './decimal-math.js';
import { quote } from './value-class.js';

/** Whether `text` is already as .NET would write it, and short enough to be sure to fit. */
export function isCanonical(text: string): boolean {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  const end = text.length;
  if (end === start || end - start > MAX_SCALE) return false;
  let point = end;
  let zero = true;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x30 && code <= 0x39) zero = false;
    else if (code === 0x2e && point === end && i > start && i < end - 1) point = i;
    else if (code !== 0x30) return false;
  }
  if (text.charCodeAt(start) === 0x30 && point > start + 1) return false;
  return !(zero && start === 1);
}

export function fromCanonical(text: string): Scaled {
  const point = text.indexOf('.');
  if (point < 0) return { units: BigInt(text), scale: 0 };
  const units = BigInt(text.slice(0, point) + text.slice(point + 1));
  return { units, scale: text.length - point - 1 };
}

export function toCanonical({ units, scale }: Scaled): string {
  if (scale === 0) return units.toString();
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** .NET reads this many significant digits and ignores the rest. */
const MAX_DIGITS = 50;

/** .NET looks at this many of the dropped digits to tell a tie from more than half. */
const ROUNDING_DIGITS = 21;

/** Reads any decimal notation. `exact` is false if rounding changed the value. */
export function readDecimal(text: string): { value: Scaled; exact: boolean } {
  const match = NUMBER.exec(text.trim());
  if (!match) throw new SyntaxError(`${quote(text)} is not a decimal number such as "-12.50".`);
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const scale = fraction.length - Number(exponent);
  // The bounds come before BigInt, so that a huge text or exponent costs little.
  const wholeDigits = digits.length - scale;
  if (digits === '' || wholeDigits < -MAX_SCALE) {
    const zero = { units: 0n, scale: Math.max(0, Math.min(scale, MAX_SCALE)) };
    return { value: zero, exact: digits === '' };
  }
  if (wholeDigits > MAX_SCALE + 1) throw overflow();
  const fitFirst = (count: number) => {
    const kept = digits.slice(0, Math.min(count, MAX_DIGITS)).padEnd(wholeDigits, '0');
    return fit({ units: BigInt(sign + kept), scale: kept.length - wholeDigits });
  };
  let value = fitFirst(MAX_DIGITS);
  const considered = wholeDigits + value.scale + ROUNDING_DIGITS;
  if (digits.length > considered) value = fitFirst(considered);
  return { value, exact: !/[1-9]/.test(digits.slice(Math.max(0, wholeDigits + value.scale))) };
}
