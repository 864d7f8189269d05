/** What the hosts of one database share, so that a transaction's outcome outlives its owner. */
export interface TransactionLog {
  /** The key that signs ids. The first host to ask makes it. */
  secret(): Promise<Uint8Array>;
  /** Notes a commit as a part of the ambient transaction, so the note is there only if it commits. */
  record(key: string): Promise<void>;
  /**
   * Settles an outcome for good: true if `key` has committed. Otherwise it makes sure that `key`
   * never will, waiting for a commit that is under way.
   */
  resolve(key: string): Promise<boolean>;
  /** Forgets the outcomes of so long ago. */
  prune(olderThanMs: number): Promise<void>;
}
