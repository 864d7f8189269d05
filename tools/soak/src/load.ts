import { randomInt } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { mishaps, Relay, type Stalled } from './relay.js';
import { type Origins, scenarios } from './scenarios.js';

/** Runs the scenarios in turn, every other round with a mishap for each. */
export class Load {
  readonly counts = new Map<string, number>();
  readonly problems: string[] = [];
  readonly #stalled: Stalled = new Map();
  readonly #running = new Set<Promise<void>>();
  /** The bytes of each scenario when all goes well. */
  readonly #sizes = new Map<string, number>();

  constructor(private readonly host: Origins) {}

  async run(seconds: number, perSecond: number): Promise<void> {
    const names = Object.keys(scenarios);
    const start = performance.now();
    for (let turn = 0; turn < seconds * perSecond; turn++) {
      await setTimeout(Math.max(0, start + (turn * 1000) / perSecond - performance.now()));
      const doomed = Math.floor(turn / names.length) % 2 === 1;
      const visit = this.#visit(names[turn % names.length]!, doomed);
      this.#running.add(visit);
      void visit.then(() => this.#running.delete(visit));
    }
    await Promise.all(this.#running);
  }

  /** A silent client that the host has not dropped by itself after so long is a problem. */
  async endStalls(patienceSeconds: number): Promise<void> {
    const silent = () => [...this.#stalled.values()].filter(({ kind }) => kind === 'falls silent');
    for (let left = patienceSeconds; left > 0 && silent().length > 0; left--)
      await setTimeout(1000);
    for (const { scenario, after } of patienceSeconds > 0 ? silent() : [])
      this.problems.push(`${scenario}: the host keeps a client that fell silent at byte ${after}.`);
    for (const socket of this.#stalled.keys()) socket.destroy();
  }

  async #visit(name: string, doomed: boolean): Promise<void> {
    const size = this.#sizes.get(name);
    const kind = mishaps[randomInt(mishaps.length)]!;
    // Half fall early, or a stream's headers would hardly ever be hit.
    const within = size && (randomInt(2) ? size : Math.min(size, 1000));
    const mishap =
      doomed && within ? { kind, after: randomInt(within), scenario: name } : undefined;
    const relay = new Relay(this.#stalled, mishap);
    try {
      await scenarios[name]!(await relay.open(this.host), mishap !== undefined);
      if (!mishap) this.#sizes.set(name, relay.passed);
    } catch (error) {
      if (!mishap) this.problems.push(`${name}: ${(error as Error).message}`);
    } finally {
      relay.close();
      const outcome = mishap ? (relay.struck ? kind : 'spared') : 'good';
      this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + 1);
    }
  }
}
