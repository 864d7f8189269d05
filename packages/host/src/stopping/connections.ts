import type { Server, ServerResponse } from 'node:http';
import { Server as NetServer, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Server as TlsServer } from 'node:tls';
import { awaitedAnswer } from '../old-clients/half-close.js';

/** How long no caller must have connected before the port closes, and how long to wait for that. */
const quietMs = 20;
const longestWaitMs = 500;

/** Ends HTTP servers' connections so that no request is caught on its way. */
export class Connections {
  /** Once it is set, requests must go through `takeLast`. */
  ending = false;
  readonly #servers: readonly Server[];
  readonly #open = new Set<Socket>();
  #held: (() => void)[] | undefined;

  constructor(servers: readonly Server[]) {
    this.#servers = servers;
    const add = (socket: Socket) => {
      if (this.#open.has(socket)) return;
      this.#open.add(socket);
      socket.once('close', () => this.#open.delete(socket));
    };
    for (const server of servers)
      server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', add);
  }

  /** Serves a request as the last of its connection. */
  takeLast(response: ServerResponse, serve: () => void): void {
    response.shouldKeepAlive = false;
    if (this.#held) this.#held.push(serve);
    else serve();
  }

  /**
   * Closing a port resets the connections that the system has made and the server has not yet
   * taken. So requests wait for a moment, which stops their callers, until none is left.
   */
  async awaitQuiet(): Promise<void> {
    this.ending = true;
    this.#held = [];
    const began = performance.now();
    let last = began;
    const note = () => (last = performance.now());
    for (const server of this.#servers) server.on('connection', note);
    for (let polled = began; polled - began < longestWaitMs;) {
      const before = performance.now();
      await nextTurn();
      polled = performance.now();
      // In a long turn, someone may have connected since the server looked.
      if (polled - last > quietMs && polled - before < 0.2) break;
    }
    for (const server of this.#servers) server.off('connection', note);
  }

  /** Stops listening. An idle connection stays, and may bring one more request. */
  stopListening(): Promise<void> {
    this.ending = true;
    // The HTTP server's own `close` would drop the idle ones at once.
    const closed = this.#servers.map(
      (server) => new Promise((done) => NetServer.prototype.close.call(server, done)),
    );
    for (const socket of this.#open) {
      const response = awaitedAnswer(socket);
      if (response && !response.headersSent) response.shouldKeepAlive = false;
    }
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const serve of held) serve();
    return Promise.all(closed).then(() => this.#servers.forEach((each) => each.close(() => {})));
  }

  /** Closes each connection that has nothing in progress, from now until `closed`. */
  async sweep(closed: Promise<void>): Promise<void> {
    const sweep = () => {
      for (const server of this.#servers) server.closeIdleConnections();
      // Browsers connect ahead of need, and Node does not count such a connection as idle.
      for (const socket of this.#open) if (socket.bytesRead === 0) socket.destroy();
    };
    sweep();
    const timer = setInterval(sweep, 50);
    await closed;
    clearInterval(timer);
  }

  dropAll(): void {
    for (const socket of this.#open) socket.destroy();
  }
}
