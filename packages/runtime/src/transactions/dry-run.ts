import { TransactionFault } from './transaction-fault.js';
import { Transaction, transactionStorage } from './transaction.js';

/**
 * A transaction that can only roll back. Every scope inside it joins it, also one with
 * `requiresNew` or `suppress`, and what is left running after its end is refused.
 */
export class DryRun extends Transaction {
  override readonly isDryRun = true;

  constructor(timeoutMs: number) {
    // The fewest locks, since callers of the old server may be using the same database.
    super({ isolation: 'readCommitted', timeoutMs });
  }

  /** Unlike `run`, this leaves the transaction active if the work fails. */
  enter<Result>(work: () => Result): Result {
    return transactionStorage.run(this, work);
  }

  override async commit(): Promise<void> {
    await this.rollback('a dry run never commits');
    throw new TransactionFault('aborted', 'The transaction is a dry run, which never commits.');
  }
}
