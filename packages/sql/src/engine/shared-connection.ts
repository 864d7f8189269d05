import type { Cursor } from './cursor.js';
import { Turns } from './turns.js';

/** Lets the commands of a transaction, or of a held connection, take turns on their connection. */
export class SharedConnection {
  readonly #turns = new Turns();
  /** The reader that has the connection, and keeps it for as long as its caller likes. */
  #reader: Cursor | undefined;

  /** Resolves with the function that ends the turn. */
  async take(signal?: AbortSignal): Promise<() => void> {
    const turn = this.#turns.take(signal);
    // The statement may come from inside the reader's loop, which would wait for it for ever.
    void this.#reader?.spill();
    const endTurn = await turn;
    return () => {
      this.#reader = undefined;
      endTurn();
    };
  }

  /** Says whose turn it is. */
  lendTo(cursor: Cursor): void {
    if (!cursor.streaming) return;
    this.#reader = cursor;
    if (this.#turns.hasWaiters) void cursor.spill();
  }
}
