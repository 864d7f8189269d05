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

/** Reads a recording from a file or a stream, with one line in memory at a time. */
export async function* readRecording(
  source: string | AsyncIterable<Uint8Array>,
): AsyncGenerator<RecordingEntry | UnreadableLine> {
  const chunks = typeof source === 'string' ? createReadStream(source) : source;
  let line = 0;
  for await (const text of linesOf(textOf(chunks))) {
    line++;
    if (text === '') continue;
    let entry;
    try {
      entry = text === undefined ? 'it is longer than 256 MiB' : parseLine(text);
    } catch (cause) {
      if (!(cause instanceof NewerRecordingError)) throw cause;
      const place = typeof source === 'string' ? `${source}:${line}` : `Line ${line}`;
      throw new Error(`${place}: ${cause.message}`, { cause });
    }
    if (typeof entry === 'string') yield { kind: 'unreadable', line, reason: entry };
    else if (entry) yield entry;
  }
}

/** We write UTF-8, but a recording that was filtered in Windows PowerShell is UTF-16. */
async function* textOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    decoder ??= new TextDecoder(
      chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8',
    );
    yield decoder.decode(chunk, { stream: true });
  }
}

/** Trimmed lines, and `undefined` for one that is too long to keep. */
async function* linesOf(texts: AsyncIterable<string>): AsyncGenerator<string | undefined> {
  let pending: string | undefined = '';
  for await (const text of texts) {
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      yield pending === undefined ? undefined : (pending + text.slice(start, end)).trim();
      pending = '';
    }
    if (pending !== undefined) {
      pending = pending.length > maxLineLength ? undefined : pending + text.slice(start);
    }
  }
  if (pending !== '') yield pending?.trim();
}
