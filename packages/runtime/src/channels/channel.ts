import type { Contract, Fault } from '@samewire/core';
import type { Identity } from '../identity.js';
import type { Logger } from '../logging/logger.js';

/** A callback with the values of its contract: surrogates have been converted. */
export interface OutgoingCallback {
  /** Its key in the callback contract. */
  readonly operation: string;
  readonly input: Readonly<Record<string, unknown>>;
  /** Aborts when its reply is no longer awaited. A one-way callback has none. */
  readonly signal: AbortSignal | undefined;
}

/** What a transport gives the runtime for one client's connection. */
export interface Channel {
  /** The endpoint's, where that is a base or a subset of the service's. */
  readonly contract?: Contract;
  readonly identity?: Identity;
  readonly remoteAddress?: string;
  /** By default ten minutes. `Infinity` is never. */
  readonly idleTimeoutMs?: number;
  /** Reading pauses while the calls that have come hold more than this. */
  readonly maxMessageBytes?: number;
  readonly log: Logger;
  /** What has been written and the client has not taken. */
  readonly unsentBytes?: number;
  /**
   * Writes the message before it returns, so that order is kept, and throws if the input is outside
   * the contract. A one-way callback resolves once it has left this process. Any other resolves
   * with its result as a handler would give it, or rejects with its fault.
   */
  callBack?(callback: OutgoingCallback): Promise<unknown>;
  /** Ends the connection in good order and in bounded time, after the fault if there is one. */
  close(fault?: Fault): void;
  /** Drops the connection, with whatever is unsent. */
  abort(): void;
}

/**
 * One client's session with a service, as `context.channel` gives it. It lasts as long as its
 * connection.
 */
export interface ChannelSession {
  /** As WCF's `SessionId`: `urn:uuid:…`. */
  readonly id: string;
  readonly state: 'open' | 'closing' | 'closed';
  readonly identity: Identity | undefined;
  readonly remoteAddress: string | undefined;
  /** Values that the session's calls share. */
  readonly items: Map<unknown, unknown>;
  /** Resolves when the client has gone, for whatever reason. */
  readonly closed: Promise<void>;
  /** Takes no more calls, and ends once those that have come are answered. */
  close(): void;
  abort(): void;
}
