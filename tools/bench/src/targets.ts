import { type Cost, type Figures, findRate, type Rate } from './figures.js';
import { loads } from './loads.js';
import { subject } from './peers.js';

export interface Verdict {
  readonly ratio: number;
  readonly target: number | undefined;
  readonly missed: boolean;
}

/** What ten times the message may cost, in time and in memory. */
const mostGrowth = 12;

/** Samewire's median as a multiple of this peer's, against the least that it aims for. */
export function rateVerdict(rates: readonly Rate[], theirs: Rate): Verdict {
  const ours = findRate(rates, theirs, subject.name)!;
  const ratio = ours.callsPerSecond.median / theirs.callsPerSecond.median;
  const target = loads.find(({ name }) => name === theirs.load)!.targets[theirs.peer];
  return { ratio, target, missed: target !== undefined && ratio < target };
}

/** A cost as a multiple of that of a tenth of the message, where both were measured. */
export function growthVerdicts(costs: readonly Cost[], cost: Cost) {
  const tenth = costs.find(
    ({ format, records }) => format === cost.format && records * 10 === cost.records,
  );
  const verdict = (large?: number, small?: number): Verdict | undefined =>
    large && small
      ? { ratio: large / small, target: mostGrowth, missed: large / small > mostGrowth }
      : undefined;
  return {
    time: verdict(cost.ms.median, tenth?.ms.median),
    memory: verdict(cost.extraMb, tenth?.extraMb),
  };
}

export function countMisses({ rates, costs }: Figures): number {
  return [
    ...rates.map((rate) => rateVerdict(rates, rate)),
    ...costs.flatMap((cost) => Object.values(growthVerdicts(costs, cost))),
  ].filter((verdict) => verdict?.missed).length;
}
