import {
  type ByteSource,
  type Contract,
  openStream,
  type Operation,
  streamKey,
  surrogateConverter,
} from '@samewire/core';
import type { Handler, Handlers } from '../handler.js';
import { sampleValue, sampleValues } from './sample-value.js';

/**
 * Handlers that answer every operation with sample values, whatever its input.
 *
 * @example
 * ```ts
 * const client = connect(Shop, implement(Shop, mockHandlers(Shop)));
 * ```
 */
export function mockHandlers<Of extends Contract>(contract: Of): Handlers<Of> {
  const entries = Object.entries(contract.operations).map(([name, operation]) => [
    name,
    mockHandler(contract, name, operation),
  ]);
  return Object.fromEntries(entries) as Handlers<Of>;
}

function mockHandler(contract: Contract, name: string, operation: Operation): Handler {
  if (operation.raw) return (input) => (operation.oneWay ? undefined : input);
  const convert = surrogateConverter(contract);
  // Each call gets values of its own, since an interceptor may change them.
  const answer: Handler = (_input, context) => {
    const headers = context.responseHeaders as Record<string, unknown>;
    const fresh = sampleValues(operation.responseHeaders, contract);
    const converted = convert?.values(operation.responseHeaders, fresh, 'fromContract') ?? fresh;
    for (const key of operation.responseHeaders.keys()) headers[key] ??= converted[key];

    const value = operation.output && sampleValue(operation.output, contract, `${name} result`);
    const outs = {
      ...(operation.output && { result: value }),
      ...sampleValues(operation.out, contract),
    };
    const result = operation.out.size === 0 ? value : outs;
    return convert ? convert.result(operation, result, 'fromContract') : result;
  };
  const upload = streamKey(operation.input);
  if (upload === undefined) return answer;
  // As a real service would, it answers only once it has had the whole stream.
  return async (input, context) => {
    for await (const _ of openStream((input as Record<string, ByteSource>)[upload]!));
    return answer(input, context);
  };
}
