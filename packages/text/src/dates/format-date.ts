import { DateTime, DateTimeOffset } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';
import { badFormat } from '../errors.js';
import { fractionText, padded, type Piece, piecesOf } from '../pattern.js';
import { localOffset } from './date-fields.js';
import { expandFormat } from './standard-formats.js';

export function formatDate(
  value: DateTime | DateTimeOffset,
  format: string,
  culture: Culture,
): string {
  const hasOffset = DateTimeOffset.is(value);
  const fail = (): never => {
    throw badFormat(format, hasOffset ? 'a DateTimeOffset' : 'a DateTime');
  };
  const usual = hasOffset ? `${culture.shortDatePattern} ${culture.longTimePattern} zzz` : 'G';
  const [pattern, names] = expandFormat(format || usual, culture) ?? fail();
  if (format === 'U') value = DateTimeOffset.is(value) ? fail() : value.toUtc();
  else if (hasOffset && /^[rRu]$/.test(format)) value = value.toUtc();
  const date = DateTimeOffset.is(value) ? value.dateTime : value;
  const offset = () =>
    hasOffset || date.kind === 'local' ? value.offsetMinutes : localOffset(date);
  const pieces = piecesOf(pattern) ?? fail();

  let text = '';
  let isTimeOnly = true;
  for (const [index, piece] of pieces.entries()) {
    if (piece.symbol === undefined) {
      text += piece.literal;
      continue;
    }
    const { symbol, count } = piece;
    if ('dMy'.includes(symbol)) isTimeOnly = false;
    if (symbol === 'f' || symbol === 'F') {
      const digits = count > 7 ? fail() : fractionText(date.ticks, symbol, count);
      text = digits ? text + digits : text.replace(/\.$/, '');
    } else if (symbol === 'z') {
      // A time on the first day of year 1 stands for a time of day, and takes today's offset.
      const isBare = !hasOffset && isTimeOnly && date.date.equals(DateTime.minValue);
      text += offsetText(isBare ? DateTime.now().offsetMinutes : offset(), count);
    } else if (symbol === 'K') {
      text +=
        hasOffset || date.kind === 'local'
          ? offsetText(offset(), 3)
          : date.kind === 'utc'
            ? 'Z'
            : '';
    } else {
      const besideDay = () =>
        [pieces.slice(0, index).reverse(), pieces.slice(index)].some(leadsToDay);
      text += fieldText(date, symbol, count, names, besideDay);
    }
  }
  return text;
}

/** Whether the nearest `d` is a day's number. .NET counts one in quotes too. */
function leadsToDay(pieces: readonly Piece[]): boolean {
  const texts = pieces.map((each) =>
    each.symbol === undefined ? each.literal : each.symbol.repeat(each.count),
  );
  return (/d+/.exec(texts.join(' '))?.[0].length ?? 3) <= 2;
}

function fieldText(
  date: DateTime,
  symbol: string,
  count: number,
  culture: Culture,
  besideDay: () => boolean,
): string {
  const two = (value: number) => padded(value, Math.min(count, 2));
  switch (symbol) {
    case 'y':
      return padded(count <= 2 ? date.year % 100 : date.year, count);
    case 'M': {
      if (count <= 2) return two(date.month);
      if (count === 3) return culture.abbreviatedMonthNames[date.month - 1]!;
      const genitive = culture.monthGenitiveNames[date.month - 1];
      return genitive && besideDay() ? genitive : culture.monthNames[date.month - 1]!;
    }
    case 'd':
      if (count <= 2) return two(date.day);
      return (count === 3 ? culture.abbreviatedDayNames : culture.dayNames)[date.dayOfWeek]!;
    case 'h':
      return two(date.hour % 12 || 12);
    case 'H':
      return two(date.hour);
    case 'm':
      return two(date.minute);
    case 's':
      return two(date.second);
    case 't':
      return (date.hour < 12 ? culture.amDesignator : culture.pmDesignator).slice(
        0,
        count === 1 ? 1 : undefined,
      );
    case 'g':
      return culture.eraName;
    case ':':
      return culture.timeSeparator;
    case '/':
      return culture.dateSeparator;
    default:
      return symbol;
  }
}

function offsetText(minutes: number, count: number): string {
  const size = Math.abs(minutes);
  const hours = (minutes < 0 ? '-' : '+') + padded(Math.floor(size / 60), Math.min(count, 2));
  return count < 3 ? hours : `${hours}:${padded(size % 60, 2)}`;
}
