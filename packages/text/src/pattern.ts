/** A piece of a custom format for dates or time spans. */
export type Piece =
  /** A run of one character, such as `yyyy` or `:`. */
  | { readonly symbol: string; readonly count: number }
  /** What was quoted or escaped. */
  | { readonly symbol?: undefined; readonly literal: string };

const piece =
  /'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|\\([^])|%([^%'"\\])|([dfFghHmMstyz])\5*|[^]/g;

/** It gives nothing for an unclosed quote, or a `%` or `\` with nothing to apply to. */
export function piecesOf(format: string): Piece[] | undefined {
  const pieces: Piece[] = [];
  for (const [text, single, double, escaped, alone] of format.matchAll(piece)) {
    const literal = (single ?? double)?.replace(/\\([^])/g, '$1') ?? escaped;
    if (literal !== undefined) pieces.push({ literal });
    else if (alone !== undefined) pieces.push({ symbol: alone, count: 1 });
    else if (`'"\\%`.includes(text)) return undefined;
    else pieces.push({ symbol: text[0]!, count: text.length });
  }
  return pieces;
}

export const padded = (value: number | bigint, width: number) => String(value).padStart(width, '0');

/** The first digits of a second's ticks. `F`, unlike `f`, drops trailing zeros. */
export function fractionText(ticks: bigint, symbol: string, count: number): string {
  const digits = padded(ticks % 10_000_000n, 7).slice(0, count);
  return symbol === 'F' ? digits.replace(/0+$/, '') : digits;
}
