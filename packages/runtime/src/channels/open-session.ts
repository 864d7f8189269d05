import { randomUUID } from 'node:crypto';
import { type Contract, Fault } from '@samewire/core';
import { heapIsTight, MessageHold } from '../calls/message-budget.js';
import type { Identity } from '../identity.js';
import { Gate } from '../instances/gate.js';
import { tallies } from '../monitoring/tallies.js';
import type { Service } from '../service.js';
import { type Callbacks, CallbackSender } from './callbacks.js';
import type { Channel, ChannelSession } from './channel.js';

/** Calls of one session that have been read and not finished, before reading pauses. */
const usualBacklog = 64;
/** A callback's reply may lie behind more calls than that. */
const backlogWhileAsking = 1024;

type Caller = { abortSignal(): AbortSignal };

/** Begins a client's session with a service. It throws a `BusyFault` when there are too many. */
export function openSession(service: Service, channel: Channel): OpenChannelSession {
  return new OpenChannelSession(service, channel);
}

/** A session as its transport sees it. Give it to each call's context as `channel`. */
export class OpenChannelSession implements ChannelSession {
  readonly id = `urn:uuid:${randomUUID()}`;
  readonly remoteAddress: string | undefined;
  readonly items = new Map<unknown, unknown>();
  readonly closed: Promise<void>;
  readonly #service: Service;
  readonly #channel: Channel;
  readonly #callbacks: CallbackSender | undefined;
  readonly #inOrder: Gate | undefined;
  readonly #idle: NodeJS.Timeout | undefined;
  readonly #watchers = new Set<() => void>();
  /** One for each call whose client awaits the answer. */
  readonly #abandonable = new Set<() => void>();
  #state: ChannelSession['state'] = 'open';
  #markClosed!: () => void;
  #ended: Promise<void> | undefined;
  #initiated = false;
  #backlog = 0;
  #heldBytes = 0;

  constructor(service: Service, channel: Channel) {
    const { instances } = service;
    instances.addSession(this);
    tallies.channelSessions++;
    this.#service = service;
    this.#channel = channel;
    this.remoteAddress = channel.remoteAddress;
    this.closed = new Promise((resolve) => (this.#markClosed = resolve));
    const { concurrency, throttles } = instances.behavior;
    // As in WCF, such a session takes one message at a time even if each call has its own instance.
    this.#inOrder = concurrency === 'single' ? new Gate(1) : undefined;
    const { callback } = channel.contract ?? service.contract;
    this.#callbacks =
      callback && channel.callBack && new CallbackSender(callback, this, channel, throttles);
    const { idleTimeoutMs = 600_000 } = channel;
    if (idleTimeoutMs < 2 ** 31) {
      this.#idle = setTimeout(() => this.#endIfIdle(idleTimeoutMs), idleTimeoutMs).unref();
    }
  }

  /** Where credentials travel in messages, it is known from the first one on. */
  get identity(): Identity | undefined {
    return this.#channel.identity;
  }

  get state(): ChannelSession['state'] {
    return this.#state;
  }

  get callback(): Callbacks<Contract> | undefined {
    return this.#callbacks?.methods;
  }

  /**
   * Call this for each message, in the order of arrival. `work` runs the call and writes its
   * answer. With no `work` done, it rejects with the fault for a call that is out of place.
   */
  async dispatch(
    operation: string,
    work: (caller: Caller) => unknown,
    messageBytes = 0,
  ): Promise<void> {
    const {
      initiating = true,
      terminating,
      oneWay,
    } = this.#service.contract.operations[operation]!;
    if (this.#state !== 'open') {
      throw new Fault(`${operation} was not run: the session has ended.`, { code: 'Client' });
    }
    if (!initiating && !this.#initiated) {
      throw new Fault(`${operation} cannot begin a session. Call an initiating operation first.`, {
        code: 'Client',
      });
    }
    this.#initiated = true;
    this.#backlog++;
    this.#heldBytes += messageBytes;
    const hold = new MessageHold(messageBytes);
    if (terminating) this.close();
    if (this.#inOrder?.tryEnter() === false) await this.#inOrder.enter();
    let controller: AbortController | undefined;
    const abandon = () => (controller ??= new AbortController()).abort();
    if (!oneWay && this.state === 'closed') abandon();
    else if (!oneWay) this.#abandonable.add(abandon);
    try {
      await work({ abortSignal: () => (controller ??= new AbortController()).signal });
    } finally {
      this.#abandonable.delete(abandon);
      this.#heldBytes -= messageBytes;
      this.#inOrder?.leave();
      this.#backlog--;
      hold.release();
      this.active();
    }
  }

  /** Gives a promise when the transport should stop reading until it resolves. */
  room(): Promise<void> | undefined {
    return this.#hasRoom() ? undefined : this.#until(() => this.#hasRoom());
  }

  /** Resolves once every call that has come is finished. */
  drained(): Promise<void> {
    return this.#until(() => this.#backlog === 0);
  }

  /** Puts off the idle timeout. */
  active(): void {
    if (this.#state !== 'closed') this.#idle?.refresh();
    for (const watcher of this.#watchers) watcher();
  }

  close(): void {
    if (this.#state !== 'open') return;
    this.#state = 'closing';
    void this.drained().then(() => this.#state === 'closing' && this.#channel.close());
  }

  abort(): void {
    if (this.#state === 'closed') return;
    void this.end();
    this.#channel.abort();
  }

  /**
   * For the transport to call when the client has gone. Calls that have come still run, since a
   * one-way caller counts on that. It resolves when they have, and the instance is disposed of.
   */
  end(): Promise<void> {
    if (this.#ended) return this.#ended;
    if (this.#state !== 'closed') tallies.channelSessions--;
    this.#state = 'closed';
    clearTimeout(this.#idle);
    for (const abandon of this.#abandonable) abandon();
    this.#callbacks?.closed();
    this.#markClosed();
    this.active();
    const { instances } = this.#service;
    this.#ended = this.drained().then(() => instances.removeSession(this, this.#channel.log));
    return this.#ended;
  }

  /** A callback's reply must still get through, so there is more room while one is awaited. */
  #hasRoom(): boolean {
    if (this.#state === 'closed') return true;
    const { maxMessageBytes: most = Infinity } = this.#channel;
    if (this.#callbacks?.awaitsReply)
      return this.#backlog < backlogWhileAsking && this.#heldBytes <= 4 * most;
    return this.#backlog < (heapIsTight() ? 1 : usualBacklog) && this.#heldBytes <= most;
  }

  #endIfIdle(idleTimeoutMs: number): void {
    // The end of a call sets the timer again.
    if (this.#backlog > 0 || this.#state !== 'open') return;
    this.#state = 'closing';
    this.#channel.close(
      new Fault(`The session ended after ${idleTimeoutMs} ms with no message (idleTimeoutMs).`),
    );
  }

  #until(holds: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const watcher = () => {
        if (!holds()) return;
        this.#watchers.delete(watcher);
        resolve();
      };
      this.#watchers.add(watcher);
      watcher();
    });
  }
}
