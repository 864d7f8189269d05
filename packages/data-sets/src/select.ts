import {
  type Cell,
  cellOf,
  type DataRow,
  type DataSet,
  type DataTable,
  DateTime,
  Decimal,
  isCaseSensitive,
  named,
  type RowState,
  untagged,
} from '@samewire/core';
import {
  calculate,
  comparer,
  isNumeric,
  type Operand,
  toBoolean,
  toText,
} from './expressions/operands.js';
import { parseExpression, unquoted } from './expressions/parse-expression.js';

/** The options of `selectRows()`. */
export interface SelectOptions {
  /** Such as `Country, Total DESC`. Without it, rows come in the table's order. */
  readonly sort?: string;
  /** By default all but `deleted`. */
  readonly states?: readonly RowState[];
  /** The table's set, if that says whether case counts or names a locale. */
  readonly set?: DataSet;
}

const current: readonly RowState[] = ['unchanged', 'added', 'modified'];

/**
 * Writes a filter whose values stay values, whatever quotes they hold.
 *
 * @example
 * ```ts
 * selectRows(customers, filter`Name = ${name} AND Balance > ${limit}`);
 * ```
 */
export function filter(text: TemplateStringsArray, ...values: readonly Cell[]): string {
  const literal = (value: Operand) => {
    if (value === null || typeof value === 'boolean' || isNumeric(value)) return `(${value})`;
    if (DateTime.is(value)) return `#${value.withKind('unspecified')}#`;
    return `'${toText(value).replaceAll("'", "''")}'`;
  };
  return text.reduce((all, piece, at) => all + literal(untagged(values[at - 1] ?? null)) + piece);
}

/**
 * The rows that match a filter in .NET's syntax, like `DataTable.Select`. `Parent`, `Child` and
 * aggregates are not supported in it.
 *
 * @example
 * ```ts
 * const rows = selectRows(orders, "Country = 'NL' AND Shipped IS NULL", { sort: 'Total DESC' });
 * ```
 */
export function selectRows(
  table: DataTable,
  condition = '',
  options: SelectOptions = {},
): DataRow[] {
  const { sort = '', states = current, set } = options;
  const caseSensitive = isCaseSensitive(table, set);
  const compare = comparer(caseSensitive, table.locale ?? set?.locale);
  let rows = table.rows.filter(({ state }) => states.includes(state));
  try {
    const test =
      condition.trim() === ''
        ? undefined
        : parseExpression(condition, table, compare, caseSensitive);
    if (test) rows = rows.filter(({ values }) => toBoolean(test(values)));
  } catch (cause) {
    // The filter may hold a caller's data, so the message does not quote it.
    throw new SyntaxError(`The filter of ${table.name} is wrong: ${(cause as Error).message}`, {
      cause,
    });
  }
  const orders = (sort.trim() === '' ? [] : sort.split(',')).map((part) => {
    const [direction = ''] = /(?<=\s)(asc|desc)$/i.exec(part.trim()) ?? [];
    const name = part
      .trim()
      .slice(0, part.trim().length - direction.length)
      .trimEnd();
    return {
      column: named(table.columns, unquoted(name), 'column'),
      sign: direction.length === 4 ? -1 : 1,
    };
  });
  return rows.sort((first, second) => {
    for (const { column, sign } of orders) {
      const [a, b] = [
        untagged(cellOf(first.values, column)),
        untagged(cellOf(second.values, column)),
      ];
      const order =
        a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b);
      if (order !== 0) return order * sign;
    }
    return 0;
  });
}

/**
 * One of `Sum`, `Avg`, `Min`, `Max` and `Count` of a column over the rows that match, like `Compute`.
 *
 * @example
 * ```ts
 * const total = compute(orders, 'Sum(Total)', "Country = 'NL'");
 * ```
 */
export function compute(table: DataTable, aggregate: string, condition = ''): Cell {
  const [, written, name = ''] =
    /^(sum|avg|min|max|count) ?\((.*)\)$/i.exec(aggregate.trim()) ?? [];
  if (!written) throw new SyntaxError('compute takes Sum, Avg, Min, Max or Count of one column.');
  const column = named(table.columns, unquoted(name.trim()), 'column');
  const cells = selectRows(table, condition).flatMap(({ values }) => {
    const cell = untagged(cellOf(values, column));
    return cell === null ? [] : [cell];
  });
  const kind = written.toLowerCase();
  if (kind === 'count') return cells.length;
  if (cells.length === 0) return null;
  if (kind === 'min' || kind === 'max') {
    const compare = comparer(isCaseSensitive(table), table.locale);
    return cells.reduce((best, cell) =>
      compare(cell, best) * (kind === 'min' ? -1 : 1) > 0 ? cell : best,
    );
  }
  if (!cells.every(isNumeric)) throw new TypeError(`${written} needs a column of numbers.`);
  const sum = cells.reduce<Operand>((all, cell) => calculate('+', all, cell), 0);
  if (kind === 'sum') return sum;
  if (typeof sum === 'bigint') return sum / BigInt(cells.length);
  const mean = calculate('/', sum, cells.length);
  // As in .NET, the mean of whole numbers is one too.
  return Decimal.is(mean) || /^(float|double)$/.test(column.type)
    ? mean
    : Math.trunc(mean as number);
}
