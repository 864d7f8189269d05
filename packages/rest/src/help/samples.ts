import { answerFields, type Contract, type Operation } from '@samewire/core';
import { sampleValues } from '@samewire/runtime';

/** What a handler might return. */
export function sampleResult(operation: Operation, contract: Contract): unknown {
  const values = sampleValues(answerFields(operation), contract);
  return operation.out.size > 0 ? values : values.result;
}
