import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { messageOf } from '../errors.js';
import { convert, Inexact, WholeFloat } from '../values/convert.js';
import type { Parameter } from '../values/parameter.js';
import { parseType, primitiveOfType, type DeclaredType } from '../values/sql-type.js';

export type Stored = string | number | bigint | Uint8Array | null;

/** The digits that survive SQLite's conversion of a number's text to floating point. */
const safeDigits = 15;

const digitsOf = (text: string) =>
  text.replace(/\.0*$|(\.\d*?)0+$/, '$1').replace(/^\D*[0.]*|\./g, '');

export function toStored({ value, type }: Parameter): Stored {
  if (typeof value === 'string' && /\0|\p{Surrogate}/u.test(value)) {
    throw new RangeError(
      "SQLite's driver would damage text with a NUL or half a surrogate pair. Store it as bytes.",
    );
  }
  if (typeof value === 'boolean') return value ? 1n : 0n;
  // The driver binds every number as floating point.
  if (typeof value === 'number') return type.name.endsWith('int') ? BigInt(value) : value;
  if (Decimal.is(value)) {
    // A decimal column rounds longer text without a word, but it leaves a blob alone.
    if (digitsOf(value.text).length <= safeDigits) return value.text;
    return Buffer.from(value.text.replace(/\.0*$|(\.\d*?)0+$/, '$1'));
  }
  if (DateTime.is(value)) return clockText(value).slice(0, type.name === 'date' ? 10 : undefined);
  if (DateTimeOffset.is(value)) return clockText(value.dateTime) + value.toString().slice(-6);
  if (TimeSpan.is(value)) return clockText(DateTime.minValue.add(value)).slice(11);
  return value;
}

/** Of one width, so that it sorts, and in the form that SQLite's date functions read. */
function clockText({ clock, subTicks }: DateTime): string {
  const text = new Date(clock).toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, 23)}${String(subTicks).padStart(4, '0')}`;
}

const synonyms = new Map([
  ['integer', 'int'],
  ['boolean', 'bit'],
  ['real', 'float'],
  ['double', 'float'],
  ['text', 'nvarchar'],
  ['ntext', 'nvarchar'],
  ['blob', 'varbinary'],
]);

/** A column's declared type, if SQL Server has one like it. */
export function declaredType(declared: string | null): DeclaredType | undefined {
  const text = declared?.toLowerCase().replaceAll(' ', '') ?? '';
  // SQLite's own `timestamp` is a date, and a `sql_variant` has no one type.
  if (text === 'timestamp' || text === 'sql_variant') return undefined;
  if (text === 'decimal' || text === 'numeric') return { name: 'decimal' };
  try {
    return text ? parseType(synonyms.get(text) ?? text) : undefined;
  } catch {
    return undefined;
  }
}

/** An integer is a number while that is exact. */
export function plainCell(cell: unknown): unknown {
  return typeof cell === 'bigint' && Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
}

/** Gives a column's cells the values that SQL Server would. */
export function cellReader(type: DeclaredType | undefined): (cell: unknown) => unknown {
  if (!type)
    return (cell) => (Number.isInteger(cell) ? new WholeFloat(cell as number) : plainCell(cell));
  const primitive = primitiveOfType[type.name];
  if (/^(string|bytes|byte|short|int|float|double)$/.test(primitive)) {
    return plainCell;
  }
  return (cell) => {
    try {
      return cell === null ? null : fromStored(plainCell(cell), type);
    } catch (error) {
      return new Inexact(messageOf(error));
    }
  };
}

export function fromStored(cell: unknown, type: DeclaredType): unknown {
  const primitive = primitiveOfType[type.name];
  if (primitive !== 'decimal') return convert[primitive](cell);
  const value = typeof cell === 'number' ? storedNumber(cell) : convert.decimal(cell);
  const missing = (type.scale ?? 0) - value.scale;
  if (missing <= 0) return value;
  return Decimal.parse(`${value.text}${value.scale === 0 ? '.' : ''}${'0'.repeat(missing)}`);
}

function storedNumber(cell: number): Decimal {
  if (Number.isSafeInteger(cell)) return Decimal.from(cell);
  const short = Number(cell.toPrecision(safeDigits));
  // SQLite's reading of a number's text can be off by its last bit.
  if (Math.abs(short - cell) <= Math.abs(cell) * Number.EPSILON) return Decimal.from(short);
  return convert.decimal(cell);
}
