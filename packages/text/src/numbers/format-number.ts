import { Decimal } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';
import { badFormat } from '../errors.js';
import { formatCustom } from './custom-format.js';
import {
  type Digits,
  digitsOf,
  endsGroup,
  exponentText,
  fractionPart,
  round,
  shifted,
  wholePart,
} from './digits.js';
import {
  type IntegerType,
  integerTypes,
  isIntegerType,
  type NumberType,
  wrapped,
} from './number-types.js';

type Numeric = number | bigint | Decimal;

/** With no `type`, a whole number counts as an `int` or a `long` for the formats that need one. */
export function formatNumber(
  value: Numeric,
  format: string,
  culture: Culture,
  type?: NumberType,
): string {
  const [, letter = '', count] = /^([A-Za-z])(0*\d\d?)?$/.exec(format || 'G') ?? [];
  const precision = count === undefined ? undefined : Number(count);
  const kind = letter.toUpperCase();
  type ??= typeOf(value, kind);
  const write = (number: Digits, usual: number) =>
    letter
      ? (formatStandard(number, letter, precision, usual, culture) ?? fail())
      : formatCustom(number, format, culture);
  const fail = (): never => {
    throw badFormat(format, `the type ${type}`);
  };

  if (isIntegerType(type)) {
    const whole = toInteger(value, type);
    if (kind === 'X') {
      const hex = BigInt.asUintN(integerTypes[type].bits, whole)
        .toString(16)
        .padStart(precision ?? 0, '0');
      return letter === 'X' ? hex.toUpperCase() : hex;
    }
    if (kind !== 'D') return write(digitsOf(String(whole)), 20);
    return (
      (whole < 0n ? culture.negativeSign : '') +
      String(whole < 0n ? -whole : whole).padStart(precision ?? 0, '0')
    );
  }
  if (type === 'decimal') {
    const { text } = Decimal.from(value);
    if (kind !== 'G' || precision !== undefined) return write(digitsOf(text), 29);
    // Only here does a decimal show its trailing zeros.
    return text.replace(/[-.]/g, (mark) =>
      mark === '-' ? culture.negativeSign : culture.numberDecimalSeparator,
    );
  }

  const narrow = type === 'float' ? Math.fround : Number;
  const real = narrow(Decimal.is(value) ? value.toNumber() : Number(value));
  if (Number.isNaN(real)) return culture.nanSymbol;
  if (!Number.isFinite(real))
    return real > 0 ? culture.positiveInfinitySymbol : culture.negativeInfinitySymbol;
  // .NET Framework rounds to 15 digits first, or to 7, unless the format asks for more.
  const [usual, full] = type === 'float' ? [7, 9] : [15, 17];
  const withDigits = (digits: number) => real.toExponential(digits - 1);
  if (kind === 'R') {
    const digits = narrow(Number(withDigits(usual))) === real ? usual : full;
    return formatStandard(digitsOf(withDigits(digits)), 'G', digits, digits, culture)!;
  }
  const asked = kind === 'G' ? (precision ?? 0) : kind === 'E' ? (precision ?? 0) + 1 : 0;
  return write(digitsOf(withDigits(asked > usual ? full : usual)), usual);
}

function typeOf(value: Numeric, kind: string): NumberType {
  if (Decimal.is(value)) return 'decimal';
  if (typeof value === 'bigint') return value < 2n ** 63n ? 'long' : 'ulong';
  if (!Number.isInteger(value) || (kind !== 'D' && kind !== 'X')) return 'double';
  return value === (value | 0) ? 'int' : 'long';
}

function toInteger(value: Numeric, type: IntegerType): bigint {
  const whole = /^-?\d+$/.test(String(value)) ? BigInt(String(value)) : undefined;
  if (whole !== undefined && wrapped(type, whole) === whole) return whole;
  throw new RangeError(`The type ${type} cannot hold ${String(value)}.`);
}

/** `usual` is the number of digits that `G` keeps when it has no precision. */
function formatStandard(
  number: Digits,
  letter: string,
  precision: number | undefined,
  usual: number,
  culture: Culture,
): string | undefined {
  const {
    numberDecimalSeparator: point,
    negativeSign,
    numberGroupSeparator,
    numberGroupSizes,
  } = culture;
  const places = precision ?? culture.numberDecimalDigits;
  const mark = letter < 'a' ? 'E' : 'e';
  const grouped = { point, separator: numberGroupSeparator, sizes: numberGroupSizes };

  function fixed(
    source: Digits,
    decimals: number,
    style: typeof grouped,
    patterns: [string, string],
  ) {
    const rounded = round(source, source.point + decimals);
    const whole = [...(wholePart(rounded) || '0')]
      .map((digit, at, all) =>
        endsGroup(style.sizes, all.length - at - 1) ? digit + style.separator : digit,
      )
      .join('');
    const text =
      decimals > 0 ? whole + style.point + fractionPart(rounded).padEnd(decimals, '0') : whole;
    const symbols: Record<string, string> = {
      n: text,
      '-': negativeSign,
      $: culture.currencySymbol,
    };
    return patterns[rounded.negative ? 1 : 0].replace(/[-n$]/g, (key) => symbols[key]!);
  }

  function scientific({ negative, digits, point: at }: Digits, length: number, width: number) {
    const [first, ...rest] = digits.padEnd(length, '0');
    const power = exponentText(digits ? at - 1 : 0, width, '+', negativeSign);
    return `${negative ? negativeSign : ''}${first}${rest.length > 0 ? point : ''}${rest.join('')}${mark}${power}`;
  }

  switch (letter.toUpperCase()) {
    case 'F':
      return fixed(number, places, { ...grouped, sizes: [] }, ['n', '-n']);
    case 'N':
      return fixed(number, places, grouped, ['n', culture.numberNegativePattern]);
    case 'P':
      return fixed(shifted(number, 2), places, grouped, [
        culture.percentPositivePattern,
        culture.percentNegativePattern,
      ]);
    case 'C':
      return fixed(
        number,
        precision ?? culture.currencyDecimalDigits,
        {
          point: culture.currencyDecimalSeparator,
          separator: culture.currencyGroupSeparator,
          sizes: culture.currencyGroupSizes,
        },
        [culture.currencyPositivePattern, culture.currencyNegativePattern],
      );
    case 'E': {
      const length = (precision ?? 6) + 1;
      return scientific(round(number, length), length, 3);
    }
    case 'G': {
      const rounded = round(number, precision || usual);
      if (rounded.point > (precision || usual) || rounded.point < -3)
        return scientific(rounded, 1, 2);
      return fixed(rounded, fractionPart(rounded).length, { ...grouped, sizes: [] }, ['n', '-n']);
    }
    default:
      return undefined;
  }
}
