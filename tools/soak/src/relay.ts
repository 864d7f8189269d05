import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { limitMs } from './contracts.js';
import type { Origins } from './scenarios.js';

export const mishaps = ['resets', 'closes', 'falls silent', 'stops reading', 'garbles'] as const;

export interface Mishap {
  readonly kind: (typeof mishaps)[number];
  /** How many bytes pass first, in both directions together. */
  readonly after: number;
  readonly scenario: string;
}

/** The host's connections whose clients have stalled, and how. */
export type Stalled = Map<Socket, Mishap>;

/** Stands between one client and the host, and plays that client's failure at any byte. */
export class Relay {
  passed = 0;
  struck = false;
  readonly #pairs = new Map<Socket, Socket>();
  readonly #ends: (() => void)[] = [];

  constructor(
    private readonly stalled: Stalled,
    private readonly mishap?: Mishap,
  ) {}

  async open({ http, tcp }: Origins): Promise<Origins> {
    return { http: await this.#listen(http), tcp: await this.#listen(tcp) };
  }

  close(): void {
    for (const end of this.#ends) end();
    for (const [client, host] of this.#pairs) {
      client.destroy();
      if (!this.stalled.has(host)) host.destroy();
    }
  }

  async #listen(origin: string): Promise<string> {
    const server = createServer({ noDelay: true }, (client) => {
      if (this.struck && this.mishap?.kind !== 'garbles') return void client.destroy();
      const host = connect({ host: '127.0.0.1', port: +new URL(origin).port, noDelay: true });
      this.#pairs.set(client, host);
      client.on('data', (bytes) => this.#pass(bytes, host, true));
      host.on('data', (bytes) => this.#pass(bytes, client, false));
      client.on('error', () => {}).on('close', () => this.stalled.has(host) || host.end());
      host.on('error', () => {}).on('close', () => (this.stalled.delete(host), client.end()));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.#ends.push(() => server.close());
    return origin.replace(/\d+$/, String((server.address() as AddressInfo).port));
  }

  #pass(bytes: Buffer, to: Socket, toHost: boolean): void {
    const { kind, after = Infinity } = this.mishap ?? {};
    const room = Math.max(0, after - this.passed);
    this.passed += bytes.length;
    if (kind === 'garbles') {
      // An answer is left alone: it is the host that is to get the damage.
      if (toHost && !this.struck && room < bytes.length) {
        bytes[room || Math.floor(Math.random() * bytes.length)]! ^= 0x55;
        this.struck = true;
      }
      return void to.write(bytes);
    }
    if (this.struck) return;
    if (room >= bytes.length) return void to.write(bytes);
    this.struck = true;
    to.write(bytes.subarray(0, room), () => this.#strike());
  }

  #strike(): void {
    const { kind } = this.mishap!;
    for (const [client, host] of this.#pairs) {
      client.destroy();
      if (host.destroyed) continue;
      if (kind === 'resets' && !host.writableEnded) host.resetAndDestroy();
      else if (kind === 'closes' || kind === 'resets') host.end();
      else this.stalled.set(host, this.mishap!);
      if (kind !== 'stops reading') continue;
      // A socket that is not read cannot tell when the host closes it.
      host.pause();
      setTimeout(() => host.destroy(), 2 * limitMs).unref();
    }
  }
}
