import type { Values } from '../absent-values.js';
import type { ColumnLayout, TableLayout } from './layout-types.js';
import { formatObjectCell } from './object-cell.js';
import { within } from './paths.js';

export type Version = 'current' | 'original';

/** The key of a row that lacks the version: the current one if deleted, the original if added. */
export const absentKey = '';

export function isNullKey(key: string): boolean {
  return !/[1-9]/.test(key);
}

/**
 * Gives rows keys that are equal when .NET finds their cells equal. Each cell is numbered once, so
 * a long one costs no more for being in many keys.
 */
export class RowKeys {
  readonly #numbers = new Map<string, number>();
  readonly #columns = {
    current: new Map<ColumnLayout, number[]>(),
    original: new Map<ColumnLayout, number[]>(),
  };

  /** One key for each of the table's rows. */
  of(table: TableLayout, columns: readonly ColumnLayout[], version: Version = 'current'): string[] {
    const [first, ...rest] = columns.map((column) => this.#numbered(table, column, version));
    return first!.map((number, index) =>
      number < 0 ? absentKey : rest.reduce((key, next) => `${key} ${next[index]}`, `${number}`),
    );
  }

  #numbered(table: TableLayout, column: ColumnLayout, version: Version): number[] {
    const known = this.#columns[version].get(column);
    if (known) return known;
    const numbers = table.source.rows.map(({ state, values, original }, index) => {
      if (state === (version === 'current' ? 'deleted' : 'added')) return -1;
      const old = version === 'original' && state !== 'unchanged' && original !== undefined;
      try {
        return this.#number(table, column, old ? original : values);
      } catch (error) {
        throw within(error, ...table.path, 'rows', index, old ? 'original' : 'values', column.name);
      }
    });
    this.#columns[version].set(column, numbers);
    return numbers;
  }

  #number(table: TableLayout, column: ColumnLayout, values: Values): number {
    const cell = column.get(values);
    if (cell === null) return 0;
    const text = comparable(column, cell, table.caseSensitive);
    let number = this.#numbers.get(text);
    if (number === undefined) this.#numbers.set(text, (number = this.#numbers.size + 1));
    return number;
  }
}

function comparable(column: ColumnLayout, cell: unknown, caseSensitive: boolean): string {
  if (!column.text) return JSON.stringify(formatObjectCell(cell));
  const text = column.text.format(cell);
  switch (column.source.type) {
    case 'string':
      // As in SQL, spaces at the end do not count.
      return withoutLast(caseSensitive ? text : text.toLowerCase(), ' ');
    case 'decimal':
      return text.includes('.') ? withoutLast(withoutLast(text, '0'), '.') : text;
    case 'dateTimeOffset':
      return String((column.text.parse(text) as { utcTicks: bigint }).utcTicks);
    default:
      return text;
  }
}

function withoutLast(text: string, character: string): string {
  let end = text.length;
  while (text[end - 1] === character) end--;
  return text.slice(0, end);
}
