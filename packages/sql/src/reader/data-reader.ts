import type { Source } from '../engine/cursor.js';
import type { Column, Outcome } from '../engine/driver.js';
import { SqlError, type SqlMessage, valuesByName } from '../errors.js';
import { Columns, DataRecord, type Row } from './data-record.js';
import { rowMapper, type RowOf, type RowType } from './row-mapper.js';

/** What the database reports once a command has finished. */
export interface CommandResult<Output = Row> {
  /** The rows that the database counted as inserted, updated or deleted. */
  readonly rowsAffected: number;
  /** The same, or null if it counted nothing, as under `SET NOCOUNT ON`. ADO.NET has -1 there. */
  readonly recordsAffected: number | null;
  /** A procedure's output parameters. */
  readonly output: Output;
  readonly returnValue: number;
  /** What `PRINT` wrote, and the warnings. */
  readonly messages: readonly SqlMessage[];
}

export function resultOf(outcome: Outcome): CommandResult {
  const { counts, output = {}, returnValue = 0, messages = [] } = outcome;
  const rowsAffected = counts.reduce((sum, count) => sum + count, 0);
  return {
    rowsAffected,
    recordsAffected: counts.length > 0 ? rowsAffected : null,
    output: valuesByName(Object.entries(output), (name) => `@${name}`),
    returnValue,
    messages,
  };
}

/** A reader that nobody can reach any more would keep its connection for ever. */
const unreachable = new FinalizationRegistry<Source>((source) => {
  source.close().catch(() => {});
});

const noColumns = new Columns([]);
const closedReader = () => new SqlError('other', 'The reader has been closed.');

/**
 * As .NET's `IDataReader`: forward-only, and it fetches only a little ahead. It has a connection
 * until it has read its last result set to the end, or is closed.
 */
export class DataReader extends DataRecord implements AsyncIterable<DataRecord> {
  readonly #source: Source;
  #rows: readonly (readonly unknown[])[] = [];
  #index = 0;
  #nextColumns: { columns: readonly Column[]; hidden?: readonly Column[] } | undefined;
  #hidden: readonly Column[] = [];
  #outcome: Outcome | undefined;
  #closed = false;
  #closing: Promise<void> | undefined;

  private constructor(source: Source) {
    super(noColumns, undefined);
    this.#source = source;
  }

  /** Waits for the first result set, so that a command that fails at once fails here. */
  static async open(source: Source): Promise<DataReader> {
    const reader = new DataReader(source);
    unreachable.register(reader, source);
    await reader.nextResult();
    return reader;
  }

  /** With `keyInfo`: the parts of keys that the statement does not select. They have no cells. */
  get hiddenColumns(): readonly Column[] {
    return this.#hidden;
  }

  /** Moves to the next row of this result set. */
  async read(): Promise<boolean> {
    return this.#advance() || ((await this.#fetch()) && this.#advance());
  }

  /** Skips the rest of this result set, and moves to the next. */
  async nextResult(): Promise<boolean> {
    this.cells = undefined;
    while (await this.#fetch());
    const { columns, hidden = [] } = this.#nextColumns ?? {};
    this.#hidden = hidden;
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

  /** Skips whatever is left, and gives what the database sends last. It also works after `close`. */
  async finish(): Promise<CommandResult> {
    if (this.#closing) {
      await this.#closing;
      const last = await this.#source.next();
      if (last && 'outcome' in last) this.#outcome = last.outcome;
      if (!this.#outcome) throw closedReader();
    } else while (await this.nextResult());
    return resultOf(this.#outcome ?? { counts: [] });
  }

  /**
   * Frees the connection. As in ADO.NET, a procedure or a batch first runs to its end, and an error
   * in that rest is not thrown here: it is logged, and `finish` throws it. A plain SELECT is cancelled.
   */
  close(): Promise<void> {
    this.#leave();
    return (this.#closing ??= this.#source.close());
  }

  /** Stops the command where it is. Outside a transaction, its writes so far stay. */
  cancel(): Promise<void> {
    this.#leave();
    return (this.#closing = this.#source.cancel());
  }

  #leave(): void {
    this.#closed = this.#outcome === undefined || this.#nextColumns !== undefined;
    this.#rows = [];
    this.cells = undefined;
  }

  async *#each<Value>(
    prepare: (columns: Columns) => (cells: readonly unknown[]) => Value,
  ): AsyncGenerator<Value, void> {
    let complete = false;
    try {
      const map = this.header === noColumns ? undefined : prepare(this.header);
      while (map && (this.#advance() || (await this.read()))) yield map(this.cells!);
      complete = true;
      // A caller who wants one result set may not know that more follow.
      if (this.#nextColumns) this.#source.readAhead();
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
    if (this.#closed) throw closedReader();
    this.#rows = [];
    while (!this.#nextColumns) {
      const chunk = await this.#source.next();
      if (!chunk) break;
      if ('columns' in chunk) this.#nextColumns = chunk;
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
