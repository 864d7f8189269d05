import type { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { valueError } from '../errors.js';
import {
  inferParameter,
  type Parameter,
  type TableValue,
  typedParameter,
} from '../values/parameter.js';
import { cellsOf, type InputRow } from '../values/input-row.js';
import { parseType, type TypeText, type SqlValue, type ValueOfType } from '../values/sql-type.js';

// Symbols, so that nothing parsed from a message can pass for SQL. They are registered, since a
// repository may import another copy of this package.
const parts: unique symbol = Symbol.for('samewire.sql.parts');
const typedValue: unique symbol = Symbol.for('samewire.sql.parameter');

/** Which database's SQL is spoken. Samewire does not translate between them. */
export type Dialect = 'mssql' | 'sqlite';

type Part = string | { readonly name: readonly string[] } | Parameter;

/** A statement, or a fragment of one, with its parameters. */
export interface Sql {
  readonly [parts]: readonly Part[];
}

/** A parameter with a stated SQL type, as `sql.typed` returns it. */
export interface TypedValue {
  readonly [typedValue]: Parameter;
}

/** A procedure's `OUTPUT` parameter, as `sql.output` returns it. */
export interface OutputParameter<Value = unknown> extends TypedValue {
  /** For inference. It does not exist at run time. */
  readonly '~output': Value;
}

/** A value that can be a statement's parameter. */
export type Argument =
  | string
  | number
  | bigint
  | boolean
  | Uint8Array
  | Date
  | Decimal
  | DateTime
  | DateTimeOffset
  | TimeSpan
  | TypedValue
  | null;

/** A procedure's arguments by name. An `undefined` one is left out, so that its default applies. */
export type ProcedureArguments = Readonly<Record<string, Argument | undefined>>;

/** A call of a stored procedure, as `sql.call` returns it. */
export interface ProcedureCall {
  readonly [parts]?: never;
  readonly [callBrand]: true;
  readonly procedure: string;
  readonly parameters: ReadonlyMap<string, Parameter>;
}

const callBrand: unique symbol = Symbol.for('samewire.sql.call');

export const isSql = (value: unknown): value is Sql => parts in Object(value);
export const isCall = (value: unknown): value is ProcedureCall => callBrand in Object(value);

export function toParameter(value: unknown, where: string): Parameter {
  try {
    return (value as TypedValue | null | undefined)?.[typedValue] ?? inferParameter(value);
  } catch (error) {
    throw valueError(where, error);
  }
}

function partsOf(value: unknown, index: number): readonly Part[] {
  if (isSql(value)) return value[parts];
  // A parameter has a type, and no type of SQL Server's converts to all the others.
  return [value === null ? 'NULL' : toParameter(value, `SQL parameter ${index + 1}`)];
}

/**
 * Writes a statement. Every `${value}` becomes a parameter, and a nested `sql` template is inserted
 * with its own parameters.
 *
 * @example
 * ```ts
 * const condition = sql`Id IN (${sql.list([1, 2, 3])})`;
 * const statement = sql`SELECT * FROM Contact WHERE LastName = ${"O'Neil"} AND ${condition}`;
 * ```
 */
export function sql(text: TemplateStringsArray, ...values: readonly (Argument | Sql)[]): Sql {
  if (!Array.isArray(text?.raw)) {
    throw new TypeError('sql is a template tag: write sql`SELECT …`, with no parentheses.');
  }
  return {
    [parts]: text.flatMap((piece, index) => [
      piece ?? text.raw[index],
      ...(index < values.length ? partsOf(values[index], index) : []),
    ]),
  };
}

/** Text that goes in as it is. Never give it anything from a caller. */
sql.raw = (text: string): Sql => ({ [parts]: [String(text)] });

/** A quoted name: `sql.id('dbo', 'Contact')`. SQLite has no schemas, so `dbo` is left out there. */
sql.id = (...name: [string, ...string[]]): Sql => {
  return { [parts]: [{ name: checkedName(name, 'sql.id') }] };
};

function checkedName(name: readonly string[], where: string): readonly string[] {
  if (name.length > 0 && name.every((part) => /^[^\0]{1,128}$/.test(part))) return name;
  throw new TypeError(`${where}: a name has 1 to 128 characters, and no NUL.`);
}

/** The parts of a name as T-SQL writes it, such as `dbo.[Order Details]`. */
export function parseName(text: string, where: string): readonly string[] {
  const part = /(?:\[((?:[^\]]|\]\])*)\]|"((?:[^"]|"")*)"|([^.]*))(\.|$)/y;
  const name: string[] = [];
  for (let found; (found = part.exec(text));) {
    name.push(found[1]?.replaceAll(']]', ']') ?? found[2]?.replaceAll('""', '"') ?? found[3]!);
    if (!found[4]) break;
  }
  return checkedName(name, where);
}

sql.join = (items: Iterable<Argument | Sql>, separator: Sql = sql`, `): Sql => ({
  [parts]: [...items].flatMap((item, index) => [
    ...(index > 0 ? separator[parts] : []),
    ...partsOf(item, index),
  ]),
});

/** For `IN (…)` and `NOT IN (…)`, which it gets right for an empty list too. */
sql.list = (items: Iterable<Argument | Sql>): Sql => {
  const all = [...items];
  return all.length > 0 ? sql.join(all) : sql`SELECT NULL WHERE 1 = 0`;
};

/** A parameter of this very type. A value that would be cut or rounded to fit it is refused. */
sql.typed = (value: Exclude<Argument, TypedValue>, type: TypeText): TypedValue => {
  try {
    return { [typedValue]: typedParameter(value, parseType(type)) };
  } catch (error) {
    throw valueError('sql.typed', error);
  }
};

/**
 * A parameter of the type of a table's column, which is looked up once. So a `varchar` key keeps
 * its index, and a date is rounded as the column has rounded it and compares equal.
 *
 * @example sql`SELECT * FROM Orders WHERE Code = ${sql.forColumn(code, 'dbo.Orders', 'Code')}`
 */
sql.forColumn = (value: Exclude<Argument, TypedValue>, table: string, name: string): TypedValue => {
  const where = 'sql.forColumn';
  const column = [...parseName(table, where), ...checkedName([name], where)];
  return { [typedValue]: { ...toParameter(value, where), column } };
};

/**
 * A table-valued parameter of a type made by `CREATE TYPE … AS TABLE`. `columns` are all of that
 * type's, in its order. A value is rounded to its column, and one that is too long is refused.
 *
 * @example sql.table('dbo.IdList', { Id: 'int' }, [{ Id: 1 }, { Id: 2 }])
 */
sql.table = (
  typeName: string,
  columns: Readonly<Record<string, TypeText>>,
  rows: Iterable<InputRow>,
): TypedValue => {
  try {
    const names = Object.keys(columns);
    if (names.length === 0) throw new TypeError('it needs a column.');
    const table: TableValue = {
      typeName: parseName(typeName, 'its type'),
      columns: names.map((name) => ({ name, type: parseType(columns[name]!) })),
      rows: Array.from(rows, (row) => cellsOf(row, names) as SqlValue[]),
    };
    return { [typedValue]: { type: { name: 'sql_variant' }, value: null, table } };
  } catch (error) {
    throw valueError('sql.table', error);
  }
};

/** A procedure's `OUTPUT` parameter, with the value that it starts from. */
sql.output = <Type extends TypeText>(type: Type, value: Exclude<Argument, TypedValue> = null) => {
  const parameter = { ...sql.typed(value, type)[typedValue], output: true };
  return { [typedValue]: parameter } as TypedValue as OutputParameter<ValueOfType<Type>>;
};

/** A stored procedure's call. An `undefined` argument is left out, so that its default applies. */
sql.call = (procedure: string, args: ProcedureArguments = {}): ProcedureCall => {
  const parameters = new Map<string, Parameter>();
  for (const [key, value] of Object.entries(args)) {
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}_@$#]{0,126}$/u.test(key)) {
      throw new TypeError(
        `${procedure}: ${JSON.stringify(key)} is no parameter's name without its @.`,
      );
    }
    if (value !== undefined) parameters.set(key, toParameter(value, `${procedure}: @${key}`));
  }
  return { [callBrand]: true, procedure, parameters };
};

export function render(source: Sql, dialect: Dialect): { text: string; parameters: Parameter[] } {
  if (!isSql(source)) {
    throw new TypeError('Expected sql`…`. For fixed text from elsewhere, use sql.raw(text).');
  }
  const parameters: Parameter[] = [];
  let text = '';
  for (const part of source[parts]) {
    if (typeof part === 'string') text += part;
    else if ('name' in part) text += quoteName(part.name, dialect);
    else if (part.table && dialect === 'sqlite') {
      text += tableQuery(part.table);
      parameters.push(part);
    } else {
      text += dialect === 'mssql' ? `@${parameters.length}` : '?';
      parameters.push(part);
    }
  }
  return { text, parameters };
}

/** SQLite has no such parameters, but can select from a list, with a place for each cell. */
function tableQuery({ columns, rows }: TableValue): string {
  const names = columns.map(({ name }, at) => `column${at + 1} AS ${quoteName([name], 'sqlite')}`);
  const row = (cell: string) => `(${columns.map(() => cell).join(', ')})`;
  const values = rows.length > 0 ? rows.map(() => row('?')).join(', ') : row('NULL');
  return `(SELECT ${names.join(', ')} FROM (VALUES ${values}) LIMIT ${rows.length})`;
}

export function quoteName(name: readonly string[], dialect: Dialect): string {
  if (dialect === 'mssql') return name.map((part) => `[${part.replaceAll(']', ']]')}]`).join('.');
  const own = name.length > 1 && name[0]?.toLowerCase() === 'dbo' ? name.slice(1) : name;
  // SQLite would take an unknown name in double quotes for a string.
  return own.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
}
