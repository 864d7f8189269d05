import type { Redactor } from '../redaction/redactor.js';
import type { RecordedExchange, RecordedService } from './entries.js';
import { RecordingWriter } from './recording-writer.js';

/** How soon the file says that something was dropped. */
const noteMs = 1000;

/** One recording of a running host: its services, its exchanges redacted, and what it lacks. */
export class Recorder {
  readonly file: string;
  readonly #writer: RecordingWriter;
  readonly #redactor: Redactor;
  readonly #warn: (message: string) => void;
  readonly #unnoted = { exchanges: 0, shadows: 0 };
  #timer: NodeJS.Timeout | undefined;
  #unwritten = 0;
  #notedByWriter = 0;

  constructor(
    file: string,
    services: readonly RecordedService[],
    redactor: Redactor,
    warn: (message: string) => void,
  ) {
    this.file = file;
    this.#redactor = redactor;
    this.#warn = warn;
    this.#writer = new RecordingWriter(file, {
      onError: ({ message }) => {
        warn(`Exchanges are missing from ${file}, which cannot be written: ${message}`);
      },
    });
    for (const service of services) this.#writer.write(service);
  }

  /** Entries that the file lacks. */
  get dropped(): number {
    return this.#unwritten + this.#writer.dropped;
  }

  /** `amend` sees the exchange as it will be stored. */
  record(exchange: RecordedExchange, amend = (stored: RecordedExchange) => stored): void {
    let problem = 'the disk is too slow';
    try {
      if (!this.#writer.full) {
        this.#writer.write(amend(this.#redactor.redact(exchange)));
        if (this.#writer.dropped > this.#notedByWriter) this.noteDropped(undefined);
        return;
      }
    } catch (error) {
      problem = `one could not be stored: ${(error as Error).message}`;
    }
    this.#unwritten++;
    this.noteDropped('exchanges');
    this.#warn(`Exchanges are missing from ${this.file}, since ${problem}.`);
  }

  noteDropped(kind: 'exchanges' | 'shadows' | undefined): void {
    if (kind) this.#unnoted[kind]++;
    this.#timer ??= setTimeout(() => this.#writeNote(), noteMs).unref();
  }

  async flush(): Promise<void> {
    await this.#writer.flush();
    this.#writeNote();
    await this.#writer.flush();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#writer.close();
  }

  #writeNote(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#writer.full) return this.noteDropped(undefined);
    const { shadows } = this.#unnoted;
    const exchanges = this.#unnoted.exchanges + this.#writer.dropped - this.#notedByWriter;
    if (exchanges + shadows === 0) return;
    this.#writer.write({ kind: 'dropped', time: new Date().toISOString(), exchanges, shadows });
    Object.assign(this.#unnoted, { exchanges: 0, shadows: 0 });
    this.#notedByWriter = this.#writer.dropped;
  }
}
