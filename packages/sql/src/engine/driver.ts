import type { IsolationLevel } from '@samewire/core';
import type { SqlMessage } from '../errors.js';
import type { Dialect, ProcedureCall } from '../statements/sql.js';
import type { Parameter } from '../values/parameter.js';
import type { SqlType, SqlValue } from '../values/sql-type.js';

export type { Dialect };

export interface Statement {
  /** Parameters are `@0`, `@1`… for SQL Server, and `?` for SQLite. */
  readonly text: string;
  readonly parameters: readonly Parameter[];
  /** SQLite gives cells as it stores them, whatever their column's declared type. */
  readonly stored?: boolean;
  /** The rows that follow SQL Server's `INSERT BULK`, as they are sent. */
  readonly bulk?: Buffer;
}

/** The options of a bulk copy that its statements carry. */
export interface BulkHints {
  /** Stores null where the column has a default. */
  readonly keepNulls?: boolean;
  /** Checks foreign keys and CHECK constraints. SQLite always does. */
  readonly checkConstraints?: boolean;
  /** Fires triggers, once for every few thousand rows. SQLite always fires them, for each row. */
  readonly fireTriggers?: boolean;
  /** Locks the whole table, which is faster. SQLite always does. */
  readonly tableLock?: boolean;
}

/** Gathers the rows of a bulk copy into statements. */
export interface BulkWriter {
  /** True once it is time to `take`. `number` names the row in errors. */
  add(row: readonly SqlValue[], number: number): boolean;
  /** The statement for the rows that were added since the last. */
  take(): Statement;
}

export type Command = Statement | ProcedureCall;

/** What the database says of a column of a result. SQLite says only a part of it. */
export interface Column {
  readonly name: string;
  /** Absent for `sql_variant`, and for an expression on SQLite. `xml` and `ntext` are `nvarchar`. */
  readonly type?: SqlType;
  /** As `GetDataTypeName`, so also `xml`, `rowversion`, `sql_variant`, or a CLR type such as `geography`. */
  readonly typeName?: string;
  /** Of `char`, `varchar` and `text`, such as `CP1252`. */
  readonly codePage?: string;
  /** The most characters or bytes that it holds, where SQL Server names a limit. */
  readonly size?: number;
  readonly nullable?: boolean;
  readonly identity?: boolean;
  /** The server does not let it be written: an identity, a computed column or an expression. */
  readonly readOnly?: boolean;
  /** With `keyInfo`: it is a part of its table's key. */
  readonly key?: boolean;
  /** With `keyInfo`: the column that it shows. An expression has none. */
  readonly base?: {
    readonly database?: string;
    readonly schema?: string;
    readonly table: string;
    readonly column: string;
  };
}

export interface Outcome {
  /** The rows that each writing statement changed. */
  readonly counts: readonly number[];
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
  readonly messages?: readonly SqlMessage[];
  readonly lastRowId?: number | bigint;
}

/** Each result set is its columns and then its rows, in batches. The outcome comes last. */
export type Chunk =
  | { readonly columns: readonly Column[]; readonly hidden?: readonly Column[] }
  | { readonly rows: readonly (readonly unknown[])[] }
  | { readonly outcome: Outcome };

/** Nothing more is fetched until it is asked for, and `return` cancels the command. */
export type Chunks = AsyncGenerator<Chunk, void>;

export interface RunOptions {
  /** For each wait on the database. 0 is no limit. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
  readonly onMessage?: (message: SqlMessage) => void;
  readonly keyInfo?: boolean;
  readonly schemaOnly?: boolean;
}

export interface BeginOptions extends RunOptions {
  readonly isolation: IsolationLevel;
  /** It changes the schema, which on SQLite needs foreign keys to be checked only at the end. */
  readonly schemaChange: boolean;
  /**
   * Hears that the database ended the transaction. `reason` completes "rolled back, since". If it
   * is `committed`, a statement has committed the work so far.
   */
  readonly onAbort: (reason: string, committed?: boolean) => void;
}

/** An open transaction on a connection of its own, which takes one call at a time. */
export interface Session {
  run(command: Command, options: RunOptions): Chunks;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Runner {
  /** Runs outside any transaction. */
  run(command: Command, options: RunOptions): Chunks;
  begin(options: BeginOptions): Promise<Session>;
}

/** One connection, which takes one command or one transaction at a time. */
export interface HeldRunner extends Runner {
  release(): void;
}

export interface Driver extends Runner {
  readonly dialect: Dialect;
  /** Equal for two drivers that can share a transaction. */
  readonly key: unknown;
  /** For messages. It holds no secret. */
  readonly name: string;
  readonly timeoutMs: number;
  /** `table` is quoted. */
  bulkWriter(table: string, columns: readonly Column[], hints: BulkHints): BulkWriter;
  hold(signal: AbortSignal | undefined): Promise<HeldRunner>;
  /** Whether the command needs the one lock that an open transaction holds. */
  needsWriteLock(command?: Command): boolean;
  close(): Promise<void>;
}
