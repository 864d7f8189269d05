import { setImmediate, setTimeout } from 'node:timers/promises';
import type Libsql from 'libsql';
import type { Chunks, RunOptions, Statement } from '../engine/driver.js';
import { messageOf, SqlError, type SqlErrorKind, valueError } from '../errors.js';
import { keyedColumns, plainColumn, type ResultColumn, tableInfo } from './columns.js';
import type { ScriptStatement } from './script.js';
import { cellReader, plainCell, type Stored, toStored } from './storage.js';

const batchRows = 200;
const cachedStatements = 200;
const ended = { done: true, value: undefined } as const;

const codeOf = (error: unknown) => (error as { rawCode?: number }).rawCode;
const isBusy = (error: unknown) => ((codeOf(error) ?? 0) & 0xff) === 5;

function toSqlError(error: unknown): unknown {
  const number = codeOf(error);
  if (number === undefined) return error;
  let kind: SqlErrorKind = (number & 0xff) === 19 ? 'constraint' : 'other';
  if (number === 1555 || number === 2067) kind = 'duplicate';
  return new SqlError(kind, messageOf(error), { number });
}

export const lockTimeout = (timeoutMs: number) =>
  new SqlError('timeout', `Another transaction has held SQLite's write lock for ${timeoutMs} ms.`);

/** SQLite's own wait for a lock would stop the event loop, so this tries again between timers. */
export async function whenFree<Result>(
  attempt: () => Result,
  { timeoutMs, signal }: RunOptions,
  since = performance.now(),
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error)) throw toSqlError(error);
    }
    if (timeoutMs > 0 && performance.now() - since >= timeoutMs) throw lockTimeout(timeoutMs);
    await setTimeout(2);
  }
}

export class Connection {
  /** The driver frees a statement only when it is collected, so each is prepared once. */
  readonly #prepared = new Map<string, Libsql.Statement>();

  constructor(private readonly handle: Libsql.Database) {}

  get inTransaction(): boolean {
    return this.handle.inTransaction;
  }

  exec(text: string): void {
    this.handle.exec(text);
  }

  /** The first cell of a statement of our own. */
  scalar(text: string): unknown {
    return plainCell((this.#prepare(text).all([]) as unknown[][])[0]?.[0]);
  }

  close(): void {
    this.#prepared.clear();
    this.handle.close();
  }

  async *run(script: readonly ScriptStatement[], command: Statement, options: RunOptions): Chunks {
    const values = bind(script, command);
    const counts: number[] = [];
    let lastRowId: number | bigint | undefined;
    for (const part of script) {
      if (options.schemaOnly) {
        const columns = await whenFree(
          () => this.#columns(this.#prepare(part.text), options),
          options,
        );
        if (columns.columns.length > 0) yield columns;
        continue;
      }
      yield* this.#step(part, values.splice(0, part.parameterCount), command.stored, options);
      if (part.kind !== 'change') continue;
      counts.push(this.scalar('SELECT changes()') as number);
      if (command.stored) lastRowId = this.scalar('SELECT last_insert_rowid()') as number | bigint;
    }
    yield { outcome: { counts, lastRowId } };
  }

  async *#step(
    { text, kind }: ScriptStatement,
    values: Stored[],
    stored: boolean | undefined,
    options: RunOptions,
  ): Chunks {
    const { statement, rows, first } = await whenFree(() => {
      const statement = this.#prepare(text);
      const rows = statement.iterate(values) as Iterator<unknown[]>;
      return { statement, rows, first: rows.next() };
    }, options);
    let row = first;
    try {
      // Only now, since a statement is prepared anew if its tables have changed.
      const { columns, hidden } = this.#columns(statement, options);
      const readers = columns.map(({ type }) => (stored ? plainCell : cellReader(type)));
      if (columns.length > 0) yield { columns, hidden };
      while (!row.done) {
        const batch: unknown[][] = [];
        while (!row.done && batch.length < batchRows) {
          batch.push(row.value.map((cell, ordinal) => readers[ordinal]!(cell)));
          // A step that fails has ended the statement, and another would start it again.
          row = ended;
          row = rows.next();
        }
        yield { rows: batch };
        if (!row.done) await setImmediate();
        options.signal?.throwIfAborted();
      }
    } catch (error) {
      throw toSqlError(error);
    } finally {
      if (!row.done) this.#abandon(rows, kind);
    }
  }

  #columns(statement: Libsql.Statement, { keyInfo }: RunOptions) {
    const found = statement.columns() as ResultColumn[];
    if (!keyInfo) return { columns: found.map(plainColumn), hidden: [] };
    return keyedColumns(found, (table) => this.#prepare(tableInfo).all([table]) as unknown[][]);
  }

  /**
   * The driver cannot reset a statement, and one that has not ended keeps its snapshot, which
   * would show later readers old rows. A write is not interrupted: that ends its transaction.
   */
  #abandon(rows: Iterator<unknown>, kind: ScriptStatement['kind']): void {
    if (kind === 'read') (this.handle as unknown as { interrupt(): void }).interrupt();
    try {
      while (!rows.next().done);
    } catch {
      // That is the interruption.
    }
  }

  #prepare(text: string): Libsql.Statement {
    let statement = this.#prepared.get(text);
    if (!statement) {
      statement = this.handle.prepare(text).safeIntegers(true);
      if (statement.reader) statement.raw(true);
      // A pragma takes effect when it is prepared.
      if (/\bpragma\b/i.test(text)) return statement;
      if (this.#prepared.size >= cachedStatements) {
        this.#prepared.delete(this.#prepared.keys().next().value!);
      }
      this.#prepared.set(text, statement);
    }
    return statement;
  }
}

function bind(script: readonly ScriptStatement[], { parameters }: Statement): Stored[] {
  const places = script.reduce((sum, { parameterCount }) => sum + parameterCount, 0);
  if (places !== parameters.length) {
    throw new SqlError(
      'other',
      `The statement has ${places} places for ${parameters.length} parameters. A \${value} ` +
        'cannot be inside quotes or a comment.',
    );
  }
  return parameters.map((parameter, index) => {
    try {
      return toStored(parameter);
    } catch (error) {
      throw valueError(`SQL parameter ${index + 1}`, error);
    }
  });
}
