import { TransactionFault } from '@samewire/runtime';

export type Ending = 'commit' | 'rollback';

/** How a transaction has ended, for good. It stays `inDoubt` if a statement committed a part of it. */
export type Outcome =
  | { readonly outcome: 'committed' }
  | { readonly outcome: 'rolledBack' | 'inDoubt'; readonly message: string };

/** For whoever asks of a transaction what its outcome rules out. */
export function faultOf(ended: Outcome): TransactionFault {
  return ended.outcome === 'committed'
    ? new TransactionFault('ended', 'The transaction has already committed.')
    : new TransactionFault(ended.outcome === 'inDoubt' ? 'inDoubt' : 'aborted', ended.message);
}
