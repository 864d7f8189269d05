import { callOut } from '@samewire/runtime';
import { joinTransaction } from './transaction-flow.js';
import type { Transport } from '../transport.js';

/** A call from inside a handler joins its transaction, and lets a reentrant service take others. */
export const aroundCall: NonNullable<Transport['around']> = (operation, call) =>
  operation.oneWay
    ? joinTransaction(operation, call)
    : callOut(() => joinTransaction(operation, call));
