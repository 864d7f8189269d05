import { type Contract, Fault, surrogateConverter } from '@samewire/core';
import type { Settings } from '../options/settings.js';
import { problemOf } from '../protocols/protocol.js';
import type { Values } from '../transport.js';
import type { IncomingCallback } from './link.js';

type Handler = (input: Values) => unknown;

/** Gives a client's handlers their callbacks, in order, and answers those that await it. */
export class CallbackRunner {
  readonly #contract: Contract | undefined;
  readonly #settings: Settings;
  readonly #finished: () => void;
  #last: Promise<void> | undefined;
  #unfinished = 0;
  #stopped = false;

  /** `finished` is called after each callback. */
  constructor({ name, callback }: Contract, settings: Settings, finished: () => void) {
    this.#contract = callback;
    this.#settings = settings;
    this.#finished = finished;
    if (!settings.callbacks) return;
    if (!callback) throw new TypeError(`${name} has no callback contract, so give no callbacks.`);
    const lacking = Object.keys(callback.operations).filter((key) => !this.#handlerOf(key));
    if (lacking.length > 0) {
      throw new TypeError(`The callbacks of ${name} need a function for ${lacking.join(' and ')}.`);
    }
  }

  get unfinished(): number {
    return this.#unfinished;
  }

  add(callback: IncomingCallback): void {
    const inTurn = this.#settings.callbackConcurrency !== 'multiple';
    const run = () => this.#run(callback);
    this.#last = this.#unfinished++ > 0 && inTurn ? this.#last!.then(run) : run();
  }

  /** Those that have not started never will. */
  stop(): void {
    this.#stopped = true;
  }

  /** A handler that is not async has finished when this returns, so the next need not wait. */
  async #run(callback: IncomingCallback): Promise<void> {
    const { key, answer } = callback;
    const operations = this.#contract?.operations ?? {};
    const operation = Object.hasOwn(operations, key) ? operations[key] : undefined;
    const convert = operation && surrogateConverter(this.#contract!);
    try {
      if (this.#stopped) return;
      const handler = operation && this.#handlerOf(key);
      if (!handler) throw new Fault(`The client has no callback ${key}.`, { code: 'Client' });
      const input = readInput(callback);
      let result = handler(convert?.values(operation.input, input, 'fromContract') ?? input);
      if (typeof Reflect.get(Object(result), 'then') === 'function') result = await result;
      answer?.result(convert ? convert.result(operation, result, 'toContract') : result);
    } catch (error) {
      this.#fail(callback, error, (fault) => convert?.fault(operation!, fault, 'toContract'));
    } finally {
      this.#unfinished--;
      this.#finished();
    }
  }

  /** As at a service, a fault is for the caller, and any other error is only for the log. */
  #fail({ key, answer }: IncomingCallback, thrown: unknown, convert: (fault: Fault) => unknown) {
    let error = thrown;
    try {
      if (answer && Fault.is(error)) return answer.fault((convert(error) ?? error) as Fault);
    } catch (outsideContract) {
      error = outsideContract;
    }
    this.#settings.warn(`The callback ${key} failed`, error);
    answer?.fault(new Fault('The client could not process the callback.'));
  }

  #handlerOf(key: string): Handler | undefined {
    const { callbacks = {} } = this.#settings;
    const handler: unknown = Reflect.get(callbacks, key);
    const given = typeof handler === 'function' && handler !== Reflect.get(Object.prototype, key);
    return given ? (handler as Handler).bind(callbacks) : undefined;
  }
}

function readInput(callback: IncomingCallback): Values {
  try {
    return callback.read();
  } catch (cause) {
    if (problemOf(cause) === undefined) throw cause;
    const message = `The callback does not fit the contract. ${(cause as Error).message}`;
    throw new Fault(message, { code: 'Client', cause });
  }
}
