import type { Throttles } from '../instances/behavior.js';
import { BusyFault } from './busy-fault.js';
import { heapIsTight } from './message-budget.js';

/** Counts a service's calls that hosts have taken and not finished. One that never waits is not. */
export class Load {
  readonly #throttles: Throttles;
  #unfinished = 0;
  #acknowledged = 0;
  readonly #awaitingRoom: (() => void)[] = [];
  readonly #watchers: (() => void)[] = [];

  constructor(throttles: Throttles) {
    this.#throttles = throttles;
  }

  get unfinished(): number {
    return this.#unfinished;
  }

  /** The answer to one more call, if there is no room for it. */
  refusal(): BusyFault | undefined {
    const most = this.#throttles.maxUnfinishedCalls;
    if (this.#unfinished >= most) {
      return new BusyFault(`${most} calls are in progress (maxUnfinishedCalls)`);
    }
    if (this.#unfinished === 0 || !heapIsTight()) return undefined;
    return new BusyFault('the calls in progress have nearly filled its memory');
  }

  /** An `acknowledged` call is one whose caller has already been told that it will run. */
  begin(acknowledged = false): void {
    this.#unfinished++;
    if (acknowledged) this.#acknowledged++;
  }

  end(acknowledged = false): void {
    this.#unfinished--;
    if (acknowledged) {
      this.#acknowledged--;
      this.#makeRoom();
    }
    if (this.#unfinished > 0 || this.#watchers.length === 0) return;
    for (const watcher of this.#watchers.splice(0)) watcher();
  }

  /**
   * Calls `acknowledge`, which must `begin` the call, once few enough acknowledged calls are left.
   * Otherwise fast callers would pile up more promises than a stop has time to keep.
   */
  whenRoom(acknowledge: () => void): void {
    this.#unfinished++;
    this.#awaitingRoom.push(acknowledge);
    this.#makeRoom();
  }

  #makeRoom(): void {
    const most = this.#throttles.maxAcknowledgedCalls;
    while (this.#acknowledged < most && this.#awaitingRoom.length > 0) {
      this.#awaitingRoom.shift()!();
      this.#unfinished--;
    }
  }

  async idle(): Promise<void> {
    if (this.#unfinished > 0) await new Promise<void>((resolve) => this.#watchers.push(resolve));
  }
}
