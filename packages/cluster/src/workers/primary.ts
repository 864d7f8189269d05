import cluster, { type Worker } from 'node:cluster';
import { randomBytes } from 'node:crypto';
import { defaultLogger, workerGroupVariable } from '@samewire/runtime';
import type { FromPrimary, FromWorker, Line } from './messages.js';
import { PrimaryState } from './primary-state.js';

export interface WorkerOptions {
  readonly count: number;
  /** The program that each runs. By default this process's. */
  readonly main?: string | undefined;
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** Gets what the first worker said as it started, once all have. */
  show(line: Line): void;
}

/** A worker that dies sooner than this is replaced ever more slowly. */
const steadyMs = 10_000;
const longestPauseMs = 10_000;

/** One process may be the primary of several hosts, which then share as they would in one. */
const state = new PrimaryState();

/** Runs a program in several processes that share its ports, and replaces those that die. */
export class Workers {
  readonly #options: WorkerOptions;
  readonly #group = `${process.pid}.${randomBytes(6).toString('base64url')}`;
  readonly #alive = new Map<Worker, Promise<string>>();
  readonly #pauses = new Set<NodeJS.Timeout>();
  #printed = '';
  #stopping = false;

  constructor(options: WorkerOptions) {
    this.#options = options;
  }

  /** It rejects, with none left, if any cannot start. */
  async start(): Promise<void> {
    let lines: readonly Line[] = [];
    try {
      // Alone, so that what is done once is done once, and a mistake is told once.
      const first = await this.#fork();
      lines = first.lines;
      const others = Array.from({ length: first.error ? 0 : this.#options.count - 1 }, () =>
        this.#fork(),
      );
      const all = [first, ...(await Promise.all(others))];
      const error = all.find((each) => each.error)?.error;
      if (error) throw new Error(error);
      for (const { ended } of all) void this.#replace(ended);
    } catch (error) {
      lines.filter(([stream]) => stream === 'warn').forEach(this.#options.show);
      await this.stop(undefined, 0);
      throw error;
    }
    this.#printed = printedOf(lines);
    lines.forEach(this.#options.show);
  }

  /** A worker that is still there after `limitMs` is killed. */
  async stop(signal: NodeJS.Signals | undefined, limitMs: number): Promise<void> {
    this.#stopping = true;
    this.#pauses.forEach(clearTimeout);
    for (const worker of this.#alive.keys()) send(worker, { samewire: 'stop', signal });
    const kill = () => this.#alive.forEach((_, worker) => worker.process.kill('SIGKILL'));
    const timer = setTimeout(kill, limitMs);
    await Promise.all(this.#alive.values());
    clearTimeout(timer);
  }

  async #replace(first: Promise<string>): Promise<void> {
    for (let ended = first, pauseMs = 0; ;) {
      const began = Date.now();
      const how = await ended;
      if (this.#stopping) return;
      defaultLogger().warn({}, `A worker ended ${how}. Another takes its place.`);
      pauseMs = Date.now() - began > steadyMs ? 0 : Math.min(2 * pauseMs + 50, longestPauseMs);
      await new Promise<void>((resolve) => {
        const timer = setTimeout(() => resolve(void this.#pauses.delete(timer)), pauseMs);
        this.#pauses.add(timer);
      });
      const { lines, error, ...next } = await this.#fork();
      ended = next.ended;
      if (this.#stopping) return;
      if (error) defaultLogger().error({}, `A worker cannot start. ${error}`);
      // With no worker left the ports close, and one that was picked freely is then another.
      else if (this.#printed !== (this.#printed = printedOf(lines)))
        lines.forEach(this.#options.show);
    }
  }

  /** Resolves when it has started, or has failed to. */
  #fork(): Promise<{ lines: readonly Line[]; error?: string; ended: Promise<string> }> {
    const { main = process.argv[1]!, env } = this.#options;
    cluster.setupPrimary({ exec: main, serialization: 'advanced' });
    const worker = cluster.fork({ ...env, [workerGroupVariable]: this.#group });
    const ended = new Promise<string>((resolve) => {
      worker.once('exit', (status, signal) =>
        resolve(signal ? `by ${signal}` : `with status ${status}`),
      );
      // Any other error is a message to a worker that is about to exit.
      worker.on('error', ({ message }) => worker.process.pid ?? resolve(`unborn: ${message}`));
    });
    this.#alive.set(worker, ended);
    void ended.then(() => this.#alive.delete(worker));
    serveState(worker, ended);
    return new Promise((resolve) => {
      worker.on('message', (said?: FromWorker) => {
        if (said?.samewire === 'started') resolve({ ...said, ended });
      });
      void ended.then((how) =>
        resolve({ lines: [], error: `A worker ended ${how} as it started.`, ended }),
      );
    });
  }
}

function serveState(worker: Worker, ended: Promise<unknown>): void {
  let own: ReturnType<PrimaryState['join']> | undefined;
  void ended.then(() => own?.leave());
  worker.on('message', (said?: FromWorker) => {
    if (said?.samewire !== 'ask' || worker.isDead()) return;
    own ??= state.join((message) => send(worker, { samewire: 'published', message }));
    const { id, method, args } = said;
    (Reflect.apply(own[method], own, args) as Promise<unknown>).then(
      (result) => send(worker, { samewire: 'answer', id, result }),
      ({ message }: Error) => send(worker, { samewire: 'answer', id, error: message }),
    );
  });
}

function send(worker: Worker, message: FromPrimary): void {
  if (worker.isConnected()) worker.send(message, () => {});
}

function printedOf(lines: readonly Line[]): string {
  return JSON.stringify(lines.filter(([stream]) => stream === 'print'));
}
