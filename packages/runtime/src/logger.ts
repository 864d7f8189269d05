import { pino, destination } from 'pino';

type LogMethod = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that Samewire uses. An error goes in the field `err`. */
export interface Logger {
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
}

let shared: Logger | undefined;

/** JSON lines on standard error, so that no text from a caller can forge a line. */
export function defaultLogger(): Logger {
  return (shared ??= pino({ base: undefined }, destination({ fd: 2, sync: true })));
}
