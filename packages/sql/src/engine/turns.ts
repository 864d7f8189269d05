/** A lock that is given in the order in which it was asked for. */
export class Turns {
  #taken = false;
  readonly #waiting = new Set<() => void>();

  get hasWaiters(): boolean {
    return this.#waiting.size > 0;
  }

  /** Resolves with the function that ends the turn. */
  async take(signal?: AbortSignal): Promise<() => void> {
    signal?.throwIfAborted();
    if (this.#taken) {
      await new Promise<void>((resolve, reject) => {
        const leave = () => {
          this.#waiting.delete(enter);
          reject(signal?.reason);
        };
        const enter = () => {
          this.#waiting.delete(enter);
          signal?.removeEventListener('abort', leave);
          resolve();
        };
        this.#waiting.add(enter);
        signal?.addEventListener('abort', leave, { once: true });
      });
    }
    this.#taken = true;
    let ended = false;
    return () => {
      if (ended) return;
      ended = true;
      const [next] = this.#waiting;
      if (next) next();
      else this.#taken = false;
    };
  }
}
