import { AsyncLocalStorage } from 'node:async_hooks';
import { processWide } from '../process-wide.js';
import { currentTransaction, type Transaction } from './transaction.js';

const storage = processWide(
  'suspendedTransactions',
  () => new AsyncLocalStorage<readonly Transaction[]>(),
);

/** Those around this `requiresNew` or `suppress` scope. It would wait for their locks in vain. */
export function suspendedTransactions(): readonly Transaction[] {
  return storage.getStore() ?? [];
}

export function suspending<Result>(work: () => Result): Result {
  const outer = currentTransaction();
  return outer ? storage.run([...suspendedTransactions(), outer], work) : work();
}
