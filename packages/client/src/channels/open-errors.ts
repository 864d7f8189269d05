import { BusyError, type CallErrorDetails, UnreachableError } from '../errors.js';
import { OpenFailure } from './link.js';

/** The error of a call whose session did not open. Any but a protocol's own passes as it is. */
export function unopened(cause: Error, call: CallErrorDetails): Error {
  if (!(cause instanceof OpenFailure)) return cause;
  const { message, status, transient } = cause;
  const details = { ...call, cause, mayHaveRun: false };
  if (status === 503 || status === 429) return new BusyError({ ...details, status });
  return new UnreachableError(`no session could be opened. ${message}`, { ...details, transient });
}
