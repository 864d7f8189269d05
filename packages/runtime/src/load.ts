import { BusyFault } from './busy-fault.js';

/** Counts a service's calls that hosts have taken and not finished. One that never waits is not. */
export class Load {
  readonly #most: number;
  #unfinished = 0;
  #watchers: (() => void)[] = [];

  constructor(most: number) {
    this.#most = most;
  }

  get unfinished(): number {
    return this.#unfinished;
  }

  /** The answer to one more call, if there is no room for it. */
  refusal(): BusyFault | undefined {
    if (this.#unfinished < this.#most) return undefined;
    return new BusyFault(`${this.#most} calls are in progress (maxUnfinishedCalls)`);
  }

  begin(): void {
    this.#unfinished++;
  }

  end(): void {
    if (--this.#unfinished > 0 || this.#watchers.length === 0) return;
    for (const watcher of this.#watchers.splice(0)) watcher();
  }

  async idle(): Promise<void> {
    if (this.#unfinished > 0) await new Promise<void>((resolve) => this.#watchers.push(resolve));
  }
}
