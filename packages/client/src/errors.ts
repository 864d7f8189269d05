import { LimitError, PathError, ValueError } from '@samewire/codecs';
import type { ChannelState } from './channels/channel-state.js';

/** What all errors of a call know. */
export interface CallErrorDetails {
  /** The operation's key. */
  readonly operation: string;
  /** The service's address, with no password and no query. */
  readonly address: string;
  readonly cause?: unknown;
}

type Details<More = unknown> = CallErrorDetails & { readonly mayHaveRun: boolean } & More;

/**
 * The base of the errors for a call that ended with neither a result nor a fault.
 *
 * @example
 * ```ts
 * await client.GetPrice({ id: 2 }).catch((error: unknown) => {
 *   if (error instanceof CallError && !error.mayHaveRun) console.log('It is safe to try again.');
 * });
 * ```
 */
export abstract class CallError extends Error {
  readonly operation: string;
  readonly address: string;
  /** False only when it is certain that no attempt reached the operation. */
  mayHaveRun: boolean;
  /** How often the call was tried. */
  attempts = 1;

  constructor(problem: string, { operation, address, mayHaveRun, cause }: Details) {
    super(`${operation} at ${address}: ${problem}`, cause === undefined ? undefined : { cause });
    this.operation = operation;
    this.address = address;
    this.mayHaveRun = mayHaveRun;
  }
}

/** The input does not fit the contract, so nothing was sent. */
export class InputError extends CallError {
  override readonly name = 'InputError';
  /** Such as `lines[3].Price`. Empty when the input is wrong as a whole. */
  readonly path: string;

  constructor(problem: string, details: CallErrorDetails & { readonly path: string }) {
    super(problem, { ...details, mayHaveRun: false });
    this.path = details.path;
    this.attempts = 0;
  }
}

/** A codec's complaint about the input becomes an `InputError`. Any other error stays as it is. */
export function asInputError(cause: unknown, { operation, address }: CallErrorDetails): unknown {
  const details = { operation, address, cause };
  if (cause instanceof PathError)
    return new InputError(cause.message, { ...details, path: cause.path });
  if (!(cause instanceof ValueError || cause instanceof LimitError)) return cause;
  return new InputError(cause.message.replace(/\.?$/, '.'), { ...details, path: '' });
}

/** No answer came in time. */
export class TimeoutError extends CallError {
  override readonly name = 'TimeoutError';
  readonly timeoutMs: number;

  constructor(details: Details<{ readonly timeoutMs: number }>) {
    super(`no answer came within ${details.timeoutMs} ms.`, details);
    this.timeoutMs = details.timeoutMs;
  }
}

/** No connection could be made: the name, the port or the certificate is wrong, or the host is down. */
export class UnreachableError extends CallError {
  override readonly name = 'UnreachableError';
  /** Whether trying again could help, which it cannot with a bad certificate. */
  readonly transient: boolean;

  constructor(problem: string, details: Details<{ readonly transient: boolean }>) {
    super(problem, details);
    this.transient = details.transient;
  }
}

/** The connection ended after the request had begun to leave, and before the whole answer came. */
export class ConnectionLostError extends CallError {
  override readonly name = 'ConnectionLostError';
  /** Whether trying again could help, which it cannot on a channel that does not reconnect. */
  readonly transient: boolean;

  constructor(details: CallErrorDetails & { readonly transient?: boolean; readonly why?: string }) {
    const problem = ['the connection was lost during the call.', details.why].filter(Boolean);
    super(problem.join(' '), { ...details, mayHaveRun: true });
    this.transient = details.transient ?? true;
  }
}

/** The client's channel is faulted or closed, so nothing was sent. */
export class ChannelStateError extends CallError {
  override readonly name = 'ChannelStateError';
  readonly state: ChannelState;

  constructor(problem: string, details: CallErrorDetails & { readonly state: ChannelState }) {
    super(problem, { ...details, mayHaveRun: false });
    this.state = details.state;
  }
}

/** The server cannot take the call now: 503, 429 or WCF's `ServerTooBusy` fault. */
export class BusyError extends CallError {
  override readonly name = 'BusyError';
  readonly status: number;
  /** How long the server asked its caller to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(details: Details<{ readonly status: number; readonly retryAfterMs?: number }>) {
    super(`the server is too busy (status ${details.status}). Try later.`, details);
    this.status = details.status;
    this.retryAfterMs = details.retryAfterMs;
  }
}

/** The answer is not one of this protocol and contract, or is past a limit. */
export class ProtocolError extends CallError {
  override readonly name = 'ProtocolError';
  /** None when the answer was not even HTTP. */
  readonly status: number | undefined;
  /** The start of the answer's body. */
  readonly body: string;

  constructor(
    problem: string,
    details: CallErrorDetails & { readonly status?: number; readonly body?: string },
  ) {
    super(problem, { ...details, mayHaveRun: true });
    this.status = details.status;
    this.body = details.body ?? '';
  }
}
