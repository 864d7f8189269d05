import type { TimeSpan } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';
import { badFormat } from '../errors.js';
import { fractionText, padded, piecesOf } from '../pattern.js';

/** The longest run of each symbol that a custom format may have. */
export const longestRun: Readonly<Record<string, number>> = { d: 8, h: 2, m: 2, s: 2, f: 7, F: 7 };

export function formatTimeSpan(span: TimeSpan, format: string, culture: Culture): string {
  if (/^[ctT]?$/.test(format)) return span.toString();
  const ticks = span.ticks < 0n ? -span.ticks : span.ticks;
  const [d = 0, h = 0, m = 0, s = 0] = [span.days, span.hours, span.minutes, span.seconds].map(
    Math.abs,
  );
  if (format === 'g' || format === 'G') {
    const isLong = format === 'G';
    const fraction = fractionText(ticks, isLong ? 'f' : 'F', 7);
    const clock = [
      ...(isLong || d > 0 ? [d] : []),
      padded(h, isLong ? 2 : 1),
      padded(m, 2),
      padded(s, 2),
    ];
    return (
      (span.ticks < 0n ? '-' : '') +
      clock.join(':') +
      (fraction && culture.numberDecimalSeparator + fraction)
    );
  }
  const fail = (): never => {
    throw badFormat(format, 'a TimeSpan, in which even ":" and "." must be quoted or escaped');
  };
  const fields: Record<string, number> = { d, h, m, s };
  const parts = ((format.length > 1 && piecesOf(format)) || fail()).map((piece) => {
    if (piece.symbol === undefined) return piece.literal;
    const { symbol, count } = piece;
    if (count > (longestRun[symbol] ?? 0)) fail();
    return symbol in fields ? padded(fields[symbol]!, count) : fractionText(ticks, symbol, count);
  });
  return parts.join('');
}
