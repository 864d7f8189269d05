import {
  applyRule,
  cellOf,
  type DataRow,
  type DataSet,
  type DataTable,
  findNamed,
  foreignKeysTo,
  isSet,
  named,
  relatedRows,
  removeRows,
  type RowValues,
  untagged,
} from '@samewire/core';
import { currentTransaction } from '@samewire/runtime';
import type { CommandOptions, Database } from '../database.js';
import { messageOf, SqlError } from '../errors.js';
import type { Row } from '../reader/data-record.js';
import type { ProcedureCall, Sql } from '../statements/sql.js';
import { type BuildOptions, CommandBuilder, countColumn } from './command-builder.js';
import { fillSet, fillTable } from './fill.js';
import { type SchemaDetail, toCell } from './schema.js';

/**
 * Writes the command for one changed row. The first row that the command selects, and its output
 * parameters, go back into the columns of their names.
 */
export type RowCommand = (values: Row, original: Row) => Sql | ProcedureCall;

/** The commands of a `DataAdapter`. */
export interface AdapterOptions extends CommandOptions {
  readonly select?: Sql | ProcedureCall;
  readonly insert?: RowCommand;
  readonly update?: RowCommand;
  readonly delete?: RowCommand;
  /** Builds the commands that are not given from `select`, as `SqlCommandBuilder` does. */
  readonly build?: boolean | BuildOptions;
  /** Has `fill` add what `fillSchema` does, like `MissingSchemaAction.AddWithKey`. */
  readonly withKey?: boolean;
  /** Goes on after a row that fails, like `ContinueUpdateOnError`. The row keeps its `error`. */
  readonly continueOnError?: boolean;
}

/** A row has changed or gone since the client read it, like `DBConcurrencyException`. */
export class ConcurrencyError extends Error {
  override readonly name: string = 'ConcurrencyError';
  /** It is not enumerable, so that logging the error does not log the data. */
  declare readonly row: DataRow;

  constructor(row: DataRow) {
    const command = row.state === 'deleted' ? 'Delete' : 'Update';
    // .NET's words, which a client may show or look for.
    super(`Concurrency violation: the ${command}Command affected 0 of the expected 1 records.`);
    Object.defineProperty(this, 'row', { value: row });
  }
}

const commandNames = { added: 'insert', modified: 'update', deleted: 'delete' } as const;

/**
 * Fills DataSets, and stores their changes, like `SqlDataAdapter`.
 *
 * @example
 * ```ts
 * const adapter = new DataAdapter(db, { select: sql`SELECT * FROM Customers`, build: true });
 * const set = dataSet('NewDataSet');
 * await adapter.fill(set, 'Customers');
 * await adapter.update(set, 'Customers');
 * ```
 */
export class DataAdapter {
  readonly #database: Database;
  readonly #options: AdapterOptions;
  #builder: CommandBuilder | undefined;

  constructor(database: Database, options: AdapterOptions) {
    this.#database = database;
    this.#options = options;
  }

  /**
   * Adds the select's rows, and gives their number. In a table with a primary key, a row replaces
   * that of the same key. A set gets a table for each result set: `name`, `name1` and so on.
   */
  fill(target: DataSet | DataTable, name = 'Table'): Promise<number> {
    return this.#fill(target, name, this.#options.withKey ? 'withKey' : 'types', false);
  }

  /** Adds the columns with their lengths, nullability and identity, and the key, but no rows. */
  async fillSchema(target: DataSet | DataTable, name = 'Table'): Promise<void> {
    await this.#fill(target, name, 'withKey', true);
  }

  /**
   * Stores a table's added, modified and deleted rows in their order, and gives their number. A stored
   * row becomes unchanged, and gets its new identity, which its children in the set get too. A row
   * that fails gets an `error`. Earlier rows stay stored, unless a transaction rolls them back.
   */
  async update(target: DataSet | DataTable, name = 'Table'): Promise<number> {
    const [set, table] = isSet(target)
      ? [target, named(target.tables, name, 'table')]
      : [undefined, target];
    // Found beforehand, since a new identity may be the number that another new row still has.
    const relations = foreignKeysTo(table, set).map((relation) => {
      const childrenOf = relatedRows(set!, relation, 'child');
      return { relation, children: new Map(table.rows.map((row) => [row, childrenOf(row)])) };
    });
    const gone = new Set<DataRow>();
    let count = 0;
    try {
      for (const row of [...table.rows]) {
        const returned = await this.#tryStore(table, row);
        if (!returned) continue;
        const before = row.values;
        row.values = { ...before, ...returned };
        for (const { relation, children } of relations) {
          const hasMoved = relation.parentColumns.some(
            (each) => String(before[each]) !== String(row.values[each]),
          );
          if (hasMoved) applyRule(set!, relation, children.get(row) ?? [], row.values);
        }
        if (row.state === 'deleted') gone.add(row);
        row.state = 'unchanged';
        delete row.original;
        count++;
      }
    } finally {
      if (gone.size > 0) removeRows(table, (row) => gone.has(row));
    }
    return count;
  }

  #reader(keyInfo: boolean, schemaOnly: boolean) {
    const { select } = this.#options;
    if (!select) throw new TypeError('The adapter needs a "select" for this.');
    return this.#database.reader(select, { ...this.#limits, keyInfo, schemaOnly });
  }

  async #fill(
    target: DataSet | DataTable,
    name: string,
    detail: SchemaDetail,
    schemaOnly: boolean,
  ): Promise<number> {
    const reader = await this.#reader(detail === 'withKey', schemaOnly);
    if (isSet(target)) return fillSet(target, reader, (index) => `${name}${index || ''}`, detail);
    try {
      return await fillTable(target, reader, detail);
    } finally {
      await reader.close();
    }
  }

  /** The cells that came back, or nothing if the row was not stored. */
  async #tryStore(table: DataTable, row: DataRow): Promise<RowValues | undefined> {
    if (row.state === 'unchanged') return undefined;
    const given = this.#options[commandNames[row.state]];
    // What the adapter lacks is the program's fault, and no error of one row.
    const how = given ?? (await this.#builderFor(commandNames[row.state]));
    try {
      const returned = await (typeof how === 'function'
        ? this.#runGiven(how, table, row)
        : this.#runBuilt(how, table, row));
      if (!returned && row.state !== 'added') throw new ConcurrencyError(row);
      const cells = Object.entries(returned ?? {}).flatMap(([name, value]) => {
        const column = row.state === 'deleted' ? undefined : findNamed(table.columns, name);
        return column ? [[column.name, toCell(value, column)] as const] : [];
      });
      return returned && Object.fromEntries(cells);
    } catch (error) {
      // After a timeout or a lost connection the row may be stored, so it must not look refused.
      const isRefusal =
        error instanceof ConcurrencyError ||
        (SqlError.is(error) && error.kind !== 'timeout' && error.kind !== 'connection');
      if (!isRefusal) throw error;
      row.error = (row.error ?? '') + messageOf(error);
      const isDoomed = (currentTransaction()?.state ?? 'active') !== 'active';
      if (!this.#options.continueOnError || isDoomed) throw error;
      return undefined;
    }
  }

  async #builderFor(command: string): Promise<CommandBuilder> {
    const { build } = this.#options;
    if (!build)
      throw new TypeError(`A row needs the adapter's "${command}". Give that, or "build".`);
    if (this.#builder) return this.#builder;
    const reader = await this.#reader(true, true);
    const { columns, hiddenColumns } = reader;
    await reader.close();
    const options = build === true ? {} : build;
    return (this.#builder = new CommandBuilder(
      columns,
      hiddenColumns,
      this.#database.dialect,
      options,
    ));
  }

  /** Nothing, if it changed no row. As in .NET, an unknown count passes. */
  async #runGiven(command: RowCommand, table: DataTable, row: DataRow): Promise<Row | undefined> {
    const plain = (values: RowValues): Row =>
      Object.fromEntries(
        table.columns.map((column) => [column.name, untagged(cellOf(values, column))]),
      );
    const statement = command(plain(row.values), plain(row.original ?? row.values));
    const { rows, output, recordsAffected } = await this.#database.run(statement, this.#limits);
    return recordsAffected === 0 ? undefined : { ...rows[0], ...output };
  }

  async #runBuilt(
    builder: CommandBuilder,
    table: DataTable,
    row: DataRow,
  ): Promise<Row | undefined> {
    const statement = builder.commandFor(table, row);
    if (!statement) return {};
    // A trigger's result sets come first.
    const result = (await this.#database.run(statement, this.#limits)).resultSets.at(-1)?.[0];
    return result?.[countColumn] ? result : undefined;
  }

  get #limits(): CommandOptions {
    const { timeoutMs, signal, onMessage } = this.#options;
    return { timeoutMs, signal, onMessage };
  }
}
