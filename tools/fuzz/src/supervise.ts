import { Worker } from 'node:worker_threads';
import { Progress } from './progress.js';
import type { Case } from './target.js';
import type { Job, WorkerMessage } from './worker.js';

export interface Run extends Omit<Job, 'memory'> {
  /** The cap on the heap. The process may grow by twice as much, buffers and all. */
  readonly megabytes: number;
  onFinding(problem: string, found: Case): void;
}

export interface Figures {
  readonly samples: number | undefined;
  readonly cases: number;
  readonly accepted: number;
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

const cpuMs = () => Object.values(process.cpuUsage()).reduce((sum, each) => sum + each) / 1000;
const rssMegabytes = () => process.memoryUsage.rss() / 2 ** 20;
const longestWaitMs = 60_000;

/** Runs a target in a worker, and watches from outside for what a case cannot report of itself. */
export async function supervise({ megabytes, onFinding, ...job }: Run): Promise<Figures> {
  const progress = new Progress();
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    workerData: { ...job, memory: progress.memory } satisfies Job,
    resourceLimits: { maxOldGenerationSizeMb: megabytes, stackSizeMb: 1 },
  });
  const now = () => ({ cases: progress.cases, wall: performance.now(), cpu: cpuMs() });
  const mostRss = rssMegabytes() + 2 * megabytes;
  let [first, last, peak] = [now(), now(), 0];
  let samples: number | undefined;
  let watch: NodeJS.Timeout | undefined;

  const fatal = await new Promise<string | undefined>((end) => {
    watch = setInterval(() => {
      const seen = now();
      if (seen.cases === 0) first = seen;
      if (seen.cases === 0 || seen.cases !== last.cases) last = seen;
      peak = Math.max(peak, rssMegabytes());
      if (peak > mostRss) end(`The process grew by more than ${2 * megabytes} MB.`);
      if (seen.cpu - last.cpu > 20 * job.caseMs) end('It hangs, and keeps the CPU busy.');
      if (seen.wall - last.wall > longestWaitMs) end('It did not end within a minute.');
    }, 100);
    worker
      .on('message', (message: WorkerMessage) => {
        if (message.kind === 'finding') return onFinding(message.problem, message.found);
        samples = message.samples;
        end(undefined);
      })
      .on('error', (error) => end(error.stack ?? String(error)))
      .on('exit', () => end('It hangs, and waits for nothing that can still happen.'));
  });
  clearInterval(watch);
  const final = now();
  await worker.terminate();
  if (fatal && final.cases === 0) throw new Error(`The target did not load. ${fatal}`);
  if (fatal) onFinding(fatal, progress.current);
  return {
    samples,
    cases: final.cases,
    accepted: progress.accepted,
    wallSeconds: Math.round((final.wall - first.wall) / 1000),
    cpuSeconds: Math.round((final.cpu - first.cpu) / 1000),
    peakMegabytes: Math.round(peak),
  };
}
