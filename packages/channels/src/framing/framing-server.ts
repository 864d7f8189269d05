import type { Duplex } from 'node:stream';
import { asError, ChannelError, remoteAddressOf, type ServedSession } from '../message-channel.js';
import { acceptPreamble, type FindEndpoint, type Preamble } from './accept-preamble.js';
import { Connection } from './connection.js';
import type { StreamedEndpoint } from './framing-endpoint.js';
import { expectRecord } from './read-records.js';
import { Record } from './records.js';
import { SessionChannel } from './session-channel.js';
import { readEnd, type StreamedMessage, UnsizedBody, writeUnsized } from './unsized-message.js';

export interface ListenerLimits {
  /** The time for a preamble, with its upgrade. */
  readonly preambleTimeoutMs: number;
  /** How long a connection is kept after a session, for the client's pool. */
  readonly pooledTimeoutMs: number;
  /** Connections that are in no session or call. One more closes the one that has waited longest. */
  readonly maxPendingConnections: number;
}

export interface FramingServerOptions extends ListenerLimits {
  readonly find: FindEndpoint;
  /** Told why a connection was closed, unless that was in a session, whose channel tells. */
  refused(reason: Error, remoteAddress: string | undefined): void;
}

/** The receiving role of .NET Message Framing, on whatever sockets it is given. */
export class FramingServer {
  readonly #options: FramingServerOptions;
  readonly #pending = new Set<Connection>();
  readonly #sessions = new Set<ServedSession>();
  #stopping = false;

  constructor(options: FramingServerOptions) {
    this.#options = options;
  }

  accept(socket: Duplex): void {
    const remoteAddress = remoteAddressOf(socket);
    const connection = new Connection(socket);
    this.#serve(connection).catch((error) => {
      const reason = asError(error);
      connection.fail(reason);
      if (!this.#stopping) this.#options.refused(reason, remoteAddress);
    });
  }

  /** Asks every session to end. A connection closes as soon as it has nothing in progress. */
  stop(): void {
    this.#stopping = true;
    for (const connection of this.#pending)
      connection.fail(new ChannelError('The host is stopping.'));
    for (const session of this.#sessions) session.end();
  }

  async #serve(connection: Connection): Promise<void> {
    // .NET takes the bare connection back from an upgrade, which Node cannot. It then opens another.
    for (let reused = false; !connection.upgraded && !this.#stopping; reused = true) {
      const preamble = await this.#nextPreamble(connection, reused);
      if (!preamble) return;
      const { endpoint, contentType, via } = preamble;
      if (endpoint.mode === 'singleton') {
        await serveRequest(connection, endpoint, preamble);
        continue;
      }
      const channel = new SessionChannel(connection, 'receiver', contentType, endpoint.limits);
      const session = endpoint.open(channel, via);
      this.#sessions.add(session);
      const failure = await channel.closed;
      this.#sessions.delete(session);
      if (failure) return;
    }
    connection.endSoon();
  }

  async #nextPreamble(connection: Connection, reused: boolean): Promise<Preamble | undefined> {
    const { find, preambleTimeoutMs, pooledTimeoutMs, maxPendingConnections } = this.#options;
    if (this.#pending.size >= maxPendingConnections) {
      const [oldest] = this.#pending;
      const message = `More than ${maxPendingConnections} connections were pending.`;
      this.#pending.delete(oldest!);
      oldest!.fail(new ChannelError(message));
    }
    this.#pending.add(connection);
    try {
      const waitMs = reused ? pooledTimeoutMs : preambleTimeoutMs;
      const begun = connection.within(waitMs, 'Nothing came', connection.ready());
      // A port probe or a pool's spare connection leaves without a word, and that is no error.
      if (await begun.catch(() => 'silent')) return undefined;
      const preamble = acceptPreamble(connection, find);
      return await connection.within(preambleTimeoutMs, 'The preamble did not come', preamble);
    } finally {
      this.#pending.delete(connection);
    }
  }
}

async function serveRequest(
  connection: Connection,
  endpoint: StreamedEndpoint,
  { via, contentType }: Preamble,
): Promise<void> {
  const { limits } = endpoint;
  void connection.write(Buffer.of(Record.preambleAck));
  const start = expectRecord(connection, Record.unsizedEnvelope, 'a streamed message');
  await connection.within(limits.receiveTimeoutMs, 'No message came', start);
  const body = new UnsizedBody(connection, limits);
  const left = new AbortController();
  connection.onGone = (reason) => left.abort(reason);
  let replied: Promise<void> | undefined;
  const reply = (message?: StreamedMessage) =>
    (replied ??= writeUnsized(connection, message, limits).then(() => {
      connection.onGone = undefined;
    }));
  const { socket } = connection;
  await endpoint.serve({ via, contentType, socket, body, signal: left.signal, reply });
  await reply();
  await connection.within(limits.receiveTimeoutMs, 'The request did not end', body.skipRest());
  await readEnd(connection, limits);
}
