import { backoff } from '../calls/retry.js';
import type { ReconnectOptions } from '../options/channel-options.js';
import type { ChannelState, ClientChannel } from './channel-state.js';
import { type Link, type LinkEvents, OpenFailure } from './link.js';

export interface ChannelParts<Over extends Link> {
  readonly reconnect: ReconnectOptions | undefined;
  readonly openTimeoutMs: number;
  dial(ended: LinkEvents['ended'], signal: AbortSignal): Promise<Over>;
  /** Called at each change, before the watchers. */
  changed(): void;
  warn(what: string, error: unknown): void;
}

/** A session that ends sooner than this does not bring the waits back to their shortest. */
const steadyMs = 5000;

/** A channel's states: it opens, faults, opens again and closes. It knows nothing of calls. */
export class ReconnectingChannel<Over extends Link> implements ClientChannel {
  state: ChannelState = 'created';
  error: Error | undefined;
  reconnecting = false;
  link: Over | undefined;
  /** How many sessions it has had. */
  sessions = 0;
  readonly #parts: ChannelParts<Over>;
  readonly #watchers = new Set<(state: ChannelState) => void>();
  readonly #untold: ChannelState[] = [];
  #dialing: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failedTries = 0;
  #waits = 0;
  #openedAt = 0;

  constructor(parts: ChannelParts<Over>) {
    this.#parts = parts;
  }

  get sessionId(): string | undefined {
    return this.link?.sessionId;
  }

  /** A lost session is replaced only if the caller has asked for that. */
  get mayOpen(): boolean {
    const fresh = this.sessions === 0 || this.#parts.reconnect !== undefined;
    return this.state === 'created' || (this.state === 'faulted' && fresh);
  }

  watch(listener: (state: ChannelState) => void): () => void {
    const own = (state: ChannelState) => listener(state);
    this.#watchers.add(own);
    return () => void this.#watchers.delete(own);
  }

  async open(): Promise<void> {
    if (this.state === 'opened') return;
    if (this.state !== 'opening' && !this.mayOpen) {
      throw new Error(`The channel is ${this.state}. Connect again.`, { cause: this.error });
    }
    const outcome = this.#next(['opened', 'faulted', 'closed']);
    this.start();
    if ((await outcome) === 'opened') return;
    throw this.error ?? new Error('The channel was closed before it opened.');
  }

  /** Begins to open it, if that is possible and has not begun. */
  start(): void {
    if (!this.mayOpen) return;
    const dialing = (this.#dialing = new AbortController());
    const { openTimeoutMs: ms } = this.#parts;
    const late = new OpenFailure(`No session opened within ${ms} ms.`, { transient: true });
    this.#after(ms, () => this.#ended(dialing, late));
    this.#parts
      .dial((failure) => this.#ended(dialing, failure), dialing.signal)
      .then(
        (link) => this.#opened(dialing, link),
        (failure: Error) => this.#ended(dialing, failure),
      );
    this.#become('opening');
  }

  /** Resolves once the service has ended the session too, or has been given up on. */
  async close(): Promise<void> {
    if (!this.link) return this.abort();
    const closed = this.#next(['closed']);
    if (this.state === 'opened') {
      this.link.close();
      this.#become('closing');
    }
    await closed;
  }

  abort(): void {
    if (this.state === 'closed') return;
    this.#release()?.abort();
    this.reconnecting = false;
    this.#become('closed');
  }

  /** Ends the session as a lost connection would. */
  fail(failure: Error): void {
    if (this.#dialing) this.#ended(this.#dialing, failure);
  }

  #opened(dialing: AbortController, link: Over): void {
    if (dialing !== this.#dialing) return link.abort();
    clearTimeout(this.#timer);
    this.link = link;
    this.sessions++;
    this.error = undefined;
    this.reconnecting = false;
    this.#failedTries = 0;
    this.#openedAt = performance.now();
    this.#become('opened');
  }

  #ended(dialing: AbortController, failure: Error | undefined): void {
    if (dialing !== this.#dialing) return;
    const { reconnect } = this.#parts;
    const link = this.#release();
    if (failure) link?.abort();
    this.error = failure;
    if (this.state === 'closing' || (link && !failure && !reconnect)) return this.#become('closed');
    this.error ??= new Error('The service ended the session.');
    if (!link) this.#failedTries++;
    else if (performance.now() - this.#openedAt > steadyMs) this.#waits = 0;
    const { delayMs = 500, maxDelayMs = 30_000, attempts = Infinity } = reconnect ?? {};
    const refused = failure instanceof OpenFailure && !failure.transient;
    this.reconnecting = reconnect !== undefined && !refused && this.#failedTries < attempts;
    if (this.reconnecting) {
      this.#after(backoff(++this.#waits, { delayMs, maxDelayMs }), () => this.start());
    }
    this.#become('faulted');
  }

  #release(): Over | undefined {
    const { link } = this;
    const dialing = this.#dialing;
    clearTimeout(this.#timer);
    this.link = this.#dialing = undefined;
    if (!link) dialing?.abort();
    return link;
  }

  #after(ms: number, work: () => void): void {
    clearTimeout(this.#timer);
    if (ms !== Infinity) this.#timer = setTimeout(work, ms);
  }

  /** Whether it keeps the process alive. A browser's timers are numbers. */
  hold(held: boolean): void {
    this.link?.hold?.(held);
    (this.#timer as Partial<Record<'ref' | 'unref', () => void>>)?.[held ? 'ref' : 'unref']?.();
  }

  #next(states: readonly ChannelState[]): Promise<ChannelState> {
    return new Promise((resolve) => {
      const stop = this.watch((state) => {
        if (!states.includes(state)) return;
        stop();
        resolve(state);
      });
    });
  }

  /** A watcher may change the state again. Each still hears of every change, in order. */
  #become(state: ChannelState): void {
    this.state = state;
    const first = this.#untold.push(state) === 1;
    this.#parts.changed();
    for (; first && this.#untold.length > 0; this.#untold.shift()) {
      for (const watcher of [...this.#watchers]) {
        try {
          if (this.#watchers.has(watcher)) watcher(this.#untold[0]!);
        } catch (error) {
          this.#parts.warn("A watcher of the channel's state failed", error);
        }
      }
    }
  }
}
