import { Decimal } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';
import type { Failure } from '../errors.js';
import { Scanner } from '../scanner.js';
import {
  type IntegerType,
  integerTypes,
  isIntegerType,
  type NumberType,
  wrapped,
} from './number-types.js';

const [leadingWhite, trailingWhite, leadingSign, trailingSign, parentheses] = [1, 2, 4, 8, 16];
const [decimalPoint, thousands, exponent, currencySymbol, hex] = [32, 64, 128, 256, 512];
const integer = leadingWhite | trailingWhite | leadingSign;
const number = integer | trailingSign | decimalPoint | thousands;

export const numberStyles = {
  none: 0,
  allowLeadingWhite: leadingWhite,
  allowTrailingWhite: trailingWhite,
  allowLeadingSign: leadingSign,
  allowTrailingSign: trailingSign,
  allowParentheses: parentheses,
  allowDecimalPoint: decimalPoint,
  allowThousands: thousands,
  allowExponent: exponent,
  allowCurrencySymbol: currencySymbol,
  allowHexSpecifier: hex,
  integer,
  hexNumber: leadingWhite | trailingWhite | hex,
  number,
  float: integer | decimalPoint | exponent,
  currency: number | parentheses | currencySymbol,
  any: number | parentheses | currencySymbol | exponent,
};

/** A member of .NET's `NumberStyles`. */
export type NumberStyle = keyof typeof numberStyles;

/** `digits` times ten to the power of `power`. */
interface Scanned {
  readonly negative: boolean;
  readonly digits: string;
  readonly power: number;
}

export function parseNumber(
  type: NumberType,
  text: string,
  culture: Culture,
  styles: readonly NumberStyle[] | undefined,
): number | bigint | Decimal | Failure {
  const usual = isIntegerType(type)
    ? integer
    : type === 'decimal'
      ? number
      : numberStyles.float | thousands;
  const flags = styles?.reduce((all, style) => all | numberStyles[style], 0) ?? usual;
  if (flags & hex && (flags & ~numberStyles.hexNumber || !isIntegerType(type))) {
    throw new TypeError('A hexadecimal style is for integers, and goes only with white space.');
  }
  const scanned = scan(text, culture, flags);
  if (isIntegerType(type)) return scanned ? toInteger(type, scanned, flags & hex) : 'invalid';
  if (!scanned) return type === 'decimal' ? 'invalid' : toSpecial(text.trim(), culture);
  const plain = `${scanned.negative && scanned.digits ? '-' : ''}${scanned.digits || 0}e${scanned.power}`;
  if (type === 'decimal') return toDecimal(plain);
  const value = type === 'float' ? Math.fround(Number(plain)) : Number(plain);
  return Number.isFinite(value) ? value : 'overflow';
}

function scan(text: string, culture: Culture, flags: number): Scanned | undefined {
  const input = new Scanner(text);
  const take = (flag: number, symbol: string) =>
    // Nobody types the non-breaking space that some cultures group with.
    (flags & flag) !== 0 &&
    symbol !== '' &&
    (input.skip(symbol) || input.skip(symbol.replaceAll('\u00a0', ' ')));
  const white = (flag: number) => flags & flag && input.match(/[\t-\r ]+/y);
  let sign: string | undefined;
  let hasCurrency = false;
  const takeSign = (flag: number, ...signs: string[]) =>
    !sign && (sign = signs.find((each) => take(flag, each)));
  const takeCurrency = () =>
    !hasCurrency && (hasCurrency = take(currencySymbol, culture.currencySymbol));
  const spaceMayFollow = () => !sign || hasCurrency || culture.numberNegativePattern === '- n';

  while (
    (spaceMayFollow() && white(leadingWhite)) ||
    takeSign(leadingSign, '+', culture.negativeSign) ||
    takeSign(parentheses, '(') ||
    takeCurrency()
  );

  const separators = (forMoney: string, plain: string) =>
    flags & currencySymbol ? (hasCurrency ? [forMoney] : [forMoney, plain]) : [plain];
  const points = separators(culture.currencyDecimalSeparator, culture.numberDecimalSeparator);
  const groups = separators(culture.currencyGroupSeparator, culture.numberGroupSeparator);
  let whole = '';
  let fraction: string | undefined;
  do {
    whole += input.match(flags & hex ? /[\da-f]+/iy : /\d+/y)?.[0] ?? '';
    if (points.some((each) => take(decimalPoint, each))) fraction = input.match(/\d*/y)![0];
  } while (fraction === undefined && whole && groups.some((each) => take(thousands, each)));
  if (!whole && !fraction) return undefined;
  const power = Number((flags & exponent && input.match(/e([+-]?\d+)/iy)?.[1]) || 0);

  let isOpen = sign === '(';
  const close = () => isOpen && input.skip(')') && !(isOpen = false);
  while (
    white(trailingWhite) ||
    takeSign(trailingSign, '+', culture.negativeSign) ||
    close() ||
    takeCurrency()
  );
  if (isOpen || !input.match(/\0*$/y)) return undefined;
  return {
    negative: sign !== undefined && sign !== '+',
    digits: (whole + (fraction ?? '')).replace(/^0+/, ''),
    power: (Math.abs(power) > 1000 ? Math.sign(power) * 9999 : power) - (fraction?.length ?? 0),
  };
}

function toInteger(type: IntegerType, { negative, digits, power }: Scanned, isHex: number) {
  const length = digits ? digits.length + power : 0;
  const dropped = digits.slice(Math.max(length, 0));
  if (length > 20 || /[^0]/.test(dropped)) return 'overflow';
  const whole = digits.slice(0, length).padEnd(length, '0');
  const size = BigInt(isHex ? `0x0${whole}` : whole);
  const value = isHex ? wrapped(type, size) : negative ? -size : size;
  const { bits } = integerTypes[type];
  if (isHex ? size >> BigInt(bits) : wrapped(type, value) !== value) return 'overflow';
  return bits === 64 ? value : Number(value);
}

function toDecimal(plain: string): Decimal | Failure {
  try {
    return Decimal.parse(plain);
  } catch (error) {
    if (error instanceof RangeError) return 'overflow';
    throw error;
  }
}

function toSpecial(word: string, culture: Culture): number | Failure {
  if (word === culture.positiveInfinitySymbol) return Infinity;
  if (word === culture.negativeInfinitySymbol) return -Infinity;
  return word === culture.nanSymbol ? NaN : 'invalid';
}
