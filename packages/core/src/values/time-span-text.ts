import { writeFraction } from './date-time-text.js';
import { quote } from './value-class.js';

const TICKS_PER_SECOND = 10_000_000n;
const CONSTANT =
  /^(-?)(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d)(?:\.(\d{1,7}))?)?$/;
const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(?!S)(\d*)(?:\.(\d*))?S)?)?$/;

/** .NET reads each part into 32 bits. */
function part(digits = ''): number {
  const value = Number(digits);
  if (value > 0x7fffffff) throw new RangeError('A part of a duration must not exceed 2147483647.');
  return value;
}

function toTicks(sign: string | undefined, days: number, clock: (string | undefined)[]): bigint {
  const [hours, minutes, seconds, fraction = ''] = clock;
  const whole = ((BigInt(days) * 24n + BigInt(part(hours))) * 60n + BigInt(part(minutes))) * 60n;
  const ticks =
    (whole + BigInt(part(seconds))) * TICKS_PER_SECOND +
    BigInt(fraction.slice(0, 7).padEnd(7, '0'));
  return sign ? -ticks : ticks;
}

export function readConstant(text: string): bigint {
  const match = CONSTANT.exec(text.trim());
  if (!match) throw new SyntaxError(`${quote(text)} is not a time span such as "1.02:30:00".`);
  return toTicks(match[1], part(match[2]), match.slice(3));
}

export function readDuration(text: string): bigint {
  const match = DURATION.exec(text.trim());
  if (!match) throw new SyntaxError(`${quote(text)} is not a duration such as "P1DT2H30M".`);
  const months = part(match[2]) * 12 + part(match[3]);
  const days = Math.floor(months / 12) * 365 + (months % 12) * 30 + part(match[4]);
  return toTicks(match[1], days, match.slice(5));
}

function split(ticks: bigint) {
  const size = ticks < 0n ? -ticks : ticks;
  const seconds = Number(size / TICKS_PER_SECOND);
  return {
    sign: ticks < 0n ? '-' : '',
    days: Math.floor(seconds / 86_400),
    hours: Math.floor(seconds / 3600) % 24,
    minutes: Math.floor(seconds / 60) % 60,
    seconds: seconds % 60,
    fraction: Number(size % TICKS_PER_SECOND),
  };
}

export function writeConstant(ticks: bigint): string {
  const { sign, days, hours, minutes, seconds, fraction } = split(ticks);
  const clock = [hours, minutes, seconds].map((n) => String(n).padStart(2, '0')).join(':');
  const decimals = fraction ? `.${String(fraction).padStart(7, '0')}` : '';
  return `${sign}${days ? `${days}.` : ''}${clock}${decimals}`;
}

export function writeDuration(ticks: bigint): string {
  if (ticks === 0n) return 'PT0S';
  const { sign, days, hours, minutes, seconds, fraction } = split(ticks);
  const time =
    (hours ? `${hours}H` : '') +
    (minutes ? `${minutes}M` : '') +
    (seconds || fraction ? `${seconds}${writeFraction(fraction)}S` : '');
  return `${sign}P${days ? `${days}D` : ''}${time && `T${time}`}`;
}
