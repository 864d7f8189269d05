import { connect } from 'node:net';
import { asError, type ChannelLimits, type MessageChannel } from '../message-channel.js';
import type { ConnectionPool } from './connection-pool.js';
import { Connection, type StreamUpgrade } from './connection.js';
import { FramingFault } from './framing-fault.js';
import { expectRecord, unexpected } from './read-records.js';
import { type Mode, preambleStart, Record, textRecord } from './records.js';
import { SessionChannel } from './session-channel.js';
import { readEnd, type StreamedMessage, UnsizedBody, writeUnsized } from './unsized-message.js';

export interface FramingTarget {
  /** The endpoint's address, such as `net.tcp://localhost:8082/MathAddService`. */
  readonly via: string;
  /** A Unix socket or a Windows named pipe to connect to, in place of the via's host and port. */
  readonly pipe?: string | undefined;
  readonly contentType: string;
  readonly limits: ChannelLimits;
  readonly upgrade?: StreamUpgrade | undefined;
  /** Without one, a connection closes with its session or call. */
  readonly pool?: ConnectionPool | undefined;
  /** Gives up opening a session, or a streamed call at any point. There is no other timeout. */
  readonly signal?: AbortSignal | undefined;
}

/** Opens a duplex session. Call `start` on the channel next. */
export async function connectSession(target: FramingTarget): Promise<MessageChannel> {
  const connection = await open('duplex', target);
  const channel = new SessionChannel(connection, 'initiator', target.contentType, target.limits);
  void channel.closed.then((failure) => failure ?? release(connection, target));
  return channel;
}

/**
 * Makes one call in the streamed mode, and gives the reply, or nothing for a one-way call. The
 * reply holds its connection until it has been read to its end, or left.
 */
export async function callStreamed(
  target: FramingTarget,
  message: StreamedMessage,
): Promise<AsyncIterableIterator<Buffer> | undefined> {
  const { limits, signal } = target;
  const connection = await open('singleton', target);
  const unwatch = watch(connection, signal);
  const fail = (error: unknown): never => {
    unwatch();
    connection.fail(new Error(asError(error).message));
    throw error;
  };
  let written = false;
  let broken: { error: unknown } | undefined;
  // A server may answer, or refuse, before it has read the whole request.
  void writeUnsized(connection, message, limits).then(
    () => (written = true),
    (error) => {
      if (error === connection.failure) return;
      broken = { error };
      connection.fail(new Error('The request could not be read from its source.'));
    },
  );
  const finish = () => {
    unwatch();
    if (written) release(connection, target);
    else connection.end();
  };
  const failed = (error: unknown) => fail(broken ? broken.error : error);
  const type = await Promise.resolve(connection.byte()).catch(failed);
  if (type === Record.end) return void finish();
  if (type !== Record.unsizedEnvelope)
    fail(await unexpected(connection, type, 'a reply').catch(failed));

  const body = new UnsizedBody(connection, limits);
  const done = { done: true, value: undefined } as const;
  let over = false;
  const reply: AsyncIterableIterator<Buffer> = {
    [Symbol.asyncIterator]: () => reply,
    async next() {
      if (over) return done;
      const step = await body.next().catch(failed);
      if (!step.done || over) return step;
      over = true;
      await readEnd(connection, limits).catch(failed);
      finish();
      return done;
    },
    async return() {
      if (over) return done;
      over = true;
      unwatch();
      connection.fail(new Error('The reply was left unread.'));
      return done;
    },
  };
  return reply;
}

async function open(mode: Mode, target: FramingTarget): Promise<Connection> {
  const { pool, pipe, via, signal } = target;
  signal?.throwIfAborted();
  for (let pooled; (pooled = pool?.take());) {
    try {
      return await sendPreamble(pooled, mode, target);
    } catch (error) {
      // The server may have closed it meanwhile. No message has been sent, so trying again is safe.
      if (error instanceof FramingFault || signal?.aborted) throw error;
    }
  }
  if (pipe !== undefined) return sendPreamble(new Connection(connect(pipe)), mode, target);
  const { hostname, port } = new URL(via);
  const host = hostname.replace(/^\[|\]$/g, '');
  const socket = connect({ host, port: Number(port || 808), noDelay: true, keepAlive: true });
  return sendPreamble(new Connection(socket), mode, target);
}

async function sendPreamble(
  connection: Connection,
  mode: Mode,
  { via, contentType, upgrade, signal }: FramingTarget,
): Promise<Connection> {
  const unwatch = watch(connection, signal);
  try {
    void connection.write(preambleStart(mode, via, contentType));
    if (upgrade) {
      void connection.write(textRecord(Record.upgradeRequest, upgrade.protocol));
      await expectRecord(connection, Record.upgradeResponse, 'the answer to an upgrade');
      await connection.upgrade(upgrade);
    }
    void connection.write(Buffer.of(Record.preambleEnd));
    await expectRecord(connection, Record.preambleAck, "the preamble's acknowledgement");
    return connection;
  } catch (error) {
    connection.fail(asError(error));
    throw error;
  } finally {
    unwatch();
  }
}

function watch(connection: Connection, signal: AbortSignal | undefined): () => void {
  const abort = () => connection.fail(asError(signal!.reason));
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  return () => signal?.removeEventListener('abort', abort);
}

function release(connection: Connection, { pool }: FramingTarget): void {
  if (pool) pool.keep(connection);
  else connection.end();
}
