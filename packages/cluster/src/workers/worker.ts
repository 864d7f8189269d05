import { receivePublished, setSharedState, type SharedState } from '@samewire/runtime';
import type { FromPrimary, FromWorker, Line } from './messages.js';

/** A worker's side of the link to its primary. */
export class PrimaryLink {
  /** Gives the signal that the primary got. */
  readonly stopRequested: Promise<NodeJS.Signals | undefined>;
  readonly #awaited = new Map<number, (answer: { result?: unknown; error?: string }) => void>();
  #questions = 0;

  constructor() {
    this.stopRequested = new Promise((resolve) => {
      process.on('message', (message) => {
        const said = message as FromPrimary | undefined;
        if (said?.samewire === 'stop') resolve(said.signal);
        else if (said?.samewire === 'published') receivePublished(said.message);
        else if (said?.samewire === 'answer') this.#awaited.get(said.id)?.(said);
      });
    });
  }

  /** Has this process share sessions, replay protection and fan-out through the primary. */
  async share(): Promise<void> {
    const state: SharedState = {
      lock: (...args) => this.#ask('lock', args),
      renew: (...args) => this.#ask('renew', args),
      unlock: (...args) => this.#ask('unlock', args),
      read: (...args) => this.#ask('read', args),
      remember: (...args) => this.#ask('remember', args),
      publish: (...args) => this.#ask('publish', args),
    };
    // With its first question, a worker counts among those that get what is published.
    await state.read('');
    setSharedState(state);
  }

  started(lines: readonly Line[], error?: string): Promise<void> {
    return send({ samewire: 'started', lines, error });
  }

  #ask<Result>(
    method: Exclude<keyof SharedState, 'reachable'>,
    args: readonly unknown[],
  ): Promise<Result> {
    const id = ++this.#questions;
    return new Promise((resolve, reject) => {
      this.#awaited.set(id, ({ result, error }) => {
        this.#awaited.delete(id);
        if (error === undefined) resolve(result as Result);
        else reject(new Error(error));
      });
      void send({ samewire: 'ask', id, method, args });
    });
  }
}

/** It fails only if the primary has gone, and Node then ends this process. */
function send(message: FromWorker): Promise<void> {
  return new Promise((resolve) => process.send!(message, undefined, {}, () => resolve()));
}
