import {
  addressesOf,
  type Place,
  type Program,
  serveFarm,
  startNginx,
  startRedis,
  steadyPort,
} from './programs.js';

/** Two instances behind nginx, with Redis and one database. */
export class Farm {
  /** nginx's, and then each instance's. */
  origins: string[] = [];
  readonly instances: Program[] = [];
  redis!: Program;
  readonly #place: Place;
  readonly #workers: number;
  #nginx: Program | undefined;
  #ports: number[] = [];
  #redisPort = 0;

  constructor(place: Place, workers = 1) {
    this.#place = place;
    this.#workers = workers;
  }

  get redisUrl(): string {
    return `redis://127.0.0.1:${this.#redisPort}`;
  }

  async start(): Promise<void> {
    this.#ports = [await steadyPort(), await steadyPort(), await steadyPort()];
    this.#redisPort = await steadyPort();
    this.origins = this.#ports.map((port) => `http://127.0.0.1:${port}`);
    await this.startRedis();
    await Promise.all([this.#startInstance(0), this.#startInstance(1)]);
    this.#nginx = await startNginx(this.#place, this.#ports);
  }

  async startRedis(): Promise<void> {
    this.redis = await startRedis(this.#place, this.#redisPort);
  }

  /** Gives the exit status of the old process. */
  async restart(index: number, signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const status = await this.instances[index]!.stop(signal);
    await this.#startInstance(index);
    return status;
  }

  async stop(): Promise<void> {
    await Promise.all([this.#nginx, ...this.instances].map((each) => each?.stop('SIGINT')));
    await this.redis?.stop();
  }

  async #startInstance(index: number): Promise<void> {
    const ports = ['--port', String(this.#ports[index + 1]), '--tcp-port', '0'];
    const args = [...ports, '--trust-proxy', 'loopback', '--workers', String(this.#workers)];
    this.instances[index] = serveFarm(this.#place, args, { REDIS_URL: this.redisUrl });
    await addressesOf(this.instances[index]);
  }
}
