export {
  transactionCoordinator,
  type CoordinatorOptions,
  type TransactionCoordinator,
} from '@samewire/transactions';
