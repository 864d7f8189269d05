import { type Context, contextStorage } from '../context.js';
import type { Gate } from './gate.js';

// A client may come from another copy of this package than the service that calls it.
const slot = Symbol.for('samewire.turn');
const callerSlot = Symbol.for('samewire.caller');

type WithTurn = Context & { [slot]?: Turn; [callerSlot]?: Context };

/** For a call in memory: notes that the call in progress, if any, waits for this one. */
export function noteCaller(context: Context): void {
  if (context.contract.operations[context.operation]!.oneWay) return;
  (context as WithTurn)[callerSlot] = contextStorage.getStore();
}

/** One call's hold on an instance that takes one call at a time. */
export class Turn {
  readonly gate: Gate;
  readonly reentrant: boolean;
  /** The turn of a call in this process that waits for this call. */
  readonly outer: Turn | undefined;
  #held = true;
  #ended = false;
  #callsOut = 0;
  #returned: (() => void)[] = [];

  /** The gate has been entered. */
  constructor(context: Context, gate: Gate, reentrant: boolean, outer: Turn | undefined) {
    this.gate = gate;
    this.reentrant = reentrant;
    this.outer = outer;
    (context as WithTurn)[slot] = this;
  }

  static of(context: Context | undefined): Turn | undefined {
    return (context as WithTurn | undefined)?.[slot];
  }

  /** The nearest turn among the calls in this process that wait for this one. */
  static waitingFor(context: Context): Turn | undefined {
    let caller = (context as WithTurn)[callerSlot];
    while (caller && !Turn.of(caller)) caller = (caller as WithTurn)[callerSlot];
    return Turn.of(caller);
  }

  get held(): boolean {
    return this.#held;
  }

  end(): void {
    this.#ended = true;
    this.#release();
  }

  /**
   * Calls out that overlap all return together. If the first took the instance back alone, a
   * callee of the second could not get in.
   */
  async yieldDuring<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#callsOut++;
    this.#release();
    try {
      return await work();
    } finally {
      const resumed = new Promise<void>((resolve) => this.#returned.push(resolve));
      if (--this.#callsOut === 0) void this.#resume();
      await resumed;
    }
  }

  async #resume(): Promise<void> {
    if (!this.#ended) {
      await this.gate.enter();
      const superseded = this.#callsOut > 0 || this.#returned.length === 0;
      if (this.#ended || superseded) this.gate.leave();
      else this.#held = true;
      if (superseded) return;
    }
    for (const resume of this.#returned.splice(0)) resume();
  }

  #release(): void {
    if (!this.#held) return;
    this.#held = false;
    this.gate.leave();
  }
}

/**
 * Lets a reentrant instance take other calls while it waits for `work`. Await the result at once.
 * Samewire's clients and callbacks do this by themselves.
 *
 * @example
 * ```ts
 * const response = await callOut(() => fetch('http://localhost:9000/rates'));
 * ```
 */
export function callOut<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = Turn.of(contextStorage.getStore());
  return turn?.reentrant ? turn.yieldDuring(work) : work();
}
