import { inspect } from 'node:util';
import type { Logger } from './logger.js';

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
