import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { begin, end, ledgerAt, within } from './callers.js';
import type { Farm } from './farm.js';
import { until } from './programs.js';

export interface RollingOptions {
  /** Of each of the five kinds. */
  readonly callers: number;
  readonly restarts: number;
  /** With `SIGKILL` calls do fail, which shows that they would be noticed. */
  readonly signal?: NodeJS.Signals;
}

export interface RollingReport {
  /** Those outside an open transaction that succeeded. */
  calls: number;
  committed: number;
  /** Transactions that a restart rolled back. */
  rolledBack: number;
  acknowledgedWrites: number;
  readonly problems: string[];
}

/** Restarts the instances in turn while callers keep nginx busy, and then audits the database. */
export async function rollingRestart(farm: Farm, options: RollingOptions): Promise<RollingReport> {
  const origin = farm.origins[0]!;
  const report: RollingReport = {
    calls: 0,
    committed: 0,
    rolledBack: 0,
    acknowledgedWrites: 0,
    problems: [],
  };
  const acknowledged = new Set<string>();
  const processes = new Set<number>();
  const ledger = ledgerAt(origin);

  function counter() {
    const own = ledgerAt(origin);
    let last = 0;
    return async () => {
      const count = (await own.Count())![1]!;
      const before = last;
      last = count;
      if (count !== before + 1) throw new Error(`A session went from ${before} to ${count}.`);
    };
  }
  async function write(how: (key: string) => Promise<unknown>) {
    const key = randomUUID();
    await how(key);
    acknowledged.add(key);
    // SQLite has one writer, and its waiters do not queue.
    await sleep(10);
  }
  async function transaction() {
    const id = await begin(origin);
    const keys = [randomUUID(), randomUUID()];
    let ending: 'commit' | 'rollback' = 'commit';
    try {
      for (const key of keys) await ledger.Write({ key }, within(id));
    } catch {
      ending = 'rollback';
    }
    const outcome = await end(origin, id, ending);
    if (outcome === undefined) throw new Error(`A ${ending} got no outcome.`);
    report[outcome === 'committed' ? 'committed' : 'rolledBack']++;
    if (outcome === 'committed') for (const key of keys) acknowledged.add(key);
    await sleep(10);
  }
  const steps = Array.from({ length: options.callers }, () => [
    async () => processes.add(await ledger.Where()),
    counter(),
    () => write((key) => ledger.Write({ key })),
    () => write((key) => ledger.Note({ key, afterMs: 100 })),
    transaction,
  ]).flat();

  let running = true;
  const callers = steps.map(async (step) => {
    while (running) {
      await step().then(
        () => report.calls++,
        ({ message }: Error) => report.problems.push(message),
      );
    }
  });
  try {
    await until('both instances', () => processes.size >= 2);
    for (let round = 0; round < options.restarts; round++) {
      const old = farm.instances[round % 2]!;
      const status = await farm.restart(round % 2, options.signal);
      if (status !== 0) report.problems.push(`An instance ended with ${status}.`);
      report.problems.push(...(old.output.match(/^.*its grace time.*$/gm) ?? []));
      // nginx leaves an instance alone for `fail_timeout` after it refused a connection.
      await sleep(2100);
      const calls = report.calls;
      await until('more calls', () => report.calls > calls + steps.length);
    }
  } finally {
    running = false;
    await Promise.all(callers);
  }

  let stored: (string | null)[] = [];
  const lost = () =>
    acknowledged.size - new Set(stored.filter((key) => acknowledged.has(key!))).size;
  // The last one-way calls are still to write.
  for (let tries = 0; tries < 50 && (tries === 0 || lost() > 0); tries++) {
    await sleep(200);
    stored = (await ledger.Keys())!;
  }
  const surplus = stored.length - acknowledged.size + lost();
  if (lost() > 0) report.problems.push(`${lost()} acknowledged writes are lost.`);
  if (surplus > 0) report.problems.push(`${surplus} rows were repeated, or never acknowledged.`);
  return { ...report, acknowledgedWrites: acknowledged.size };
}
