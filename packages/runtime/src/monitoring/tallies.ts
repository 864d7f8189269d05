/** What this process holds at the moment, for its metrics. */
export const tallies = { channelSessions: 0, openTransactions: 0 };

interface SessionHolder {
  readonly size: number;
}

// Weakly, since a store lasts only as long as its endpoint.
const stores = new Set<WeakRef<SessionHolder>>();
const collected = new FinalizationRegistry<WeakRef<SessionHolder>>((ref) => stores.delete(ref));

export function tallyStore(store: SessionHolder): void {
  const ref = new WeakRef(store);
  stores.add(ref);
  collected.register(store, ref);
}

/** The cookie sessions that live in this process's memory. */
export function countCookieSessions(): number {
  return [...stores].reduce((sum, ref) => sum + (ref.deref()?.size ?? 0), 0);
}
