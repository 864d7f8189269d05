import { type Line, PrimaryLink, shareThroughRedis, startWorkers } from '@samewire/cluster';
import { fannedOut, messageOf, workerGroup } from '@samewire/runtime';
import { relayMetrics } from '../monitoring/worker-metrics.js';
import { afterGraceMs, type DrainOptions, within } from './drain.js';
import type { ProcessSettings } from './process-settings.js';

export interface ServerOutput {
  print(line: string): void;
  warn(line: string): void;
}

type Signal = NodeJS.Signals | void;

/** A server that owns its process. */
export interface ServerProgram {
  readonly settings: ProcessSettings;
  readonly output: ServerOutput;
  stopRequested(): Promise<Signal>;
  /** Runs in each worker, or in the one process. It gives the function that stops it. */
  start(output: ServerOutput): Promise<(options: DrainOptions) => Promise<void>>;
  /** Runs in the primary, before there are workers. */
  prepareWorkers?(): Promise<WorkerPlan>;
}

export interface WorkerPlan {
  /** The program that each runs. By default this process's. */
  readonly main?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Runs when the last has ended. */
  close?(): unknown;
}

/**
 * Starts a server in this process or in workers, and stops it when asked. It rejects if the server
 * cannot start. `stopped` resolves in bounded time, and the process may then have to be ended.
 */
export async function runServer(program: ServerProgram): Promise<{ stopped: Promise<void> }> {
  if (workerGroup() !== undefined) return runAsWorker(program);
  if (program.settings.workers > 1) return runAsPrimary(program);
  const { output } = program;
  const lines: string[] = [];
  let print = (line: string) => void lines.push(line);
  const stop = await startHere(program, {
    print: (line) => print(line),
    warn: (line) => output.warn(line),
  });
  // Before anyone reads that it listens, and sends a signal.
  const stopped = program.stopRequested().then(stop);
  print = (line) => void output.print(line);
  lines.forEach(print);
  return { stopped };
}

async function runAsPrimary({ settings, output, stopRequested, prepareWorkers }: ServerProgram) {
  const plan = await prepareWorkers?.();
  relayMetrics();
  const lines: Line[] = [];
  let show = (line: Line) => void lines.push(line);
  const showAll = () => lines.forEach((show = ([stream, text]) => void output[stream](text)));
  try {
    const { main, env } = plan ?? {};
    const workers = await startWorkers({
      count: settings.workers,
      main,
      env,
      show: (line) => show(line),
    });
    const stopped = stopRequested().then(async (signal) => {
      await workers.stop(signal ?? undefined, limitOf(settings) + afterGraceMs);
      await plan?.close?.();
    });
    return { stopped };
  } catch (error) {
    await plan?.close?.();
    throw error;
  } finally {
    showAll();
  }
}

async function runAsWorker(program: ServerProgram) {
  const primary = new PrimaryLink();
  // A terminal and systemd signal every process of the group.
  const requested = Promise.race([primary.stopRequested, program.stopRequested()]);
  let lines: Line[] | undefined = [];
  const to = (stream: Line[0]) => (text: string) =>
    void (lines ? lines.push([stream, text]) : program.output[stream](text));
  try {
    if (!program.settings.redis) await primary.share();
    const stop = await startHere(program, { print: to('print'), warn: to('warn') });
    void primary.started(lines);
    lines = undefined;
    return { stopped: requested.then(stop) };
  } catch (error) {
    await primary.started(lines ?? [], messageOf(error));
    return process.exit(2);
  }
}

async function startHere({ settings, start }: ServerProgram, output: ServerOutput) {
  const { redis, graceMs, delayMs } = settings;
  const sharing =
    redis &&
    (await shareThroughRedis(redis.url, { prefix: redis.prefix }).catch((cause: unknown) => {
      throw new Error(`REDIS_URL: ${messageOf(cause)}`, { cause });
    }));
  const stop = await start(output).catch(async (error: unknown) => {
    await sharing?.close();
    throw error;
  });
  return async (signal: Signal) => {
    // Whoever presses Ctrl+C is at no load balancer, and is waiting.
    const options = signal === 'SIGTERM' ? { graceMs, delayMs } : { graceMs, lingerMs: 0 };
    const stopping = stop(options).then(() => sharing?.close() ?? fannedOut());
    await within(limitOf(settings), stopping);
  };
}

function limitOf({ delayMs, graceMs }: ProcessSettings): number {
  return delayMs + graceMs + 2 * afterGraceMs;
}

/** Settles with the first signal. Ctrl+C may arrive twice, from the terminal and from npm. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}
