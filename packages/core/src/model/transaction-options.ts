/** A transaction's isolation level, named as in `System.Transactions`. */
export type IsolationLevel =
  'readUncommitted' | 'readCommitted' | 'repeatableRead' | 'serializable' | 'snapshot';

/** What `[TransactionFlow]` and `TransactionScopeRequired` say of an operation. */
export interface TransactionOptions {
  /** Whether a caller's transaction may come with the call. By default `notAllowed`. */
  readonly flow?: 'notAllowed' | 'allowed' | 'mandatory';
  /** Runs a call that brings no transaction in one of its own. This needs no coordinator. */
  readonly scope?: boolean;
  /**
   * The level of the operation's own transaction. A caller's transaction at another level is
   * refused.
   */
  readonly isolation?: IsolationLevel;
}
