import { DateTime } from '@samewire/core';
import { culture, format } from '@samewire/text';
import fc from 'fast-check';
import { bitsOf, type Question, valueOf } from './values.js';

/** Between them they have genitive months, suffixes, odd groups, and a point in dates and times. */
export const cultureNames = [
  'en-US',
  'en-GB',
  'en-IN',
  'de-DE',
  'de-CH',
  'fr-FR',
  'es-MX',
  'pt-BR',
  'nl-NL',
  'sv-SE',
  'fi-FI',
  'ru-RU',
  'bg-BG',
  'hu-HU',
  'tr-TR',
  'ja-JP',
];

const list = (text: string) => text.split('|');
const integers = {
  sbyte: -8,
  byte: 8,
  short: -16,
  ushort: 16,
  int: -32,
  uint: 32,
  long: -64,
  ulong: 64,
};
const numberTypes = [
  ...Object.keys(integers),
  'float',
  'double',
  'double',
  'double',
  'decimal',
  'decimal',
  'decimal',
];
const usualNumbers = list(
  '|0|0.00|#,##0.00|#.##|000000|0.0%|#,##0,,|0.###E+00|#,##0.00;(#,##0.00);-|(###) ###-####|$0.00',
);
const numberPieces = list('0|0|00|#|##|.|.|,|%|‰|;|E+0|e-00|E0|E|\'a;0\'|"x"|\\#| |-|$');
const numberStyles = list(
  '||||any|any|currency|number|float|integer|none|allowDecimalPoint,allowParentheses',
);
const datePieces = list(
  "d|dd|ddd|dddd|M|MM|MMM|MMMM|y|yy|yyy|yyyy|yyyyy|h|hh|H|HH|m|mm|s|ss|f|fff|.FFF|fffffff|t|tt|z|zz|zzz|K|'de'|\\T",
);
const usualDates = list(
  'yyyy-MM-dd|yyyyMMdd|dd/MM/yyyy|M/d/yy|dd.MM.yyyy HH:mm|dd-MMM-yyyy|d MMMM yyyy|MMM d, yyyy h:mm tt|yyyy/MM/dd HH:mm:ss.fff|' +
    "yyyy-MM-dd'T'HH:mm:ssK|yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz|yyyy-MM-dd HH:mm zzz|yyyyMMddHHmmss|HH:mm dd MMM yy|h tt|MM/yyyy|d/M|yyyy-MM-dd HH:mm:ssZ",
);
const dateStyles = list(
  '|||||assumeUniversal|assumeLocal|adjustToUniversal|assumeUniversal,adjustToUniversal|assumeLocal,adjustToUniversal|roundtripKind|allowWhiteSpaces',
);
const spanPieces = list("d|dd|ddd|h|hh|m|mm|s|ss|f|fff|FFF|\\:|\\:|\\.|' h '|%h|:");
const usualSpans = list('|c|g|G|t|hh\\:mm|d\\.hh\\:mm\\:ss|hhmmss|mm\\:ss\\.fff');
const templatePieces = list(
  '{0}|{1}|{0}|{1,8}|{0,-12}|{1:N2}|{0:d}|{1 , 9 :G}|{0:0.0}|{{|}}|, |text|{2}|{|}|{ 0}|{0:}',
);

/** Random questions, the same for one seed. */
export function randomQuestions(seed: number, count: number): Question[] {
  const [stream] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const below = (bound: number) => stream!.next().value % bound;
  const pick = <Item>(items: ArrayLike<Item>) => items[below(items.length)]!;
  const some = (most: number, make: () => string) => Array.from({ length: 1 + below(most) }, make);
  const digits = (most: number) => some(most, () => pick('00123455567899')).join('');
  const sign = () => pick(['', '', '-']);

  function number(type = pick(numberTypes)): string {
    const bits = integers[type as keyof typeof integers];
    if (bits) {
      const value = BigInt(sign() + digits(20));
      return `${type} ${bits < 0 ? BigInt.asIntN(-bits, value) : BigInt.asUintN(bits, value)}`;
    }
    // Mono's JavaScriptSerializer is not Microsoft's, and differs on `&`, U+2028 and DateTimeOffset.
    const text = `${sign()}${BigInt(digits(pick([1, 4, 14])))}${pick(['', `.${digits(3)}`, `.${digits(14)}`, `.000${digits(4)}`])}`;
    if (type === 'decimal') return `decimal ${text}`;
    const value =
      below(40) === 0
        ? pick([NaN, Infinity, -Infinity, 0])
        : Number(`${text}e${pick([0, 0, 0, below(50) - 25])}`);
    return `${type} ${bitsOf(type === 'float' ? Math.fround(value) : value)}`;
  }

  function date(type = pick(['dateTime', 'dateTime', 'dateTimeOffset'])): string {
    // Mono and Node agree on the zone's rules in these years.
    const day = DateTime.from({ year: 1990 + below(39), month: 1 + below(12), day: 1 }).addDays(
      below(31),
    );
    const { ticks } = day
      .addSeconds(below(86_400))
      .addTicks(pick([0, below(1000) * 10_000, below(10_000_000)]));
    return `${type} ${ticks} ${pick<unknown>(type === 'dateTime' ? ['unspecified', 'utc', 'local'] : [0, 60, -300, 330, -570, 840])}`;
  }

  const span = () =>
    `timeSpan ${(BigInt(sign() + digits(18)) / pick([1n, 10_000_000n])) * pick([1n, 1n, 9n])}`;
  const seconds = () => `timeSpan ${BigInt(sign() + digits(7)) * 10_000_000n}`;
  const text = () =>
    `string ${some(8, () => pick(list('a|Z|é|<|>|\'|"|\\|/| |\n|\u0001|語'))).join('')}`;
  // These are the numbers whose type follows from their value in JavaScript.
  const anything = () =>
    pick([
      () => number(pick(['decimal', 'long'])),
      () => `double ${bitsOf(below(99_999) / 8 + 0.0625)}`,
      () => date('dateTime'),
      span,
      text,
      () => pick(['null ', 'boolean true']),
    ])();

  const standardNumber = () => pick('CcDEeFFGGgNNNPRXx') + pick(['', '', below(5), below(20)]);
  const numberFormat = () =>
    pick([
      standardNumber,
      standardNumber,
      () => pick(usualNumbers),
      () => some(7, () => pick(numberPieces)).join(''),
    ])();
  const customDate = () => some(7, () => pick(datePieces) + pick(list(' | |/|:|-|, |'))).join('');
  const usualDate = () => pick([pick(['', ...'dDfFgGmMoOrRstTuUyY']), pick(usualDates)]);
  const spanFormat = () => pick([pick(usualSpans), some(5, () => pick(spanPieces)).join('')]);

  /** A text to parse is one that was formatted, mostly in the same culture, and sometimes damaged. */
  function written(encoded: string, pattern: string, name: string, noise: string): string {
    const [value, type] = valueOf(encoded);
    let source: string;
    try {
      source = format(value, pattern, {
        culture: culture(below(5) ? name : pick(cultureNames)),
        type,
      });
    } catch {
      source = format(value, '', name);
    }
    const at = below(source.length + 1);
    const damaged = [
      ` ${source} `,
      source.toUpperCase(),
      source.slice(0, at) + pick([...noise, '']) + source.slice(at + below(2)),
    ];
    return below(3) ? source : pick(damaged);
  }

  const makers: ((name: string) => Question)[] = [
    (name) => ['format', name, numberFormat(), number()],
    (name) => ['format', name, numberFormat(), number()],
    (name) => ['format', name, pick([usualDate, customDate])(), date()],
    (name) =>
      pick<Question>([
        ['format', name, spanFormat(), pick([span, seconds])()],
        [
          'formatString',
          name,
          some(4, () => pick(templatePieces)).join(''),
          anything(),
          anything(),
        ],
        ['json', '', text().slice(7), ...some(3, anything)],
      ]),
    (name) => {
      const type = pick(numberTypes);
      if (type in integers && below(8) === 0)
        return ['parse', name, type, written(number(type), 'X', name, ' 0g'), 'hexNumber'];
      const source = written(
        number(below(3) ? type : undefined),
        pick(list('||N|N0|C|E|F1|0;(0)|0;0-')),
        name,
        ' ,.-+()e0',
      );
      return ['parse', name, type, source, pick(numberStyles)];
    },
    (name) => [
      'parse',
      name,
      pick(['dateTime', 'dateTime', 'dateTimeOffset']),
      written(date(), usualDate(), name, ' ,./-:0'),
      pick(dateStyles),
    ],
    (name) => {
      const pattern = pick([usualDate, usualDate, customDate])() || 'G';
      const formats = below(4) ? [pattern] : [pick(usualDates), pattern];
      return [
        'parse',
        name,
        pick(['dateTime', 'dateTime', 'dateTimeOffset']),
        written(date(), pattern, name, ' ./-:0'),
        pick(dateStyles),
        ...formats,
      ];
    },
    (name) => {
      const pattern = spanFormat() || 'c';
      const source = written(pick([span, seconds])(), pattern, name, ' .:-09');
      return below(2)
        ? ['parse', name, 'timeSpan', source, '']
        : ['parse', name, 'timeSpan', source, pick(['', 'assumeNegative']), pattern];
    },
  ];
  return Array.from({ length: count }, () => pick(makers)(pick(['', '', '', ...cultureNames])));
}
