import {
  addSide,
  noCounters,
  type OperationCounters,
  percentileMs,
  type Routing,
  type SideCounters,
} from './counters.js';

/** How far a migration has come. `samewire status --json` prints it. */
export interface MigrationStatus {
  readonly version: 1;
  /** The busiest first. */
  readonly operations: readonly OperationStatus[];
  /** The busiest operations that have no handler. */
  readonly portNext: readonly string[];
}

/** Where one operation stands. */
export interface OperationStatus {
  /** With its service in front where two have this name. */
  readonly name: string;
  readonly service: string | undefined;
  /** `ported` has a handler that gets no calls, or whose share is not known. */
  readonly stage: 'not ported' | 'ported' | 'shadowed' | 'shared' | 'switched' | 'sent back';
  /** The part of its calls that the handler is to get. */
  readonly share: number | undefined;
  /** Why its guard sends calls to the old server. */
  readonly tripped: string | undefined;
  /** Its part of all calls, from 0 to 1. */
  readonly traffic: number;
  readonly matching: number;
  readonly differing: number;
  readonly old: SideStatus;
  readonly new: SideStatus;
}

/** What one side has answered. A fault that blames the caller is no error. */
export interface SideStatus {
  readonly calls: number;
  readonly errors: number;
  readonly medianMs: number | undefined;
  readonly p95Ms: number | undefined;
}

/** Adds up the counters of several processes or files. The last word on an operation's routing counts. */
export function statusOf(counters: readonly OperationCounters[]): MigrationStatus {
  const byName = new Map<string, OperationCounters[]>();
  // A HAR file names no services, so its calls join those that others have named.
  for (const each of counters.toSorted(
    (one, other) => Number(!one.service) - Number(!other.service),
  )) {
    const named = byName.get(each.name) ?? byName.set(each.name, []).get(each.name)!;
    let sum = named.find(({ service }) => service === each.service || !each.service);
    if (!sum) named.push((sum = noCounters(each.service, each.name)));
    addSide(sum.old, each.old);
    addSide(sum.new, each.new);
    sum.matching += each.matching;
    sum.differing += each.differing;
    if (each.routing)
      sum.routing = {
        ...sum.routing,
        ...each.routing,
        tripped: each.routing.tripped ?? sum.routing?.tripped,
      };
  }
  const sums = [...byName.values()].flat();
  const callsOf = (each: OperationCounters) => each.old.calls + each.new.calls;
  const total = sums.reduce((sum, each) => sum + callsOf(each), 0);
  const operations = sums
    .map((each): OperationStatus => ({
      name: byName.get(each.name)!.length > 1 ? `${each.service}.${each.name}` : each.name,
      service: each.service,
      stage: stageOf(each.routing),
      share: each.routing?.ported ? each.routing.share : undefined,
      tripped: each.routing?.tripped,
      traffic: total && callsOf(each) / total,
      ...{ matching: each.matching, differing: each.differing },
      ...{ old: sideOf(each.old), new: sideOf(each.new) },
    }))
    .sort((one, other) => other.traffic - one.traffic || (one.name < other.name ? -1 : 1));
  const next = operations.filter(({ stage, traffic }) => stage === 'not ported' && traffic > 0);
  return { version: 1, operations, portNext: next.slice(0, 5).map(({ name }) => name) };
}

function stageOf(routing: Routing | undefined): OperationStatus['stage'] {
  if (!routing?.ported) return 'not ported';
  if (routing.tripped) return 'sent back';
  if (routing.shadowed) return 'shadowed';
  return routing.share === 1 ? 'switched' : routing.share ? 'shared' : 'ported';
}

const sideOf = (side: SideCounters): SideStatus => ({
  calls: side.calls,
  errors: side.errors,
  medianMs: percentileMs(side, 0.5),
  p95Ms: percentileMs(side, 0.95),
});
