import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';

/** Whole messages, in order and in both directions. It knows nothing of what is in them. */
export interface MessageChannel {
  readonly contentType: string;
  /** What carries the messages, after any upgrade. Only for learning who the peer is. */
  readonly socket: Duplex;
  /** The peer also gets another sender's messages, as from the old server behind a fallback. */
  readonly sharesPeer?: boolean;
  /** Resolves once the channel is over: with nothing after a graceful close, else with the cause. */
  readonly closed: Promise<Error | undefined>;
  /** Nothing is received before this. A listener's client waits for it, and can still be refused. */
  start(receiver: Receiver): void;
  /**
   * Gives a promise when the peer is behind. It resolves once there is room or the channel is over,
   * and never rejects. A message sent after `close` or `abort` is dropped.
   */
  send(message: Uint8Array): Promise<void> | undefined;
  pause(): void;
  resume(): void;
  /** Says that nothing more will be sent, and gives the peer `timeoutMs` to say the same. */
  close(timeoutMs?: number): void;
  /** Drops the connection. The peer is told of a `FramingFault`. */
  abort(reason: Error): void;
}

/** If one of these throws, the channel is aborted. */
export interface Receiver {
  message(message: Buffer): void;
  /** The peer will send nothing more. Call `close` when the last answer has been sent. */
  ended(): void;
}

export interface ChannelLimits {
  readonly maxMessageBytes: number;
  /** For a listener: past this, a large message waits until the process has room for it. */
  readonly maxBufferedBytes?: number | undefined;
  /** The time to receive a message once it has begun. In a streamed one, the longest stall. */
  readonly receiveTimeoutMs: number;
}

/** A session that a listener has handed over. */
export interface ServedSession {
  /** Asks it to finish its calls and close its channel. */
  end(): void;
  /** Resolves when its last call has run, which for a one-way call may be after the client left. */
  readonly finished?: Promise<void>;
}

/** The peer broke the protocol or a limit, or went away. */
export class ChannelError extends Error {
  override name = 'ChannelError';
}

/** The peer went away without closing, as clients often do. */
export class ConnectionLost extends ChannelError {}

export const defaultCloseTimeoutMs = 2000;

/** How much may wait in either direction before the faster side is held back. */
export const highWaterBytes = 64 * 1024;

/** A pipe has no address. */
export function remoteAddressOf(socket: Duplex): string | undefined {
  return (socket as Socket).remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '');
}

export function asError(thrown: unknown): Error {
  const isError = typeof Reflect.get(Object(thrown), 'message') === 'string';
  return isError ? (thrown as Error) : new Error(String(thrown));
}
