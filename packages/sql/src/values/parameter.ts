import { types } from 'node:util';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { SqlError } from '../errors.js';
import { convert, describe } from './convert.js';
import {
  formatType,
  parseType,
  primitiveOfType,
  type DeclaredType,
  type SqlValue,
} from './sql-type.js';

/** A value that is known to fit its SQL type exactly. */
export interface Parameter {
  readonly type: DeclaredType;
  readonly value: SqlValue;
  readonly output?: boolean;
  /** The `Date` that the value came from, whose clock reading depends on the database's `dates`. */
  readonly date?: Date;
  /** The name of the column whose type it is to take, after that of its table. */
  readonly column?: readonly string[];
  /** For a table-valued parameter, whose `type` and `value` mean nothing. */
  readonly table?: TableValue;
}

export interface TableValue {
  readonly typeName: readonly string[];
  readonly columns: readonly { readonly name: string; readonly type: DeclaredType }[];
  /** As the caller gave them, until they are fitted to the columns just before they are sent. */
  readonly rows: readonly (readonly SqlValue[])[];
}

/** Which clock's reading a `Date` is stored as. */
export type DateClock = 'utc' | 'local';

const ticksPerDay = 864_000_000_000n;

const ranges: Partial<Record<string, readonly [string, string]>> = {
  money: ['-922337203685477.5808', '922337203685477.5807'],
  smallmoney: ['-214748.3648', '214748.3647'],
};

export function typedParameter(source: unknown, type: DeclaredType): Parameter {
  if (source === null) return { type, value: null };
  const primitive = primitiveOfType[type.name];
  if (primitive === 'object') return { ...inferParameter(source), type };
  if (primitive === 'dateTime' && types.isDate(source)) return dateParameter(source, type);
  // A number that a caller wrote counts as the digits that it prints, as everywhere else.
  const value =
    primitive === 'decimal' && typeof source === 'number'
      ? Decimal.from(source)
      : convert[primitive](source);
  const misfit = (why: string) => `the value does not fit ${formatType(type)}: ${why}.`;
  if (
    typeof value === 'number' &&
    !Number.isFinite(type.name === 'real' ? Math.fround(value) : value)
  ) {
    throw new RangeError(misfit('SQL has only finite numbers'));
  }
  if (type.length !== undefined && (value as string | Uint8Array).length > type.length) {
    throw new SqlError('tooLong', misfit(`its length is ${(value as string).length}`));
  }
  if (!inRange(value, type)) throw new RangeError(misfit('it is out of range'));
  if (typeof value === 'object' && !types.isUint8Array(value)) {
    if (!(value.equals as (other: unknown) => boolean)(round(value, type))) {
      throw new RangeError(
        misfit(`it would be rounded. If that is meant, use roundTo(value, '${formatType(type)}')`),
      );
    }
  }
  return { type, value };
}

/** The database is not known yet, so a `Date` passes if it fits on either clock. */
function dateParameter(date: Date, type: DeclaredType): Parameter {
  const on = (clock: DateClock) => ({
    ...typedParameter(DateTime.fromDate(date, clock), type),
    date: new Date(date),
  });
  try {
    return on('utc');
  } catch {
    return on('local');
  }
}

/** The value as a column of that type would keep it: rounded, but never cut. */
export function fitted(source: unknown, type: DeclaredType, clock: DateClock): SqlValue {
  if (source === null || source === undefined) return null;
  const primitive = primitiveOfType[type.name];
  let value: Roundable;
  // A bulk copy comes here for every cell, so the common ones take a short way.
  switch (primitive) {
    case 'int':
      return convert.int(source);
    case 'string':
      if (typeof source === 'string' && source.length <= (type.length ?? Infinity)) return source;
      return typedParameter(source, type).value;
    case 'decimal':
      value = typeof source === 'number' ? Decimal.from(source) : convert.decimal(source);
      // On SQLite, a decimal column may declare no scale.
      if (type.scale === undefined) return value;
      if (value.scale > type.scale) value = round(value, type);
      break;
    case 'dateTime':
      value = DateTime.is(source) ? source : dateTimeOn(clock, source);
      value = round(value, type);
      break;
    case 'dateTimeOffset':
    case 'timeSpan':
      value = round(convert[primitive](source), type);
      break;
    default:
      return typedParameter(types.isDate(source) ? dateTimeOn(clock, source) : source, type).value;
  }
  return inRange(value, type) ? value : typedParameter(value, type).value;
}

const dateTimeOn = (clock: DateClock, source: unknown) =>
  types.isDate(source) ? DateTime.fromDate(source, clock) : convert.dateTime(source);

export function inferParameter(value: unknown): Parameter {
  return typedParameter(value, inferType(value));
}

function inferType(value: unknown): DeclaredType {
  // Few lengths and precisions, since SQL Server compiles a plan for each.
  if (value === null || typeof value === 'string') {
    return (value?.length ?? 0) > 4000 ? { name: 'nvarchar' } : { name: 'nvarchar', length: 4000 };
  }
  if (types.isUint8Array(value)) {
    return value.length > 8000 ? { name: 'varbinary' } : { name: 'varbinary', length: 8000 };
  }
  if (Decimal.is(value)) {
    const precision = Math.max(wholeDigits(value) + value.scale, 18);
    return { name: 'decimal', precision, scale: value.scale };
  }
  if (typeof value === 'number') {
    if (value === (value | 0)) return { name: 'int' };
    return { name: Number.isSafeInteger(value) ? 'bigint' : 'float' };
  }
  if (typeof value === 'boolean') return { name: 'bit' };
  if (typeof value === 'bigint') return { name: 'bigint' };
  if (DateTime.is(value) || types.isDate(value)) return { name: 'datetime2', scale: 7 };
  if (DateTimeOffset.is(value)) return { name: 'datetimeoffset', scale: 7 };
  if (TimeSpan.is(value)) return { name: 'time', scale: 7 };
  const advice = Array.isArray(value) ? 'Use sql.list for IN (…).' : 'Give a value, or null.';
  throw new TypeError(`${describe(value)} cannot be a parameter. ${advice}`);
}

const wholeDigits = (value: Decimal) => /^-?0*(\d*)/.exec(value.text)![1]!.length;

function inRange(value: SqlValue, { name, precision = 0, scale = 0 }: DeclaredType): boolean {
  if (TimeSpan.is(value)) return value.ticks >= 0n && value.ticks < ticksPerDay;
  if (DateTime.is(value)) {
    if (name === 'datetime') return value.year >= 1753;
    return name !== 'smalldatetime' || (value.year >= 1900 && value.clock < Date.UTC(2079, 5, 7));
  }
  if (!Decimal.is(value)) return true;
  const range = ranges[name];
  if (!range) return wholeDigits(value) <= precision - scale;
  return value.compare(range[0]) >= 0 && value.compare(range[1]) <= 0;
}

type Roundable = Decimal | DateTime | DateTimeOffset | TimeSpan;

/** The nearest value that the SQL type holds, as SQL Server would round it. */
export function roundTo<Value extends Roundable>(value: Value, type: string): Value {
  return round(value, parseType(type)) as Value;
}

export function round(value: Roundable, { name, scale = 0 }: DeclaredType): Roundable {
  if (Decimal.is(value)) return value.round(Math.min(scale, 28), 'awayFromZero');
  if (scale === 7) return value;
  const { ticks } = value;
  const nearest = (count: bigint, step: bigint) => (count + step / 2n) / step;
  let rounded: bigint;
  if (name === 'date') rounded = ticks - (ticks % ticksPerDay);
  else if (name === 'datetime') {
    // It counts 1/300 s, which .NET shows to the nearest millisecond.
    rounded = nearest(nearest(ticks * 3n, 100_000n) * 10n, 3n) * 10_000n;
  } else {
    const step = name === 'smalldatetime' ? 600_000_000n : 10n ** BigInt(7 - scale);
    rounded = nearest(ticks, step) * step;
  }
  return TimeSpan.is(value) ? TimeSpan.fromTicks(rounded) : value.addTicks(rounded - ticks);
}
