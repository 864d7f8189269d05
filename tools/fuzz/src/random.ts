/** Marsaglia's xorshift, so that a seed always gives the same cases. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** As a network might deliver the bytes: in at most a few hundred pieces, some of one byte. */
  pieces(bytes: Buffer): Buffer[] {
    const longest = Math.max(this.pick([3, 40, 1500, bytes.length]), bytes.length >> 6);
    const pieces: Buffer[] = [];
    for (let at = 0; at < bytes.length;) {
      const size = this.oneIn(4) ? 1 : 1 + this.below(longest);
      pieces.push(bytes.subarray(at, (at += size)));
    }
    return pieces;
  }
}
