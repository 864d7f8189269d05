import { isatty } from 'node:tty';
import { type Logger as Pino, pino } from 'pino';
import { logHealth, writeLogLine } from './log-output.js';
import { readableLine } from './readable-log.js';
import { messageOf, stackOf } from './thrown-values.js';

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
  const isReadable = isatty(2) && process.env.LOG_FORMAT?.trim().toLowerCase() !== 'json';
  const shown = isReadable ? readableLine : (line: string) => line;
  const notice = (msg: string) =>
    shown(`${JSON.stringify({ level: 50, time: Date.now(), msg })}\n`);
  const write = (line: string) => writeLogLine(shown(line), notice);
  return (shared = pino({ base: undefined, level }, { write }));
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

/** A user's logger may throw, as when its disk is full. That loses the line, and not the call. */
export function logSafely(write: (error: unknown) => void, error?: unknown): void {
  try {
    write(error);
  } catch {
    try {
      // pino writes a mark on an error, and reads each of its properties.
      if (error === undefined) logHealth.lostLines++;
      else write({ message: messageOf(error), stack: stackOf(error) });
    } catch {
      logHealth.lostLines++;
    }
  }
}

export function logError(
  log: Logger,
  error: unknown,
  summary: string,
  fields?: Record<string, unknown>,
): void {
  logSafely((err) => log.error({ err, ...fields }, summary), error);
}

/** A logger that adds to each line what `fieldsOf` gives then. */
export function withFields(log: Logger, fieldsOf: () => Record<string, unknown>): CallLogger {
  const at =
    (level: keyof Logger): LogMethod =>
    (fields, message) => {
      // Plain JavaScript will call it with a message alone, as pino allows.
      const [own, text] = typeof fields === 'string' ? [{}, fields] : [fields, message];
      const { err, ...rest }: Record<string, unknown> = {
        ...fieldsOf(),
        ...(own instanceof Error ? { err: own } : own),
      };
      const write = (err: unknown) =>
        log[level]?.(err === undefined ? rest : { ...rest, err }, text);
      logSafely(write, err);
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
