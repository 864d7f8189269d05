import type { SurrogateConverter } from '@samewire/core';
import { type Context, contextStorage } from '../context.js';
import { noHandler } from '../instances/bind-handlers.js';
import type { Service } from '../service.js';
import { invokeWithStreams } from '../streams/streamed-call.js';
import { CallContext } from './call-context.js';
import { isPromiseLike } from './promise-like.js';

type Input = Readonly<Record<string, unknown>>;
type Direction = 'toContract' | 'fromContract';

/**
 * Runs a call through the interceptors and its handler. A synchronous handler with no interceptors
 * answers or throws synchronously, which spares the commonest call every promise. It knows
 * nothing of an operation's `transaction`: `transact` does that around it.
 */
export function invoke(service: Service, context: Context, input: Input): unknown {
  const streams = service.streams?.get(context.operation);
  if (!streams) return run(service, context, input);
  return invokeWithStreams(streams, context, input, (opened) => run(service, context, opened));
}

function run(service: Service, context: Context, input: Input): unknown {
  if (service.surrogates) return invokeConverted(service, service.surrogates, context, input);
  return contextStorage.run(context, runFrom, 0, service, context, input);
}

/** Interceptors and the handler see domain values, and the endpoint those of the contract. */
async function invokeConverted(
  service: Service,
  convert: SurrogateConverter,
  context: Context,
  given: Input,
): Promise<unknown> {
  const operation = service.contract.operations[context.operation]!;
  const convertHeaders = (part: 'requestHeaders' | 'responseHeaders', to: Direction) =>
    Object.assign(
      context[part] as Input,
      convert.values(operation[part], context[part] as Input, to),
    );
  const input = convert.values(operation.input, given, 'fromContract');
  convertHeaders('requestHeaders', 'fromContract');
  convertHeaders('responseHeaders', 'fromContract');
  try {
    const result = await contextStorage.run(context, runFrom, 0, service, context, input);
    return operation.raw ? result : convert.result(operation, result, 'toContract');
  } catch (error) {
    throw convert.fault(operation, error, 'toContract');
  } finally {
    convertHeaders('responseHeaders', 'toContract');
  }
}

function runFrom(index: number, service: Service, context: Context, input: Input): unknown {
  const interceptor = service.interceptors[index];
  if (interceptor) {
    const next = async (changed = input) => runFrom(index + 1, service, context, changed);
    return interceptor(input, context, next);
  }
  const handler = service.handlers.get(context.operation);
  if (!handler) throw noHandler(context.operation);
  // Only here, so that an interceptor's check also covers a cached answer.
  (context as CallContext).web?.useCache?.();
  const result = handler(input, context);
  // A query builder only starts when `then` is called, which must happen inside the context.
  return isPromiseLike(result) ? Promise.resolve(result) : result;
}
