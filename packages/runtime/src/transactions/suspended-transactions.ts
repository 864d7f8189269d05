import { AsyncLocalStorage } from 'node:async_hooks';
import { currentTransaction, type Transaction } from './transaction.js';

// Repositories may import another copy of this package than the one that hosts them.
const slot = Symbol.for('samewire.suspendedTransactions');
const globals = globalThis as { [slot]?: AsyncLocalStorage<readonly Transaction[]> };
const storage = (globals[slot] ??= new AsyncLocalStorage());

/** Those around this `requiresNew` or `suppress` scope. It would wait for their locks in vain. */
export function suspendedTransactions(): readonly Transaction[] {
  return storage.getStore() ?? [];
}

export function suspending<Result>(work: () => Result): Result {
  const outer = currentTransaction();
  return outer ? storage.run([...suspendedTransactions(), outer], work) : work();
}
