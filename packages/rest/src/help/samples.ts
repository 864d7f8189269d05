import { answerFields, type Contract, type FieldMap, type Operation } from '@samewire/core';
import { sampleValue } from '@samewire/runtime';

export function sampleValues(fields: FieldMap, contract: Contract): Record<string, unknown> {
  return Object.fromEntries(
    [...fields].map(([key, each]) => [key, sampleValue(each, contract, key)]),
  );
}

/** What a handler might return. */
export function sampleResult(operation: Operation, contract: Contract): unknown {
  const values = sampleValues(answerFields(operation), contract);
  return operation.out.size > 0 ? values : values.result;
}
