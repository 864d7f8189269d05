import { ResponseEnded } from '../calls/web-parts.js';
import { contextStorage } from '../context.js';
import { suspending } from './suspended-transactions.js';
import { TransactionFault } from './transaction-fault.js';
import {
  currentTransaction,
  Transaction,
  type TransactionSettings,
  transactionStorage,
} from './transaction.js';

/** Whether a `transactionScope` joins the current transaction, and the settings of a new one. */
export interface ScopeOptions extends TransactionSettings {
  /** `required`, the default, joins the ambient transaction if there is one. */
  readonly option?: 'required' | 'requiresNew' | 'suppress';
}

/**
 * Runs `work` in a transaction, like .NET's `TransactionScope`. It commits if the work succeeds,
 * and rolls back if it throws. If it joined an outer transaction, a failure prevents that one's
 * commit even if you catch the error.
 *
 * @example
 * ```ts
 * await transactionScope(() => db.execute(sql`DELETE FROM Cart`), { isolation: 'readCommitted' });
 * ```
 */
export async function transactionScope<Result>(
  work: () => Result,
  { option = 'required', ...settings }: ScopeOptions = {},
): Promise<Awaited<Result>> {
  if (!['required', 'requiresNew', 'suppress'].includes(option)) {
    throw new RangeError("A scope's option is 'required', 'requiresNew' or 'suppress'.");
  }
  // Nothing may leave a dry run. Nor does a failure doom it, since it rolls back anyway.
  if (currentTransaction()?.isDryRun) return await work();
  if (option === 'suppress') {
    return await suspending(() => transactionStorage.run(undefined, async () => work()));
  }
  const ambient = option === 'required' ? currentTransaction() : undefined;
  if (ambient) {
    if (settings.isolation === undefined || settings.isolation === ambient.isolation) {
      return await ambient.run(work);
    }
    await ambient.rollback('a scope in it needed another isolation level');
    throw new TransactionFault(
      'notAllowed',
      `The scope needs the isolation level ${settings.isolation}, but the transaction that it ` +
        `would join is ${ambient.isolation}.`,
    );
  }
  const transaction = new Transaction(settings);
  let result;
  try {
    result = await suspending(() => transaction.run(work));
  } catch (error) {
    if (error instanceof ResponseEnded && transaction.hasResource) warnOfLostWork();
    throw error;
  }
  await transaction.commit();
  return result;
}

/** The caller gets the answer that the handler wrote, so nothing else would tell of it. */
function warnOfLostWork(): void {
  const context = contextStorage.getStore();
  context?.log.warn(
    {},
    `${context.operation} ended its response inside a transactionScope, whose work was rolled ` +
      'back. To keep the work, call end() or redirect() after the scope.',
  );
}
