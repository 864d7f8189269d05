import {
  dateOf,
  daysInMonth,
  HOUR,
  midnightOf,
  MINUTE,
  msOfDay,
  SECOND,
  TICKS_PER_MS,
} from './date-time-calendar.js';
import { quote } from './value-class.js';

export interface IsoReading {
  readonly clock: number;
  readonly subTicks: number;
  /** `Z`, an offset in minutes, or none. */
  readonly zone: 'Z' | number | undefined;
}

/** NaN if there is no digit, which then fails every range check. */
function digit(text: string, at: number): number {
  const value = at < text.length ? text.charCodeAt(at) - 0x30 : -1;
  return value >= 0 && value <= 9 ? value : NaN;
}

const pair = (text: string, at: number) => digit(text, at) * 10 + digit(text, at + 1);

/** The fraction of a second in ticks; digits past the seventh round to even. */
function fractionTicks(text: string, start: number, end: number): number {
  let ticks = 0;
  for (let at = start; at < start + 7; at++) ticks = ticks * 10 + (at < end ? digit(text, at) : 0);
  if (end <= start + 7) return ticks;
  const next = digit(text, start + 7);
  if (next !== 5) return next > 5 ? ticks + 1 : ticks;
  return /[1-9]/.test(text.slice(start + 8, end)) ? ticks + 1 : ticks + (ticks % 2);
}

function scan(text: string): IsoReading | undefined {
  const year = pair(text, 0) * 100 + pair(text, 2);
  const month = pair(text, 5);
  const day = pair(text, 8);
  if (text[4] !== '-' || text[7] !== '-' || !(year >= 1 && month >= 1 && month <= 12)) return;
  if (!(day >= 1 && day <= daysInMonth(year, month))) return;
  let clock = midnightOf(year, month, day);
  let ticks = 0;
  let at = 10;
  if (text[at] === 'T' || text[at] === ' ') {
    const hasSeconds = text[16] === ':';
    const hour = pair(text, 11);
    const minute = pair(text, 14);
    const second = hasSeconds ? pair(text, 17) : 0;
    if (text[13] !== ':' || !(hour < 24 && minute < 60 && second < 60)) return;
    clock += hour * HOUR + minute * MINUTE + second * SECOND;
    at = hasSeconds ? 19 : 16;
    if (hasSeconds && text[at] === '.') {
      const start = ++at;
      while (digit(text, at) >= 0) at++;
      if (at === start) return;
      ticks = fractionTicks(text, start, at);
      clock += Math.floor(ticks / TICKS_PER_MS);
    }
  }
  let zone: IsoReading['zone'];
  if (at < text.length) {
    const mark = text[at];
    if (mark === 'Z' || mark === 'z') {
      zone = 'Z';
      at += 1;
    } else {
      const minutes = pair(text, at + 1) * 60 + pair(text, at + 4);
      if ((mark !== '+' && mark !== '-') || text[at + 3] !== ':' || !(minutes >= 0)) return;
      zone = mark === '-' ? 0 - minutes : minutes;
      at += 6;
    }
  }
  return at === text.length ? { clock, subTicks: ticks % TICKS_PER_MS, zone } : undefined;
}

export function readIso(text: string): IsoReading {
  const reading = scan(text) ?? scan(text.trim());
  if (reading) return reading;
  throw new SyntaxError(`${quote(text)} is not an ISO date such as "2024-12-31T23:59:00Z".`);
}

const PAIRS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));
const two = (n: number) => PAIRS[n | 0] as string;

/** The point and decimals for ticks within a second, without trailing zeros. */
export function writeFraction(ticks: number): string {
  if (ticks === 0) return '';
  let digits = 7;
  for (; ticks % 10 === 0; ticks /= 10) digits--;
  return `.${String(ticks).padStart(digits, '0')}`;
}

const DASH = 0x2d;
const COLON = 0x3a;
const T = 0x54;

/** The code of the digit that a number has in the place of its ones, tens and so on. */
const code = (value: number, place: number) => 0x30 + (((value / place) | 0) % 10);

export function writeClock(clock: number, subTicks: number): string {
  const { year, month, day } = dateOf(clock);
  const ms = msOfDay(clock) | 0;
  const hour = (ms / HOUR) | 0;
  const minute = ((ms % HOUR) / MINUTE) | 0;
  const second = ((ms % MINUTE) / SECOND) | 0;
  // One string from its codes is made far sooner than one joined from a dozen pieces.
  // prettier-ignore
  const text = String.fromCharCode(
    code(year, 1000), code(year, 100), code(year, 10), code(year, 1), DASH,
    code(month, 10), code(month, 1), DASH,
    code(day, 10), code(day, 1), T,
    code(hour, 10), code(hour, 1), COLON,
    code(minute, 10), code(minute, 1), COLON,
    code(second, 10), code(second, 1),
  );
  return text + writeFraction((ms % SECOND) * TICKS_PER_MS + subTicks);
}

export function writeOffset(minutes: number): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${two(size / 60)}:${two(size % 60)}`;
}
