import {
  type Contract,
  Fault,
  type Operation,
  surrogateConverter,
  type TypesOf,
} from '@samewire/core';
import { contextStorage } from '../context.js';
import type { Throttles } from '../instances/behavior.js';
import { callOut, Turn } from '../instances/turn.js';
import type { Channel, ChannelSession } from './channel.js';

type Values = Readonly<Record<string, unknown>>;

/**
 * The client's side of a duplex contract, with one method for each callback. A one-way method
 * returns once its message is queued.
 */
export type Callbacks<Of extends Contract> = {
  readonly [Key in keyof Of['operations']]: (
    ...input: Record<never, never> extends TypesOf<Of['operations'][Key]>['input']
      ? [input?: TypesOf<Of['operations'][Key]>['input']]
      : [input: TypesOf<Of['operations'][Key]>['input']]
  ) => Promise<TypesOf<Of['operations'][Key]>['result']>;
};

/** A callback could not be sent or answered, because its client has disconnected. */
export class ChannelClosedError extends Error {
  override readonly name = 'ChannelClosedError';

  static is(value: unknown): value is ChannelClosedError {
    return Reflect.get(Object(value), 'name') === 'ChannelClosedError';
  }
}

interface Owner extends ChannelSession {
  /** A callback has been sent. */
  active(): void;
}

/** Sends one session's callbacks, and bounds what waits for its client. */
export class CallbackSender {
  readonly methods: Callbacks<Contract>;
  readonly #contract: Contract;
  readonly #session: Owner;
  readonly #channel: Channel;
  readonly #throttles: Throttles;
  readonly #unanswered = new Set<AbortController>();
  #unsent = 0;

  constructor(contract: Contract, session: Owner, channel: Channel, throttles: Throttles) {
    this.#contract = contract;
    this.#session = session;
    this.#channel = channel;
    this.#throttles = throttles;
    const methods = Object.entries(contract.operations).map(([key, operation]) => [
      key,
      (input: Values = {}) =>
        operation.oneWay ? this.#tell(key, operation, input) : this.#ask(key, operation, input),
    ]);
    this.methods = Object.freeze(Object.fromEntries(methods));
  }

  get awaitsReply(): boolean {
    return this.#unanswered.size > 0;
  }

  closed(): void {
    const reason = new ChannelClosedError('The client went away before it answered a callback.');
    for (const controller of this.#unanswered) controller.abort(reason);
  }

  #tell(key: string, operation: Operation, input: Values): Promise<void> {
    try {
      const sent = this.#send(key, operation, input, undefined);
      const done = () => void this.#unsent--;
      this.#unsent++;
      sent.then(done, done);
      return Promise.resolve();
    } catch (error) {
      const failed = Promise.reject(error);
      // Clients leave all the time, which must not end a process that does not await its callbacks.
      if (ChannelClosedError.is(error)) failed.catch(() => {});
      return failed;
    }
  }

  async #ask(key: string, operation: Operation, input: Values): Promise<unknown> {
    const context = contextStorage.getStore();
    const turn = Turn.of(context);
    if (context?.channel === this.#session && turn?.held && !turn.reentrant) {
      throw new Fault(
        `The callback ${key} would deadlock: its caller waits for ${context.operation}, and the ` +
          `service takes one call at a time. Make ${key} one-way, or the concurrency 'reentrant'.`,
      );
    }
    const convert = surrogateConverter(this.#contract);
    try {
      const result = await callOut(() => this.#exchange(key, operation, input));
      return convert ? convert.result(operation, result, 'fromContract') : result;
    } catch (error) {
      throw convert ? convert.fault(operation, error, 'fromContract') : error;
    }
  }

  async #exchange(key: string, operation: Operation, input: Values): Promise<unknown> {
    const { callbackTimeoutMs } = this.#throttles;
    const controller = new AbortController();
    const { signal } = controller;
    const answered = this.#send(key, operation, input, signal);
    const late = `The client did not answer ${key} within ${callbackTimeoutMs} ms (callbackTimeoutMs).`;
    const timer = setTimeout(() => controller.abort(new Error(late)), callbackTimeoutMs);
    this.#unanswered.add(controller);
    // Reading may have paused, and the reply has to get through.
    this.#session.active();
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        answered.then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.#unanswered.delete(controller);
    }
  }

  #send(key: string, operation: Operation, given: Values, signal: AbortSignal | undefined) {
    this.#dropIfSlow();
    if (this.#session.state === 'closed') {
      throw new ChannelClosedError(`${key} was not sent: the client has gone.`);
    }
    const convert = surrogateConverter(this.#contract);
    const input = convert?.values(operation.input, given, 'toContract') ?? given;
    const sent = this.#channel.callBack!({ operation: key, input, signal });
    this.#session.active();
    return sent;
  }

  #dropIfSlow(): void {
    const { maxQueuedCallbacks, maxQueuedBytes } = this.#throttles;
    const { unsentBytes = 0, log } = this.#channel;
    const many = this.#unsent + this.#unanswered.size >= maxQueuedCallbacks;
    if (this.#session.state === 'closed' || !(many || unsentBytes > maxQueuedBytes)) return;
    const limit = many ? 'maxQueuedCallbacks' : 'maxQueuedBytes';
    log.warn(
      { session: this.#session.id, remoteAddress: this.#session.remoteAddress },
      `Dropped a client that does not take its callbacks (${limit}).`,
    );
    this.#session.abort();
  }
}
