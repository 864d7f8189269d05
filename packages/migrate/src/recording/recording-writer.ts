import { close, closeSync, fstatSync, mkdirSync, openSync, readSync, write } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import type { RecordingEntry } from './entries.js';
import { formatLine } from './line-format.js';

/** Where lines go. `write` may take fewer bytes than it is given, and says how many it took. */
export interface RecordingFile {
  write(bytes: Uint8Array): Promise<number>;
  close(): void;
}

export interface RecordingWriterOptions {
  /** Bytes that may wait for the disk. Beyond them, entries are dropped and counted. */
  readonly maxQueuedBytes?: number;
  /** Learns why the disk did not take these entries. */
  readonly onError?: (error: Error, lost: readonly RecordingEntry[]) => void;
}

/** Appends entries to a recording. It never throws after opening, and never makes its user wait. */
export class RecordingWriter {
  /** Entries that were not written, because the disk was slow or failed. */
  dropped = 0;
  readonly #file: RecordingFile;
  readonly #options: RecordingWriterOptions;
  #queue: Buffer[] = [];
  #entries: RecordingEntry[] = [];
  #queuedBytes = 0;
  #writing: Promise<void> | undefined;
  #closed: Promise<void> | undefined;
  /** The file may end in half a line, left by a crash or a full disk. Readers skip empty lines. */
  #needsLineEnd: boolean;

  constructor(file: string | RecordingFile, options: RecordingWriterOptions = {}) {
    const opened = typeof file === 'string' ? openOrWait(file) : { file, cutShort: false };
    this.#file = opened.file;
    this.#needsLineEnd = opened.cutShort;
    this.#options = options;
  }

  /** Whether an entry would be dropped now, so that its user can spare the work of making it. */
  get full(): boolean {
    return this.#queuedBytes >= (this.#options.maxQueuedBytes ?? 32 * 1024 * 1024);
  }

  /** Says whether the entry was queued. */
  write(entry: RecordingEntry): boolean {
    if (this.full || this.#closed) {
      this.dropped++;
      return false;
    }
    const line = Buffer.from(formatLine(entry));
    this.#queue.push(line);
    this.#entries.push(entry);
    this.#queuedBytes += line.length;
    this.#writing ??= this.#drain();
    return true;
  }

  /** Resolves when the system has all that was queued. */
  async flush(): Promise<void> {
    await this.#writing;
  }

  close(): Promise<void> {
    return (this.#closed ??= this.flush().then(() => this.#file.close()));
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      const lines = this.#queue;
      const entries = this.#entries.splice(0);
      this.#queue = [];
      // One write for whole lines, so that processes which share the file do not mix theirs.
      let rest = Buffer.concat(this.#needsLineEnd ? [Buffer.from('\n'), ...lines] : lines);
      try {
        while (rest.length > 0) rest = rest.subarray(await this.#file.write(rest));
        this.#needsLineEnd = false;
      } catch (error) {
        this.#needsLineEnd = true;
        const count = countUnwritten(lines, rest.length);
        this.dropped += count;
        this.#options.onError?.(error as Error, entries.slice(entries.length - count));
      }
      for (const line of lines) this.#queuedBytes -= line.length;
    }
    this.#writing = undefined;
  }
}

function countUnwritten(lines: readonly Buffer[], bytes: number): number {
  let count = 0;
  while (bytes > 0 && count < lines.length) bytes -= lines.at(-++count)!.length;
  return count;
}

/** A disk that is too full for a new file must not keep the host from starting. */
function openOrWait(path: string): ReturnType<typeof openFile> {
  try {
    return openFile(path);
  } catch (error) {
    const { code = '' } = Object((error as Error).cause) as NodeJS.ErrnoException;
    if (!/^(?:ENOSPC|EDQUOT)$/.test(code)) throw error;
    let file: RecordingFile | undefined;
    const write = async (bytes: Uint8Array) => (file ??= openFile(path).file).write(bytes);
    return { cutShort: false, file: { write, close: () => file?.close() } };
  }
}

function openFile(path: string): { file: RecordingFile; cutShort: boolean } {
  let descriptor: number;
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Recordings hold customers' data.
    descriptor = openSync(path, 'a+', 0o600);
  } catch (cause) {
    throw new Error(`Cannot record to ${path}: ${(cause as Error).message}`, { cause });
  }
  const { size } = fstatSync(descriptor);
  const textAt = (position: number, length: number) => {
    const bytes = Buffer.alloc(length);
    return bytes.toString('latin1', 0, readSync(descriptor, bytes, 0, length, position));
  };
  if (size > 0 && !startsLikeRecording(textAt(0, 64))) {
    closeSync(descriptor);
    throw new Error(
      `Cannot record to ${path}: it holds something other than a recording in UTF-8. Name another file.`,
    );
  }
  return {
    cutShort: size > 0 && textAt(size - 1, 1) !== '\n',
    file: {
      write: async (bytes) => (await promisify(write)(descriptor, bytes)).bytesWritten,
      // A network drive may say only now that it is full.
      close: () => close(descriptor, () => {}),
    },
  };
}

/** Its first line may be cut short anywhere. */
function startsLikeRecording(start: string): boolean {
  const [line = ''] = start.replace(/^(\xEF\xBB\xBF)?\s*/, '').split('\n');
  const mark = '{"samewire":';
  return line.startsWith(mark) || (mark.startsWith(line) && (line !== '{' || !/\n\s/.test(start)));
}
