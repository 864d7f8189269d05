import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { Inexact } from '../values/convert.js';
import { isTypeName, type SqlType } from '../values/sql-type.js';

/** What the driver knows of a column. */
export interface Metadata {
  readonly colName?: string;
  readonly type: { readonly name: string };
  readonly dataLength?: number;
  readonly precision?: number;
  readonly scale?: number;
}

export const ticksPerDay = 864_000_000_000n;
/** The days from 0001-01-01 to 1900-01-01, where `datetime` counts from. */
export const daysTo1900 = 693_595;

function scaled(units: bigint, scale: number): Decimal | Inexact {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  const text = `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale ? '.' : ''}${digits.slice(point)}`;
  try {
    return Decimal.from(text);
  } catch {
    return new Inexact(
      'it has more digits than a Decimal holds. Select CAST(… AS varchar(50)), and read the text.',
    );
  }
}

function timeTicks(bytes: Buffer, length: number, scale: number): bigint {
  return BigInt(bytes.readUIntLE(0, length) * 10 ** (7 - scale));
}

function dateTicks(bytes: Buffer, timeLength: number, scale: number): bigint {
  return (
    BigInt(bytes.readUIntLE(timeLength, 3)) * ticksPerDay + timeTicks(bytes, timeLength, scale)
  );
}

function readDecimal(bytes: Buffer, scale: number) {
  let units = 0n;
  for (let at = bytes.length - 4; at > 0; at -= 4) {
    units = (units << 32n) | BigInt(bytes.readUInt32LE(at));
  }
  return scaled(bytes[0] === 1 ? units : -units, scale);
}

function readMoney(bytes: Buffer) {
  const high = BigInt(bytes.readInt32LE(0));
  return scaled(bytes.length === 4 ? high : (high << 32n) | BigInt(bytes.readUInt32LE(4)), 4);
}

function readOffset(bytes: Buffer, scale: number) {
  const minutes = bytes.readInt16LE(bytes.length - 2);
  const utc = dateTicks(bytes, bytes.length - 5, scale);
  return DateTimeOffset.fromTicks(utc + BigInt(minutes) * 600_000_000n, minutes);
}

/** The shortest number that is the same `real`, so that 0.1 stays 0.1. */
function shortReal(value: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

type Reader = (bytes: Buffer, scale: number, parsed: unknown) => unknown;

const fromDate: Reader = (_bytes, _scale, parsed) =>
  DateTime.fromDate(parsed as Date).withKind('unspecified');
const fromInteger: Reader = (bytes, _scale, parsed) =>
  bytes.length === 8 ? bytes.readBigInt64LE() : parsed;
const fromFloat: Reader = (bytes, _scale, parsed) =>
  bytes.length === 4 ? shortReal(parsed as number) : parsed;

/** By the driver's name of a type: its TDS id in a `sql_variant`, and how its bytes are read. */
const types: Record<string, readonly [id: number, read: Reader, fixedLength?: true]> = {
  DecimalN: [0x6a, readDecimal],
  NumericN: [0x6c, readDecimal],
  MoneyN: [0x6e, readMoney],
  Money: [0x3c, readMoney, true],
  SmallMoney: [0x7a, readMoney, true],
  IntN: [0x26, fromInteger],
  BigInt: [0x7f, fromInteger, true],
  FloatN: [0x6d, fromFloat],
  Real: [0x3b, fromFloat, true],
  DateTimeN: [0x6f, fromDate],
  DateTime: [0x3d, fromDate, true],
  SmallDateTime: [0x3a, fromDate, true],
  Date: [0x28, fromDate],
  Time: [0x29, (bytes, scale) => TimeSpan.fromTicks(timeTicks(bytes, bytes.length, scale))],
  DateTime2: [
    0x2a,
    (bytes, scale) => DateTime.fromTicks(dateTicks(bytes, bytes.length - 3, scale)),
  ],
  DateTimeOffset: [0x2b, readOffset],
};

const variants = new Map(Object.values(types).map(([id, read]) => [id, read]));

/**
 * The exact value of a cell that the driver has `parsed` from `start` to `end`. The driver makes
 * doubles of decimals, and drops offsets.
 */
export function exactCell(
  buffer: Buffer,
  start: number,
  end: number,
  metadata: Metadata,
  parsed: unknown,
): unknown {
  const { name } = metadata.type;
  if (parsed === null || (name === 'IntN' && typeof parsed === 'number')) return parsed;
  try {
    if (name === 'Variant') {
      // Its length, its type, the length of that type's properties, and those, with the scale last.
      const read = variants.get(buffer[start + 4]!);
      const data = start + 6 + buffer[start + 5]!;
      return read ? read(buffer.subarray(data, end), buffer[data - 1]!, parsed) : parsed;
    }
    const [, read, fixedLength] = types[name] ?? [];
    const data = fixedLength ? start : start + 1;
    return read ? read(buffer.subarray(data, end), metadata.scale ?? 0, parsed) : parsed;
  } catch {
    // An error here would be thrown inside the driver's stream, where nothing catches it.
    return new Inexact('it is out of range. Select CAST(… AS varchar(50)), and read the text.');
  }
}

const bySize: Record<string, Record<number, string>> = {
  intn: { 1: 'tinyint', 2: 'smallint', 4: 'int', 8: 'bigint' },
  floatn: { 4: 'real', 8: 'float' },
  moneyn: { 4: 'smallmoney', 8: 'money' },
  datetimen: { 4: 'smalldatetime', 8: 'datetime' },
};

const renamed: Record<string, string> = {
  bitn: 'bit',
  decimaln: 'decimal',
  numericn: 'decimal',
  text: 'varchar',
  ntext: 'nvarchar',
  xml: 'nvarchar',
  image: 'varbinary',
  udt: 'varbinary',
};

export function columnType({
  type,
  dataLength = 0,
  precision,
  scale,
}: Metadata): SqlType | undefined {
  const own = type.name.toLowerCase();
  const name = bySize[own]?.[dataLength] ?? renamed[own] ?? own;
  return isTypeName(name) ? { name, precision, scale } : undefined;
}
