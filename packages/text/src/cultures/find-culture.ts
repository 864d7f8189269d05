import { quote } from '../errors.js';
import { type Culture, invariantCulture } from './culture.js';
import { calendarNames, cultureRows } from './windows-cultures.js';

const rows = new Map(cultureRows.map((row) => [row.slice(0, row.indexOf('|')).toLowerCase(), row]));
const cultures = new Map<string, Culture>();

/**
 * A culture as .NET Framework has it on Windows, like `new CultureInfo(name)`. A language alone
 * stands for its main country, and `''` for the invariant culture. Windows versions differ in
 * details, and a server may have regional settings of its own: give those as `changes`.
 *
 * @example
 * const british = culture('en-GB', { shortDatePattern: 'dd-MMM-yyyy' });
 * format(DateTime.parse('2024-03-09'), 'd', british); // 09-Mar-2024
 */
export function culture(name: string, changes?: Partial<Culture>): Culture {
  const found = findCulture(name);
  if (!found) {
    throw new RangeError(
      `There is no culture ${quote(name)}. Name one with a Gregorian calendar, as en-US, or ` +
        "describe it with culture('', { … }).",
    );
  }
  if (!changes) return found;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const wrong = given.find(([key, value]) => typeof value !== typeof found[key as keyof Culture]);
  if (wrong) throw new TypeError(`A culture has no ${wrong[0]} that is a ${typeof wrong[1]}.`);
  return Object.freeze({ ...found, ...Object.fromEntries(given) });
}

export function findCulture(name: string): Culture | undefined {
  if (name === '') return invariantCulture;
  const row = rows.get(name.toLowerCase()) ?? rows.get(mainCountryOf(name));
  if (row && !cultures.has(row)) cultures.set(row, readRow(row));
  return row === undefined ? undefined : cultures.get(row);
}

function mainCountryOf(language: string): string {
  if (!/^[a-z]{2,3}$/i.test(language)) return '';
  return `${language}-${new Intl.Locale(language).maximize().region}`.toLowerCase();
}

function readRow(row: string): Culture {
  const fields = row.split('|');
  const text = () => fields.shift()!;
  const sizes = () => [...text()].map(Number);
  const name = text();
  const [days, shortDays, months, shortMonths, genitives] = calendarNames[text()]!.split('|').map(
    (names) => (names ? names.split(';') : []),
  );
  return Object.freeze({
    ...invariantCulture,
    name,
    numberDecimalSeparator: text(),
    numberGroupSeparator: text(),
    numberGroupSizes: sizes(),
    numberDecimalDigits: Number(text()),
    numberNegativePattern: text(),
    currencySymbol: text(),
    currencyDecimalSeparator: text(),
    currencyGroupSeparator: text(),
    currencyGroupSizes: sizes(),
    currencyDecimalDigits: Number(text()),
    currencyPositivePattern: text(),
    currencyNegativePattern: text(),
    percentPositivePattern: text(),
    percentNegativePattern: text(),
    positiveInfinitySymbol: '∞',
    negativeInfinitySymbol: '-∞',
    dateSeparator: text(),
    timeSeparator: text(),
    amDesignator: text(),
    pmDesignator: text(),
    eraName: text(),
    shortDatePattern: text(),
    longDatePattern: text(),
    shortTimePattern: text(),
    longTimePattern: text(),
    monthDayPattern: text(),
    yearMonthPattern: text(),
    dayNames: days!,
    abbreviatedDayNames: shortDays!,
    monthNames: months!,
    abbreviatedMonthNames: shortMonths!,
    monthGenitiveNames: genitives!,
  });
}
