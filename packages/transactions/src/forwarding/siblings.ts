import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { workerGroup } from '@samewire/runtime';
import type { Ticket } from '../ticket.js';

/**
 * Workers share their ports, so no address leads to one of them. Each that begins a transaction
 * also listens on a loopback port of its own, and names that in its tickets for the others.
 */
export class Siblings {
  /** Serves the coordinator's routes. */
  listener: RequestListener | undefined;
  readonly #group = workerGroup();
  readonly #path: string;
  /** Tells this process from a later one at the same address. */
  #instance = randomBytes(9).toString('base64url');
  #server: Server | undefined;
  #port: string | undefined;
  #listening: Promise<void> | undefined;

  constructor(path: string) {
    this.#path = path.replace(/\/$/, '');
  }

  /** What this process is called in its tickets. */
  async instance(): Promise<string> {
    if (this.#group !== undefined) {
      await (this.#listening ??= this.#listen().catch((error: unknown) => {
        this.#listening = undefined;
        throw error;
      }));
    }
    return this.#instance;
  }

  isOwn({ instance }: Ticket): boolean {
    return instance === this.#instance;
  }

  /** The URL of its owner's routes, if that is another worker of this one's primary. */
  ownerOf({ instance }: Ticket): string | undefined {
    const [, group, port] = instance.split('~');
    if (group === undefined || group !== this.#group || port === this.#port) return undefined;
    return `http://127.0.0.1:${port}${this.#path}`;
  }

  close(): void {
    this.#server?.close();
  }

  async #listen(): Promise<void> {
    const server = createServer((request, response) => {
      if (request.url === `${this.#path}/peer`) this.listener!(request, response);
      else response.writeHead(404).end();
    });
    await once(server.listen({ host: '127.0.0.1', port: 0, exclusive: true }), 'listening');
    this.#server = server.unref();
    this.#port = String((server.address() as AddressInfo).port);
    this.#instance += `~${this.#group}~${this.#port}`;
  }
}
