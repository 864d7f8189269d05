import { currentTransaction, type Logger, type TransactionLog } from '@samewire/runtime';
import type { DataSource } from 'typeorm';
import { bulkCopy, type BulkCopyOptions } from './bulk-copy.js';
import { ChangeFeed } from './change-feed/change-feed.js';
import type { Source } from './engine/cursor.js';
import type { Dialect } from './engine/driver.js';
import { collect, type Engine } from './engine/engine.js';
import type { SqlMessage } from './errors.js';
import type { Orm } from './orm/open-orm.js';
import { type CommandResult, DataReader, resultOf } from './reader/data-reader.js';
import { Columns, type Row } from './reader/data-record.js';
import { rowMapper, type RowOf, type RowType } from './reader/row-mapper.js';
import { callProcedure, type ProcedureOn } from './sqlite/procedures.js';
import {
  isCall,
  type OutputParameter,
  type ProcedureArguments,
  type ProcedureCall,
  render,
  sql,
  type Sql,
} from './statements/sql.js';
import { isPlainSelect } from './statements/text.js';
import { openTransactionLog } from './transaction-log.js';
import { exact, Inexact } from './values/convert.js';
import type { InputRow } from './values/input-row.js';
import type { SqlValue } from './values/sql-type.js';

/**
 * Stands in for a stored procedure on SQLite. It runs in its caller's transaction.
 * `tables` has the rows of its table-valued parameters.
 */
export type Procedure = ProcedureOn<Database>;

/** By the procedure's name, in any letter case and with or without `dbo`. */
export type Procedures = Readonly<Record<string, Procedure>>;

interface Settings {
  readonly procedures?: Procedures;
  readonly transactionTable?: string;
  readonly logger?: Logger;
}

/** The options of one statement. */
export interface CommandOptions {
  /** For each wait on the database, in place of the database's own. 0 is no limit. */
  readonly timeoutMs?: number;
  /** Cancels the command, which then fails with the signal's reason. A call has `context.signal`. */
  readonly signal?: AbortSignal;
  /** Hears each `PRINT` and warning as it comes, as `InfoMessage` does. SQLite has none. */
  readonly onMessage?: (message: SqlMessage) => void;
}

/** For `reader`. */
export interface ReaderOptions extends CommandOptions {
  /** As `CommandBehavior.KeyInfo`: the columns say which are keys, and where they come from. */
  readonly keyInfo?: boolean;
  /** As `CommandBehavior.SchemaOnly`: columns and no rows. Only Babelfish runs the statement for it. */
  readonly schemaOnly?: boolean;
}

/** The values of the output parameters among a procedure's arguments. */
export type OutputsOf<Args> = {
  -readonly [Key in keyof Args as Args[Key] extends OutputParameter ? Key : never]:
    (Args[Key] extends OutputParameter<infer Value> ? Value : never) | null;
};

/** All that a stored procedure returned: its result sets, output parameters and return value. */
export interface ProcedureResult<Output = Row> extends CommandResult<Output> {
  /** Those of the first result set. */
  readonly rows: Row[];
  readonly resultSets: Row[][];
}

/**
 * An open database with its connection pool. Every statement joins the ambient transaction, if
 * there is one.
 */
export class Database {
  readonly dialect: Dialect;
  /** For logs: the file, or the server and the database. */
  readonly name: string;
  readonly #engine: Engine;
  readonly #orm: Orm | undefined;
  readonly #procedures: Procedures;
  readonly #transactionTable: string | undefined;
  readonly #logger: Logger | undefined;
  #log: Promise<TransactionLog> | undefined;

  constructor(engine: Engine, orm: Orm | undefined, options: Settings) {
    this.dialect = engine.driver.dialect;
    this.name = engine.driver.name;
    this.#engine = engine;
    this.#orm = orm;
    this.#procedures = options.procedures ?? {};
    this.#transactionTable = options.transactionTable;
    this.#logger = options.logger;
  }

  /** TypeORM's data source, for the `entities` that the database was opened with. */
  get orm(): DataSource {
    if (this.#orm) return this.#orm.dataSource;
    throw new Error('TypeORM is loaded only if openDatabase is given entities or migrations.');
  }

  /**
   * Runs a command to its end, and returns the rows of its first result set.
   *
   * @example
   * ```ts
   * const rows = await db.query(sql`SELECT Id, Total FROM Orders`, { Id: t.int, Total: t.decimal });
   * ```
   */
  query(command: Sql | ProcedureCall, type?: undefined, options?: CommandOptions): Promise<Row[]>;
  query<Type extends RowType>(
    command: Sql | ProcedureCall,
    type: Type,
    options?: CommandOptions,
  ): Promise<RowOf<Type>[]>;
  async query(command: Sql | ProcedureCall, type?: RowType, options?: CommandOptions) {
    const [set] = (await collect(await this.#open(command, options))).sets;
    if (!set) return [];
    const columns = new Columns(set.columns);
    if (type) return set.rows.map<unknown>(rowMapper(type, columns));
    const afterWrite =
      set.rows.some((row) => row.some((cell) => cell instanceof Inexact)) &&
      (isCall(command) || !isPlainSelect(render(command, this.dialect).text));
    return set.rows.map((row) => columns.toObject(row, afterWrite));
  }

  /**
   * Returns the first cell of the first row, like `ExecuteScalar`, or undefined if there is no row.
   *
   * @example
   * ```ts
   * const count = await db.scalar(sql`SELECT COUNT(*) FROM Orders`);
   * ```
   */
  async scalar(
    command: Sql | ProcedureCall,
    options?: CommandOptions,
  ): Promise<SqlValue | undefined> {
    const [set] = (await collect(await this.#open(command, options))).sets;
    const row = set?.rows[0];
    return row && (new Columns(set.columns).read(row, 0, exact) as SqlValue);
  }

  /** The rows that it inserted, updated or deleted. Under `NOCOUNT` that is 0; `run` can tell. */
  async execute(command: Sql | ProcedureCall, options?: CommandOptions): Promise<number> {
    const { outcome } = await collect(await this.#open(command, options), false);
    return resultOf(outcome).rowsAffected;
  }

  /**
   * Streams a command's rows, like `ExecuteReader`.
   *
   * @example
   * ```ts
   * for await (const row of await db.reader(sql`SELECT Total FROM Orders`)) {
   *   console.log(row.getDecimal('Total'));
   * }
   * ```
   */
  async reader(command: Sql | ProcedureCall, options?: ReaderOptions): Promise<DataReader> {
    return DataReader.open(await this.#open(command, options, true));
  }

  /**
   * Runs a stored procedure to its end. To stream its rows, give `reader` a `sql.call`.
   *
   * @example
   * ```ts
   * const { rows, output } = await db.procedure('dbo.GetOrders', { Total: sql.output('money') });
   * ```
   */
  async procedure<Args extends ProcedureArguments>(
    name: string,
    args?: Args,
    options?: CommandOptions,
  ): Promise<ProcedureResult<OutputsOf<Args>>> {
    return (await this.run(sql.call(name, args), options)) as ProcedureResult<OutputsOf<Args>>;
  }

  /** Runs a command to its end, and gives all that came of it: rows, counts and messages. */
  async run(command: Sql | ProcedureCall, options?: CommandOptions): Promise<ProcedureResult> {
    const { sets, outcome } = await collect(await this.#open(command, options));
    const resultSets = sets.map((set) => {
      const columns = new Columns(set.columns);
      return set.rows.map((row) => columns.toObject(row, true));
    });
    return { ...resultOf(outcome), rows: resultSets[0] ?? [], resultSets };
  }

  /**
   * As an open `SqlConnection`: all that `work` does on this database uses one connection, so
   * `@@IDENTITY`, `#temp` tables and `SET` options last from one statement to the next. Each
   * statement still commits by itself, and a transaction that begins inside uses that connection.
   */
  async withConnection<Result>(work: () => Result): Promise<Awaited<Result>> {
    // A transaction keeps to one connection already.
    return await (currentTransaction() ? work() : this.#engine.hold(work));
  }

  /**
   * As `SqlBulkCopy`: inserts the rows as they come, holding only a few megabytes at a time, and
   * gives their number. Without a `batchSize`, all of them are stored or none.
   *
   * @example await db.bulkCopy('dbo.Readings', rows, { tableLock: true })
   */
  bulkCopy(
    table: string,
    rows: AsyncIterable<InputRow> | Iterable<InputRow>,
    options: BulkCopyOptions = {},
  ): Promise<number> {
    return bulkCopy(this.#engine, table, rows, options);
  }

  /** Runs the pending migrations in one transaction, one host at a time, and gives their names. */
  async migrate(): Promise<string[]> {
    return (await this.#orm?.migrate()) ?? [];
  }

  /** Creates its tables on first use. */
  transactionLog(): Promise<TransactionLog> {
    return (this.#log ??= openTransactionLog(this.#engine, this.#transactionTable).catch(
      (error: unknown) => {
        this.#log = undefined;
        throw error;
      },
    ));
  }

  /** Names a table as `sql.id` does, in `dbo` by default. This alone changes nothing. */
  changeFeed(...table: [name: string] | [schema: string, name: string]): ChangeFeed {
    const [schema, name] = table.length === 1 ? ['dbo', table[0]] : table;
    return new ChangeFeed(this, this.#engine, { schema, name }, this.#logger);
  }

  /** Stops what is running, and rolls back what is open. */
  close(): Promise<void> {
    return this.#engine.close();
  }

  async #open(
    command: Sql | ProcedureCall,
    options?: ReaderOptions,
    streaming = false,
  ): Promise<Source> {
    const transaction = currentTransaction();
    if (isCall(command) && this.dialect === 'sqlite') {
      transaction?.checkActive();
      const open = (select: Sql) => this.#open(select, options, streaming);
      const call = await this.#engine.bind(command, transaction);
      return callProcedure(call, this.#procedures, this, open);
    }
    const rendered = isCall(command) ? command : render(command, this.dialect);
    return this.#engine.open(rendered, transaction, { ...options, streaming });
  }
}
