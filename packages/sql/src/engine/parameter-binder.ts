import { DateTime } from '@samewire/core';
import { valueError } from '../errors.js';
import { isCall, quoteName } from '../statements/sql.js';
import {
  type DateClock,
  fitted,
  type Parameter,
  type TableValue,
  typedParameter,
} from '../values/parameter.js';
import {
  hasLength,
  primitiveOfType,
  type DeclaredType,
  type SqlValue,
} from '../values/sql-type.js';
import type { Column, Command, Dialect, Statement } from './driver.js';

/** Gives the one column of a statement's result. */
type Describe = (select: Statement) => Promise<Column | undefined>;

const isOpen = ({ date, column, table }: Parameter) => (date ?? column ?? table) !== undefined;
const keyOf = (column: readonly string[]) => JSON.stringify(column);

/** The values of a row as these columns would keep them. `number` names the row in errors. */
export function fittedRow(
  cells: readonly unknown[],
  columns: readonly { readonly name: string; readonly type?: DeclaredType }[],
  clock: DateClock,
  number: number,
): SqlValue[] {
  return columns.map(({ name, type = { name: 'sql_variant' } }, at) => {
    try {
      return fitted(cells[at], type, clock);
    } catch (error) {
      throw valueError(`Row ${number}, column ${name}`, error);
    }
  });
}

/** Settles what a statement leaves to its database: a `Date`'s clock, and a column's type. */
export class ParameterBinder {
  readonly #types = new Map<string, DeclaredType | undefined>();

  constructor(
    private readonly dialect: Dialect,
    private readonly clock: DateClock,
  ) {}

  bind<Given extends Command>(command: Given, describe: Describe): Given | Promise<Given> {
    const open = [...command.parameters.values()].filter(isOpen);
    if (open.length === 0) return command;
    const unknown = open.flatMap(({ column }) =>
      column && !this.#types.has(keyOf(column)) ? [column] : [],
    );
    if (unknown.length === 0) return this.#bound(command, this.#types);
    return this.#learn(unknown, describe).then((types) => this.#bound(command, types));
  }

  async #learn(columns: (readonly string[])[], describe: Describe) {
    const types = new Map(this.#types);
    for (const column of columns) {
      const key = keyOf(column);
      if (types.has(key)) continue;
      const [table, name] = [column.slice(0, -1), column.slice(-1)];
      const text = `SELECT ${quoteName(name, this.dialect)} FROM ${quoteName(table, this.dialect)} WHERE 1 = 0`;
      types.set(key, (await describe({ text, parameters: [] }))?.type);
      // Another temporary table of that name may have other types.
      if (!table.at(-1)?.startsWith('#')) this.#types.set(key, types.get(key));
    }
    return types;
  }

  #bound<Given extends Command>(
    command: Given,
    types: Map<string, DeclaredType | undefined>,
  ): Given {
    const settle = (parameter: Parameter, where: string): Parameter => {
      try {
        return this.#settled(parameter, parameter.column && types.get(keyOf(parameter.column)));
      } catch (error) {
        throw valueError(where, error);
      }
    };
    const given: Command = command;
    if (isCall(given)) {
      const entries = [...given.parameters].map(
        ([key, each]) => [key, settle(each, `${given.procedure}: @${key}`)] as const,
      );
      return { ...command, parameters: new Map(entries) };
    }
    const parameters = given.parameters.flatMap((each, index) => {
      const settled = settle(each, `SQL parameter ${index + 1}`);
      return settled.table && this.dialect === 'sqlite'
        ? cellsAsParameters(settled.table)
        : settled;
    });
    return { ...command, parameters };
  }

  #settled(parameter: Parameter, columnType: DeclaredType | undefined): Parameter {
    const { type, date, table, output } = parameter;
    if (table) {
      const rows = table.rows.map((row, at) => fittedRow(row, table.columns, this.clock, at + 1));
      return { ...parameter, table: { ...table, rows } };
    }
    const value = date ? DateTime.fromDate(date, this.clock) : parameter.value;
    if (!columnType) return date ? { ...typedParameter(value, type), output } : parameter;
    const own = comparable(columnType, parameter);
    return { type: own, value: fitted(value, own, this.clock) };
  }
}

/**
 * Text and numbers keep their own size, so that one which the column cannot hold matches no row,
 * and is not cut or rounded until it does.
 */
function comparable(column: DeclaredType, { type, value }: Parameter): DeclaredType {
  const primitive = primitiveOfType[column.name];
  if (value === null) return column;
  if (/^(byte|short|int|long|decimal)$/.test(primitive)) {
    return type.name === 'nvarchar' ? column : type;
  }
  if (!hasLength(column.name)) return column;
  const wide = column.name.startsWith('n');
  const name = primitive === 'bytes' ? 'varbinary' : wide ? 'nvarchar' : 'varchar';
  // In a varchar, one character may take three bytes.
  const isLong = ((value as string).length ?? 0) > 2600 || column.length === undefined;
  return { name, length: isLong ? undefined : wide ? 4000 : 8000 };
}

function cellsAsParameters({ columns, rows }: TableValue): Parameter[] {
  return rows.flatMap((row) => columns.map(({ type }, at) => ({ type, value: row[at] ?? null })));
}
