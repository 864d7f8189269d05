import { type Contract, ContractError, Fault, streamsOf } from '@samewire/core';
import type { Handler } from '../handler.js';
import { holdForStream } from '../streams/streamed-call.js';
import type { Instances } from './instances.js';

/** A function for each operation that has a handler. It finds its instance and waits its turn. */
export function bindHandlers(
  contract: Contract,
  source: object,
  instances: Instances,
  handled: readonly string[] = Object.keys(contract.operations),
): Map<string, Handler> {
  const bound = new Map<string, Handler>();
  for (const name of handled) {
    if (!Object.hasOwn(contract.operations, name)) {
      throw new ContractError(`${contract.name}: "handled" names ${name}, which it lacks.`);
    }
    const given = typeof source === 'function' ? undefined : handlerOn(contract, source, name);
    if (!given && typeof source !== 'function') continue;
    const stream = streamsOf(contract.operations[name]!)?.response;
    const on = (instance: object) => given ?? required(contract, instance, name);
    const inTurn: Handler = (input, context) =>
      stream === undefined
        ? instances.run(context, (instance) => on(instance)(input, context))
        : holdForStream(context, stream, (work) =>
            instances.run(context, (instance) => work(() => on(instance)(input, context))),
          );
    bound.set(name, given && instances.direct && stream === undefined ? given : inTurn);
  }
  return bound;
}

export function noHandler(name: string): Fault {
  return new Fault(`The operation ${name} has no handler yet.`);
}

function required(contract: Contract, instance: object, name: string): Handler {
  if (typeof instance !== 'object' || instance === null) {
    throw new ContractError(`${contract.name}: its factory must give an object of functions.`);
  }
  const handler = handlerOn(contract, instance, name);
  if (!handler) throw noHandler(name);
  return handler;
}

function handlerOn(contract: Contract, instance: object, name: string): Handler | undefined {
  // Every object inherits `constructor` and `toString`, which are not handlers.
  if (name in Object.prototype && !Object.hasOwn(instance, name)) return undefined;
  const handler: unknown = Reflect.get(instance, name);
  if (handler === undefined) return undefined;
  if (typeof handler !== 'function') {
    throw new ContractError(`${contract.name}.${name}: its handler is not a function.`);
  }
  return handler.bind(instance) as Handler;
}
