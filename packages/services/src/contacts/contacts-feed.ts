import { defaultLogger } from '@samewire/runtime';
import type { ChangeFeed, Database } from '@samewire/sql';

const hourMs = 3_600_000;

export const contactsFeed = (database: Database): ChangeFeed => database.changeFeed('Contact');

/**
 * Adds or removes the feed if `wanted` says so. Its entries grow whether or not anyone watches
 * the contacts, so it is pruned until `signal` aborts.
 */
export async function keepContactsFeed(
  database: Database,
  wanted: boolean | undefined,
  signal: AbortSignal,
): Promise<void> {
  const feed = contactsFeed(database);
  const present = async () => (await feed.status()) !== 'disabled';
  if (wanted) await feed.enable();
  else if (wanted === false && (await present())) await feed.disable();

  async function prune(): Promise<void> {
    try {
      if (await present()) await feed.prune(24 * hourMs);
    } catch (err) {
      if (!signal.aborted) defaultLogger().warn({ err }, "The contacts' feed could not be pruned");
    }
  }
  void prune();
  const timer = setInterval(prune, hourMs).unref();
  signal.addEventListener('abort', () => clearInterval(timer));
}
