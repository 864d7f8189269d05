import { SqlError } from '../errors.js';
import type { Chunk, Chunks } from './driver.js';

const maxBufferedRows = 100_000;
/** A few megabytes at most, unless single cells are larger. */
const chunksAhead = 100;

/** What a reader needs of a running command. `Cursor` says what each does. */
export interface Source {
  next(): Promise<Chunk | undefined>;
  readAhead(): void;
  close(): Promise<void>;
  cancel(): Promise<void>;
}

export interface CursorOptions {
  /** Cancels the command. */
  readonly signal: AbortSignal | undefined;
  /** Its caller may do other work between two chunks. */
  readonly streaming: boolean;
  /** Whether nothing is lost if the command does not run to its end. */
  onlyReads(): boolean;
  /** A cancel can cost the transaction, under `XACT_ABORT`, or the connection that others need. */
  readonly cancelIsRisky: boolean;
  /** Hears the error of a command whose reader had closed. */
  onUnheard(error: SqlError): void;
}

/** A running command, which its reader and its transaction can both move on or stop. */
export class Cursor implements Source {
  readonly streaming: boolean;
  readonly #options: CursorOptions;
  readonly #stop = new AbortController();
  readonly #chunks: Chunks;
  #buffer: Chunk[] = [];
  #bufferedRows = 0;
  #fetching: Promise<void> | undefined;
  #ended = false;
  #skipping = false;
  #failure: { error: unknown } | undefined;
  #cancelling: Promise<void> | undefined;
  readonly #onAbort = () => void this.cancel(this.#options.signal?.reason);

  constructor(start: (signal: AbortSignal, cursor: Cursor) => Chunks, options: CursorOptions) {
    this.streaming = options.streaming;
    this.#options = options;
    this.#chunks = start(this.#stop.signal, this);
    if (options.signal?.aborted) this.#onAbort();
    else options.signal?.addEventListener('abort', this.#onAbort);
  }

  /** Undefined at the end. */
  async next(): Promise<Chunk | undefined> {
    while (this.#buffer.length === 0 && !this.#ended) await this.#fetch();
    const chunk = this.#buffer.shift();
    if (!chunk && this.#failure) throw this.#failure.error;
    if (chunk && 'rows' in chunk) this.#bufferedRows -= chunk.rows.length;
    return chunk;
  }

  /** Reads a short rest into memory, so that the connection comes free if nobody asks for it. */
  readAhead(): void {
    void this.#fetchSome();
  }

  /** Reads the rest into memory, to free the connection. */
  async spill(): Promise<void> {
    while (!this.#ended && this.#bufferedRows <= maxBufferedRows) await this.#fetch();
    if (this.#ended) return;
    const error = new SqlError(
      'other',
      `The connection was needed while this reader had over ${maxBufferedRows} rows to go, ` +
        'which is too many to hold. Finish the reader first, or read in pages.',
    );
    if (this.#options.onlyReads()) return this.cancel(error);
    this.#failure = { error };
    await this.#skipRest();
  }

  /**
   * Lets a command that may write run to its end, after which `next` gives its outcome or its error.
   * It rejects only if that end is unknown.
   */
  async close(): Promise<void> {
    if (!this.#ended && this.#options.onlyReads()) {
      if (this.#options.cancelIsRisky) await this.#fetchSome();
      if (!this.#ended) return this.cancel();
    }
    const running = !this.#ended;
    await this.#skipRest();
    await this.#cancelling;
    const error = this.#failure?.error;
    if (!running || !this.#failure) return;
    const refused = SqlError.is(error) && error.number !== undefined && error.kind !== 'connection';
    if (!refused) throw error;
    this.#options.onUnheard(error);
  }

  /** Stops what is left. With a `reason`, the reader is told so, and does not just see an end. */
  cancel(reason?: unknown): Promise<void> {
    return (this.#cancelling ??= this.#cancel(reason));
  }

  async #cancel(reason: unknown): Promise<void> {
    this.#buffer.length = 0;
    if (reason !== undefined) this.#failure ??= { error: reason };
    if (this.#ended) return;
    this.#end();
    this.#stop.abort(reason);
    await this.#chunks.return().catch(() => {});
  }

  async #fetchSome(): Promise<void> {
    for (let left = chunksAhead; left > 0 && !this.#ended; left--) await this.#fetch();
  }

  async #skipRest(): Promise<void> {
    this.#skipping = true;
    this.#buffer = this.#buffer.filter((chunk) => this.#isWanted(chunk));
    this.#bufferedRows = 0;
    while (!this.#ended) await this.#fetch();
  }

  #isWanted(chunk: Chunk): boolean {
    return !this.#skipping || ('outcome' in chunk && !this.#failure);
  }

  #end(): void {
    this.#ended = true;
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
  }

  #fetch(): Promise<void> {
    return (this.#fetching ??= this.#chunks.next().then(
      ({ done, value }) => {
        this.#fetching = undefined;
        if (done) return this.#end();
        if (this.#ended || !this.#isWanted(value)) return;
        // Once the command has ended, a signal must not have it reported as cancelled.
        if ('outcome' in value) this.#options.signal?.removeEventListener('abort', this.#onAbort);
        this.#buffer.push(value);
        if ('rows' in value) this.#bufferedRows += value.rows.length;
      },
      (error: unknown) => {
        if (!this.#ended) this.#failure = { error };
        this.#end();
      },
    ));
  }
}
