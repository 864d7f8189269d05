import { type Culture, invariantCulture } from '../cultures/culture.js';
import { piecesOf } from '../pattern.js';

export type Meaning =
  | { readonly kind: 'month' | 'dayOfWeek' | 'half'; readonly value: number }
  | { readonly kind: 'utc' | 'filler' };

export interface DateWords {
  readonly words: readonly string[];
  /** In the order of `words`. */
  readonly meanings: readonly Meaning[];
  /** What may stand between the parts of a date, and of a time. */
  readonly dateSeparators: readonly string[];
  readonly timeSeparators: readonly string[];
}

/** Chinese, Japanese and Korean name each number's field after it. */
export const suffixes = {
  year: '年년',
  month: '月월',
  day: '日일',
  hour: '時时시',
  minute: '分분',
  second: '秒초',
} as const;

const known = new WeakMap<Culture, DateWords>();

/** The words that a date may have in a culture. English ones count in every culture. */
export function dateWordsOf(culture: Culture): DateWords {
  if (!known.has(culture)) known.set(culture, collect(culture));
  return known.get(culture)!;
}

function collect(culture: Culture): DateWords {
  const meanings = new Map<string, Meaning>();
  const add = (word: string, meaning: Meaning) => {
    if (word.trim() && !meanings.has(word.trim())) meanings.set(word.trim(), meaning);
  };
  const { longDatePattern, shortDatePattern, yearMonthPattern, monthDayPattern } = culture;
  const patterns = [longDatePattern, shortDatePattern, yearMonthPattern, monthDayPattern];
  // Such as the "de" of "5 de mayo de 2024".
  const fillers = patterns
    .flatMap((pattern) => piecesOf(pattern) ?? [])
    .flatMap((piece) =>
      piece.symbol === undefined ? (piece.literal.match(/\p{L}\S*/gu) ?? []) : [],
    )
    .filter((word) => !Object.values(suffixes).join('').includes(word));
  for (const word of fillers) add(word.replace(/\.$/, ''), { kind: 'filler' });
  for (const each of [culture, invariantCulture]) {
    const lists = [
      ['half', [each.amDesignator, each.pmDesignator]],
      ['month', each.monthNames],
      ['month', each.abbreviatedMonthNames],
      ['month', each.monthGenitiveNames],
      ['dayOfWeek', each.dayNames],
      ['dayOfWeek', each.abbreviatedDayNames],
    ] as const;
    for (const [kind, names] of lists) {
      names.forEach((name, index) =>
        add(name, { kind, value: kind === 'month' ? index + 1 : index }),
      );
    }
  }
  for (const word of [culture.eraName, 'AD', ',', '.']) add(word, { kind: 'filler' });
  for (const word of ['GMT', 'Z']) add(word, { kind: 'utc' });
  // Where a date ends with a point, a point separates nothing.
  const endsWithPoint = patterns.some((pattern) =>
    /^(?=.*y)(?=.*M)(?=.*d).*[yMd]\s*'?\.[^yM]*$/.test(pattern),
  );
  const own = culture.dateSeparator.trim();
  return {
    words: [...meanings.keys()],
    meanings: [...meanings.values()],
    dateSeparators: own === '.' && endsWithPoint ? ['/', '-'] : [own, '/', '-'],
    timeSeparators: [culture.timeSeparator.trim(), ':'],
  };
}
