export type IsolationLevel =
  'readUncommitted' | 'readCommitted' | 'repeatableRead' | 'serializable' | 'snapshot';

/** What `[TransactionFlow]` and `TransactionScopeRequired` say of an operation. */
export interface TransactionOptions {
  /** Whether a caller's transaction may come with the call. By default `notAllowed`. */
  readonly flow?: 'notAllowed' | 'allowed' | 'mandatory';
  /** A call that brings no transaction gets one of its own. */
  readonly scope?: boolean;
  /** For that one. A caller's transaction at another level is refused. */
  readonly isolation?: IsolationLevel;
}
