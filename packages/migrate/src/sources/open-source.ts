import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, constants } from 'node:zlib';
import { readRecording } from '../recording/read-recording.js';
import { readHar } from './read-har.js';
import { readMessageLog } from './read-message-log.js';
import type { SourceEntry } from './source-entry.js';

type Chunks = AsyncIterable<Buffer>;

/** Reads a recording, a HAR file or a WCF message log as a stream. Its content says which it is. */
export async function* openSource(
  file: string,
  onBytes: (count: number) => void = () => {},
): AsyncGenerator<SourceEntry> {
  const stream = createReadStream(file);
  try {
    const [start, chunks] = await peek(await asUtf8(await unzipped(counted(stream, onBytes))));
    const opening = start.toString('latin1').trimStart();
    if (opening === '') throw new Error('it is empty.');
    if (/^\{\s*"log"\s*:/.test(opening)) return yield* readHar(chunks);
    if (opening.includes('"samewire"') && !opening.startsWith('<')) return yield* recorded(chunks);
    if (/E2ETraceEvent|MessageLogTraceRecord/.test(opening)) return yield* readMessageLog(chunks);
    if (/^\{[^]*"log"\s*:/.test(opening)) return yield* readHar(chunks);
    throw new Error('it is not a Samewire recording, a HAR file or a WCF message log (.svclog).');
  } catch (cause) {
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  } finally {
    stream.destroy();
  }
}

async function* recorded(chunks: Chunks): AsyncGenerator<SourceEntry> {
  for await (const entry of readRecording(chunks)) {
    yield entry.kind === 'unreadable'
      ? { kind: entry.kind, place: `line ${entry.line}`, reason: entry.reason }
      : entry;
  }
}

async function* counted(chunks: Chunks, onBytes: (count: number) => void): Chunks {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

/** The first few thousand bytes, and then the whole stream again. */
async function peek(chunks: Chunks): Promise<[start: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  for (let next; start.length < 16_384 && !(next = await iterator.next()).done;) {
    start = Buffer.concat([start, next.value]);
  }
  async function* all() {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [start, all()];
}

async function unzipped(source: Chunks): Promise<Chunks> {
  const [start, chunks] = await peek(source);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return chunks;
  // Of an archive that was cut short, what is there is read. Other errors reach its reader.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
  return pipeline(Readable.from(chunks, { objectMode: false }), gunzip, () => {});
}

/** Windows tools save UTF-16, with a byte-order mark or without. */
async function asUtf8(source: Chunks): Promise<Chunks> {
  const [start, chunks] = await peek(source);
  const sign = start.toString('hex', 0, 4);
  if (/^(fffe0000|0000|..000000)/.test(sign))
    throw new Error('it is UTF-32, or not text. Save it as UTF-8.');
  const encoding = /^(fffe|..00)/.test(sign) ? 'utf-16le' : /^(feff|00)/.test(sign) && 'utf-16be';
  const decoder = encoding && new TextDecoder(encoding);
  return (async function* () {
    let skip = sign.startsWith('efbbbf') ? 3 : 0;
    for await (const chunk of chunks) {
      yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(skip);
      skip = 0;
    }
  })();
}
