export { transactionCoordinator, type TransactionCoordinator } from './transaction-coordinator.js';
export type { CoordinatorOptions, TransactionLimits } from './options.js';
