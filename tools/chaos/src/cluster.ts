import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type HostName, HostProcess } from './host-process.js';

/** Both hosts on one database. Waiting for them ends with `signal`. */
export class Cluster {
  readonly hosts: readonly HostProcess[];
  kills = 0;
  readonly #signal: AbortSignal;
  readonly #failed = new AbortController();
  #restart: Promise<void> | undefined;

  constructor(root: string, database: string, signal: AbortSignal) {
    const names = ['legacy', 'modern'] as const;
    this.hosts = names.map((name) => new HostProcess(root, name, { DATABASE: database }));
    this.#signal = signal;
  }

  async start(): Promise<void> {
    await Promise.all(this.hosts.map((host) => host.start()));
  }

  async stop(): Promise<void> {
    await this.#restart;
    await Promise.all(this.hosts.map((host) => host.kill()));
  }

  /** The named host, or either, once it listens. */
  async listening(name?: HostName): Promise<HostProcess> {
    for (;;) {
      this.#signal.throwIfAborted();
      this.#failed.signal.throwIfAborted();
      const fallen = this.#restart ? undefined : this.hosts.find((host) => !host.listening);
      if (fallen) throw new Error(`The ${fallen.name} host ended by itself:\n${fallen.output}`);
      const up = this.hosts.filter((host) => host.listening && (!name || host.name === name));
      if (up.length > 0) return up[randomInt(up.length)]!;
      await sleep(20);
    }
  }

  /** Kills one host or both within a few milliseconds, and restarts them. False if one is down. */
  strike(): boolean {
    if (this.#restart) return false;
    const victims = randomInt(5) === 0 ? this.hosts : [this.hosts[randomInt(2)]!];
    this.kills += victims.length;
    this.#restart = sleep(randomInt(8))
      .then(() => Promise.all(victims.map((host) => host.kill().then(() => host.start()))))
      .catch((error) => this.#failed.abort(error))
      .then(() => (this.#restart = undefined));
    return true;
  }
}
