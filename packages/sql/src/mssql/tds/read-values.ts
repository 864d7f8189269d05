import { isAscii } from 'node:buffer';
import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { Inexact } from '../../values/convert.js';
import type { DeclaredType, DeclaredName } from '../../values/sql-type.js';
import { ByteReader } from './bytes.js';
import { codePageNamed, codePageOf } from './code-pages.js';

// Types and their values as MS-TDS 2.2.5.4 and 2.2.5.5 give them.

/** What TYPE_INFO says of a column or an output parameter. */
export interface TypeInfo {
  readonly type: DeclaredType;
  readonly codePage?: string;
  /** The greatest length of `text`, `ntext` and `image`, whose types have none. */
  readonly size?: number;
  /** The name of a CLR type, such as `geography`, whose values are bytes. */
  readonly clrType?: string;
  /** Reads one value. One that cannot be held exactly is an `Inexact`. */
  read(reader: ByteReader): unknown;
}

type Decode = (bytes: Buffer) => unknown;

const ticksPerDay = 864_000_000_000n;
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
  const time = timeLength === 0 ? 0n : timeTicks(bytes, timeLength, scale);
  return BigInt(bytes.readUIntLE(timeLength, 3)) * ticksPerDay + time;
}

function decimal(bytes: Buffer, scale: number) {
  let units = 0n;
  for (let at = bytes.length - 4; at > 0; at -= 4) {
    units = (units << 32n) | BigInt(bytes.readUInt32LE(at));
  }
  return scaled(bytes[0] === 1 ? units : -units, scale);
}

function money(bytes: Buffer) {
  const high = BigInt(bytes.readInt32LE(0));
  return scaled(bytes.length === 4 ? high : (high << 32n) | BigInt(bytes.readUInt32LE(4)), 4);
}

function dateTime(bytes: Buffer) {
  const small = bytes.length === 4;
  const days = small ? bytes.readUInt16LE(0) : bytes.readInt32LE(0);
  const ms = small ? bytes.readUInt16LE(2) * 60_000 : Math.round(bytes.readInt32LE(4) / 0.3);
  return DateTime.fromTicks(BigInt(days + daysTo1900) * ticksPerDay + BigInt(ms * 10_000));
}

function dateTimeOffset(bytes: Buffer, scale: number) {
  const minutes = bytes.readInt16LE(bytes.length - 2);
  const utc = dateTicks(bytes, bytes.length - 5, scale);
  return DateTimeOffset.fromTicks(utc + BigInt(minutes) * 600_000_000n, minutes);
}

function integer(bytes: Buffer) {
  if (bytes.length === 8) return bytes.readBigInt64LE();
  return bytes.length === 1 ? bytes[0] : bytes.readIntLE(0, bytes.length);
}

/** A `real` is the shortest number that is the same, so that 0.1 stays 0.1. */
function float(bytes: Buffer): number {
  if (bytes.length === 8) return bytes.readDoubleLE();
  const value = bytes.readFloatLE();
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** A GUID's first three groups are little-endian. This order turns either form into the other. */
export const guidOrder = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

function guid(bytes: Buffer): string {
  const digits = Buffer.from(guidOrder.map((at) => bytes[at]!)).toString('hex');
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const bit: Decode = (bytes) => bytes[0] !== 0;
const utf16: Decode = (bytes) => bytes.toString('utf16le');
// Babelfish keeps the byte order mark of an xml parameter.
const xml: Decode = (bytes) => bytes.toString('utf16le').replace(/^\ufeff/, '');
// A view would keep the whole of what came with it in memory.
const copy: Decode = (bytes) => Buffer.from(bytes);

function narrowText(codePage: string | undefined): Decode {
  if (codePage) return codePageNamed(codePage).decode;
  const problem = "its collation's code page is unknown. Select CAST(… AS nvarchar(max)).";
  return (bytes) => (isAscii(bytes) ? bytes.toString('latin1') : new Inexact(problem));
}

/** A value that is out of range fails only the code that asks for it. */
function decoded(decode: Decode, bytes: Buffer): unknown {
  try {
    return decode(bytes);
  } catch {
    return new Inexact('it is out of range. Select CAST(… AS varchar(50)), and read the text.');
  }
}

type Simple = readonly [name: DeclaredName, length: number, decode: Decode, nullableId: number];

/** By the id of the type that takes no null. Those that take one share an id, and give a length. */
const simple = new Map<number, Simple>([
  [0x32, ['bit', 1, bit, 0x68]],
  [0x30, ['tinyint', 1, integer, 0x26]],
  [0x34, ['smallint', 2, integer, 0x26]],
  [0x38, ['int', 4, integer, 0x26]],
  [0x7f, ['bigint', 8, integer, 0x26]],
  [0x3b, ['real', 4, float, 0x6d]],
  [0x3e, ['float', 8, float, 0x6d]],
  [0x7a, ['smallmoney', 4, money, 0x6e]],
  [0x3c, ['money', 8, money, 0x6e]],
  [0x3a, ['smalldatetime', 4, dateTime, 0x6f]],
  [0x3d, ['datetime', 8, dateTime, 0x6f]],
]);

const sizedNames = new Map<number, DeclaredName>([
  [0xa5, 'varbinary'],
  [0xad, 'binary'],
  [0xa7, 'varchar'],
  [0xaf, 'char'],
  [0xe7, 'nvarchar'],
  [0xef, 'nchar'],
  [0x22, 'image'],
  [0x23, 'text'],
  [0x63, 'ntext'],
]);

const simpleType = (name: DeclaredName): DeclaredType =>
  name.endsWith('money') ? { name, scale: 4 } : { name };

/** A type whose values are a byte that gives their length, which is 0 for null. */
function short(type: DeclaredType, decode: Decode): TypeInfo {
  return {
    type,
    read(reader) {
      const length = reader.byte();
      return length === 0 ? null : decoded(decode, reader.bytes(length));
    },
  };
}

/** PLP: a value of any length, in pieces. */
function pieces(decode: Decode): TypeInfo['read'] {
  return (reader) => {
    if (reader.bytes(8).readBigInt64LE() === -1n) return null;
    const all: Buffer[] = [];
    for (let length; (length = reader.int()) > 0;) all.push(reader.bytes(length));
    return decoded(decode, all.length === 1 ? all[0]! : Buffer.concat(all));
  };
}

/** The type and the decoder of those types that are described by a scale, or by nothing. */
function scaledType(id: number, reader: ByteReader): [DeclaredType, Decode] | undefined {
  if (id === 0x28) return [{ name: 'date' }, (bytes) => DateTime.fromTicks(dateTicks(bytes, 0, 0))];
  if (id === 0x6a || id === 0x6c) {
    const [precision, scale] = [reader.byte(), reader.byte()];
    return [{ name: 'decimal', precision, scale }, (bytes) => decimal(bytes, scale)];
  }
  if (id < 0x29 || id > 0x2b) return undefined;
  const scale = reader.byte();
  if (id === 0x2b) return [{ name: 'datetimeoffset', scale }, (all) => dateTimeOffset(all, scale)];
  return id === 0x29
    ? [{ name: 'time', scale }, (all) => TimeSpan.fromTicks(timeTicks(all, all.length, scale))]
    : [
        { name: 'datetime2', scale },
        (all) => DateTime.fromTicks(dateTicks(all, all.length - 3, scale)),
      ];
}

/** Reads the collation, where the type has one. */
function textOrBytes(name: DeclaredName, reader: ByteReader) {
  if (!/char|text/.test(name)) return { decode: copy };
  const collation = reader.bytes(5);
  if (name.startsWith('n')) return { decode: utf16 };
  const codePage = codePageOf(collation);
  return { decode: narrowText(codePage), codePage };
}

/** A `sql_variant` has its type, the length of that type's description, that, and the value. */
function variant(bytes: Buffer): unknown {
  const reader = new ByteReader(bytes);
  const id = reader.byte();
  const description = new ByteReader(reader.bytes(reader.byte()));
  const name = sizedNames.get(id);
  const decode = name
    ? textOrBytes(name, description).decode
    : (simple.get(id)?.[2] ?? scaledType(id, description)?.[1] ?? (id === 0x24 ? guid : undefined));
  if (!decode) return new Inexact(`its sql_variant has the unknown type ${id}.`);
  return decode(bytes.subarray(reader.at));
}

function sized(name: DeclaredName, reader: ByteReader): TypeInfo {
  const hasPointer = /text|image/.test(name);
  const size = hasPointer ? reader.int() : reader.short();
  const { decode, codePage } = textOrBytes(name, reader);
  if (hasPointer) {
    const read = (row: ByteReader) => {
      const pointerLength = row.byte();
      if (pointerLength === 0) return null;
      // A timestamp of eight bytes follows the pointer.
      row.skip(pointerLength + 8);
      return decoded(decode, row.bytes(row.int()));
    };
    const isLimited = size < 2 ** 31 - 1;
    return {
      type: { name },
      codePage,
      size: isLimited ? size / (name === 'ntext' ? 2 : 1) : undefined,
      read,
    };
  }
  if (size === 0xffff) return { type: { name }, codePage, read: pieces(decode) };
  return {
    type: { name, length: name.startsWith('n') ? size / 2 : size },
    codePage,
    read(row) {
      const length = row.short();
      return length === 0xffff ? null : decode(row.bytes(length));
    },
  };
}

export function readTypeInfo(reader: ByteReader): TypeInfo {
  const id = reader.byte();
  const fixed = simple.get(id);
  if (fixed) {
    const [name, length, decode] = fixed;
    return { type: simpleType(name), read: (row) => decoded(decode, row.bytes(length)) };
  }
  const name = sizedNames.get(id);
  if (name) return sized(name, reader);
  switch (id) {
    case 0x1f:
      return { type: { name: 'int' }, read: () => null };
    case 0x24:
      reader.skip(1);
      return short({ name: 'uniqueidentifier' }, guid);
    case 0x62: {
      reader.skip(4);
      const read = (row: ByteReader) => {
        const length = row.int();
        return length === 0 ? null : decoded(variant, row.bytes(length));
      };
      return { type: { name: 'sql_variant' }, read };
    }
    case 0xf0: {
      const [, , , clrType] = [reader.short(), reader.name(), reader.name(), reader.name()];
      reader.text();
      return { type: { name: 'varbinary' }, clrType, read: pieces(copy) };
    }
    case 0xf1:
      // The database, the schema and the name of its schema collection.
      if (reader.byte() === 1) void [reader.name(), reader.name(), reader.text()];
      return { type: { name: 'xml' }, read: pieces(xml) };
  }
  const length = id >= 0x28 && id <= 0x2b ? 0 : reader.byte();
  const found = scaledType(id, reader);
  if (found) return short(...found);
  const nullable = [...simple.values()].find((each) => each[3] === id && each[1] === length);
  if (nullable) return short(simpleType(nullable[0]), nullable[2]);
  throw new Error(`a column has the unknown type 0x${id.toString(16)}`);
}
