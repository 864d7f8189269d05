import type { Census, Sample } from './sample.js';

/** What the host at rest may gain. The heap's is for code that the engine compiles as it warms. */
const atRest: Partial<Census> = {
  heapMB: 4,
  buffersMB: 1,
  descriptors: 2,
  handles: 2,
  streams: 0,
  subscribers: 0,
  timers: 5,
  sockets: 5,
  promises: 20,
};

/** Under load the figures swing with the clients that happen to be stalled. */
const underLoad: Partial<Sample> = { heapMB: 4, rssMB: 40, descriptors: 40, handles: 40 };

function medianOf(samples: readonly Sample[]): Sample {
  const middle = (key: keyof Sample) =>
    samples.map((each) => each[key]).sort((a, b) => a - b)[samples.length >> 1]!;
  const keys = Object.keys(samples[0]!) as (keyof Sample)[];
  return Object.fromEntries(keys.map((key) => [key, middle(key)])) as Sample;
}

function beyond<Figures extends Sample>(
  when: string,
  allowed: Partial<Figures>,
  [before, after]: readonly [Figures, Figures],
): string[] {
  return (Object.entries(allowed) as [keyof Sample, number][])
    .filter(([key, most]) => after[key] - before[key] > most)
    .map(([key]) => `${when}, ${key} grew from ${before[key]} to ${after[key]}.`);
}

/** The second third against the last, since stalled clients pile up during the first. */
export function thirdsOf(samples: readonly Sample[]): [Sample, Sample] {
  const third = Math.ceil(samples.length / 3);
  const earlier = samples.slice(-2 * third, -third);
  return [medianOf(earlier.length > 0 ? earlier : samples), medianOf(samples.slice(-third))];
}

export function growthOf(rests: readonly [Census, Census], samples: readonly Sample[]): string[] {
  return [
    ...beyond('At rest', atRest, rests),
    ...beyond('Under load', underLoad, thirdsOf(samples)),
  ];
}
