import {
  cellOf,
  type DataTable,
  Decimal,
  named,
  type RowValues,
  untagged,
  withoutEndSpaces,
} from '@samewire/core';
import {
  calculate,
  type Compare,
  convert,
  type Operand,
  toBoolean,
  toDateTime,
  toText,
} from './operands.js';

export type Expression = (values: RowValues) => Operand;

const token =
  /\s*('[^']*(?:''[^']*)*'|#[^#]*#|\[(?:[^\]\\]|\\.)*\]|`[^`]*`|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|<>|<=|>=|\S)/giuy;
const maxDepth = 100;

const comparisons: Partial<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** By name: the number of arguments, and the function. */
const functions = new Map<string, readonly [number, (...args: Operand[]) => Operand]>([
  ['len', [1, (text) => (text === null ? null : toText(text).length)]],
  ['trim', [1, (text) => (text === null ? null : toText(text).trim())]],
  ['isnull', [2, (value, otherwise) => value ?? otherwise]],
  ['iif', [3, (test, then, otherwise) => (toBoolean(test) ? then : otherwise)]],
  ['convert', [2, (value, type) => convert(value, String(type))]],
  [
    'substring',
    [
      3,
      (text, start, length) =>
        text === null
          ? null
          : toText(text)
              .slice(Number(start) - 1)
              .slice(0, Number(length)),
    ],
  ],
]);

/** A column's name as an expression or a sort order writes it. */
export function unquoted(name: string): string {
  if (name.startsWith('[')) return name.slice(1, -1).replace(/\\([\]\\])/g, '$1');
  return name.startsWith('`') ? name.slice(1, -1) : name;
}

/** `*` or `%` may stand at either end of the pattern, and is itself inside brackets. */
function isLike(text: string, pattern: string, caseSensitive: boolean): boolean {
  const parts = [...withoutEndSpaces(pattern).matchAll(/\[(.)\]|[^]/gu)];
  const isWild = (part?: RegExpMatchArray) => part?.[0] === '*' || part?.[0] === '%';
  const [before, after] = [isWild(parts[0]) && parts.shift(), isWild(parts.at(-1)) && parts.pop()];
  if (parts.some(isWild)) throw new SyntaxError("LIKE allows a wildcard only at a pattern's ends");
  const fold = (some: string) => (caseSensitive ? some : some.toLowerCase());
  const [whole, part] = [
    fold(withoutEndSpaces(text)),
    fold(parts.map((each) => each[1] ?? each[0]).join('')),
  ];
  if (before) return after ? whole.includes(part) : whole.endsWith(part);
  return after ? whole.startsWith(part) : whole === part;
}

/** Reads the language of .NET's `DataColumn.Expression`, without `Parent`, `Child` and aggregates. */
export function parseExpression(
  text: string,
  table: DataTable,
  compare: Compare,
  caseSensitive: boolean,
): Expression {
  const tokens = [...text.trimEnd().matchAll(token)].map((found) => found[1]!);
  let [at, depth] = [0, 0];
  const peek = () => tokens[at]?.toLowerCase() ?? '';
  const accept = (word: string) => peek() === word && ++at > 0;
  const unexpected = (wanted: string) =>
    new SyntaxError(
      `${wanted} is expected ${at < tokens.length ? `as its part ${at + 1}` : 'at its end'}`,
    );
  const expect = (word: string) => {
    if (!accept(word)) throw unexpected(word.toUpperCase());
  };
  const not =
    (inner: Expression): Expression =>
    (row) => {
      const value = toBoolean(inner(row));
      return value === null ? null : !value;
    };

  function nested(read: () => Expression): Expression {
    if (++depth > maxDepth) throw new SyntaxError(`it is nested deeper than ${maxDepth}`);
    const inner = read();
    depth--;
    return inner;
  }

  /** One `decisive` part settles it. Otherwise an unknown part leaves it unknown. */
  function logical(word: string, decisive: boolean, read: () => Expression): Expression {
    const parts = [read()];
    while (accept(word)) parts.push(read());
    if (parts.length === 1) return parts[0]!;
    return (row) => {
      let result: boolean | null = !decisive;
      for (const part of parts) {
        const value = toBoolean(part(row));
        if (value === decisive) return decisive;
        if (value === null) result = null;
      }
      return result;
    };
  }

  const whole = (): Expression =>
    nested(() => logical('or', true, () => logical('and', false, negation)));
  const negation = (): Expression => (accept('not') ? not(nested(negation)) : comparison());

  function list(): Expression[] {
    expect('(');
    const items = [whole()];
    while (accept(',') && peek() !== ')') items.push(whole());
    expect(')');
    return items;
  }

  function comparison(): Expression {
    const left = sum();
    const both =
      (
        right: Expression,
        test: (a: NonNullable<Operand>, b: NonNullable<Operand>) => boolean,
      ): Expression =>
      (row) => {
        const [a, b] = [left(row), right(row)];
        return a === null || b === null ? null : test(a, b);
      };
    const holds = Object.hasOwn(comparisons, peek()) && comparisons[tokens[at++]!];
    if (holds) return both(sum(), (a, b) => holds(compare(a, b)));
    if (accept('is')) {
      const negated = accept('not');
      expect('null');
      return (row) => (left(row) === null) !== negated;
    }
    const negated = accept('not');
    let test: Expression;
    if (accept('like')) test = both(sum(), (a, b) => isLike(toText(a), toText(b), caseSensitive));
    else if (accept('in')) {
      const matches = list().map((item) => both(item, (a, b) => compare(a, b) === 0));
      test = (row) => (left(row) === null ? null : matches.some((match) => match(row)));
    } else if (negated) throw unexpected('LIKE or IN');
    else return left;
    return negated ? not(test) : test;
  }

  function arithmetic(operators: readonly string[], read: () => Expression): Expression {
    const first = read();
    const rest: [string, Expression][] = [];
    while (operators.includes(peek())) rest.push([tokens[at++]!, read()]);
    if (rest.length === 0) return first;
    return (row) =>
      rest.reduce((value, [operator, next]) => calculate(operator, value, next(row)), first(row));
  }

  const sum = () => arithmetic(['+', '-'], () => arithmetic(['*', '/', '%'], operand));

  function operand(): Expression {
    const [written = '', word] = [tokens[at], peek()];
    if (accept('-') || accept('+')) {
      const inner = nested(operand);
      return (row) => calculate(word, 0, inner(row));
    }
    if (accept('(')) {
      const inner = whole();
      expect(')');
      return inner;
    }
    if (!/^(['#[`].|[\p{L}\d_]|\.\d)/su.test(written)) throw unexpected('a value');
    at++;
    const value = literal(written);
    if (value !== undefined) return () => value;
    if (peek() !== '(') {
      const column = named(table.columns, unquoted(written), 'column');
      return (row) => untagged(cellOf(row, column));
    }
    const [count, call] = functions.get(word) ?? [];
    if (!call) throw new SyntaxError(`the function ${written} is not supported`);
    const args = list();
    if (args.length !== count) throw new SyntaxError(`${written} takes ${count} arguments`);
    return (row) => call(...args.map((arg) => arg(row)));
  }

  const expression = whole();
  if (at < tokens.length) throw unexpected('an operator');
  return expression;
}

function literal(written: string): Operand | undefined {
  if (written.startsWith("'")) return written.slice(1, -1).replaceAll("''", "'");
  if (written.startsWith('#')) return toDateTime(written.slice(1, -1));
  if (/^[\d.]/.test(written)) {
    return /e|^\d{1,15}$/i.test(written) ? Number(written) : Decimal.from(written);
  }
  if (/^(true|false)$/i.test(written)) return /^t/i.test(written);
  return /^null$/i.test(written) ? null : undefined;
}
