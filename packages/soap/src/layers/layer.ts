import type { Fault } from '@samewire/core';
import type { Identity } from '@samewire/runtime';
import type { IncomingMessage } from '../wcf/read-message.js';
import type { OutgoingMessage } from '../wcf/write-message.js';

// A service receives calls and sends callbacks; a client sends calls and receives callbacks. So both
// roles have both directions, and `Context` is whatever a role carries past the layers.

export type Awaitable<Value> = Value | Promise<Value>;

/** Sends a reply that has been written. It gives a promise while the peer is behind. */
export type SendReply = () => Awaitable<void>;

/** A message from the peer that is no reply to one of ours. A layer passes on a changed copy. */
export interface IncomingRequest<Context = unknown> {
  readonly message: IncomingMessage;
  /** Who sent it, as far as the transport and the layers below have proved. */
  readonly identity?: Identity | undefined;
  readonly context: Context;
  /**
   * Writes a reply through the layers below, and throws if it cannot be written. The reply may never
   * be sent: a transaction commits in between, and if that fails, a fault is written in its place.
   */
  readonly write: (reply: OutgoingMessage) => SendReply;
}

export interface OutgoingRequest<Context = unknown> {
  readonly message: OutgoingMessage;
  /** Aborts when nobody waits for the reply any more. */
  readonly signal?: AbortSignal | undefined;
  /** None for a message that belongs to no call. */
  readonly context?: Context | undefined;
}

export interface IncomingReply {
  readonly message: IncomingMessage;
  readonly http?: {
    readonly status: number;
    readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  };
}

/** Gives the reply, or nothing once a one-way message is on its way. */
export type SendRequest<Context = unknown> = (
  request: OutgoingRequest<Context>,
) => Awaitable<IncomingReply | void>;

/** What a layer stands on: a transport, or a transport with other layers on it. */
export interface SoapChannel<Context = unknown> {
  /**
   * A duplex channel is one session with one peer. Any other carries all the requests of an endpoint
   * or a client, and only the client can send on it.
   */
  readonly duplex: boolean;
  readonly send: SendRequest<Context>;
  /** Answers a request with the fault for this error, if its sender awaits an answer. */
  refuse(request: IncomingRequest<Context>, error: unknown): void;
  /** Ends a duplex channel's session, and takes no more of its messages. */
  close(reason: Fault): void;
}

/** A protocol between the encoder and the endpoint. A method that it lacks passes everything on. */
export interface Layer<Context = unknown> {
  /**
   * It may answer a request itself, or hold it back and call `next` later. What it throws refuses the
   * request. A duplex channel reads nothing more, not even a reply, until its promise has settled.
   */
  receive?(
    request: IncomingRequest<Context>,
    next: (request: IncomingRequest<Context>) => Awaitable<void>,
  ): Awaitable<void>;
  /** It may call `next` any number of times, with this request or with its own. */
  send?(
    request: OutgoingRequest<Context>,
    next: SendRequest<Context>,
  ): Awaitable<IncomingReply | void>;
  /** A client's layer can still send here, unless its connection is lost. */
  close?(): Awaitable<void>;
  /** Whether it may send replies late, twice or out of order, which a session's encoder must know. */
  readonly holdsReplies?: boolean;
}

/** Called once for each channel. State that outlives a channel belongs in the closure around it. */
export type LayerFactory<Context = unknown> = (below: SoapChannel<Context>) => Layer<Context>;

/** As `then`, but what is at hand does not wait for a later tick. */
export function andThen<Value, Result>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Result>,
): Awaitable<Result> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** Unlike `instanceof`, this also knows a promise of another realm. */
export function isPromise<Value>(value: Awaitable<Value>): value is Promise<Value> {
  return typeof (value as Partial<Promise<Value>> | undefined)?.then === 'function';
}
