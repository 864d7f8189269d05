import { inspect } from 'node:util';

// A handler may throw anything, even an object that is frozen or that throws when it is looked at.

export function messageOf(error: unknown): string {
  return textOf(error, 'message') ?? describe(error);
}

export function stackOf(error: unknown): string {
  return textOf(error, 'stack') ?? messageOf(error);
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
