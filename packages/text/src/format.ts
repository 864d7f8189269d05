import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import type { Culture } from './cultures/culture.js';
import { cultureOf } from './cultures/current-culture.js';
import { formatDate } from './dates/format-date.js';
import { FormatError, quote } from './errors.js';
import { formatNumber } from './numbers/format-number.js';
import { isNumberType, type NumberType } from './numbers/number-types.js';
import { formatTimeSpan } from './time-spans/format-time-span.js';

/** What `format` takes. A JavaScript `Date` counts as a local `DateTime`, and null as no text. */
export type Formattable =
  | number
  | bigint
  | Decimal
  | DateTime
  | DateTimeOffset
  | Date
  | TimeSpan
  | boolean
  | string
  | null
  | undefined;

/** The last argument of `format`, where a culture alone is not enough. */
export interface FormatOptions {
  /** By default the config's. */
  readonly culture?: Culture | string;
  /**
   * A number's type in C#. It matters for a `float`, which has 7 digits, and for a negative `short`
   * in hexadecimal. By default a `number` is a `double` or an `int`, and a `bigint` is a `long`.
   */
  readonly type?: NumberType;
}

/**
 * .NET Framework's `value.ToString(format, culture)`, with standard and custom format strings. It
 * throws a `FormatError` if the format is not one for the value's type.
 *
 * @example
 * format(Decimal.from('1234.5'), 'N2', 'de-DE'); // 1.234,50
 * format(DateTime.parse('2024-03-09T14:05'), 'dd MMM yyyy h:mm tt'); // 09 Mar 2024 2:05 PM
 */
export function format(
  value: Formattable,
  format?: string,
  options?: Culture | string | FormatOptions,
): string {
  const isCulture =
    typeof options === 'string' || (options !== undefined && 'dateSeparator' in options);
  const { culture, type } = isCulture ? { culture: options, type: undefined } : (options ?? {});
  if (type !== undefined && !isNumberType(type))
    throw new TypeError(`${quote(String(type))} is not a numeric type of C#.`);
  return formatValue(value, format ?? '', cultureOf(culture), type);
}

function formatValue(
  value: Formattable,
  format: string,
  culture: Culture,
  type?: NumberType,
): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number' || typeof value === 'bigint' || Decimal.is(value))
    return formatNumber(value, format, culture, type);
  if (DateTime.is(value) || DateTimeOffset.is(value)) return formatDate(value, format, culture);
  if (TimeSpan.is(value)) return formatTimeSpan(value, format, culture);
  if (Object.prototype.toString.call(value) === '[object Date]')
    return formatDate(DateTime.fromDate(value, 'local'), format, culture);
  throw new TypeError(
    'Only a number, a date, a time span, a boolean or a string has a .NET format.',
  );
}

/**
 * An escaped brace, an item, or a brace that is neither. In an item's format, .NET Framework also
 * takes a doubled brace for an escaped one, so `{0:N}}}` has the format `N}`.
 */
const item =
  /\{\{|\}\}|\{(\d{1,6}) *(?:, *(-?\d{1,6}) *)?(?::((?:[^{}]|\{\{|\}\})*)\}(?!\})|\})|[{}]/g;

/**
 * .NET Framework's `String.Format`, whose items are `{index,width:format}`. As in C#, a culture may
 * come first.
 *
 * @example
 * formatString('{0,-8}{1:C}', 'Total', 12.5);
 * formatString(culture('fr-FR'), 'Le {0:D}', DateTime.now());
 */
export function formatString(template: string, ...values: Formattable[]): string;
export function formatString(culture: Culture, template: string, ...values: Formattable[]): string;
export function formatString(first: Culture | string, ...rest: Formattable[]): string {
  const culture = cultureOf(typeof first === 'string' ? undefined : first);
  const template = typeof first === 'string' ? first : (rest.shift() as string);
  return template.replace(
    item,
    (text: string, index?: string, width: string = '0', format: string = '') => {
      if (text === '{{' || text === '}}') return text[0]!;
      if (index === undefined)
        throw new FormatError(
          `${quote(template)} has a "${text}" that is no part of an item; double it.`,
        );
      if (Number(index) >= rest.length)
        throw new FormatError(`${quote(template)} has no value for {${index}}.`);
      const shown = formatValue(rest[Number(index)], format.replace(/([{}])\1/g, '$1'), culture);
      return width.startsWith('-') ? shown.padEnd(-Number(width)) : shown.padStart(Number(width));
    },
  );
}
