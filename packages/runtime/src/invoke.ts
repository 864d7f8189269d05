import { Fault } from '@samewire/core';
import { type Context, contextStorage } from './context.js';
import type { Service } from './implement.js';

type Input = Readonly<Record<string, unknown>>;

/**
 * Runs a call through the interceptors and its handler. A synchronous handler with no interceptors
 * answers or throws synchronously, which spares the commonest call every promise.
 */
export function invoke(service: Service, context: Context, input: Input): unknown {
  return contextStorage.run(context, runFrom, 0, service, context, input);
}

function runFrom(index: number, service: Service, context: Context, input: Input): unknown {
  const interceptor = service.interceptors[index];
  if (interceptor) {
    const next = async (changed = input) => runFrom(index + 1, service, context, changed);
    return interceptor(input, context, next);
  }
  const handler = service.handlers.get(context.operation);
  if (!handler) throw new Fault(`The operation ${context.operation} has no handler yet.`);
  const result = handler(input, context);
  // A query builder only starts when `then` is called, which must happen inside the context.
  return isPromiseLike(result) ? Promise.resolve(result) : result;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as { then?: unknown }).then === 'function'
  );
}
