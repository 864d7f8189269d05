import { TransactionFault } from '@samewire/runtime';
import { exact, Inexact } from './values/convert.js';
import type { SqlValue } from './values/sql-type.js';

/** The kind of a `SqlError`, which is the same on SQL Server and on SQLite. */
export type SqlErrorKind =
  | 'duplicate'
  | 'constraint'
  | 'tooLong'
  | 'deadlock'
  | 'timeout'
  | 'connection'
  | 'value'
  | 'other';

/** An error, a warning or a `PRINT` of SQL Server's, as ADO.NET's `SqlError`. */
export interface SqlMessage {
  readonly message: string;
  readonly number: number;
  /** The severity. Up to 10 it is no error, and from 20 the server ends the connection. */
  readonly class: number;
  readonly state: number;
  readonly server: string;
  /** Empty outside a procedure or a trigger. */
  readonly procedure: string;
  readonly line: number;
}

export interface SqlErrorOptions {
  /** SQL Server's error number, or SQLite's extended result code. */
  readonly number?: number;
  readonly cause?: unknown;
  readonly errors?: readonly SqlMessage[];
  readonly output?: Readonly<Record<string, unknown>>;
  readonly returnValue?: number;
}

/**
 * An error from the database, like `SqlException`. It is not a `Fault`, so a caller of the service
 * never sees its text.
 *
 * @example
 * ```ts
 * await db.execute(sql`INSERT INTO Tag VALUES (${'tea'})`).catch((error: unknown) => {
 *   if (!SqlError.is(error, 'duplicate')) throw error;
 * });
 * ```
 */
export class SqlError extends Error {
  override readonly name: string = 'SqlError';
  readonly kind: SqlErrorKind;
  readonly number: number | undefined;
  /** As `SqlException.Errors`: SQL Server's errors, and then its other messages. Empty on SQLite. */
  declare readonly errors: readonly SqlMessage[];
  /** These four are those of the first of `errors`. */
  declare readonly class?: number;
  declare readonly state?: number;
  declare readonly procedure?: string;
  declare readonly line?: number;
  /** The output parameters of a procedure that ran to its end after the error. */
  declare readonly output: Readonly<Record<string, SqlValue>>;
  declare readonly returnValue?: number;

  constructor(kind: SqlErrorKind, message: string, options: SqlErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.kind = kind;
    this.number = options.number;
    const { errors = [], output = {}, returnValue } = options;
    const [first] = errors;
    if (first) {
      const { state, procedure, line } = first;
      Object.assign(this, { class: first.class, state, procedure, line });
    }
    // Not enumerable, so that logging the error does not log the output parameters.
    Object.defineProperties(this, {
      errors: { value: errors },
      output: { value: valuesByName(Object.entries(output), (name) => `@${name}`) },
      returnValue: { value: returnValue },
    });
  }

  /** Unlike `instanceof`, this also knows an error from another copy of this package. */
  static is(value: unknown, kind?: SqlErrorKind): value is SqlError {
    const error = value as Partial<SqlError> | null | undefined;
    return error?.name === 'SqlError' && (kind === undefined || error.kind === kind);
  }
}

export function messageOf(error: unknown): string {
  return String((error as Partial<Error> | null | undefined)?.message ?? error);
}

/** Puts `where` before the reason that a value was refused. */
export function valueError(where: string, error: unknown): SqlError {
  return new SqlError(SqlError.is(error) ? error.kind : 'value', `${where}: ${messageOf(error)}`);
}

/**
 * As in ADO.NET, a cell that no value holds fails only the code that reads it. Failing the whole
 * command would hide that its writes have happened.
 */
export function valuesByName(
  cells: readonly (readonly [name: string, cell: unknown])[],
  label: (name: string) => string,
): Record<string, SqlValue> {
  const values = Object.fromEntries(
    cells.map(([name, cell]) => [name, cell instanceof Inexact ? null : exact(cell)]),
  );
  for (const [name, cell] of cells) {
    if (!(cell instanceof Inexact)) continue;
    const get = () => {
      throw valueError(label(name), cell.problem);
    };
    Object.defineProperty(values, name, { get, enumerable: true });
  }
  return values as Record<string, SqlValue>;
}

export function commitInDoubt(cause: unknown): TransactionFault {
  const message = 'The database did not confirm the commit, so it may or may not have happened.';
  return new TransactionFault('inDoubt', message, { cause });
}

export const closedError = () => new SqlError('connection', 'The database has been closed.');
