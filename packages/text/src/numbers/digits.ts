/** A number as .NET's formatters see it: `0.DIGITS` times ten to the power of `point`. */
export interface Digits {
  readonly negative: boolean;
  /** With no leading zero, and so empty for zero. */
  readonly digits: string;
  readonly point: number;
}

/** Reads JavaScript's notation, as `-12.50` or `1.25e+3`. */
export function digitsOf(text: string): Digits {
  const [, sign, whole = '', fraction = '', power = '0'] = /^(-?)(\d+)\.?(\d*)(?:e(.*))?$/.exec(
    text,
  )!;
  const digits = (whole + fraction).replace(/^0+/, '');
  const point = digits.length - fraction.length + Number(power);
  return { negative: sign !== '' && digits !== '', digits, point: digits ? point : 0 };
}

/** Keeps `count` digits, and drops trailing zeros. A half goes away from zero, and zero has no sign. */
export function round({ negative, digits, point }: Digits, count: number): Digits {
  let kept = digits.slice(0, Math.max(count, 0));
  if (digits.charAt(count) >= '5') {
    const length = kept.length;
    kept = String(BigInt(kept) + 1n);
    point += kept.length - length;
  }
  kept = kept.replace(/0+$/, '');
  return kept ? { negative, digits: kept, point } : { negative: false, digits: '', point: 0 };
}

export function shifted(number: Digits, places: number): Digits {
  return number.digits ? { ...number, point: number.point + places } : number;
}

/** The digits before the point: none for a number below 1. */
export function wholePart({ digits, point }: Digits): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

export function fractionPart({ digits, point }: Digits): string {
  return point < 0 ? '0'.repeat(-point) + digits : digits.slice(point);
}

/** Whether a group separator stands where `count` digits are left before the point. */
export function endsGroup(sizes: readonly number[], count: number): boolean {
  let total = 0;
  for (let index = 0; total < count; index++) {
    const size = sizes[Math.min(index, sizes.length - 1)];
    if (!size) return false;
    total += size;
  }
  return count > 0 && total === count;
}

export function exponentText(power: number, width: number, plus: string, minus: string): string {
  return (power < 0 ? minus : plus) + String(Math.abs(power)).padStart(width, '0');
}
