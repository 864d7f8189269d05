import { DateTime, type DateTimeOffset, type Decimal, type TimeSpan } from '@samewire/core';
import { SqlError } from '../../errors.js';
import { inferParameter } from '../../values/parameter.js';
import { formatType, type DeclaredType, type SqlValue } from '../../values/sql-type.js';
import { ByteWriter } from './bytes.js';
import { codePageNamed, codePageOf } from './code-pages.js';
import { daysTo1900, guidOrder } from './read-values.js';

/** How the values of one type are sent, as MS-TDS 2.2.5.5 gives it. */
export interface Encoding {
  /** The type that the server is told of. It converts to the one that was asked for. */
  readonly declaration: string;
  /** TYPE_INFO. */
  readonly info: readonly number[];
  write(writer: ByteWriter, value: SqlValue): void;
}

/** The value is known to have no digit beyond `scale`. */
function units({ text }: Decimal, scale: number): bigint {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text + '0'.repeat(scale));
  return BigInt(text.slice(0, point) + text.slice(point + 1, point + 1 + scale).padEnd(scale, '0'));
}

const dayMs = 86_400_000;
const firstClock = DateTime.minValue.clock;
const daysOf = ({ clock }: DateTime) => Math.floor((clock - firstClock) / dayMs);
const ticksOfDay = ({ clock, subTicks }: DateTime) =>
  ((clock - firstClock) % dayMs) * 10_000 + subTicks;
const since1900 = (value: DateTime) => daysOf(value) - daysTo1900;

/** A type whose values have one length. A byte gives it, or 0 for null. */
function fixed(type: DeclaredType): Encoding | undefined {
  const { name, precision = 18, scale = 0 } = type;
  const of = <Value>(
    info: number[],
    length: number,
    write: (writer: ByteWriter, value: Value) => unknown,
    declaration = formatType(type),
  ): Encoding => ({
    declaration,
    info,
    write: (to, value) => (value === null ? to.byte(0) : write(to.byte(length), value as Value)),
  });
  const timeLength = scale < 3 ? 3 : scale < 5 ? 4 : 5;
  const timeUnit = 10 ** (7 - scale);
  const time = (to: ByteWriter, ticks: number) =>
    to.integer(Math.floor(ticks / timeUnit), timeLength);
  const dateTime = (to: ByteWriter, value: DateTime) =>
    time(to, ticksOfDay(value)).integer(daysOf(value), 3);
  switch (name) {
    case 'bit':
      return of<boolean>([0x68, 1], 1, (to, value) => to.byte(value ? 1 : 0));
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const length = { tinyint: 1, smallint: 2, int: 4, bigint: 8 }[name];
      return of<number | bigint>([0x26, length], length, (to, value) => to.integer(value, length));
    }
    case 'real':
    case 'float': {
      const length = name === 'real' ? 4 : 8;
      return of<number>([0x6d, length], length, (to, value) => to.float(value, length));
    }
    // Always at full length, as SqlClient sends it. Babelfish misreads a shorter one in a bulk load.
    case 'decimal':
      return of<Decimal>([0x6a, 17, precision, scale], 17, (to, value) => {
        const count = units(value, scale);
        to.byte(count < 0n ? 0 : 1).integer(count < 0n ? -count : count, 16);
      });
    // Babelfish misreads a negative `smallmoney`, and as `money` the value is the same.
    case 'smallmoney':
    case 'money': {
      const write = (to: ByteWriter, value: Decimal) => {
        const count = units(value, 4);
        to.int(Number(count >> 32n)).int(Number(count & 0xffffffffn));
      };
      return of([0x6e, 8], 8, write, 'money');
    }
    case 'uniqueidentifier':
      return of<string>([0x24, 16], 16, (to, value) => {
        const bytes = Buffer.from(value.replaceAll('-', ''), 'hex');
        for (const at of guidOrder) to.byte(bytes[at]!);
      });
    case 'date':
      return of<DateTime>([0x28], 3, (to, value) => to.integer(daysOf(value), 3));
    case 'time':
      return of<TimeSpan>([0x29, scale], timeLength, (to, { ticks }) => time(to, Number(ticks)));
    case 'datetime2':
      return of<DateTime>([0x2a, scale], timeLength + 3, dateTime);
    case 'datetimeoffset':
      return of<DateTimeOffset>([0x2b, scale], timeLength + 5, (to, value) =>
        dateTime(to, value.utcDateTime).short(value.offsetMinutes),
      );
    case 'datetime':
      return of<DateTime>([0x6f, 8], 8, (to, value) =>
        to.int(since1900(value)).int(Math.round((ticksOfDay(value) * 3) / 100_000)),
      );
    case 'smalldatetime':
      return of<DateTime>([0x6f, 4], 4, (to, value) =>
        to.short(since1900(value)).short(value.hour * 60 + value.minute),
      );
    default:
      return undefined;
  }
}

/** The server would put `?` for a character that the code page lacks, and cut what is too long. */
export function narrowBytes(
  text: string,
  codePage: string | undefined,
  type: DeclaredType,
): Buffer {
  const ascii = () => (/^[\0-\x7f]*$/.test(text) ? Buffer.from(text) : undefined);
  const bytes = codePage ? codePageNamed(codePage).encode(text) : ascii();
  if (!bytes) {
    throw new TypeError("The database's code page lacks one of its characters. Use nvarchar.");
  }
  if (bytes.length <= (type.length ?? Infinity)) return bytes;
  const problem = `the value does not fit ${formatType(type)}: it has ${bytes.length} bytes.`;
  throw new SqlError('tooLong', problem);
}

/** PLP: no total length, one piece, and an empty piece that ends it. */
function writePieces(to: ByteWriter, value: string | Uint8Array | null): void {
  if (value === null) return void to.int(-1).int(-1);
  to.int(-2).int(-1);
  if (value.length > 0) {
    if (typeof value === 'string') to.int(value.length * 2).utf16(value);
    else to.int(value.length).bytes(value);
  }
  to.int(0);
}

/** Text and bytes go as `varchar`, `nvarchar` or `varbinary`. */
function sized(type: DeclaredType, collation: Buffer): Encoding {
  const binary = !/char|text/.test(type.name);
  const wide = type.name.startsWith('n');
  const name = binary ? 'varbinary' : wide ? 'nvarchar' : 'varchar';
  const length = type.name === 'rowversion' ? 8 : type.length;
  const size = length === undefined ? 0xffff : length * (wide ? 2 : 1);
  const codePage = name === 'varchar' ? codePageOf(collation) : undefined;
  return {
    declaration: formatType({ name, length }),
    info: [
      binary ? 0xa5 : wide ? 0xe7 : 0xa7,
      size & 0xff,
      size >> 8,
      ...(binary ? [] : collation),
    ],
    write(to, given) {
      let value = given as string | Uint8Array | null;
      if (typeof value === 'string' && !wide) value = narrowBytes(value, codePage, type);
      if (length === undefined) writePieces(to, value);
      else if (value === null) to.short(0xffff);
      else if (typeof value === 'string') to.short(value.length * 2).utf16(value);
      else to.short(value.length).bytes(value);
    },
  };
}

const xml: Encoding = {
  declaration: 'xml',
  info: [0xf1, 0],
  // Without a byte order mark, the server takes the text for UTF-8.
  write: (to, value) =>
    writePieces(to, value === null ? null : (value as string).replace(/^\ufeff?/, '\ufeff')),
};

/** In a `sql_variant`, these have other ids than as a parameter. */
const variantIds: Partial<Record<string, number>> = {
  bit: 0x32,
  int: 0x38,
  bigint: 0x7f,
  float: 0x3e,
  decimal: 0x6c,
};

function variant(collation: Buffer): Encoding {
  return {
    declaration: 'sql_variant',
    info: [0x62, 0x49, 0x1f, 0, 0],
    write(to, given) {
      if (given === null) return void to.int(0);
      const { type, value } = inferParameter(given);
      const isSized = type.name.includes('var');
      if (isSized && type.length === undefined) {
        throw new SqlError('tooLong', 'a sql_variant holds at most 8,000 bytes.');
      }
      // SqlClient gives every decimal in a sql_variant the greatest precision.
      const base = encodingOf(
        type.name === 'decimal' ? { ...type, precision: 38 } : type,
        collation,
      );
      const [id = 0, ...info] = base.info;
      const cell = new ByteWriter();
      base.write(cell, value);
      const data = cell.finish().subarray(isSized ? 2 : 1);
      let description = info;
      if (isSized) description = [...info.slice(2), data.length & 0xff, data.length >> 8];
      // The others start with a length, which a value in a sql_variant does not repeat.
      else if (variantIds[type.name]) description = info.slice(1);
      to.int(2 + description.length + data.length);
      to.bytes([variantIds[type.name] ?? id, description.length, ...description]).bytes(data);
    },
  };
}

/** `collation` is the five bytes of the database's. */
export function encodingOf(type: DeclaredType, collation: Buffer): Encoding {
  if (type.name === 'xml') return xml;
  if (type.name === 'sql_variant') return variant(collation);
  return fixed(type) ?? sized(type, collation);
}
