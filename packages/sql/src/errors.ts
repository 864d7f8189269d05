/** What went wrong, in the same words on both databases. */
export type SqlErrorKind =
  | 'duplicate'
  | 'constraint'
  | 'tooLong'
  | 'deadlock'
  | 'timeout'
  | 'connection'
  | 'value'
  | 'other';

export interface SqlErrorOptions {
  /** SQL Server's error number, or SQLite's extended result code. */
  readonly number?: number;
  readonly cause?: unknown;
}

/** It is no `Fault`, so a caller of the service never sees its text. */
export class SqlError extends Error {
  override readonly name: string = 'SqlError';
  readonly kind: SqlErrorKind;
  readonly number: number | undefined;

  constructor(kind: SqlErrorKind, message: string, options: SqlErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.kind = kind;
    this.number = options.number;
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

export const closedError = () => new SqlError('connection', 'The database has been closed.');
