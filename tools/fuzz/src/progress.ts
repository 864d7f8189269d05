import { type Case, maxCaseBytes } from './target.js';

const [started, accepted, sample, variant, length] = [0, 1, 2, 3, 4];
const headBytes = 5 * Int32Array.BYTES_PER_ELEMENT;

/** The case under way, in memory that outlives a worker that hangs or runs out of heap. */
export class Progress {
  readonly #head: Int32Array;
  readonly #bytes: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(headBytes + maxCaseBytes)) {
    this.#head = new Int32Array(memory, 0, 5);
    this.#bytes = Buffer.from(memory, headBytes);
  }

  get cases(): number {
    return Atomics.load(this.#head, started);
  }

  get accepted(): number {
    return Atomics.load(this.#head, accepted);
  }

  get current(): Case {
    const bytes = Buffer.from(this.#bytes.subarray(0, this.#head[length]));
    return { sample: this.#head[sample]!, variant: this.#head[variant]!, bytes };
  }

  start(next: Case): void {
    this.#head.set([next.sample, next.variant, next.bytes.copy(this.#bytes)], sample);
    Atomics.add(this.#head, started, 1);
  }

  accept(): void {
    Atomics.add(this.#head, accepted, 1);
  }
}
