import type { Culture } from '../cultures/culture.js';
import { piecesOf } from '../pattern.js';
import { type DateFields, fullYear, isRealDate } from './date-fields.js';

/** A number of one or two digits (`n`), a longer one, which is a year (`y`), or a month's name. */
export interface DatePart {
  readonly kind: 'n' | 'y' | 'M';
  readonly value: number;
}

/** Decides which part is the year, the month and the day, as the culture's patterns suggest. */
export function orderDate(parts: readonly DatePart[], culture: Culture): DateFields | undefined {
  const candidates = ordersOf(parts.map(({ kind }) => kind).join(''), culture).map((order) => {
    const [year, month, day] = [...'yMd'].map((field) => parts[order.indexOf(field)]);
    return {
      year: year && (year.kind === 'y' ? year.value : fullYear(year.value, culture)),
      month: month!.value,
      day: day?.value ?? 1,
    };
  });
  return candidates.find(({ year = 2000, month, day }) => isRealDate(year, month, day));
}

/** The readings of a shape such as `nMy`, best first. */
function ordersOf(shape: string, culture: Culture): string[] {
  const full = orderIn(culture.shortDatePattern);
  const monthDay = orderIn(culture.monthDayPattern);
  switch (shape) {
    case 'nnn':
      return full.length === 3 ? [full] : [];
    case 'nny':
      return [full === 'Mdy' || full === 'yMd' ? 'Mdy' : 'dMy'];
    case 'ynn':
      return [full === 'ydM' ? full : 'yMd'];
    case 'nn':
      return monthDay.length === 2 ? [monthDay] : [];
    case 'Mn':
    case 'nM': {
      const asDay = shape.replace('n', 'd');
      const asYear = shape.replace('n', 'y');
      return [monthDay !== asDay && orderIn(culture.yearMonthPattern) === asYear ? asYear : asDay];
    }
    case 'Mnn':
    case 'nMn':
    case 'nnM': {
      const orders = [
        shape.replace('n', 'd').replace('n', 'y'),
        shape.replace('n', 'y').replace('n', 'd'),
      ];
      return full === 'yMd' ? orders.reverse() : orders;
    }
    case 'yn':
    case 'ny':
      return [shape.replace('n', 'M')];
    default:
      return /^(yM|My|yMn|ynM|Myn|Mny|nMy|nyM)$/.test(shape)
        ? [shape.replace('n', 'd')]
        : shape === 'nyn'
          ? ['Myd']
          : [];
  }
}

function orderIn(pattern: string): string {
  const fields = (piecesOf(pattern) ?? []).filter(
    (piece) =>
      piece.symbol === 'y' || piece.symbol === 'M' || (piece.symbol === 'd' && piece.count <= 2),
  );
  return fields.map(({ symbol }) => symbol).join('');
}
