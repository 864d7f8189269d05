import type { Contract } from '@samewire/core';
import type { Context } from '../context.js';
import type { Logger } from '../logger.js';
import { type Callbacks, ChannelClosedError } from './callbacks.js';
import type { ChannelSession } from './channel.js';

type Caller<Of extends Contract> = Pick<Context, 'channel' | 'log'> & {
  readonly callback: Callbacks<Of> | undefined;
};

/** The clients that want a callback contract's calls. One that goes away is removed. */
export class Subscribers<Of extends Contract> {
  readonly #members = new Map<ChannelSession, { callback: Callbacks<Of>; log: Logger }>();
  readonly #watched = new WeakSet<ChannelSession>();

  get size(): number {
    return this.#members.size;
  }

  /** Adds a call's client, once. It gives false where the binding has no callbacks. */
  add({ channel, callback, log }: Caller<Of>): boolean {
    if (!channel || !callback) return false;
    this.#members.set(channel, { callback, log });
    if (!this.#watched.has(channel) || channel.state === 'closed') {
      this.#watched.add(channel);
      void channel.closed.then(() => this.#members.delete(channel));
    }
    return true;
  }

  delete({ channel }: Pick<Context, 'channel'>): boolean {
    return channel !== undefined && this.#members.delete(channel);
  }

  /** Runs `send` for each, and waits for none. An error is logged, and stops no other. */
  forEach(send: (callback: Callbacks<Of>, session: ChannelSession) => unknown): void {
    for (const [session, { callback, log }] of this.#members) {
      (async () => send(callback, session))().catch((err: unknown) => {
        if (ChannelClosedError.is(err)) return;
        log.error({ err, session: session.id }, 'A callback failed.');
      });
    }
  }
}
