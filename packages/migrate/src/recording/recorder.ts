import type { Logger } from '@samewire/runtime';
import { recordingKey } from '../redaction/recording-key.js';
import { Redactor, type RedactorOptions } from '../redaction/redactor.js';
import type { RecordedExchange, RecordedService } from './entries.js';
import { RecordingWriter } from './recording-writer.js';

/** How soon the file says that something was dropped. */
const noteMs = 1000;
/** How often the log says so, while it lasts. */
const reportMs = 60_000;

/** One recording of a running host: its services, its exchanges redacted, and what it lacks. */
export class Recorder {
  readonly file: string;
  readonly #writer: RecordingWriter;
  readonly #redactor: Redactor;
  readonly #log: Logger;
  readonly #unnoted = { exchanges: 0, shadows: 0 };
  #timer: NodeJS.Timeout | undefined;
  #dropped = 0;
  #reportedAt = -Infinity;

  constructor(
    file: string,
    services: readonly RecordedService[],
    redaction: RedactorOptions,
    log: Logger,
  ) {
    this.file = file;
    this.#log = log;
    this.#writer = new RecordingWriter(file, {
      onError: ({ message }, lost) => {
        for (const entry of lost) {
          if (entry.kind === 'exchange') {
            this.#dropped++;
            this.noteDropped('exchanges');
          } else if (entry.kind === 'dropped') {
            // A note that the disk did not take is written again later.
            this.noteDropped('exchanges', entry.exchanges);
            this.noteDropped('shadows', entry.shadows);
          }
        }
        this.#report(`which cannot be written: ${message}`);
      },
    });
    const key = recordingKey(file, (message) => log.warn({}, message));
    this.#redactor = new Redactor({ ...redaction, key });
    for (const service of services) this.#writer.write(service);
  }

  /** Exchanges that the file lacks. */
  get dropped(): number {
    return this.#dropped;
  }

  /** `amend` sees the exchange as it will be stored. */
  record(exchange: RecordedExchange, amend = (stored: RecordedExchange) => stored): void {
    let problem = 'the disk is too slow';
    try {
      if (!this.#writer.full && this.#writer.write(amend(this.#redactor.redact(exchange)))) return;
    } catch (error) {
      problem = `one could not be stored: ${(error as Error).message}`;
    }
    this.#dropped++;
    this.noteDropped('exchanges');
    this.#report(`since ${problem}.`);
  }

  noteDropped(kind: 'exchanges' | 'shadows', count = 1): void {
    this.#unnoted[kind] += count;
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
    clearTimeout(this.#timer);
  }

  /** Not among the warnings that callers can cause, which could crowd it out. */
  #report(reason: string): void {
    if (Date.now() - this.#reportedAt < reportMs) return;
    this.#reportedAt = Date.now();
    this.#log.error({ lost: this.#dropped }, `Exchanges are missing from ${this.file}, ${reason}`);
  }

  #writeNote(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#writer.full) return this.noteDropped('exchanges', 0);
    const { exchanges, shadows } = this.#unnoted;
    if (exchanges + shadows === 0) return;
    this.#writer.write({ kind: 'dropped', time: new Date().toISOString(), exchanges, shadows });
    Object.assign(this.#unnoted, { exchanges: 0, shadows: 0 });
  }
}
