import { SqlError } from '../errors.js';
import type { Chunk, Chunks } from './driver.js';

const maxBufferedRows = 100_000;

/** A running command, which its reader and its transaction can both move on or stop. */
export class Cursor {
  readonly #stop = new AbortController();
  readonly #chunks: Chunks;
  readonly #buffer: Chunk[] = [];
  #bufferedRows = 0;
  #fetching: Promise<void> | undefined;
  #ended = false;
  #failure: { error: unknown } | undefined;
  #closing: Promise<void> | undefined;

  constructor(start: (signal: AbortSignal) => Chunks) {
    this.#chunks = start(this.#stop.signal);
  }

  /** Undefined at the end. */
  async next(): Promise<Chunk | undefined> {
    while (this.#buffer.length === 0 && !this.#ended) await this.#fetch();
    const chunk = this.#buffer.shift();
    if (!chunk && this.#failure) throw this.#failure.error;
    if (chunk && 'rows' in chunk) this.#bufferedRows -= chunk.rows.length;
    return chunk;
  }

  /** Reads the rest into memory, to free the connection. */
  async spill(): Promise<void> {
    while (!this.#ended && this.#bufferedRows <= maxBufferedRows) await this.#fetch();
    if (this.#ended) return;
    await this.close(
      new SqlError(
        'other',
        `The transaction's connection was needed while this reader had over ${maxBufferedRows} ` +
          'rows to go, which is too many to hold. Finish the reader first, or read in pages.',
      ),
    );
  }

  /** Cancels what is left. With a `reason`, the reader is told so, and does not just see an end. */
  close(reason?: unknown): Promise<void> {
    return (this.#closing ??= this.#close(reason));
  }

  async #close(reason: unknown): Promise<void> {
    this.#buffer.length = 0;
    if (reason !== undefined) this.#failure ??= { error: reason };
    if (this.#ended) return;
    this.#ended = true;
    this.#stop.abort(reason);
    await this.#chunks.return().catch(() => {});
  }

  #fetch(): Promise<void> {
    return (this.#fetching ??= this.#chunks.next().then(
      ({ done, value }) => {
        this.#fetching = undefined;
        if (done) this.#ended = true;
        else if (!this.#ended) {
          this.#buffer.push(value);
          if ('rows' in value) this.#bufferedRows += value.rows.length;
        }
      },
      (error: unknown) => {
        if (!this.#ended) this.#failure = { error };
        this.#ended = true;
      },
    ));
  }
}
