import type { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import type { Culture } from './cultures/culture.js';
import { cultureOf } from './cultures/current-culture.js';
import {
  dateStyles,
  type DateTimeStyle,
  toDateTime,
  toDateTimeOffset,
} from './dates/date-fields.js';
import { readDate } from './dates/read-date.js';
import { readExact } from './dates/read-exact.js';
import { type Failure, FormatError, OverflowError, quote } from './errors.js';
import { isNumberType, type NumberType } from './numbers/number-types.js';
import { type NumberStyle, numberStyles, parseNumber } from './numbers/parse-number.js';
import { parseTimeSpan } from './time-spans/parse-time-span.js';

/** The types that `parse` knows, and what it gives for each. */
export interface ParsedTypes extends Record<
  Exclude<NumberType, 'long' | 'ulong' | 'decimal'>,
  number
> {
  long: bigint;
  ulong: bigint;
  decimal: Decimal;
  dateTime: DateTime;
  dateTimeOffset: DateTimeOffset;
  timeSpan: TimeSpan;
}

/** How `parse` and `tryParse` read a text. */
export interface ParseOptions<Type extends keyof ParsedTypes = keyof ParsedTypes> {
  /** By default the config's. */
  readonly culture?: Culture | string;
  /** The flags that C# would join with `|`. By default those of the type's own `Parse`. */
  readonly styles?: readonly (Type extends NumberType
    ? NumberStyle
    : Type extends 'timeSpan'
      ? 'none' | 'assumeNegative'
      : DateTimeStyle)[];
  /** The format or formats that the text must have, as in `ParseExact`. */
  readonly exact?: Type extends NumberType ? never : string | readonly string[];
}

/**
 * .NET Framework's `Parse` and `ParseExact`. It throws a `FormatError` for a text in the wrong form,
 * and an `OverflowError` for one that the type cannot hold.
 *
 * @example
 * parse('decimal', '1.234,50 €', { culture: 'de-DE', styles: ['currency'] });
 * parse('dateTime', '20240309', { exact: 'yyyyMMdd' });
 */
export function parse<Type extends keyof ParsedTypes>(
  type: Type,
  text: string,
  options: ParseOptions<Type> = {},
): ParsedTypes[Type] {
  if (typeof text !== 'string')
    throw new TypeError(
      `Expected a text to parse, but found ${text === null ? 'null' : typeof text}.`,
    );
  const result = read(type, text, options);
  if (result === 'overflow')
    throw new OverflowError(`The type ${type} cannot hold ${quote(text)}.`);
  if (result !== 'invalid') return result as ParsedTypes[Type];
  const form =
    options.exact === undefined ? '' : ` of the format ${[options.exact].flat().join(' or ')}`;
  const { name } = cultureOf(options.culture);
  throw new FormatError(
    `${quote(text)} is not a valid ${type}${form} in the ${name || 'invariant'} culture.`,
  );
}

/**
 * .NET Framework's `TryParse` and `TryParseExact`: the value, or `undefined` where .NET gives false.
 *
 * @example
 * const page = tryParse('int', ' 12 ') ?? 1;
 */
export function tryParse<Type extends keyof ParsedTypes>(
  type: Type,
  text: string | null | undefined,
  options: ParseOptions<Type> = {},
): ParsedTypes[Type] | undefined {
  const result = read(type, text ?? '', options);
  return typeof result === 'string' ? undefined : (result as ParsedTypes[Type]);
}

function read(
  type: keyof ParsedTypes,
  text: string,
  options: ParseOptions,
): ParsedTypes[keyof ParsedTypes] | Failure {
  const culture = cultureOf(options.culture);
  const formats = options.exact === undefined ? [undefined] : [options.exact].flat();
  function stylesAmong<Style extends string>(known: readonly Style[]): Style[] {
    const wrong = options.styles?.find((style) => !known.includes(style as Style));
    if (wrong === undefined) return (options.styles ?? []) as Style[];
    throw new TypeError(
      `${quote(String(wrong))} is not a style for ${type}; there are ${known.join(', ')}.`,
    );
  }

  if (isNumberType(type)) {
    if (options.exact !== undefined)
      throw new TypeError('A number has styles, and no exact format.');
    return parseNumber(
      type,
      text,
      culture,
      options.styles && stylesAmong(Object.keys(numberStyles) as NumberStyle[]),
    );
  }
  if (type === 'timeSpan') {
    const negative = stylesAmong(['none', 'assumeNegative']).includes('assumeNegative');
    const results = formats.map((format) => parseTimeSpan(text, culture, format, negative));
    return (
      results.find((each) => typeof each !== 'string') ??
      (results.length === 1 ? results[0]! : 'invalid')
    );
  }
  if (type !== 'dateTime' && type !== 'dateTimeOffset')
    throw new TypeError(`${quote(String(type))} is not a type that can be parsed.`);
  const styles = stylesAmong(dateStyles);
  const hasOffset = type === 'dateTimeOffset';
  for (const format of formats) {
    const fields =
      format === undefined
        ? readDate(text, culture)
        : readExact(text, format, culture, styles, hasOffset);
    const value = fields && (hasOffset ? toDateTimeOffset : toDateTime)(fields, styles);
    if (value) return value;
  }
  return 'invalid';
}
