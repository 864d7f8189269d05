import { countCall } from '../status/counters.js';
import type { PlannedOperation } from './plan.js';
import type { MigrationState } from './state.js';

/** Counts a call that has ended, for the status and for its operation's guard. */
export function countAnswer(
  { plan, counters, log }: Pick<MigrationState, 'plan' | 'counters' | 'log'>,
  planned: PlannedOperation,
  side: 'old' | 'new',
  ms: number,
  isError: boolean,
): void {
  countCall(counters.of(planned)[side], ms, isError);
  const guard = side === 'new' ? plan.guardOf(planned) : undefined;
  if (!guard?.count(isError)) return;
  log.error(
    {},
    `The guard of ${planned.operation} has tripped: ${guard.tripped}. Its calls go to the old server until this host restarts.`,
  );
}
