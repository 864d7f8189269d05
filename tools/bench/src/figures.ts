import type { Format } from './formats.js';

export interface Spread {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

/** One server under one load. */
export interface Rate {
  readonly format: Format;
  readonly load: string;
  readonly peer: string;
  readonly callsPerSecond: Spread;
  readonly p99Ms: number;
  readonly generatorCpu: number;
  readonly peakMb: number | undefined;
}

export interface StartUp {
  readonly peer: string;
  /** From starting the process to its first right answer. */
  readonly ms: Spread;
  readonly idleMb: number | undefined;
}

/** What a message of so many records costs Samewire. */
export interface Cost {
  readonly format: Format;
  readonly records: number;
  readonly ms: Spread;
  /** The peak beyond the idle server's memory. */
  readonly extraMb: number | undefined;
}

export interface Figures {
  /** Sentences on the machine, the settings and what was skipped. */
  readonly conditions: readonly string[];
  readonly rates: readonly Rate[];
  readonly startUps: readonly StartUp[];
  readonly costs: readonly Cost[];
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
  return { median, low: sorted[0]!, high: sorted.at(-1)! };
}

export function p99Of(values: readonly number[]): number {
  return Float64Array.from(values).sort()[Math.ceil(values.length * 0.99) - 1]!;
}

export function findRate(
  rates: readonly Rate[],
  { format, load }: Pick<Rate, 'format' | 'load'>,
  peer: string,
): Rate | undefined {
  return rates.find((each) => each.format === format && each.load === load && each.peer === peer);
}

/** With three significant digits, which is more than the machine repeats. */
export function rounded(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
