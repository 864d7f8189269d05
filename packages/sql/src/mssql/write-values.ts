import type { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { TYPES } from 'tedious';
import type { Parameter } from '../values/parameter.js';
import { formatType, type SqlType } from '../values/sql-type.js';
import { daysTo1900, ticksPerDay } from './read-values.js';

type DataType = (typeof TYPES)['Int'];

/** A parameter as the driver takes it. */
export interface DriverParameter {
  readonly type: DataType;
  readonly value: unknown;
  readonly length?: number;
}

/** Little-endian, in two's complement. */
function integer(value: bigint | number, length: number): Buffer {
  const digits = BigInt.asUintN(length * 8, BigInt(value)).toString(16);
  return Buffer.from(digits.padStart(length * 2, '0'), 'hex').reverse();
}

/** The value is known to have no digit beyond `scale`. */
function units(value: Decimal, scale: number): bigint {
  const [whole, fraction = ''] = value.text.split('.');
  return BigInt(whole + fraction.padEnd(scale, '0').slice(0, scale));
}

const time = (ticks: bigint, scale: number) =>
  integer((ticks % ticksPerDay) / 10n ** BigInt(7 - scale), scale < 3 ? 3 : scale < 5 ? 4 : 5);
const date = (ticks: bigint) => integer(ticks / ticksPerDay, 3);
const since1900 = ({ ticks }: DateTime) => ticks / ticksPerDay - BigInt(daysTo1900);

/** A type's description and a value's bytes, as MS-TDS 2.2.5.5 gives them. */
function encoding({ name, precision = 18, scale = 0 }: SqlType) {
  const of = <Value>(info: number[], data: (value: Value) => Buffer[]) => ({
    info,
    data: data as (value: unknown) => Buffer[],
  });
  switch (name) {
    case 'decimal': {
      const length = precision < 10 ? 4 : precision < 20 ? 8 : precision < 29 ? 12 : 16;
      return of<Decimal>([0x6a, length + 1, precision, scale], (value) => [
        Buffer.of(value.sign < 0 ? 0 : 1),
        integer(units(value.abs(), scale), length),
      ]);
    }
    // Babelfish misreads a negative `smallmoney`, and as `money` the value is the same.
    case 'smallmoney':
    case 'money':
      return of<Decimal>([0x6e, 8], (value) => [
        integer(units(value, 4) >> 32n, 4),
        integer(units(value, 4), 4),
      ]);

    case 'bigint':
      return of<bigint>([0x26, 8], (value) => [integer(value, 8)]);
    case 'date':
      return of<DateTime>([0x28], ({ ticks }) => [date(ticks)]);
    case 'time':
      return of<TimeSpan>([0x29, scale], ({ ticks }) => [time(ticks, scale)]);
    case 'datetime2':
      return of<DateTime>([0x2a, scale], ({ ticks }) => [time(ticks, scale), date(ticks)]);
    case 'datetimeoffset':
      return of<DateTimeOffset>([0x2b, scale], ({ utcTicks, offsetMinutes }) => [
        time(utcTicks, scale),
        date(utcTicks),
        integer(offsetMinutes, 2),
      ]);
    case 'datetime':
      return of<DateTime>([0x6f, 8], (value) => [
        integer(since1900(value), 4),
        integer(Math.round(value.timeOfDay.totalMilliseconds * 0.3), 4),
      ]);
    case 'smalldatetime':
      return of<DateTime>([0x6f, 4], (value) => [
        integer(since1900(value), 2),
        integer(value.hour * 60 + value.minute, 2),
      ]);
    default:
      return undefined;
  }
}

/** The driver would put `?` for a character that the database's code page lacks. */
const checkedVarChar: DataType = {
  ...TYPES.VarChar,
  validate(value: string | null, collation) {
    const bytes = TYPES.VarChar.validate(value, collation) as Buffer | null;
    if (value && bytes && bytes.toString('latin1').split('?').length > value.split('?').length) {
      throw new TypeError("The database's code page lacks one of its characters. Use nvarchar.");
    }
    return bytes;
  },
};

const plain: Partial<Record<string, DataType>> = {
  bit: TYPES.Bit,
  tinyint: TYPES.TinyInt,
  smallint: TYPES.SmallInt,
  int: TYPES.Int,
  real: TYPES.Real,
  float: TYPES.Float,
  uniqueidentifier: TYPES.UniqueIdentifier,
};

/** The driver's own types go through a double or a `Date`, so exact ones are encoded here. */
export function toDriverParameter({ type, value }: Parameter): DriverParameter {
  const exact = encoding(type);
  if (exact) {
    const data = Buffer.concat(value === null ? [] : exact.data(value));
    const own: DataType = {
      id: exact.info[0]!,
      type: type.name,
      name: type.name,
      declaration: () => (type.name === 'smallmoney' ? 'money' : formatType(type)),
      generateTypeInfo: () => Buffer.from(exact.info),
      generateParameterLength: () => Buffer.of(data.length),
      *generateParameterData() {
        if (data.length > 0) yield data;
      },
      validate: (given) => given,
    };
    return { type: own, value };
  }
  const simple = plain[type.name];
  if (simple) return { type: simple, value };
  const length = type.length ?? Infinity;
  if (!type.name.endsWith('binary')) {
    return { type: type.name.startsWith('n') ? TYPES.NVarChar : checkedVarChar, value, length };
  }
  return { type: TYPES.VarBinary, value: value && Buffer.from(value as Uint8Array), length };
}
