import { Fault, TypedFault } from '@samewire/core';
import { ChannelClosedError } from '../channels/callbacks.js';
import type { ChannelSession } from '../channels/channel.js';
import type { Identity } from '../identity.js';
import { fromPortable, toPortable } from './portable-value.js';
import {
  type AnyCallbacks,
  bus,
  type FanOutRequest,
  type ListedMember,
  type Outcome,
} from './serve-fan-out.js';

interface Batch {
  readonly key: string;
  readonly ids: string[];
  readonly request: FanOutRequest;
  readonly outcomes: Promise<readonly Outcome[]>;
  settle(outcomes: Promise<readonly Outcome[]>): void;
}

/** Stands in for the subscribers of one other process. */
export class RemoteMembers {
  readonly #set: string;
  readonly #process: string;
  /** The same callback to many clients travels once. */
  #batch: Batch | undefined;

  constructor(set: string, process: string) {
    this.#set = set;
    this.#process = process;
  }

  sessionOf({ id, remoteAddress, identity, items }: ListedMember): ChannelSession {
    const end = (action: 'close' | 'abort') => () => {
      this.flush();
      void bus.tell({ set: this.#set, action, id } satisfies FanOutRequest, this.#process);
    };
    return {
      id,
      remoteAddress,
      state: 'open',
      identity: fromPortable(identity) as Identity | undefined,
      items: new Map(items.map(fromPortable) as [unknown, unknown][]),
      closed: new Promise(() => {}),
      close: end('close'),
      abort: end('abort'),
    };
  }

  callbacksOf({ id, operations }: ListedMember): AnyCallbacks {
    const method = (operation: string) => (input?: unknown) => {
      const called = this.#call(id, operation, input);
      // As for a client of this process, one that has gone is no unhandled rejection.
      called.catch((error) => ChannelClosedError.is(error) || bus.warn((error as Error).message));
      return called;
    };
    return Object.fromEntries(operations.map((operation) => [operation, method(operation)]));
  }

  flush(): void {
    const batch = this.#batch;
    this.#batch = undefined;
    batch?.settle(
      bus.ask(batch.request, this.#process).then(([answer]) => (answer?.body ?? []) as Outcome[]),
    );
  }

  async #call(id: string, operation: string, input: unknown): Promise<unknown> {
    const callback = { operation, input: toPortable(input, `The input of ${operation}`) };
    const key = JSON.stringify(callback);
    if (this.#batch?.key !== key) {
      this.flush();
      const ids: string[] = [];
      let settle!: Batch['settle'];
      const outcomes = new Promise<readonly Outcome[]>((resolve) => (settle = resolve));
      const request = { set: this.#set, action: 'call', ids, callback } as const;
      this.#batch = { key, ids, request, outcomes, settle };
      queueMicrotask(() => this.flush());
    }
    const index = this.#batch.ids.push(id) - 1;
    const outcome = (await this.#batch.outcomes)[index] ?? 'gone';
    if (outcome === 'gone') throw new ChannelClosedError(`The client of ${operation} has gone.`);
    if ('result' in outcome) return fromPortable(outcome.result);
    const { error, isFault, typed } = outcome;
    if (typed) throw new TypedFault(typed[0], fromPortable(typed[1]), error);
    throw isFault ? new Fault(error) : new Error(error);
  }
}
