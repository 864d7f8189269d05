import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { currentTransaction, defaultLogger, type Logger } from '@samewire/runtime';
import type { ContactsListener, StoredContact } from './contact-repository.js';

export interface WatchOptions {
  /** Stops every watch, for good. */
  readonly signal?: AbortSignal;
  readonly logger?: Logger;
}

/** A store while it is being watched. */
export interface ListSource {
  /** The committed list, or undefined if there is none to publish just now. */
  read(): Promise<StoredContact[] | undefined>;
  /** How long to wait for `wake` before reading anyway. */
  pauseMs(): number;
  close?(): void;
}

type OpenSource = (wake: () => void) => Promise<ListSource>;

/** Made at load, so that watching outlives the call and the transaction that started it. */
const outsideAnyCall = AsyncLocalStorage.snapshot();

const retryMs = 500;
/** After a round it rests for as long as the round took, within these bounds. Changes pile up. */
const restMs = { least: 40, most: 250 };

/** One reader for all of a repository's listeners, which runs only while there are any. */
export class ListWatchers {
  #reader: ListReader | undefined;

  constructor(
    private readonly open: OpenSource,
    private readonly options: WatchOptions,
  ) {
    options.signal?.addEventListener('abort', () => this.#reader?.stop());
  }

  async watch(listener: ContactsListener): Promise<() => void> {
    if (this.options.signal?.aborted) throw new Error('The contacts have been closed.');
    const reader = (this.#reader ??= new ListReader(this.open, this.options.logger));
    // An object, so that one function can watch twice.
    const entry = { listener };
    reader.entries.add(entry);
    await reader.started;
    return () => {
      if (!reader.entries.delete(entry) || reader.entries.size > 0) return;
      reader.stop();
      this.#reader = undefined;
    };
  }

  /** This host has written, so there is no need to wait for a poll once that has ended. */
  wrote(): void {
    if (!this.#reader) return;
    void Promise.resolve(currentTransaction()?.ended).then(() => this.#reader?.wake());
  }

  /** A caller may have been given a list that is undone again before the reader sees it. */
  listed(contacts: StoredContact[]): StoredContact[] {
    if (!currentTransaction()) this.#reader?.compare(contacts);
    return contacts;
  }
}

class ListReader {
  readonly entries = new Set<{ listener: ContactsListener }>();
  /** The first list has been read, or could not be. */
  readonly started: Promise<void>;
  #pause = new AbortController();
  #stopped = false;
  #failing = false;
  #source: ListSource | undefined;
  #last: { contacts: StoredContact[]; text: string } | undefined;
  #outdated = false;

  constructor(
    open: OpenSource,
    private readonly logger: Logger = defaultLogger(),
  ) {
    this.started = new Promise((started) => outsideAnyCall(() => void this.#run(open, started)));
  }

  wake(): void {
    this.#pause.abort();
  }

  stop(): void {
    this.#stopped = true;
    this.#source?.close?.();
    this.wake();
  }

  compare(contacts: StoredContact[]): void {
    if (this.#last && JSON.stringify(contacts) !== this.#last.text) this.#outdated = true;
  }

  async #run(open: OpenSource, started: () => void): Promise<void> {
    for (let first = true; !this.#stopped; first = false) {
      // Before the read, so that a change during it causes another.
      const { signal } = (this.#pause = new AbortController());
      const start = performance.now();
      let pauseMs = retryMs;
      try {
        this.#source ??= await open(() => this.wake());
        const contacts = await this.#source.read();
        // In a turn of its own, so that it never comes between a handler's end and its reply.
        await nextTurn();
        if (contacts) this.#accept(contacts, first);
        pauseMs = this.#source.pauseMs();
        this.#failing = false;
      } catch (err) {
        const message = 'The contacts cannot be read, so those who watch them keep the last list';
        if (!this.#failing && !this.#stopped) this.logger.warn({ err }, message);
        this.#failing = true;
      }
      started();
      const rest = Math.min(Math.max(performance.now() - start, restMs.least), restMs.most);
      await Promise.all([sleep(rest), sleep(pauseMs, undefined, { signal }).catch(() => {})]);
    }
    this.#source?.close?.();
  }

  #accept(contacts: StoredContact[], first: boolean): void {
    const text = contacts === this.#last?.contacts ? this.#last.text : JSON.stringify(contacts);
    const changed = this.#outdated || text !== this.#last?.text;
    this.#last = { contacts, text };
    this.#outdated = false;
    if (first || !changed) return;
    for (const { listener } of this.entries) {
      if (this.#stopped) return;
      (async () => listener(contacts))().catch((err: unknown) =>
        this.logger.error({ err }, 'A listener to the contacts failed'),
      );
    }
  }
}
