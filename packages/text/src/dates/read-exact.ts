import type { Culture } from '../cultures/culture.js';
import { type Piece, piecesOf } from '../pattern.js';
import { Scanner } from '../scanner.js';
import { type DateFields, type DateTimeStyle, fullYear } from './date-fields.js';
import { expandFormat } from './standard-formats.js';

type Fields = DateFields & { half?: number };

const numbered = { M: 'month', d: 'day', h: 'hour', H: 'hour', m: 'minute', s: 'second' } as const;

/** What `ParseExact` reads. A format that is not one matches nothing. */
export function readExact(
  text: string,
  format: string,
  given: Culture,
  styles: readonly DateTimeStyle[],
  hasOffset: boolean,
): DateFields | undefined {
  const allows = (style: DateTimeStyle) =>
    styles.includes(style) || styles.includes('allowWhiteSpaces');
  const trimmed = (source: string) => {
    const start = allows('allowLeadingWhite') ? source.trimStart() : source;
    return allows('allowTrailingWhite') ? start.trimEnd() : start;
  };
  const [pattern, culture = given] = expandFormat(format, given) ?? [];
  const pieces =
    pattern === undefined
      ? undefined
      : piecesOf(trimmed(pattern).replaceAll(/'[^']*'|GMT/g, quoteGmt));
  if (!pieces || text === '' || (hasOffset && format === 'U')) return undefined;

  const input = new Scanner(trimmed(text));
  const fields: Fields = {};
  if (format === 'U' || (hasOffset && /^[rRu]$/.test(format)))
    Object.assign(fields, { offset: 0, isUtc: true });
  const skipWhite = () => allows('allowInnerWhite') && input.match(/\s*/y) !== undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    skipWhite();
    if (piece.symbol === undefined) {
      if (![...piece.literal].every((each) => (each === ' ' && skipWhite()) || input.skip(each)))
        return undefined;
    } else if (piece.symbol === '.' && pieces[index + 1]?.symbol === 'F') {
      // With no fraction, its point is left out too.
      if (!input.skip('.')) index++;
    } else if (piece.symbol === ' ') {
      if (
        !skipWhite() &&
        !input.skip(' ') &&
        !(allows('allowTrailingWhite') && index < pieces.length - 1)
      )
        return undefined;
    } else if (!readField(input, piece, culture, fields)) return undefined;
  }
  if (!input.atEnd) return undefined;

  const has = (symbol: string, most = Infinity) =>
    pieces.some((each) => each.symbol === symbol && each.count <= most);
  if (has('y', 2) && fields.year !== undefined) fields.year = fullYear(fields.year, culture);
  const { hour = -1, half } = fields;
  if (has('h')) return hour > 12 ? undefined : { ...fields, hour: (hour % 12) + 12 * (half ?? 0) };
  return half === undefined || half === Number(hour >= 12) ? fields : undefined;
}

/** Outside quotes, `GMT` is a zone and not a `G`, a month and a `T`. So is `Z`. */
function quoteGmt(found: string): string {
  return found === 'GMT' ? 'Z' : found;
}

function readField(
  input: Scanner,
  { symbol, count }: Extract<Piece, { symbol: string }>,
  culture: Culture,
  fields: Fields,
): boolean {
  /** A field may be given twice, if with one value. */
  const set = (key: Exclude<keyof Fields, 'isUtc'>, value: string | number | undefined) =>
    value !== undefined && (fields[key] ??= Number(value)) === Number(value);
  const indexIn = (words: readonly string[]) => {
    const index = input.word(words);
    return index < 0 ? undefined : index;
  };
  const setUtc = () => (fields.isUtc = set('offset', 0));

  if (symbol === 'M' && count > 2) {
    const { abbreviatedMonthNames, monthNames, monthGenitiveNames } = culture;
    const index = indexIn(
      count === 3 ? abbreviatedMonthNames : [...monthNames, ...monthGenitiveNames],
    );
    return index !== undefined && set('month', (index % 12) + 1);
  }
  if (symbol === 'd' && count > 2)
    return set('dayOfWeek', indexIn(count === 3 ? culture.abbreviatedDayNames : culture.dayNames));
  if (Object.hasOwn(numbered, symbol))
    return set(numbered[symbol as keyof typeof numbered], input.digits(Math.min(count, 2), 2));
  switch (symbol) {
    case 'y':
      return set('year', input.digits(count, Math.max(count, 2)));
    case 'f':
    case 'F':
      return (
        count <= 7 && set('ticks', input.digits(symbol === 'f' ? count : 0, count)?.padEnd(7, '0'))
      );
    case 't': {
      const marks = [culture.amDesignator, culture.pmDesignator];
      if (count === 1)
        return set(
          'half',
          [0, 1].find((half) => marks[half] && input.skip(marks[half][0]!)),
        );
      return set('half', indexIn(marks) ?? [1, 0].find((half) => marks[half] === ''));
    }
    case 'g':
      return indexIn([culture.eraName, 'AD']) !== undefined;
    case 'z':
      return set('offset', readOffset(input, count));
    case 'Z':
      return input.match(/(?:gmt|z)(?!\p{L})/iuy) !== undefined && setUtc();
    case 'K':
      if (input.skip('Z')) return setUtc();
      return !/[+-]/.test(input.text.charAt(input.at)) || set('offset', readOffset(input, 3));
    case ':':
      return input.skip(':') || input.skip(culture.timeSeparator);
    case '/':
      return input.skip('/') || input.skip(culture.dateSeparator);
    default:
      return input.skip(symbol);
  }
}

function readOffset(input: Scanner, count: number): number | undefined {
  const sign = input.match(/[+-]/y)?.[0];
  const hours = input.digits(count === 2 ? 2 : 1, 2);
  const minutes = count < 3 ? '0' : input.match(/:?([0-5]\d)/y)?.[1];
  if (!sign || !hours || !minutes) return undefined;
  return Number(sign + (Number(hours) * 60 + Number(minutes))) || 0;
}
