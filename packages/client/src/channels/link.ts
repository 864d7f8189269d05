import type { Fault } from '@samewire/core';
import type { Attempt, Call, Reply, Values } from '../transport.js';

/** One connection with its session. A channel that reconnects has one after another. */
export interface Link {
  /** The service's, where the protocol tells it. */
  readonly sessionId?: string | undefined;
  /** Ends the session in good order and in bounded time. `ended` follows. */
  close(): void;
  abort(): void;
  /** Whether the connection keeps the process alive. */
  hold?(held: boolean): void;
  /** Stops or resumes reading, where the protocol can do that. */
  throttle?(paused: boolean): void;
}

/** What a link tells its channel, in the order of arrival. */
export interface LinkEvents {
  /** `read` throws a codec's error for an answer that does not fit. It is not called for a late one. */
  answered(id: string, read: (call: Call) => Reply): void;
  calledBack(callback: IncomingCallback): void;
  /** Nothing more will come. There is no failure after a graceful close. */
  ended(failure?: Error): void;
}

/** A call from the service. Its values are those of the contract: no surrogate is converted. */
export interface IncomingCallback {
  /** The operation's key, or whatever name came for one that the contract lacks. */
  readonly key: string;
  read(): Values;
  /** None if the service awaits no answer. Both methods throw for a value outside the contract. */
  readonly answer: { result(value: unknown): void; fault(fault: Fault): void } | undefined;
}

/** A request that is ready to go. */
export interface Request<Over extends Link> {
  /** What its answer will name. None for a one-way call. */
  readonly id: string | undefined;
  /** It gives a promise while the service is behind, or a layer is busy. If that rejects, the call does. */
  send(link: Over, attempt: Attempt): Promise<void> | void;
}

/** A protocol with sessions. States, order, reconnection and callbacks are the channel's, above it. */
export interface SessionProtocol<Over extends Link = Link> {
  /** For errors, so it holds no secret. */
  readonly address: string;
  /** It rejects with an `OpenFailure` where it knows whether another try could help. */
  dial(events: LinkEvents, signal: AbortSignal): Promise<Over>;
  /** Either this or `send` throws a codec's error for bad input. With no link yet, this does. */
  write(call: Call, linked: boolean): Request<Over>;
}

/** A session did not begin, so no call has run. */
export class OpenFailure extends Error {
  override readonly name = 'OpenFailure';
  /** Whether trying again could help. */
  readonly transient: boolean;
  /** The HTTP status of the refusal, or the one that means the same. */
  readonly status: number | undefined;

  constructor(message: string, more: { transient?: boolean; status?: number; cause?: unknown }) {
    super(message, 'cause' in more ? { cause: more.cause } : undefined);
    const { status, transient = [408, 429, 502, 503, 504].includes(status ?? 0) } = more;
    this.status = status;
    this.transient = transient;
  }
}
