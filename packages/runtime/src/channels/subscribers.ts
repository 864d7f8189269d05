import type { Contract } from '@samewire/core';
import { type Context, contextStorage } from '../context.js';
import { defaultLogger } from '../logging/logger.js';
import { processWide } from '../process-wide.js';
import { fanOut, type Send } from '../sharing/fan-out.js';
import {
  type AnyCallbacks,
  attempt,
  bus,
  localSets,
  type Member,
} from '../sharing/serve-fan-out.js';
import { sharedState } from '../sharing/shared-state.js';
import type { Callbacks } from './callbacks.js';
import type { ChannelSession } from './channel.js';

type Caller<Of extends Contract> = Pick<Context, 'channel' | 'log'> & {
  readonly callback: Callbacks<Of> | undefined;
};

/** How a set of `Subscribers` works across workers or Redis. */
export interface SubscribersOptions {
  /**
   * The name by which other processes know the set. By default its file's name and its place in
   * that file. Name a set that is made after start-up, such as one for each chat room.
   */
  readonly name?: string;
  /**
   * Whose clients `forEach` reaches where there are workers or Redis. By default `all` from a call,
   * and `process` from a timer or a feed, of which each process has its own.
   */
  readonly reach?: 'all' | 'process';
}

/**
 * Holds the clients that want callbacks, and removes those that disconnect.
 *
 * @example
 * ```ts
 * const subscribers = new Subscribers<typeof ITicks>();
 * const ticker = implement(ITicker, { Subscribe: (_, context) => void subscribers.add(context) });
 * subscribers.forEach((client) => client.OnPrice({ price: Decimal.from('1.50') }));
 * ```
 */
export class Subscribers<Of extends Contract> {
  readonly #members = new Map<string, Member>();
  readonly #watched = new WeakSet<ChannelSession>();
  readonly #name: string | undefined;
  readonly #reach: SubscribersOptions['reach'];

  constructor({ name, reach }: SubscribersOptions = {}) {
    if (reach !== undefined && reach !== 'all' && reach !== 'process') {
      throw new TypeError(`The reach of Subscribers is 'all' or 'process', not ${String(reach)}.`);
    }
    this.#reach = reach;
    if (reach === 'process') return;
    // Those that calls make come in another order in each process, and would be mixed up.
    this.#name = name ?? (contextStorage.getStore() ? undefined : nameAfterFile(new.target));
  }

  /** The number of clients that are connected to this process. */
  get size(): number {
    return this.#members.size;
  }

  /**
   * Adds the client that made a call, unless it is there already. Returns false if the binding has
   * no callbacks.
   */
  add({ channel, callback, log }: Caller<Of>): boolean {
    if (!channel || !callback) return false;
    this.#members.set(channel.id, { session: channel, callback: callback as AnyCallbacks, log });
    if (this.#name !== undefined) {
      localSets.set(this.#name, (localSets.get(this.#name) ?? new Set()).add(this.#members));
    }
    if (!this.#watched.has(channel) || channel.state === 'closed') {
      this.#watched.add(channel);
      void channel.closed.then(() => this.delete({ channel }));
    }
    return true;
  }

  delete({ channel }: Pick<Context, 'channel'>): boolean {
    if (!channel || !this.#members.delete(channel.id)) return false;
    if (this.#members.size === 0 && this.#name !== undefined) {
      const sets = localSets.get(this.#name)!;
      sets.delete(this.#members);
      if (sets.size === 0) localSets.delete(this.#name);
    }
    return true;
  }

  /**
   * Runs `send` for each client, without waiting. An error is logged, and does not stop the others.
   * For the clients of other processes, `send` runs once and what it sent goes to all of them. So
   * take the `session` argument if you treat clients differently: `send` then runs for each one.
   */
  forEach(send: (callback: Callbacks<Of>, session: ChannelSession) => unknown): void {
    for (const member of this.#members.values()) {
      attempt(member, () => send(member.callback as Callbacks<Of>, member.session));
    }
    if (!sharedState() || this.#reach === 'process') return;
    const context = contextStorage.getStore();
    if (!context && this.#reach !== 'all') return;
    if (this.#name !== undefined)
      return fanOut(this.#name, send as Send, context?.log ?? defaultLogger());
    bus.warn(
      'Subscribers that are made in a call reach the clients of other processes only with a ' +
        "name. Give them { name }, or { reach: 'process' }.",
    );
  }
}

const madeInFile = processWide('subscribersMade', () => new Map<string, number>());

/** Neither the folder nor the line counts, so that two releases that run side by side agree. */
function nameAfterFile(maker: object): string {
  const site: { stack?: string } = {};
  Error.captureStackTrace(site, maker as () => void);
  const file = /([^\\/(\s]+?)(?:\.\w+)?:\d+:\d+\)?$/m.exec(site.stack ?? '')?.[1] ?? '';
  const count = (madeInFile.get(file) ?? 0) + 1;
  madeInFile.set(file, count);
  return `${file}#${count}`;
}
