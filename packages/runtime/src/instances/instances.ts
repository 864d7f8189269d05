import { type Contract, Fault } from '@samewire/core';
import { BusyFault } from '../calls/busy-fault.js';
import type { Expiring } from '../calls/execution-timeout.js';
import type { Context } from '../context.js';
import { defaultLogger, type Logger } from '../logging/logger.js';
import type { Behavior } from './behavior.js';
import { Gate } from './gate.js';
import { Instance } from './instance.js';
import { Turn } from './turn.js';

export type Factory = (context: Context) => object | PromiseLike<object>;

/** Gives each call of a service its instance and its turn, and counts the service's sessions. */
export class Instances {
  readonly behavior: Behavior;
  readonly #contract: Contract;
  readonly #source: object | Factory;
  readonly #single = new Instance();
  /** Keyed by session. */
  readonly #ofSession = new Map<object, Instance>();
  readonly #calls: Gate;
  #waiting = 0;

  constructor(contract: Contract, source: object | Factory, behavior: Behavior) {
    this.#contract = contract;
    this.#source = source;
    this.behavior = behavior;
    this.#calls = new Gate(behavior.throttles.maxConcurrentCalls);
  }

  /** No call ever waits or needs an instance made, so handlers can be called as they are. */
  get direct(): boolean {
    const { concurrency, throttles } = this.behavior;
    return (
      typeof this.#source !== 'function' &&
      concurrency === 'multiple' &&
      throttles.maxConcurrentCalls === Infinity
    );
  }

  get sessionCount(): number {
    return this.#ofSession.size;
  }

  /** Throws a `BusyFault` at the limit. */
  addSession(session: object): void {
    const { maxConcurrentSessions: most } = this.behavior.throttles;
    if (this.#ofSession.size >= most) {
      throw new BusyFault(`it has ${most} sessions (maxConcurrentSessions)`);
    }
    this.#ofSession.set(session, new Instance());
  }

  async removeSession(session: object, log: Logger): Promise<void> {
    const instance = this.#ofSession.get(session);
    this.#ofSession.delete(session);
    await instance?.dispose(this.#contract, log);
  }

  /** Disposes of a single instance that the factory made. A given object is its giver's. */
  async close(): Promise<void> {
    if (typeof this.#source !== 'function') return;
    await this.#single.dispose(this.#contract, defaultLogger());
  }

  async run(context: Context, work: (instance: object) => unknown): Promise<unknown> {
    const { concurrency } = this.behavior;
    const shared = this.#sharedInstance(context);
    const instance = shared ?? new Instance();
    const exclusive = concurrency !== 'multiple';
    const outer = Turn.waitingFor(context);
    if (exclusive) refuseDeadlock(context, instance.gate, outer);

    if (!this.#calls.tryEnter()) await this.#wait(this.#calls, context);
    let turn: Turn | undefined;
    try {
      if (exclusive) {
        if (!instance.gate.tryEnter()) await this.#wait(instance.gate, context);
        turn = new Turn(context, instance.gate, concurrency === 'reentrant', outer);
      }
      const source = this.#source;
      const run = async () => {
        if (typeof source !== 'function') return work(source);
        const [made] = await instance.get(this.#contract, () => (source as Factory)(context));
        return work(made);
      };
      // A call that is given up leaves its turn to the next.
      return await (context as Context & Expiring).unlessExpired(run);
    } finally {
      turn?.end();
      if (!shared) await instance.dispose(this.#contract, context.log);
      this.#calls.leave();
    }
  }

  /** As in WCF, `perSession` means per call where the binding has no session. */
  #sharedInstance({ channel }: Context): Instance | undefined {
    const { instances } = this.behavior;
    if (instances === 'single') return this.#single;
    return instances === 'perSession' && channel ? this.#ofSession.get(channel) : undefined;
  }

  async #wait(gate: Gate, context: Context): Promise<void> {
    const { maxWaitingCalls, maxWaitMs } = this.behavior.throttles;
    const { oneWay } = this.#contract.operations[context.operation]!;
    // A host bounds the one-way calls that it takes, and by now no caller would hear a refusal.
    if (oneWay && (context.channel ?? context.http)) return gate.enter();
    if (this.#waiting >= maxWaitingCalls) {
      throw new BusyFault(`${maxWaitingCalls} calls are waiting (maxWaitingCalls)`);
    }
    this.#waiting++;
    try {
      await (oneWay ? gate.enter() : enterInTime(gate, maxWaitMs, context.signal));
    } finally {
      this.#waiting--;
    }
  }
}

async function enterInTime(gate: Gate, waitMs: number, caller: AbortSignal): Promise<void> {
  const controller = new AbortController();
  const late = () => controller.abort(new BusyFault(`the call waited ${waitMs} ms (maxWaitMs)`));
  const gone = () => controller.abort(new Fault('The caller went away before its turn.'));
  const timer = setTimeout(late, waitMs);
  if (caller.aborted) gone();
  caller.addEventListener('abort', gone);
  try {
    await gate.enter(controller.signal);
  } finally {
    clearTimeout(timer);
    caller.removeEventListener('abort', gone);
  }
}

function refuseDeadlock(context: Context, gate: Gate, innermost: Turn | undefined): void {
  for (let turn = innermost; turn; turn = turn.outer) {
    if (turn.gate !== gate || !turn.held) continue;
    throw new Fault(
      `${context.operation} would deadlock: the call that waits for it holds the instance. ` +
        `Give the service the concurrency 'reentrant' or 'multiple'.`,
    );
  }
}
