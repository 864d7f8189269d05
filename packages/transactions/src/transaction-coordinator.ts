import { type Endpoint, parseOptions } from '@samewire/http';
import type { TransactionFlow } from '@samewire/runtime';
import { Coordinator } from './coordinator.js';
import { type CoordinatorOptions, coordinatorSchema } from './options.js';
import { Routes } from './routes.js';

/** A host's coordinator, as `transactionCoordinator()` returns it. */
export interface TransactionCoordinator extends TransactionFlow {
  /** Serves `POST /transactions` and what lies below it. Mount it beside the host's other endpoints. */
  readonly endpoint: Endpoint;
  /** Rolls back the transactions that this host owns, and begins no more. */
  close(): Promise<void>;
}

/**
 * Lets a caller's transaction span calls, and hosts that share a database. A host has one, and
 * gives it to each service. A call that arrives at another host is forwarded to the one that began
 * the transaction, with a stream of at most 16 MiB. Interceptors run only there.
 *
 * @example
 * ```ts
 * const transactions = transactionCoordinator({ log: await db.transactionLog() });
 * const service = implement(Shop, handlers, { transactions });
 * await startHost({
 *   port: 8080,
 *   endpoints: [transactions.endpoint, asmx('/Shop.asmx', service)],
 * });
 * ```
 */
export function transactionCoordinator(options: CoordinatorOptions): TransactionCoordinator {
  const settings = parseOptions(coordinatorSchema, 'the transaction coordinator', options);
  const coordinator = new Coordinator(settings);
  const routes = new Routes(coordinator);
  const endpoint = routes.endpoint(settings.path, (exchange, rest) =>
    routes.handle(exchange, rest),
  );
  coordinator.siblings.listener = (request, response) =>
    endpoint(request, response, () => response.end());
  return {
    endpoint,
    isolation: settings.isolation,
    register: (service) => coordinator.register(service),
    join: (id, call) => coordinator.join(id, call),
    close: () => coordinator.close(),
  };
}
