import type { ChangeFeed, Follower } from '@samewire/sql';
import type { StoredContact } from './contact-repository.js';
import type { ListSource } from './list-watchers.js';

const compareMs = 300;
/** With a feed, only for what fires no trigger: TRUNCATE, bulk copy, a restore. */
const safetyNetMs = 5000;

/** Reads the table when its feed tells of a change. With no working feed, it reads it often. */
export async function tableSource(
  feed: ChangeFeed,
  list: () => Promise<StoredContact[]>,
  wake: () => void,
): Promise<ListSource> {
  let follower: Follower | undefined;
  let tookMs = 0;
  let previousMs = 0;
  try {
    // A feed that fails says so twice a second, which keeps the list fresh until it works again.
    follower = await feed.follow({ onChanges: wake, onMissed: wake, onError: wake });
  } catch {
    // It is not enabled, or not for this login. If the database is down, the read reports that.
  }
  return {
    async read() {
      const start = performance.now();
      const contacts = await list();
      // The lesser of two, so that one wait for a lock does not pass for a large table.
      const took = performance.now() - start;
      tookMs = Math.min(took, previousMs);
      previousMs = took;
      return contacts;
    },
    pauseMs: () => Math.max(follower ? safetyNetMs : compareMs, 2 * tookMs),
    close: () => follower?.close(),
  };
}
