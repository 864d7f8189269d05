import { OpenStream } from '@samewire/core';

interface Flow {
  pause(): void;
  resume(): void;
  abort(reason: Error): void;
}

const highWaterBytes = 256 * 1024;

/** An answer's body between undici, which pushes it, and a caller, who pulls. */
export class ArrivingBody {
  readonly stream: OpenStream;
  readonly #flow: Flow;
  readonly #chunks: Uint8Array[] = [];
  #size = 0;
  #end: { error?: Error | undefined } | undefined;
  #wake: (() => void) | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
    this.stream = new OpenStream(
      () => this.#pull(),
      () => this.#end ?? flow.abort(new Error('The caller stopped reading.')),
    );
  }

  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.#chunks.push(chunk);
    if ((this.#size += chunk.length) > highWaterBytes) this.#flow.pause();
    this.#wake?.();
  }

  end(error?: Error): void {
    this.#end = { error };
    this.#wake?.();
  }

  async #pull(): Promise<Uint8Array | undefined> {
    while (this.#chunks.length === 0 && !this.#end) {
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      this.#flow.resume();
      await woken;
    }
    const chunk = this.#chunks.shift();
    if (!chunk && this.#end!.error) throw this.#end!.error;
    this.#size -= chunk?.length ?? 0;
    return chunk;
  }
}
