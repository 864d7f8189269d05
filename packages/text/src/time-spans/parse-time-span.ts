import { TimeSpan } from '@samewire/core';
import type { Culture } from '../cultures/culture.js';
import type { Failure } from '../errors.js';
import { piecesOf } from '../pattern.js';
import { Scanner } from '../scanner.js';
import { longestRun } from './format-time-span.js';

/** Digits by the symbol of their field. */
type Fields = Partial<Record<string, string>>;

// The forms that a text may have. The first that fits without overflow counts, so "24:00:00" is 24 days.
const constantForms = [
  'd',
  'h:m',
  'h:m:s',
  'd.h:m',
  'h:m:.f',
  'h:m:s.f',
  'd.h:m:s',
  'd.h:m:.f',
  'd.h:m:s.f',
];
const generalForms = constantForms.map((form) => form.replace('d.', 'd:').replace('.f', ',f'));

/** `format` is that of `ParseExact`. */
export function parseTimeSpan(
  text: string,
  culture: Culture,
  format: string | undefined,
  assumeNegative: boolean,
): TimeSpan | Failure {
  if (format !== undefined && format.length > 1) {
    const fields = readCustom(text, format);
    return fields ? toTimeSpan(fields, assumeNegative) : 'invalid';
  }
  const body = text.trim().replace(/^-/, '');
  const numbers = body.match(/\d+/g) ?? [];
  const shape = body.replace(/\d+/g, '0');
  let result: TimeSpan | Failure = 'invalid';
  for (const form of formsOf(format)) {
    if (form.replace(/\w/g, '0').replace(',', () => culture.numberDecimalSeparator) !== shape)
      continue;
    const fields = Object.fromEntries(
      form.match(/\w/g)!.map((symbol, index) => [symbol, numbers[index]]),
    );
    result = toTimeSpan(fields, text.trim().startsWith('-'));
    if (result !== 'overflow') break;
  }
  return result;
}

function formsOf(format: string | undefined): readonly string[] {
  if (format === undefined) return [...constantForms, ...generalForms];
  if (format === 'g') return generalForms;
  if (format === 'G') return generalForms.slice(-1);
  return /[ctT]/.test(format) ? constantForms : [];
}

function readCustom(text: string, format: string): Fields | undefined {
  const input = new Scanner(text);
  const fields: Fields = {};
  const isRead = piecesOf(format)?.every((piece) => {
    if (piece.symbol === undefined) return input.skip(piece.literal);
    const { symbol, count } = piece;
    const [key, longest = 0] = [symbol.toLowerCase(), longestRun[symbol]];
    if (count > longest || key in fields) return false;
    fields[key] = input.digits(
      symbol === 'F' ? 0 : count,
      count === 1 && key !== 'f' ? longest : count,
    );
    return fields[key] !== undefined;
  });
  return isRead && input.atEnd ? fields : undefined;
}

function toTimeSpan(
  { d = '0', h = '0', m = '0', s = '0', f = '' }: Fields,
  negative: boolean,
): TimeSpan | Failure {
  const [days = 0, hours = 0, minutes = 0, seconds = 0] = [d, h, m, s].map(Number);
  if (days > 10_675_199 || hours > 23 || minutes > 59 || seconds > 59 || f.length > 7)
    return 'overflow';
  const size =
    BigInt(((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 10_000_000n +
    BigInt(f.padEnd(7, '0'));
  const ticks = negative ? -size : size;
  return BigInt.asIntN(64, ticks) === ticks ? TimeSpan.fromTicks(ticks) : 'overflow';
}
