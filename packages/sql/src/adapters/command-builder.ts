import {
  cellOf,
  type DataRow,
  type DataTable,
  findNamed,
  type RowValues,
  untagged,
} from '@samewire/core';
import type { Column } from '../engine/driver.js';
import { SqlError, valueError } from '../errors.js';
import { type Dialect, parseName, sql, type Sql } from '../statements/sql.js';
import { fitted } from '../values/parameter.js';
import { formatType, hasLength, type TypeText } from '../values/sql-type.js';

/** How an adapter builds the commands that it is not given, in place of `SqlCommandBuilder`. */
export interface BuildOptions {
  /**
   * What must be as the client read it, like `ConflictOption`: by default `allValues` that can be
   * compared, or the `rowVersion`, or only the `key`.
   */
  readonly concurrency?: 'allValues' | 'rowVersion' | 'key';
  /** The table and its key's columns, where the server does not tell them, as Babelfish does not. */
  readonly table?: string;
  readonly key?: readonly string[];
}

/** A column of the select that is one of the table's. */
interface Field extends Column {
  readonly id: Sql;
}

export const countColumn = 'Samewire count';

const refuse = (problem: string) =>
  new SqlError('other', `The adapter cannot build its commands, since its select ${problem}.`);

/**
 * Writes commands for the one table of a select. Every name in them is the server's, and none comes
 * from the DataTable, whose schema a client has chosen.
 */
export class CommandBuilder {
  readonly #table: Sql;
  readonly #fields: readonly Field[];
  readonly #key: readonly Field[];
  readonly #compared: readonly Field[];
  /** What the database fills in, and a row gets back. */
  readonly #generated: readonly Field[];

  constructor(
    columns: readonly Column[],
    hidden: readonly Column[],
    private readonly dialect: Dialect,
    { concurrency = 'allValues', table, key }: BuildOptions,
  ) {
    const bases = [...columns, ...hidden].flatMap(({ base }) => base ?? []);
    const names = bases.map(({ database, schema = database && 'dbo', table }) =>
      [database, schema, table].flatMap((part) => part ?? []),
    );
    if (new Set(names.map(String)).size > 1) throw refuse('joins several tables');
    const name = table === undefined ? names[0] : parseName(table, "The adapter's table");
    if (!name) throw refuse('shows no table. Give "build" the "table" and its "key"');
    this.#table = sql.id(...(name as [string]));
    this.#fields = columns
      .filter(({ base }) => base ?? bases.length === 0)
      .map((column) => ({ ...column, id: sql.id(column.base?.column ?? column.name) }));
    const given = key?.map((each) => findNamed(this.#fields, each));
    this.#key = given
      ? given.flatMap((each) => each ?? [])
      : this.#fields.filter((each) => each.key);
    if (given ? given.includes(undefined) : hidden.some((each) => each.key)) {
      throw refuse('lacks a column of the key');
    }
    const isVersion = ({ typeName }: Column) => typeName === 'rowversion';
    // SQL Server cannot compare its large types.
    const isShort = ({ type }: Column) =>
      dialect === 'sqlite' || !type || !hasLength(type.name) || type.length !== undefined;
    const versions = this.#fields.filter(isVersion);
    if (concurrency === 'rowVersion' && (versions.length === 0 || dialect === 'sqlite')) {
      throw refuse('has no rowversion that the database keeps. SQLite keeps none');
    }
    const all = this.#fields.filter((each) => isShort(each) && !isVersion(each));
    this.#compared = [
      ...new Set([...this.#key, ...{ allValues: all, rowVersion: versions, key: [] }[concurrency]]),
    ];
    this.#generated = this.#fields.filter(
      (each) => each.identity || each.readOnly || isVersion(each),
    );
  }

  /** Its last result has the count of rows, and what the database has made. A row with no change needs none. */
  commandFor(table: DataTable, { state, values, original = values }: DataRow): Sql | undefined {
    const columnOf = ({ name }: Field) => {
      const column = findNamed(table.columns, name);
      if (column) return column;
      throw new SqlError('value', `The table ${table.name} lacks the column ${name}.`);
    };
    const cell = (field: Field, from: RowValues) => untagged(cellOf(from, columnOf(field)));
    const value = (field: Field, from: RowValues) => {
      const { type, typeName } = field;
      try {
        if (!type) return cell(field, from);
        const declared = typeName === 'xml' ? typeName : formatType(type);
        const fit = fitted(cell(field, from), type, 'local');
        return type.scale === undefined && type.name === 'decimal'
          ? fit
          : sql.typed(fit, declared as TypeText);
      } catch (error) {
        throw valueError(`Column ${field.name}`, error);
      }
    };
    const matches = (field: Field, from: RowValues) =>
      cell(field, from) === null
        ? sql`${field.id} IS NULL`
        : sql`${field.id} = ${value(field, from)}`;
    const all = (conditions: Sql[]) => sql.join(conditions, sql` AND `);
    const writable = this.#fields.filter((field) => !this.#generated.includes(field));

    if (state === 'added') {
      const list = sql`(${sql.join(writable.map(({ id }) => id))}) VALUES (${sql.join(writable.map((field) => value(field, values)))})`;
      const identity = this.#fields.find((field) => field.identity);
      const found = identity
        ? [sql`${identity.id} = SCOPE_IDENTITY()`]
        : this.#key.map((field) => matches(field, values));
      const insert = sql`INSERT INTO ${this.#table} ${writable.length > 0 ? list : sql`DEFAULT VALUES`}`;
      return this.#counted(insert, found.length > 0 ? all(found) : undefined);
    }
    if (this.#key.length === 0) throw refuse('shows no key. Give "build" its "key"');
    const where = all(this.#compared.map((field) => matches(field, original)));
    if (state === 'deleted') return this.#counted(sql`DELETE FROM ${this.#table} WHERE ${where}`);
    const changed = writable.filter((field) => {
      const [now, before] = [cell(field, values), cell(field, original)];
      if (now === null || before === null) return now !== before;
      const areBytes = ArrayBuffer.isView(now) && ArrayBuffer.isView(before);
      return areBytes ? Buffer.compare(now, before) !== 0 : String(now) !== String(before);
    });
    if (changed.length === 0) return undefined;
    const settings = changed.map((field) => sql`${field.id} = ${value(field, values)}`);
    const update = sql`UPDATE ${this.#table} SET ${sql.join(settings)} WHERE ${where}`;
    const isRefreshed = this.#generated.some((field) => !field.identity);
    return this.#counted(
      update,
      isRefreshed ? all(this.#key.map((field) => matches(field, values))) : undefined,
    );
  }

  /** The count is selected, since NOCOUNT would hide it and a trigger would add to it. */
  #counted(statement: Sql, found?: Sql): Sql {
    const made = found ? this.#generated.map(({ id, name }) => sql`${id} AS ${sql.id(name)}`) : [];
    const count = sql.id(countColumn);
    if (this.dialect === 'sqlite')
      return sql`${statement} RETURNING ${sql.join([sql`1 AS ${count}`, ...made])}`;
    if (!found || made.length === 0) return sql`${statement}; SELECT @@ROWCOUNT AS ${count}`;
    return sql`DECLARE @count int; ${statement}; SET @count = @@ROWCOUNT;
      SELECT @count AS ${count}, ${sql.join(this.#generated.map(({ name }) => sql.id(name)))}
      FROM (SELECT 1 AS ${count}) AS one
      LEFT JOIN (SELECT ${sql.join(made)} FROM ${this.#table} WHERE ${found}) AS made ON 1 = 1`;
  }
}
