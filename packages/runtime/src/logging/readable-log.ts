import { unicodeEscape } from '@samewire/core';

const levelNames: Record<number, string> = { 20: 'debug', 30: 'info', 40: 'warning', 50: 'error' };

interface Entry {
  readonly level: number;
  readonly time: number;
  readonly msg?: string;
  readonly err?: unknown;
}

/** One of pino's JSON lines, for a person at a terminal. */
export function readableLine(json: string): string {
  const { level, time, msg = '', err, ...fields } = JSON.parse(json) as Entry;
  const clock = new Date(time).toTimeString().slice(0, 8);
  const rest = Object.keys(fields).length > 0 ? ` ${JSON.stringify(fields)}` : '';
  const lines = [`${clock} ${levelNames[level] ?? level}: ${msg}${rest}`, ...errorLines(err)];
  return `${lines.map(escaped).join('\n')}\n`;
}

function errorLines(error: unknown): string[] {
  if (error === undefined) return [];
  const { type, message, stack, ...fields } = Object(error) as Record<string, unknown>;
  if (typeof message !== 'string') return [`  ${JSON.stringify(error)}`];
  // A message may hold a caller's text that looks like a frame.
  const frames = String(stack)
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !message.includes(line) && !isInternal(line));
  const rest = Object.keys(fields).length > 0 ? ` ${JSON.stringify(fields)}` : '';
  return [`  ${String(type ?? 'Error')}: ${message}${rest}`, ...frames];
}

const isInternal = (frame: string) => /[( ]node:|node_modules[\\/]samewire[\\/]/.test(frame);

/** No text from a caller may begin a line, or steer the terminal. */
function escaped(line: string): string {
  return line.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, unicodeEscape);
}
