import type { TransactedCall } from '../service.js';
import { TransactionFault } from './transaction-fault.js';
import { transactionScope } from './transaction-scope.js';
import { currentTransaction, type Transaction } from './transaction.js';

/**
 * Runs a call as its operation's `transaction` says. `flowed` is what the caller brought: an id, or
 * a transaction of this process. A scope of the call's own has committed once the answer is given.
 */
export async function transact<Answer>(
  call: TransactedCall<Answer>,
  flowed: string | Transaction | undefined,
): Promise<Answer> {
  const { service, context } = call;
  const key = context.operation;
  const options = service.contract.operations[key]!.transaction ?? {};
  const { flow = 'notAllowed', scope, isolation } = options;
  const work = async () => call.write(await call.start());

  if (flowed === undefined) {
    if (flow === 'mandatory') {
      throw new TransactionFault(
        'required',
        `${key} runs only in its caller's transaction. Begin one, and send its Transaction-Id.`,
      );
    }
    return transactionScope(work, {
      option: scope ? 'requiresNew' : 'suppress',
      isolation: isolation ?? service.transactions?.isolation,
    });
  }
  if (flow === 'notAllowed') {
    throw new TransactionFault(
      'notAllowed',
      `${key} cannot join a transaction, so it was not run. Call it with no Transaction-Id.`,
    );
  }
  const ambient = currentTransaction();
  if (ambient?.isDryRun && flowed !== ambient) {
    throw new TransactionFault('notAllowed', `${key} cannot join a transaction from a dry run.`);
  }
  if (typeof flowed !== 'string') return flowed.run(() => transactionScope(work, { isolation }));
  if (service.transactions) return service.transactions.join(flowed, call);
  throw new TransactionFault(
    'notAllowed',
    `${key} was not run, since its service has no transaction coordinator. Call it with no ` +
      'Transaction-Id, or give the service "transactions".',
  );
}
