import type { Measurement } from './drive.js';
import type { Load } from './loads.js';
import { subject } from './peers.js';

export interface Row {
  readonly load: string;
  readonly peer: string;
  /** Answers a second in each round. */
  readonly rates: readonly number[];
  readonly median: number;
  readonly generatorCpu: number;
  /** Samewire's median as a multiple of this peer's. */
  readonly ratio?: number;
  readonly target?: number;
  readonly met?: boolean;
}

export function rowsOf(load: Load, byPeer: ReadonlyMap<string, readonly Measurement[]>): Row[] {
  const ours = median(byPeer.get(subject)!.map(({ rate }) => rate));
  return [...byPeer].map(([peer, rounds]) => {
    const rates = rounds.map(({ rate }) => rate);
    const generatorCpu = median(rounds.map((round) => round.generatorCpu));
    const row = { load: load.name, peer, rates, median: median(rates), generatorCpu };
    if (peer === subject) return row;
    const ratio = ours / row.median;
    const target = load.targets[peer];
    return target ? { ...row, ratio, target, met: ratio >= target } : { ...row, ratio };
  });
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/** A Markdown table, padded so that it reads in a terminal too. */
export function formatTable(rows: readonly Row[]): string {
  const rate = (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  const head = ['Load', 'Server', 'Calls/s', 'Range', 'Client CPU', 'Samewire ÷ this', 'Target'];
  const body = rows.map((row) => [
    row.load,
    row.peer,
    rate(row.median),
    `${rate(Math.min(...row.rates))}–${rate(Math.max(...row.rates))}`,
    `${Math.round(row.generatorCpu * 100)}%`,
    row.ratio ? `${row.ratio.toFixed(2)}×` : '',
    row.target ? `${row.target}×: ${row.met ? 'met' : 'MISSED'}` : '',
  ]);
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((line) => line[at]!.length)));
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((line) => `| ${line.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`)
    .join('\n');
}
