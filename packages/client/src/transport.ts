import type { HeaderAttributes, OutgoingTrace } from '@samewire/runtime';
import type { Fault, Operation, XmlElement } from '@samewire/core';
import type { ClientChannel } from './channels/channel-state.js';
import type { Client } from './client.js';
import type { CallInspection } from './calls/call-inspection.js';
import type { CallErrorDetails } from './errors.js';
import type { RetryOptions } from './options/client-options.js';

export type Values = Record<string, unknown>;

/** One call. Its values are those of the contract: surrogates have been converted. */
export interface Call {
  readonly key: string;
  readonly operation: Operation;
  readonly input: Values;
  /** Keyed in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly soapHeaders: Values;
  readonly soapHeaderAttributes: ReadonlyMap<string, HeaderAttributes>;
  readonly extraSoapHeaders: readonly XmlElement[];
  readonly trace?: OutgoingTrace | undefined;
  readonly inspection?: CallInspection | undefined;
}

/** What the service said. A fault is an answer too, and may have headers. */
export interface Reply {
  readonly result?: unknown;
  readonly fault?: Fault;
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string | string[] | undefined>>;
  readonly soapHeaders?: Values;
  readonly unknownSoapHeaders?: readonly XmlElement[];
}

/** One try at a call. */
export interface Attempt {
  /** Aborts when the caller has stopped waiting. */
  readonly signal: AbortSignal;
  /** The transport sets this before the first byte leaves. */
  sent: boolean;
}

/** When and how often a call may be tried. */
export interface Terms extends CallErrorDetails {
  readonly retry: Required<RetryOptions>;
  readonly idempotent: boolean;
  /** The whole call's limit, and when by `performance.now()` it runs out. */
  readonly timeoutMs: number;
  readonly deadline: number;
  readonly signal: AbortSignal | undefined;
}

/** Carries calls to a service. Timeouts, retries and types are the client's, above it. */
export interface Transport {
  /** For errors, so it holds no secret. */
  readonly address: string;
  /** It takes a request's stream as an `OpenStream`. Any other is given the stream's bytes. */
  readonly streams?: boolean;
  /**
   * Writes the request, once for all its attempts, and throws a codec's error for bad input. An
   * attempt that gets no reply fails with a `CallError`.
   */
  prepare(call: Call): (attempt: Attempt) => Promise<Reply>;
  /** Runs a whole call as a part of the ambient transaction. Only Node has one. */
  around?<Result>(operation: Operation, call: () => Promise<Result>): Promise<Result>;
  /** The id that the call is to carry, if it is in a transaction. */
  enlist?(call: Call, terms: Terms): Promise<string> | undefined;
  /** Only a transport with sessions has one. */
  readonly channel?: ClientChannel;
  /** The client's HTTP headers go with a handshake, and not with each call. */
  readonly handshakes?: boolean;
  /** Gives it the client that it serves, before any call. */
  attach?(client: Client): void;
  /** Called when no more calls will come. */
  closing?(): void;
  /** Called once no call is in progress. */
  close?(): Promise<void>;
}
