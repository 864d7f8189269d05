import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import type { RecordingEntry } from './entries.js';
import { NewerRecordingError, parseLine } from './line-format.js';

/** A line that holds no entry, such as the one that a crash cut short. */
export interface UnreadableLine {
  readonly kind: 'unreadable';
  readonly line: number;
  readonly reason: string;
}

/** Below the longest string that Node can make. */
const maxLineLength = 256 * 1024 * 1024;

/**
 * Reads a recording from a file or a stream, with one line in memory at a time.
 *
 * @example
 * ```ts
 * for await (const entry of readRecording('calls.jsonl')) {
 *   if (entry.kind === 'exchange') console.log(entry.operation, entry.response?.status);
 * }
 * ```
 */
export async function* readRecording(
  source: string | AsyncIterable<Uint8Array>,
): AsyncGenerator<RecordingEntry | UnreadableLine> {
  const chunks = typeof source === 'string' ? createReadStream(source) : source;
  let line = 0;
  for await (const text of linesOf(textOf(chunks))) {
    line++;
    let entry;
    try {
      entry =
        text === undefined ? 'it is longer than 256 MiB' : entryOn(Buffer.from(text, 'latin1'));
    } catch (cause) {
      if (!(cause instanceof NewerRecordingError)) throw cause;
      const place = typeof source === 'string' ? `${source}:${line}` : `Line ${line}`;
      throw new Error(`${place}: ${cause.message}`, { cause });
    }
    if (typeof entry === 'string') yield { kind: 'unreadable', line, reason: entry };
    else if (entry) yield entry;
  }
}

function entryOn(bytes: Buffer): ReturnType<typeof parseLine> {
  const text = bytes.toString().trim();
  const entry = text === '' ? undefined : parseLine(text);
  // An editor that saved it in a code page has changed what the messages say.
  return typeof entry === 'object' && !isUtf8(bytes) ? 'it is not UTF-8. Save it as UTF-8' : entry;
}

/**
 * UTF-8, with a character for each byte, so that each line can be checked by itself. A recording
 * that was filtered in Windows PowerShell is UTF-16.
 */
async function* textOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | false | undefined;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    decoder ??= chunk[0]! >= 0xfe && new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-16be');
    yield Buffer.from(decoder ? decoder.decode(chunk, { stream: true }) : chunk).toString('latin1');
  }
}

/** Lines, and `undefined` for one that is too long to keep. */
async function* linesOf(texts: AsyncIterable<string>): AsyncGenerator<string | undefined> {
  let pending: string | undefined = '';
  for await (const text of texts) {
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      yield extended(pending, text.slice(start, end));
      pending = '';
    }
    pending = extended(pending, text.slice(start));
  }
  if (pending !== '') yield pending;
}

function extended(line: string | undefined, more: string): string | undefined {
  return line === undefined || line.length + more.length > maxLineLength ? undefined : line + more;
}
