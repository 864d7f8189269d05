import type { Contract, Operation } from '@samewire/core';
import type { Handler, Handlers } from '../implement.js';
import { sampleValue } from './sample-value.js';

/** Handlers that answer every operation with sample values, whatever its input. */
export function mockHandlers<Of extends Contract>(contract: Of): Handlers<Of> {
  const entries = Object.entries(contract.operations).map(([name, operation]) => [
    name,
    mockHandler(contract, name, operation),
  ]);
  return Object.fromEntries(entries) as Handlers<Of>;
}

function mockHandler(contract: Contract, name: string, operation: Operation): Handler {
  // Each call gets values of its own, since an interceptor may change them.
  return (_input, context) => {
    const headers = context.responseHeaders as Record<string, unknown>;
    for (const [key, field] of operation.responseHeaders) {
      headers[key] ??= sampleValue(field, contract, key);
    }
    const result = operation.output && sampleValue(operation.output, contract, `${name} result`);
    if (operation.out.size === 0) return result;
    const outs = [...operation.out].map(([key, field]) => [key, sampleValue(field, contract, key)]);
    return Object.fromEntries(operation.output ? [['result', result], ...outs] : outs);
  };
}
