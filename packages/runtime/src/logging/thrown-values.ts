import { inspect } from 'node:util';
import { defaultLogger, type Logger } from './logger.js';

// A handler may throw anything, even an object that is frozen or that throws when it is looked at.

export function messageOf(error: unknown): string {
  return textOf(error, 'message') ?? describe(error);
}

export function stackOf(error: unknown): string {
  return textOf(error, 'stack') ?? messageOf(error);
}

export function logError(
  log: Logger,
  error: unknown,
  summary: string,
  fields?: Record<string, unknown>,
): void {
  try {
    log.error({ err: error, ...fields }, summary);
  } catch {
    // pino writes a mark on an error, and reads each of its properties.
    log.error({ err: { message: messageOf(error), stack: stackOf(error) }, ...fields }, summary);
  }
}

/**
 * Logs what a handler leaves behind, where Node would end the process and every other call with it.
 * Only a program that owns its process may call this. A second call changes nothing.
 */
export function outliveStrayErrors(): void {
  process.off('unhandledRejection', logRejection).on('unhandledRejection', logRejection);
  process.off('uncaughtException', logException).on('uncaughtException', logException);
}

function logRejection(error: unknown): void {
  logError(defaultLogger(), error, 'A promise was rejected, and nothing awaited it.');
}

function logException(error: unknown): void {
  logError(defaultLogger(), error, 'A timer or a callback threw, and nothing caught it.');
}

function textOf(error: unknown, key: 'message' | 'stack'): string | undefined {
  try {
    const text = (Object(error) as Record<string, unknown>)[key];
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}

function describe(error: unknown): string {
  try {
    return inspect(error);
  } catch {
    return 'An error that cannot be shown.';
  }
}
