import { randomBytes } from 'node:crypto';
import { audit, type Entry } from './audit.js';
import { Client } from './client.js';
import { Cluster } from './cluster.js';
import { readContents } from './read-contents.js';

export interface ChaosOptions {
  /** The repository, which has been built. */
  readonly root: string;
  readonly database: string;
  readonly clients: number;
  readonly transactions: number;
  /** How many commits are sent between one kill and the next. */
  readonly killEvery: number;
  /** By default the hosts', which is `readCommitted`. */
  readonly isolation?: string;
  readonly sabotage?: boolean;
  readonly signal: AbortSignal;
}

export type Report = ReturnType<typeof figuresOf> & {
  readonly kills: number;
  readonly seconds: number;
  readonly problems: readonly string[];
};

export async function runChaos(options: ChaosOptions): Promise<Report> {
  const { root, database, transactions, killEvery, isolation, sabotage = false, signal } = options;
  const run = randomBytes(4).toString('hex');
  const cluster = new Cluster(root, database, signal);
  const ledger: Entry[] = [];
  let sinceKill = 0;
  const committing = () => {
    if (++sinceKill >= killEvery && cluster.strike()) sinceKill = 0;
  };
  const clients = Array.from(
    { length: options.clients },
    (_, index) =>
      new Client({ cluster, tally: `tally-${run}-${index}`, isolation, sabotage, committing }),
  );
  const stop = () => void cluster.stop();
  signal.addEventListener('abort', stop);
  let seconds;
  try {
    await cluster.start();
    for (const client of clients) await client.prepare();
    const began = performance.now();
    await Promise.all(
      clients.map(async (client) => {
        while (ledger.length < transactions) {
          signal.throwIfAborted();
          ledger.push(client.plan(`${run}-${ledger.length}`));
          await client.run(ledger.at(-1)!);
        }
      }),
    );
    seconds = Math.round((performance.now() - began) / 1000);
    // New processes remember nothing, so what they say comes from the database.
    await cluster.stop();
    await cluster.start();
    for (const entry of ledger) {
      if (entry.id) entry.repeated = await clients[0]!.end(entry, 'commit');
    }
  } finally {
    signal.removeEventListener('abort', stop);
    await cluster.stop();
  }
  const figures = figuresOf(ledger);
  const problems = audit(ledger, await readContents(database, run));
  if (figures.committed <= transactions / 2) {
    problems.push(`Only ${figures.committed} committed, which shows too little.`);
  }
  return { ...figures, kills: cluster.kills, seconds, problems };
}

function figuresOf(ledger: readonly Entry[]) {
  const count = (test: (entry: Entry) => unknown) => ledger.filter(test).length;
  const doubted = ledger.filter(({ mayCommit, askedAgain }) => mayCommit && askedAgain);
  return {
    transactions: ledger.length,
    committed: count(({ told }) => told === 'committed'),
    rolledBackOnPurpose: count(({ told, plan }) => told === 'rolledBack' && plan !== 'commit'),
    rolledBackByFailure: count(({ told, plan }) => told === 'rolledBack' && plan === 'commit'),
    failedSingleCalls: count(({ told }) => told === undefined),
    commitsAskedAgain: doubted.length,
    ofWhichHadCommitted: doubted.filter(({ told }) => told === 'committed').length,
  };
}
