import type { Outcome } from './calls.js';

/** What a client meant to do in one transaction, and what it was told. */
export interface Entry {
  /** Every row that it writes carries this. */
  readonly tag: string;
  /** Its client's own contact, whose name each of that client's transactions sets to its tag. */
  readonly tally: string;
  /** The rows that it leaves if it commits. */
  readonly rows: readonly string[];
  /** `fault` asks to commit after a call that failed on purpose. `single` is one call with no id. */
  readonly plan: 'commit' | 'rollback' | 'fault' | 'single';
  /** Whether the client came to ask for a commit that should succeed. */
  mayCommit: boolean;
  id?: string;
  /** Only a single call can stay without one. */
  told?: Outcome;
  /** The first request to end it brought no outcome. */
  askedAgain?: boolean;
  /** What a commit reports once the run is over and both hosts have lost their memory. */
  repeated?: Outcome;
}

export interface Contents {
  readonly rowsByTag: ReadonlyMap<string, readonly string[]>;
  readonly tagByTally: ReadonlyMap<string, string>;
}

/** Every way in which the database disagrees with the ledger, which is in the order of beginning. */
export function audit(ledger: readonly Entry[], { rowsByTag, tagByTally }: Contents): string[] {
  const problems: string[] = [];
  const lastCommitted = new Map<string, string>();
  for (const { tag, tally, rows, plan, mayCommit, told, repeated } of ledger) {
    const found = [...(rowsByTag.get(tag) ?? [])].sort().join(', ');
    const wanted = [...rows].sort().join(', ');
    const report = (problem: string) => problems.push(`${tag} ${problem}; it left [${found}].`);
    const held = found === '' ? 'rolledBack' : 'committed';
    if (found !== '' && found !== wanted) report(`is partial, and should be [${wanted}]`);
    if (told !== undefined && told !== held) report(`was acknowledged as ${told}`);
    if (held === 'committed' && !mayCommit) report('must not have committed');
    if (plan === 'single') continue;
    if (repeated !== held) report(`is ${repeated ?? 'unknown'} to a repeated commit`);
    if (held === 'committed') lastCommitted.set(tally, tag);
  }
  for (const tally of new Set(ledger.map((entry) => entry.tally))) {
    const [found, wanted] = [tagByTally.get(tally), lastCommitted.get(tally) ?? ''];
    if (found !== wanted) problems.push(`${tally} was last set by "${found}", not "${wanted}".`);
  }
  const known = new Set(ledger.map(({ tag }) => tag));
  const strays = [...rowsByTag.keys()].filter((tag) => !known.has(tag));
  return [...problems, ...strays.map((tag) => `${tag} has rows that no client wrote.`)];
}
