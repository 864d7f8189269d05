import type { IsolationLevel } from '@samewire/core';
import type { Context } from '../context.js';
import type { Service } from '../implement.js';
import type { SessionOpener } from '../sessions/session.js';
import { TransactionFault } from './transaction-fault.js';
import { transactionScope } from './transaction-scope.js';
import { currentTransaction, type Transaction } from './transaction.js';

export interface TransactedCall<Answer> {
  readonly service: Service;
  readonly context: Context;
  readonly input: Readonly<Record<string, unknown>>;
  /** For a call that runs elsewhere, and takes its cookie session along. */
  readonly session?: SessionOpener | undefined;
  /** Runs the call in this process. */
  start(): unknown;
  /** Makes the answer without sending it. It throws for a result outside the contract, which dooms. */
  write(result: unknown): Answer | PromiseLike<Answer>;
}

/** What a service needs of a coordinator. */
export interface TransactionFlow {
  /** The level of a call's own scope, unless its operation states one. */
  readonly isolation?: IsolationLevel;
  /** Makes the service known, so that other hosts can hand its calls to this one. */
  register(service: Service): void;
  /** Runs a call in the transaction that has this id, whichever host owns it. */
  join<Answer>(id: string, call: TransactedCall<Answer>): Promise<Answer>;
  /** Rolls back what is open. A host that drains calls it. */
  close?(): Promise<void>;
}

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
