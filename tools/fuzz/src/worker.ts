import { parentPort, workerData } from 'node:worker_threads';
import { Progress } from './progress.js';
import { Random } from './random.js';
import { type Case, maxCaseBytes, type Target } from './target.js';

export interface Job {
  /** The URL of the target's module. */
  readonly module: string;
  readonly seed: number;
  readonly seconds: number;
  readonly caseMs: number;
  /** Runs this one case, and no others. */
  readonly only?: Case | undefined;
  readonly memory: SharedArrayBuffer;
}

export type WorkerMessage =
  | { readonly kind: 'finding'; readonly problem: string; readonly found: Case }
  | { readonly kind: 'done'; readonly samples: number };

const { module, seed, seconds, caseMs, only, memory } = workerData as Job;
const target = ((await import(module)) as { default: Target }).default;
const progress = new Progress(memory);
const tell = (message: WorkerMessage) => parentPort!.postMessage(message);
const problems = new Set<string>();
const refusals = new Set<string>();

/** A message without what it quotes from the input, which leaves roughly the check that made it. */
const gist = (error: unknown) =>
  String(error)
    .slice(0, 300)
    .replace(/"[^]*"|'[^]*'|<[^]*>|\S*[^\sa-zA-Z,]\S+|\d/g, '')
    .slice(0, 80);

function report(key: string, problem: string, found: Case): void {
  if (!problems.has(key)) tell({ kind: 'finding', problem, found });
  problems.add(key);
}

async function attempt({ sample, variant, bytes }: Case): Promise<{ error: unknown } | undefined> {
  try {
    await target.samples[sample]!.read(bytes, new Random(variant));
    return undefined;
  } catch (error) {
    return { error };
  }
}

/** Gives whether the case was refused in a way that none was before. */
async function run(next: Case): Promise<boolean> {
  progress.start(next);
  const start = performance.now();
  const failure = await attempt(next);
  if (performance.now() - start > caseMs) {
    // The clock also counts other processes, and codecs that were built on first use.
    const before = process.cpuUsage();
    await attempt(next);
    const { user, system } = process.cpuUsage(before);
    const ms = Math.round((user + system) / 1000);
    if (ms > caseMs) report(`slow ${next.sample}`, `It took ${ms} ms of CPU time.`, next);
  }
  if (!failure) return (progress.accept(), false);
  const { error } = failure;
  const key = gist(error);
  if (target.refuses(error)) return refusals.size < refusals.add(key).size;
  report(key, (error as Error | undefined)?.stack ?? String(error), next);
  return false;
}

async function explore(): Promise<void> {
  const random = new Random(seed);
  const real = target.samples.map(({ bytes }, sample) => ({
    sample,
    text: bytes.toString('latin1'),
  }));
  /** Cases that reached a new check are mutated further. */
  const kept = [real[0]!];
  for (const end = performance.now() + seconds * 1000; performance.now() < end;) {
    const { sample, text: parent } = random.pick(random.oneIn(5) ? kept : real);
    let text = parent;
    for (let left = random.pick([1, 1, 1, 2, 2, 3, 6]); left > 0; left--) {
      text = random.pick(target.mutations)(text, random, random.pick(real).text);
      text = text.slice(0, maxCaseBytes);
    }
    const bytes = Buffer.from(text, 'latin1');
    const isNew = await run({ sample, variant: random.below(2 ** 30), bytes });
    if (isNew && text.length < 16_384 && kept.length < 2000) kept.push({ sample, text });
  }
}

await (only ? run({ ...only, bytes: Buffer.from(only.bytes) }) : explore());
tell({ kind: 'done', samples: target.samples.length });
