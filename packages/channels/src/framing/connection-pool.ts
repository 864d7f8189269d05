import type { Socket } from 'node:net';
import type { Connection } from './connection.js';

/** WCF's defaults are ten connections for two minutes. We let go before its server does. */
const mostIdle = 10;
const idleMs = 100_000;

/** Connections to one listener that are between sessions. They do not keep the process alive. */
export class ConnectionPool {
  readonly #idle = new Map<Connection, NodeJS.Timeout>();
  #closed = false;

  take(): Connection | undefined {
    const [connection] = this.#idle.keys();
    if (connection) this.#remove(connection);
    (connection?.socket as Socket | undefined)?.ref();
    return connection;
  }

  keep(connection: Connection): void {
    const unfit = connection.upgraded || connection.failure || connection.buffered > 0;
    if (unfit || this.#closed || this.#idle.size >= mostIdle) return connection.end();
    (connection.socket as Socket).unref();
    this.#idle.set(connection, setTimeout(() => connection.end(), idleMs).unref());
    connection.onGone = () => this.#remove(connection);
  }

  close(): void {
    this.#closed = true;
    for (const connection of this.#idle.keys()) connection.end();
  }

  #remove(connection: Connection): void {
    clearTimeout(this.#idle.get(connection));
    this.#idle.delete(connection);
    connection.onGone = undefined;
  }
}
