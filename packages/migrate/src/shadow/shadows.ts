import { compareAnswers } from '../compare/compare-answers.js';
import { formatPath, parsePathPattern, type PathPattern } from '../compare/member-path.js';
import type { ShadowSettings } from '../fallback/options.js';
import { listed } from '../fallback/plan.js';
import type { RecordedExchange } from '../recording/entries.js';
import type { Recorder } from '../recording/recorder.js';
import { runShadow, type ShadowCall, type ShadowResult } from './run-shadow.js';

export interface ShadowCounts {
  matched: number;
  differed: number;
  /** The handler gave no answer, or a one-way handler threw. */
  failed: number;
  /** Not run or not compared: under load, or since a body was too large. */
  dropped: number;
}

interface ShadowOutputs {
  readonly recorder: Recorder;
  /** The recorder has had each exchange already, in its order and without waiting for a shadow. */
  readonly repeats: boolean;
  readonly maxBodyBytes: number;
  warn(message: string): void;
}

const maxWaitingBytes = 32 * 1024 * 1024;
/** After a turn of the event loop with shadow work in it, callers get this many times as long. */
const restFactor = 4;

const sizeOf = ({ exchange: { request, response } }: ShadowCall) =>
  request.body.length + (response?.body.length ?? 0);

/** Runs shadow calls as time allows, and stores what comes of them. */
export class Shadows {
  readonly counts: ShadowCounts = { matched: 0, differed: 0, failed: 0, dropped: 0 };
  readonly #settings: ShadowSettings;
  readonly #outputs: ShadowOutputs;
  readonly #ignore: readonly PathPattern[];
  readonly #waiting: { readonly call: ShadowCall; readonly since: number }[] = [];
  #waitingBytes = 0;
  #running = 0;
  #restUntil = 0;
  #timer: NodeJS.Timeout | undefined;
  #whenIdle: (() => void)[] = [];
  #stopped = false;

  constructor(settings: ShadowSettings, outputs: ShadowOutputs) {
    this.#settings = settings;
    this.#outputs = outputs;
    this.#ignore = settings.ignore.map(parsePathPattern);
  }

  /** Whether results go to the file that has every exchange. */
  get repeats(): boolean {
    return this.#outputs.repeats;
  }

  /** Takes a call whose caller has had its answer. */
  add(call: ShadowCall): void {
    const { request, response } = call.exchange;
    if (request.truncated || response?.truncated) return this.#drop(tooLarge);
    const isFull = this.#waiting.length >= this.#settings.maxWaiting;
    if (isFull || this.#waitingBytes >= maxWaitingBytes || this.#stopped)
      return this.#drop(underLoad);
    this.#waiting.push({ call, since: performance.now() });
    this.#waitingBytes += sizeOf(call);
    this.#schedule();
  }

  /** Resolves when nothing waits or runs. */
  idle(): Promise<void> {
    return new Promise((resolve) => {
      this.#whenIdle.push(resolve);
      this.#schedule();
    });
  }

  /** What has not finished counts as dropped. */
  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    clearTimeout(this.#timer);
    const left = this.#waiting.splice(0).length + this.#running;
    for (let each = 0; each < left; each++) this.#drop('the host stopped');
    this.#schedule();
  }

  #schedule(): void {
    if (this.#waiting.length === 0) {
      if (this.#running === 0) this.#whenIdle.splice(0).forEach((resolve) => resolve());
    } else if (this.#running < this.#settings.concurrency) {
      const rest = Math.max(0, this.#restUntil - performance.now());
      this.#timer ??= setTimeout(() => this.#startNext(), rest);
    }
  }

  #startNext(): void {
    this.#timer = undefined;
    const now = performance.now();
    if (now < this.#restUntil) return this.#schedule();
    for (let next; (next = this.#waiting.shift());) {
      this.#waitingBytes -= sizeOf(next.call);
      // By now the data may have changed, and a difference would mean nothing.
      if (now - next.since <= this.#settings.timeoutMs) return void this.#run(next.call);
      this.#drop(underLoad);
    }
    this.#schedule();
  }

  async #run(call: ShadowCall): Promise<void> {
    this.#running++;
    const { timeoutMs } = this.#settings;
    try {
      this.#chargeTurn();
      const result = await runShadow(call, { timeoutMs, maxBodyBytes: this.#outputs.maxBodyBytes });
      this.#chargeTurn();
      if (!this.#stopped) this.#store(call, result);
    } catch (error) {
      this.#drop(`one could not be compared: ${(error as Error).message}`);
    } finally {
      this.#running--;
      this.#schedule();
    }
  }

  /** The turn's length includes callers' own work, so a busy host leaves more time to them. */
  #chargeTurn(): void {
    const start = performance.now();
    setImmediate(() => {
      const now = performance.now();
      const rest = Math.min((now - start) * restFactor, this.#settings.timeoutMs);
      this.#restUntil = Math.max(this.#restUntil, now + rest);
      this.#schedule();
    });
  }

  #store({ exchange, counters }: ShadowCall, shadow: ShadowResult): void {
    if (shadow.response?.truncated) return this.#drop(tooLarge);
    const { recorder, repeats, warn } = this.#outputs;
    const paths = this.#differences({ ...exchange, shadow });
    const outcome =
      shadow.error !== undefined ? 'failed' : paths.length > 0 ? 'differed' : 'matched';
    this.counts[outcome]++;
    counters[outcome === 'matched' ? 'matching' : 'differing']++;
    // Values stay out of the log, which is not redacted.
    const where = outcome === 'differed' ? ` at ${listed(paths)}` : '';
    if (outcome !== 'matched') {
      warn(`The shadow of ${exchange.operation} ${outcome}${where}. See ${recorder.file}.`);
    }
    recorder.record({ ...exchange, repeated: repeats || undefined, shadow }, (stored) => {
      if (outcome !== 'differed' || this.#differences(stored).length > 0) return stored;
      const error = `The answers differ in what was redacted: ${listed(paths)}.`;
      return { ...stored, shadow: { error } };
    });
  }

  #differences({ operation, response, shadow }: RecordedExchange): string[] {
    if (!response || !shadow?.response) return [];
    const options = { operation, ignore: this.#ignore, maxDifferences: 100 };
    const differences = compareAnswers(response, shadow.response, options);
    return [...new Set(differences.map(({ steps }) => formatPath(steps, true)))];
  }

  #drop(reason: string): void {
    this.counts.dropped++;
    this.#outputs.recorder.noteDropped('shadows');
    this.#outputs.warn(`Shadow calls are being dropped, since ${reason}.`);
  }
}

const underLoad = 'they come faster than they can run';
const tooLarge = 'a body is larger than maxBodyBytes';
