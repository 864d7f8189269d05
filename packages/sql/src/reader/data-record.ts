import type { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import type { Column } from '../engine/driver.js';
import { SqlError, valueError, valuesByName } from '../errors.js';
import { convert, exact } from '../values/convert.js';
import type { SqlValue } from '../values/sql-type.js';

/** A column's name in any letter case, or its ordinal from 0. */
export type ColumnKey = string | number;

/** One row as an object, keyed by column name. */
export type Row = Record<string, SqlValue>;

/** The name with the first number that is free. `taken` is in lower case, and gets the new name. */
export function numberedName(name: string, taken: Set<string>): string {
  for (let number = 1; ; number++) {
    const numbered = `${name || 'Column'}${number}`;
    if (taken.has(numbered.toLowerCase())) continue;
    taken.add(numbered.toLowerCase());
    return numbered;
  }
}

/** The columns of one result set. */
export class Columns {
  readonly #exact = new Map<string, number>();
  readonly #folded = new Map<string, number>();
  #keys: readonly string[] | undefined;

  constructor(readonly list: readonly Column[]) {
    for (const [ordinal, { name }] of [...list.entries()].reverse()) {
      this.#exact.set(name, ordinal);
      this.#folded.set(name.toLowerCase(), ordinal);
    }
  }

  /** As in ADO.NET, the first exact match, or else the first in any case. */
  find(name: string): number | undefined {
    return this.#exact.get(name) ?? this.#folded.get(name.toLowerCase());
  }

  ordinal(key: ColumnKey): number {
    const ordinal = typeof key === 'string' ? this.find(key) : key;
    if (ordinal !== undefined && this.list[ordinal]) return ordinal;
    const names = this.list.map(({ name }) => name).join(', ');
    throw new SqlError('value', `There is no column ${JSON.stringify(key)}; there are: ${names}.`);
  }

  label(ordinal: number): string {
    return `Column ${this.list[ordinal]?.name || ordinal}`;
  }

  /** Gives one cell to `as`, and names the column in what that throws. */
  read<Value>(cells: readonly unknown[], ordinal: number, as: (cell: unknown) => Value): Value {
    try {
      return as(cells[ordinal]);
    } catch (error) {
      throw valueError(this.label(ordinal), error);
    }
  }

  /**
   * A repeated name gets a number, as in a DataTable: a second `Id` is `Id1`. `afterWrite` puts off
   * the error of an inexact cell until that is read.
   */
  toObject(cells: readonly unknown[], afterWrite = false): Row {
    const keys = (this.#keys ??= this.#distinctNames());
    if (!afterWrite) {
      const values = keys.map((key, ordinal) => [key, this.read(cells, ordinal, exact)]);
      return Object.fromEntries(values) as Row;
    }
    const label = (key: string) => this.label(keys.indexOf(key));
    return valuesByName(
      keys.map((key, ordinal) => [key, cells[ordinal]]),
      label,
    );
  }

  #distinctNames(): string[] {
    const taken = new Set(this.#folded.keys());
    return this.list.map(({ name }, ordinal) =>
      this.#exact.get(name) === ordinal ? name : numberedName(name, taken),
    );
  }
}

/** One row, as .NET's `IDataRecord`. A typed getter refuses null, and never loses a digit. */
export class DataRecord {
  constructor(
    protected header: Columns,
    protected cells: readonly unknown[] | undefined,
  ) {}

  get columns(): readonly Column[] {
    return this.header.list;
  }

  getOrdinal(name: string): number {
    return this.header.ordinal(name);
  }

  isNull(key: ColumnKey): boolean {
    return this.#current()[this.header.ordinal(key)] === null;
  }

  /** The value in its column's own type, or null. */
  get(key: ColumnKey): SqlValue {
    return this.header.read(this.#current(), this.header.ordinal(key), exact) as SqlValue;
  }

  getString(key: ColumnKey): string {
    return this.#typed(key, convert.string);
  }

  getBoolean(key: ColumnKey): boolean {
    return this.#typed(key, convert.boolean);
  }

  getInt(key: ColumnKey): number {
    return this.#typed(key, convert.int);
  }

  getLong(key: ColumnKey): bigint {
    return this.#typed(key, convert.long);
  }

  getDouble(key: ColumnKey): number {
    return this.#typed(key, convert.double);
  }

  getDecimal(key: ColumnKey): Decimal {
    return this.#typed(key, convert.decimal);
  }

  getDateTime(key: ColumnKey): DateTime {
    return this.#typed(key, convert.dateTime);
  }

  getDateTimeOffset(key: ColumnKey): DateTimeOffset {
    return this.#typed(key, convert.dateTimeOffset);
  }

  getTimeSpan(key: ColumnKey): TimeSpan {
    return this.#typed(key, convert.timeSpan);
  }

  getGuid(key: ColumnKey): string {
    return this.#typed(key, convert.guid);
  }

  getBytes(key: ColumnKey): Uint8Array {
    return this.#typed(key, convert.bytes);
  }

  toObject(): Row {
    return this.header.toObject(this.#current());
  }

  #typed<Value>(key: ColumnKey, as: (cell: unknown) => Value): Value {
    const cells = this.#current();
    const ordinal = this.header.ordinal(key);
    if (cells[ordinal] !== null) return this.header.read(cells, ordinal, as);
    throw new SqlError('value', `${this.header.label(ordinal)} is null. Ask isNull first.`);
  }

  #current(): readonly unknown[] {
    if (this.cells) return this.cells;
    throw new SqlError(
      'other',
      'The reader is not on a row. Await read(), and see that it is true.',
    );
  }
}
