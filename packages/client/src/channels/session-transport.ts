import type { Contract } from '@samewire/core';
import type { Client } from '../client.js';
import {
  asInputError,
  BusyError,
  type CallErrorDetails,
  ChannelStateError,
  ConnectionLostError,
  ProtocolError,
} from '../errors.js';
import type { Settings } from '../options/settings.js';
import { problemOf, saysBusy } from '../protocols/protocol.js';
import type { Attempt, Call, Reply, Transport } from '../transport.js';
import { CallbackRunner } from './callback-runner.js';
import { ReconnectingChannel } from './client-channel.js';
import type { IncomingCallback, Link, LinkEvents, Request, SessionProtocol } from './link.js';
import { unopened } from './open-errors.js';

/** Callbacks that have come and not finished, before reading pauses and before the channel faults. */
const usualBacklog = 256;
const mostBacklog = 100_000;

/** A call that waits for a session, or for its answer. */
interface Open<Over extends Link> {
  readonly call: Call;
  readonly request: Request<Over>;
  readonly attempt: Attempt;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** Runs work outside any call's context or transaction. A browser has neither. */
export type Detach = <Result>(work: () => Result) => Result;

/** Carries calls and callbacks in order, over one session at a time. */
export class SessionTransport<Over extends Link> implements Transport {
  readonly address: string;
  readonly channel: ReconnectingChannel<Over>;
  readonly #protocol: SessionProtocol<Over>;
  readonly #settings: Settings;
  readonly #detach: Detach;
  readonly #duplex: boolean;
  readonly #callbacks: CallbackRunner;
  readonly #unsent = new Set<Open<Over>>();
  /** By id. A one-way call that has not left yet is under its own request. */
  readonly #sent = new Map<unknown, Open<Over>>();
  #client: Client | undefined;
  #terminated = false;
  #leaving = false;
  #paused = false;

  constructor(
    contract: Contract,
    protocol: SessionProtocol<Over>,
    settings: Settings,
    detach: Detach = (work) => work(),
  ) {
    this.address = protocol.address;
    this.#protocol = protocol;
    this.#settings = settings;
    this.#detach = detach;
    this.#duplex = contract.callback !== undefined;
    this.#callbacks = new CallbackRunner(contract, settings, () => this.#regulate());
    const { reconnect, timeoutMs: openTimeoutMs, warn } = settings;
    const events: Omit<LinkEvents, 'ended'> = {
      answered: (id, read) => this.#answered(id, read),
      calledBack: (callback) => this.#calledBack(callback),
    };
    this.channel = new ReconnectingChannel({
      reconnect: reconnect === true ? {} : reconnect || undefined,
      openTimeoutMs,
      dial: (ended, signal) => detach(async () => protocol.dial({ ...events, ended }, signal)),
      changed: () => this.#changed(),
      warn,
    });
  }

  attach(client: Client): void {
    this.#client = client;
  }

  prepare(call: Call): (attempt: Attempt) => Promise<Reply> {
    const request = this.#protocol.write(call, this.channel.state === 'opened');
    return (attempt) =>
      new Promise((resolve, reject) => {
        const open = { call, request, attempt, resolve, reject };
        attempt.signal.addEventListener('abort', () => this.#forget(open));
        const { channel } = this;
        if (channel.state === 'opened') this.#send(open, channel.link!);
        else if (channel.state === 'opening' || channel.mayOpen) {
          this.#unsent.add(open);
          if (!channel.reconnecting) channel.start();
        } else reject(this.#unusable(call));
        this.#regulate();
      });
  }

  /** Calls that wait for a lost session to come back would keep `disconnect` waiting. */
  closing(): void {
    this.#leaving = true;
    this.#regulate();
  }

  async close(): Promise<void> {
    await this.channel.close();
    this.#callbacks.stop();
  }

  #send(open: Open<Over>, link: Over): void {
    const { call, request, attempt } = open;
    if (this.#terminated) return open.reject(this.#unusable(call));
    const fail = (error: unknown) => open.reject(asInputError(error, this.#detailsOf(call)));
    let room;
    try {
      room = request.send(link, attempt) as Promise<void> | undefined;
    } catch (error) {
      return fail(error);
    }
    attempt.sent = true;
    this.#terminated = call.operation.terminating === true;
    this.#sent.set(request.id ?? request, open);
    room?.catch((error: unknown) => this.#forget(open) && fail(error));
    if (request.id !== undefined) return;
    // A write also ends when the connection is lost, which must have the time to show.
    if (room)
      void room.then(
        () => setTimeout(() => this.#forget(open) && open.resolve({})),
        () => {},
      );
    else if (this.#forget(open)) open.resolve({});
  }

  #answered(id: string, read: (call: Call) => Reply): void {
    const open = this.#sent.get(id);
    // Its caller has stopped waiting.
    if (!open) return;
    const details = this.#detailsOf(open.call);
    try {
      const reply = read(open.call);
      const { fault: cause } = reply;
      if (!cause || !saysBusy(cause) || this.#terminated) open.resolve(reply);
      else open.reject(new BusyError({ ...details, status: 503, mayHaveRun: false, cause }));
    } catch (cause) {
      const problem = problemOf(cause);
      open.reject(problem ? new ProtocolError(problem, { ...details, cause }) : cause);
    }
    this.#forget(open);
  }

  #calledBack(callback: IncomingCallback): void {
    if (this.channel.state === 'closed') return;
    if (this.#callbacks.unfinished >= mostBacklog) {
      return this.channel.fail(
        new Error(`${mostBacklog} callbacks are waiting for their handlers.`),
      );
    }
    this.#detach(() => this.#callbacks.add(callback));
    this.#regulate();
  }

  #forget(open: Open<Over>): boolean {
    const key = open.request.id ?? open.request;
    const known =
      this.#unsent.delete(open) || (this.#sent.get(key) === open && this.#sent.delete(key));
    this.#regulate();
    return known;
  }

  #changed(): void {
    const { state, error, link, reconnecting } = this.channel;
    if (state === 'opened') this.#opened(link!);
    else if (state === 'faulted' || state === 'closed') {
      this.#paused = false;
      const cause = error ?? new Error('The session was closed.');
      const loss = { cause, why: cause.message, transient: reconnecting };
      for (const { call, reject } of take(this.#sent)) {
        reject(new ConnectionLostError({ ...this.#detailsOf(call), ...loss }));
      }
      for (const { call, reject } of reconnecting ? [] : take(this.#unsent)) {
        reject(state === 'closed' ? this.#unusable(call) : unopened(cause, this.#detailsOf(call)));
      }
    }
    this.#regulate();
  }

  /** The hook's first call goes before those that waited, since they may need it to. */
  #opened(link: Over): void {
    const { onOpen, warn } = this.#settings;
    const opening = { reconnected: this.channel.sessions > 1 };
    this.#detach(async () => onOpen?.(this.#client!, opening)).catch((error: unknown) => {
      if (this.channel.link === link) warn('onOpen failed', error);
    });
    for (const open of take(this.#unsent)) this.#send(open, link);
  }

  #regulate(): void {
    const { channel } = this;
    const busy = this.#sent.size + this.#unsent.size > 0;
    if (this.#terminated && !busy && channel.state === 'opened') void channel.close();
    if ((this.#terminated || this.#leaving) && channel.reconnecting) channel.abort();
    channel.hold(busy || this.#duplex || channel.state === 'closing');
    // An answer may lie behind the callbacks, and one of their handlers may be waiting for it.
    const paused = !busy && this.#callbacks.unfinished >= usualBacklog;
    if (paused !== this.#paused) channel.link?.throttle?.(paused);
    this.#paused = paused;
  }

  #unusable(call: Call): ChannelStateError {
    const { state, error: cause } = this.channel;
    const problem = this.#terminated
      ? 'a terminating operation has ended the session. Connect again.'
      : state === 'faulted'
        ? `the channel is faulted. ${cause!.message} Connect again, or give reconnect: true.`
        : `the channel is ${state}. Connect again.`;
    return new ChannelStateError(problem, { ...this.#detailsOf(call), state, cause });
  }

  #detailsOf({ key }: Call): CallErrorDetails {
    return { operation: key, address: this.address };
  }
}

function take<Item>(all: { values(): Iterable<Item>; clear(): void }): Item[] {
  const items = [...all.values()];
  all.clear();
  return items;
}
