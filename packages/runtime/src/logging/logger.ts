import { isatty } from 'node:tty';
import { destination, type Logger as Pino, pino } from 'pino';
import { readableLine } from './readable-log.js';

type LogMethod = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that Samewire uses. An error goes in the field `err`. */
export interface Logger {
  readonly debug?: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
}

/** A call's log, which adds the call's `activityId`, `service` and `operation` to each line. */
export type CallLogger = Required<Logger>;

export const logLevels = ['debug', 'info', 'warn', 'error', 'silent'] as const;
/** The least severe kind of line that is logged. `debug` adds a line for every call. */
export type LogLevel = (typeof logLevels)[number];

let shared: Pino | undefined;

function sharedLogger(): Pino {
  if (shared) return shared;
  // In someone else's program the variable may hold another library's word, which is no error.
  const given = process.env.LOG_LEVEL?.trim().toLowerCase();
  const level = logLevels.find((each) => each === given) ?? 'info';
  const output = destination({ fd: 2, sync: true });
  const isReadable = isatty(2) && process.env.LOG_FORMAT?.trim().toLowerCase() !== 'json';
  const readable = { write: (line: string) => void output.write(readableLine(line)) };
  return (shared = pino({ base: undefined, level }, isReadable ? readable : output));
}

/** JSON lines on standard error, or text at a terminal. No caller's text can forge a line. */
export function defaultLogger(): Logger {
  return sharedLogger();
}

/** Sets the level of the default logger, and gives the one that it had. */
export function setLogLevel(level: LogLevel): LogLevel {
  const before = sharedLogger().level as LogLevel;
  sharedLogger().level = level;
  return before;
}

/** A logger that adds to each line what `fieldsOf` gives then. */
export function withFields(log: Logger, fieldsOf: () => Record<string, unknown>): CallLogger {
  const at =
    (level: keyof Logger): LogMethod =>
    (fields, message) => {
      // Plain JavaScript will call it with a message alone, as pino allows.
      const [own, text] = typeof fields === 'string' ? [{}, fields] : [fields, message];
      log[level]?.({ ...fieldsOf(), ...(own instanceof Error ? { err: own } : own) }, text);
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
