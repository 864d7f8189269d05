export { transactionCoordinator, type TransactionCoordinator } from './transaction-coordinator.js';
export type { CoordinatorOptions } from './options.js';
