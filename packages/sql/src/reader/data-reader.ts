import type { Column, Outcome } from '../engine/driver.js';
import type { Source } from '../engine/engine.js';
import { SqlError, valueError } from '../errors.js';
import { exact } from '../values/convert.js';
import { Columns, DataRecord, type Row } from './data-record.js';
import { rowMapper, type RowOf, type RowType } from './row-mapper.js';

export interface CommandResult<Output = Row> {
  readonly rowsAffected: number;
  /** A procedure's output parameters. */
  readonly output: Output;
  readonly returnValue: number;
}

export function resultOf({ counts, output = {}, returnValue = 0 }: Outcome): CommandResult {
  for (const [name, value] of Object.entries(output)) {
    try {
      exact(value);
    } catch (error) {
      throw valueError(`@${name}`, error);
    }
  }
  const rowsAffected = counts.reduce((sum, count) => sum + count, 0);
  return { rowsAffected, output: output as Row, returnValue };
}

const noColumns = new Columns([]);

/**
 * As .NET's `IDataReader`: forward-only, and it fetches only a little ahead. It has a connection
 * until it has read its last result set to the end, or is closed.
 */
export class DataReader extends DataRecord implements AsyncIterable<DataRecord> {
  readonly #source: Source;
  #rows: readonly (readonly unknown[])[] = [];
  #index = 0;
  #nextColumns: readonly Column[] | undefined;
  #outcome: Outcome | undefined;
  #closed = false;

  private constructor(source: Source) {
    super(noColumns, undefined);
    this.#source = source;
  }

  /** Waits for the first result set, so that a command that fails at once fails here. */
  static async open(source: Source): Promise<DataReader> {
    const reader = new DataReader(source);
    await reader.nextResult();
    return reader;
  }

  /** Moves to the next row of this result set. */
  async read(): Promise<boolean> {
    return this.#advance() || ((await this.#fetch()) && this.#advance());
  }

  /** Skips the rest of this result set, and moves to the next. */
  async nextResult(): Promise<boolean> {
    this.cells = undefined;
    while (await this.#fetch());
    const columns = this.#nextColumns;
    this.#nextColumns = undefined;
    this.header = columns ? new Columns(columns) : noColumns;
    return columns !== undefined;
  }

  /** The rest of this result set. Leaving the loop early closes the reader. */
  [Symbol.asyncIterator](): AsyncGenerator<DataRecord, void> {
    return this.#each((columns) => (cells) => new DataRecord(columns, cells));
  }

  /** The same, as values of a contract type. */
  rows<Type extends RowType>(type: Type): AsyncGenerator<RowOf<Type>, void> {
    return this.#each((columns) => rowMapper(type, columns));
  }

  /** The rest of this result set, in memory. */
  toArray(): Promise<Row[]>;
  toArray<Type extends RowType>(type: Type): Promise<RowOf<Type>[]>;
  async toArray(type?: RowType): Promise<unknown[]> {
    const all: unknown[] = [];
    const rows = type ? this.rows(type) : this.#each((columns) => (row) => columns.toObject(row));
    for await (const row of rows) all.push(row);
    return all;
  }

  /** Skips whatever is left, without cancelling it, and gives what the database sends last. */
  async finish(): Promise<CommandResult> {
    while (await this.nextResult());
    return resultOf(this.#outcome ?? { counts: [] });
  }

  /** Cancels what is left of the command, and frees the connection. */
  async close(): Promise<void> {
    this.#closed = this.#outcome === undefined || this.#nextColumns !== undefined;
    this.#rows = [];
    this.cells = undefined;
    await this.#source.close();
  }

  async *#each<Value>(
    prepare: (columns: Columns) => (cells: readonly unknown[]) => Value,
  ): AsyncGenerator<Value, void> {
    let complete = false;
    try {
      const map = this.header === noColumns ? undefined : prepare(this.header);
      while (map && (this.#advance() || (await this.read()))) yield map(this.cells!);
      complete = true;
    } finally {
      if (!complete) await this.close();
    }
  }

  #advance(): boolean {
    this.cells = this.#rows[this.#index++];
    return this.cells !== undefined;
  }

  /** Takes the next batch of rows. False at the end of the result set. */
  async #fetch(): Promise<boolean> {
    if (this.#closed) throw new SqlError('other', 'The reader has been closed.');
    this.#rows = [];
    while (!this.#nextColumns) {
      const chunk = await this.#source.next();
      if (!chunk) break;
      if ('columns' in chunk) this.#nextColumns = chunk.columns;
      else if ('outcome' in chunk) this.#outcome = chunk.outcome;
      else if (chunk.rows.length > 0) {
        this.#rows = chunk.rows;
        this.#index = 0;
        return true;
      }
    }
    return false;
  }
}
