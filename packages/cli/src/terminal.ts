import { buffer } from 'node:stream/consumers';
import { setFlagsFromString } from 'node:v8';

/** All that a command knows of its process. */
export interface Terminal {
  /** A line of the result, on standard output. */
  print(line: string): void;
  /** A line of a warning or an error, on standard error. */
  warn(line: string): void;
  /** All of standard input. */
  readInput(): Promise<Buffer>;
  /** From now on an error that nothing catches is logged, and does not end the process. */
  outliveStrayErrors(): Promise<void> | void;
  /** From now on the heap grows in small steps, at some cost in speed. */
  spareMemory?(): void;
  /** Settles when the user or the system asks the process to stop. */
  stopRequested(): Promise<NodeJS.Signals | void>;
}

export function processTerminal(): Terminal {
  // The reader of a pipe may leave early, as `head` does.
  process.stdout.on('error', () => {});
  process.stderr.on('error', () => {});
  return {
    print: (line) => process.stdout.write(`${visible(line)}\n`),
    warn: (line) => process.stderr.write(`${visible(line)}\n`),
    readInput: () => buffer(process.stdin),
    outliveStrayErrors: async () => (await import('@samewire/host')).ownProcess(),
    // By default V8 lets garbage reach four times what is in use before it collects.
    spareMemory: () => setFlagsFromString('--heap-growing-percent=30'),
    stopRequested: () => new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop)),
  };
}

/** Names come from other people's files, and must not be able to steer the terminal. */
function visible(text: string): string {
  return text.replace(
    /[\x00-\x08\x0B-\x1F\x7F-\x9F\p{Bidi_Control}]/gu,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b and c`. */
export function inWords(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), ...items.slice(-1)].filter(Boolean).join(' and ');
}

/** A command for the user to copy. Whoever came through npx has no `samewire` on the PATH. */
export function commandLine(...words: string[]): string {
  const program = process.env.npm_command === 'exec' ? 'npx samewire' : 'samewire';
  const quoted = words.map((word) => (/^[\w./\\:-]+$/.test(word) ? word : `"${word}"`));
  return [program, ...quoted].join(' ');
}
