/**
 * What .NET's `CultureInfo` says about numbers and dates, under the same names. `culture()` gives
 * one.
 */
export interface Culture {
  /** Such as `de-DE`. It is empty for the invariant culture. */
  readonly name: string;
  readonly numberDecimalSeparator: string;
  readonly numberGroupSeparator: string;
  /** From the right. The last size repeats, unless it is 0. */
  readonly numberGroupSizes: readonly number[];
  readonly numberDecimalDigits: number;
  /** A pattern has `n` for the number, and `-`, `$` and `%` for the culture's symbols: `(n)`. */
  readonly numberNegativePattern: string;
  readonly currencySymbol: string;
  readonly currencyDecimalSeparator: string;
  readonly currencyGroupSeparator: string;
  readonly currencyGroupSizes: readonly number[];
  readonly currencyDecimalDigits: number;
  readonly currencyPositivePattern: string;
  readonly currencyNegativePattern: string;
  readonly percentPositivePattern: string;
  readonly percentNegativePattern: string;
  readonly negativeSign: string;
  readonly nanSymbol: string;
  readonly positiveInfinitySymbol: string;
  readonly negativeInfinitySymbol: string;
  readonly dateSeparator: string;
  readonly timeSeparator: string;
  readonly amDesignator: string;
  readonly pmDesignator: string;
  readonly eraName: string;
  readonly shortDatePattern: string;
  readonly longDatePattern: string;
  readonly shortTimePattern: string;
  readonly longTimePattern: string;
  readonly monthDayPattern: string;
  readonly yearMonthPattern: string;
  /** From Sunday. */
  readonly dayNames: readonly string[];
  readonly abbreviatedDayNames: readonly string[];
  readonly monthNames: readonly string[];
  readonly abbreviatedMonthNames: readonly string[];
  /** The names that stand beside a day's number. Empty where they are the same as `monthNames`. */
  readonly monthGenitiveNames: readonly string[];
  /** The latest year that two digits stand for. It is 2029, and 2049 on a recently updated Windows. */
  readonly twoDigitYearMax: number;
}

const dayNames = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const monthNames =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** .NET's `CultureInfo.InvariantCulture`. */
export const invariantCulture: Culture = Object.freeze({
  name: '',
  numberDecimalSeparator: '.',
  numberGroupSeparator: ',',
  numberGroupSizes: [3],
  numberDecimalDigits: 2,
  numberNegativePattern: '-n',
  currencySymbol: '¤',
  currencyDecimalSeparator: '.',
  currencyGroupSeparator: ',',
  currencyGroupSizes: [3],
  currencyDecimalDigits: 2,
  currencyPositivePattern: '$n',
  currencyNegativePattern: '($n)',
  percentPositivePattern: 'n %',
  percentNegativePattern: '-n %',
  negativeSign: '-',
  nanSymbol: 'NaN',
  positiveInfinitySymbol: 'Infinity',
  negativeInfinitySymbol: '-Infinity',
  dateSeparator: '/',
  timeSeparator: ':',
  amDesignator: 'AM',
  pmDesignator: 'PM',
  eraName: 'A.D.',
  shortDatePattern: 'MM/dd/yyyy',
  longDatePattern: 'dddd, dd MMMM yyyy',
  shortTimePattern: 'HH:mm',
  longTimePattern: 'HH:mm:ss',
  monthDayPattern: 'MMMM dd',
  yearMonthPattern: 'yyyy MMMM',
  dayNames,
  abbreviatedDayNames: dayNames.map((name) => name.slice(0, 3)),
  monthNames,
  abbreviatedMonthNames: monthNames.map((name) => name.slice(0, 3)),
  monthGenitiveNames: [],
  twoDigitYearMax: 2029,
});
