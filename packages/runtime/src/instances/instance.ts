import type { Contract } from '@samewire/core';
import type { Logger } from '../logging/logger.js';
import { Gate } from './gate.js';

/** An object with handlers, which is made on first use. */
export class Instance {
  readonly gate = new Gate(1);
  /** In an array, since a promise would take a handler named `then` for one of its own. */
  #made: Promise<[object]> | undefined;

  /** One that could not be made is tried again by the next call. */
  get(contract: Contract, make: () => object | PromiseLike<object>): Promise<[object]> {
    const made = (this.#made ??= settled(contract, make));
    made.catch(() => this.#made === made && (this.#made = undefined));
    return made;
  }

  /** It never rejects: the calls are over, and there is no caller left to tell. */
  async dispose(contract: Contract, log: Logger): Promise<void> {
    const made = this.#made;
    this.#made = undefined;
    const [object] = (await made?.catch(() => undefined)) ?? [];
    if (!object) return;
    const plain = Object.hasOwn(contract.operations, 'dispose') ? [] : ['dispose'];
    const dispose = [Symbol.asyncDispose, Symbol.dispose, ...plain]
      .map((key): unknown => Reflect.get(object, key))
      .find((method) => typeof method === 'function');
    try {
      await dispose?.call(object);
    } catch (err) {
      log.error({ err, service: contract.name }, 'An instance could not be disposed of.');
    }
  }
}

async function settled(contract: Contract, make: () => object): Promise<[object]> {
  const made = make();
  const handlesThen = Object.hasOwn(contract.operations, 'then') && !(made instanceof Promise);
  return [handlesThen ? made : await made];
}
