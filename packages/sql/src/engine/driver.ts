import type { IsolationLevel } from '@samewire/core';
import type { ProcedureCall } from '../statements/sql.js';
import type { Parameter } from '../values/parameter.js';
import type { SqlType } from '../values/sql-type.js';

export type Dialect = 'mssql' | 'sqlite';

export interface Statement {
  /** Parameters are `@0`, `@1`… for SQL Server, and `?` for SQLite. */
  readonly text: string;
  readonly parameters: readonly Parameter[];
  /** SQLite gives cells as it stores them, whatever their column's declared type. */
  readonly stored?: boolean;
}

export type Command = Statement | ProcedureCall;

export interface Column {
  readonly name: string;
  /** Absent for `sql_variant`, and for an expression on SQLite. */
  readonly type?: SqlType;
}

export interface Outcome {
  /** The rows that each writing statement changed. */
  readonly counts: readonly number[];
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
  readonly lastRowId?: number | bigint;
}

/** Each result set is its columns and then its rows, in batches. The outcome comes last. */
export type Chunk =
  | { readonly columns: readonly Column[] }
  | { readonly rows: readonly (readonly unknown[])[] }
  | { readonly outcome: Outcome };

/** Nothing more is fetched until it is asked for, and `return` cancels the command. */
export type Chunks = AsyncGenerator<Chunk, void>;

export interface RunOptions {
  /** For each wait on the database. 0 is no limit. */
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

export interface BeginOptions extends RunOptions {
  readonly isolation: IsolationLevel;
  /** It changes the schema, which on SQLite needs foreign keys to be checked only at the end. */
  readonly schemaChange: boolean;
  /** Hears that the database ended the transaction. `reason` completes "rolled back, since". */
  readonly onAbort: (reason: string) => void;
}

/** An open transaction on a connection of its own, which takes one call at a time. */
export interface Session {
  run(command: Command, options: RunOptions): Chunks;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Driver {
  readonly dialect: Dialect;
  /** Equal for two drivers that can share a transaction. */
  readonly key: unknown;
  /** For messages. It holds no secret. */
  readonly name: string;
  readonly timeoutMs: number;
  /** Runs outside any transaction. */
  run(command: Command, options: RunOptions): Chunks;
  begin(options: BeginOptions): Promise<Session>;
  /** Whether the command needs the one lock that an open transaction holds. */
  needsWriteLock(command?: Command): boolean;
  close(): Promise<void>;
}
