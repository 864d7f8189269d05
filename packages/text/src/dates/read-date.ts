import type { Culture } from '../cultures/culture.js';
import { Scanner } from '../scanner.js';
import { type DateFields, fullYear } from './date-fields.js';
import { type DateWords, dateWordsOf, suffixes } from './date-words.js';
import { type DatePart, orderDate } from './order-date.js';

/** More than any date needs. It keeps the work on a hostile text small. */
const maxLength = 200;

/** What follows the `T` of ISO 8601. */
const isoTime = /\s*T\s*(\d\d)\s*:\s*(\d\d)\s*(?::\s*(\d\d)(?:\.(\d+))?\s*)?/iy;
const offset = /([+-])(?:(\d\d?)(?::([0-5]?\d))?|(\d\d?)([0-5]\d))(?![\d:])/y;

/** What `DateTime.Parse` reads: a date, a time or both, in either order, with the culture's words. */
export function readDate(source: string, culture: Culture): DateFields | undefined {
  if (source.length > maxLength) return undefined;
  // Visual Basic writes a date between number signs.
  const input = new Scanner(source.replace(/\0+$/, '').replace(/^\s*#([^#]*)#\s*$/, '$1'));
  return new DateReader(input, culture).read();
}

function readOffset(input: Scanner): number | undefined {
  const [, sign, ...digits] = input.match(offset) ?? [];
  const [hours = 0, minutes = 0] = digits.filter(Boolean).map(Number);
  return sign === undefined ? undefined : Number(sign + (hours * 60 + minutes)) || 0;
}

function ticksOf(fraction = ''): number {
  return Math.round(Number(`0.${fraction}0`) * 1e7);
}

class DateReader {
  readonly #input: Scanner;
  readonly #culture: Culture;
  readonly #words: DateWords;
  readonly #fields: DateFields = {};
  readonly #parts: DatePart[] = [];
  /** 0 for AM and 1 for PM. */
  #half: number | undefined;
  /** Whether a separator has been read, which must lead to one more part of the date. */
  #expectsPart = false;

  constructor(input: Scanner, culture: Culture) {
    this.#input = input;
    this.#culture = culture;
    this.#words = dateWordsOf(culture);
  }

  read(): DateFields | undefined {
    while (this.#skipSpace() && !this.#input.atEnd) {
      if (!(this.#readWord() ?? this.#readNumber() ?? this.#setOffset(readOffset(this.#input))))
        return undefined;
    }
    const fields = this.#fields;
    const date = this.#parts.length > 0 ? orderDate(this.#parts, this.#culture) : {};
    const hasBoth =
      this.#parts.length > 0 && (fields.year ?? fields.month ?? fields.day) !== undefined;
    if (!date || hasBoth || this.#expectsPart) return undefined;
    const result = { ...fields, ...date };
    if ((result.year ?? result.month ?? result.day ?? result.hour) === undefined) return undefined;
    const { hour = 0 } = fields;
    if (this.#half === undefined) return result;
    if (this.#half === 0 && hour > 12) return undefined;
    return { ...result, hour: hour > 12 ? hour : (hour % 12) + 12 * this.#half };
  }

  #skipSpace(): true {
    this.#input.match(/\s*/y);
    return true;
  }

  /** Takes one of `words` after any space, or nothing at all. */
  #take(words: readonly string[]): boolean {
    const start = this.#input.at;
    if (this.#skipSpace() && this.#input.word(words) >= 0) return true;
    this.#input.at = start;
    return false;
  }

  #takeWord() {
    const isWhole = (word: string, next: string) => !/^\p{L}/u.test(word) || !/\p{L}/u.test(next);
    return this.#words.meanings[this.#input.word(this.#words.words, isWhole)];
  }

  /** Each of these readers gives nothing if the text has something else here, and false if it is wrong. */
  #readWord(): boolean | undefined {
    // A month's name such as "5月" is read as a number with a suffix.
    const meaning = /\d/.test(this.#input.text[this.#input.at]!) ? undefined : this.#takeWord();
    switch (meaning?.kind) {
      case undefined:
        return undefined;
      case 'month':
        return this.#addPart({ kind: 'M', value: meaning.value });
      case 'dayOfWeek':
        return (
          this.#fields.dayOfWeek === undefined && (this.#fields.dayOfWeek = meaning.value) >= 0
        );
      case 'half':
        return this.#half === undefined && (this.#half = meaning.value) >= 0;
      case 'utc':
        return (this.#fields.isUtc = this.#setOffset(0));
      case 'filler':
        return true;
    }
  }

  #readNumber(): boolean | undefined {
    const digits = this.#input.digits(1, 9);
    if (digits === undefined) return undefined;
    const value = Number(digits);
    for (const [key, marks] of Object.entries(suffixes) as [keyof typeof suffixes, string][]) {
      if (!this.#take([...marks])) continue;
      if (this.#fields[key] !== undefined) return false;
      this.#fields[key] =
        key === 'year' && digits.length <= 2 ? fullYear(value, this.#culture) : value;
      return true;
    }
    if (digits.length > 2) return digits.length < 9 && this.#addPart({ kind: 'y', value });
    return (
      (this.#expectsPart ? undefined : this.#readTime(value)) ?? this.#addPart({ kind: 'n', value })
    );
  }

  #readTime(hour: number): boolean | undefined {
    const input = this.#input;
    const start = input.at;
    const numbers: string[] = [];
    while (numbers.length < 2 && this.#take(this.#words.timeSeparators)) {
      numbers.push(input.match(/[\s,]*(\d*)/y)![1]!);
    }
    const hasHalf = () => this.#skipSpace() && this.#takeWord()?.kind === 'half';
    const end = input.at;
    const isTime = numbers.length > 0 ? this.#isTime(numbers) : hasHalf();
    input.at = isTime ? end : start;
    if (!isTime) return undefined;
    // A date that comes first must be whole, though "1/2 3 PM" passes.
    const isWhole =
      [0, 3].includes(this.#parts.length) || (numbers.length === 0 && this.#parts.length === 2);
    if (
      !isWhole ||
      this.#fields.hour !== undefined ||
      !numbers.every((each) => /^\d\d?$/.test(each))
    )
      return false;
    const [minute, second] = numbers.map(Number);
    const ticks = ticksOf(second === undefined ? '' : input.match(/\.(\d*)/y)?.[1]);
    Object.assign(this.#fields, { hour, minute, second, ticks });
    return true;
  }

  /** Where dates and times have one separator, as in Finnish, only a long year marks a date. */
  #isTime(numbers: readonly string[]): boolean {
    const { dateSeparator, timeSeparator } = this.#culture;
    if (dateSeparator !== timeSeparator || this.#parts.length === 3) return true;
    return this.#parts.length === 0 && numbers.every((each) => /^\d\d?$/.test(each));
  }

  #addPart(part: DatePart): boolean {
    const count = this.#parts.push(part);
    this.#expectsPart = count < 3 && this.#take(this.#words.dateSeparators);
    if (count < 3) return true;
    const iso =
      this.#parts.map(({ kind }) => kind).join('') === 'ynn' && this.#input.match(isoTime);
    if (iso) return this.#readIsoEnd(iso);
    // After a whole date, a hyphen can only begin an offset.
    const own = this.#words.dateSeparators.filter(
      (each) => each !== '-' && each !== this.#culture.timeSeparator,
    );
    return count === 3 && !this.#take(own);
  }

  #readIsoEnd([, ...digits]: RegExpExecArray): boolean {
    const [hour, minute, second] = digits.map((each = '0') => Number(each));
    const isUtc = this.#input.match(/z/iy) !== undefined;
    const offset = isUtc ? 0 : readOffset(this.#input);
    const isFirst = this.#fields.hour === undefined;
    Object.assign(this.#fields, { hour, minute, second, ticks: ticksOf(digits[3]), offset, isUtc });
    return isFirst && this.#skipSpace() && this.#input.atEnd;
  }

  #setOffset(minutes: number | undefined): boolean {
    if (minutes === undefined || this.#fields.offset !== undefined) return false;
    this.#fields.offset = minutes;
    return true;
  }
}
