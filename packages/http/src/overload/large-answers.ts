import type { ServerResponse } from 'node:http';
import { BusyFault, hasRoomFor, MessageHold, smallMessageBytes } from '@samewire/runtime';
import type { Limits } from '../options/limits.js';
import { whenOver } from './buffered-bodies.js';

/** Keeps callers that are slow to take their answers from filling the process's memory. */
export class LargeAnswers {
  readonly #limits: Limits;
  /** The size of the last large answer of each operation that has given one. */
  readonly #sizes = new Map<string, number>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Once a call has run it is too late to refuse it, so this goes by the operation's past. */
  refusal(operation: string): BusyFault | undefined {
    const size = this.#sizes.get(operation);
    if (size === undefined || hasRoomFor(size, this.#limits.maxBufferedBytes)) return undefined;
    return new BusyFault('it holds too many large messages (maxBufferedBytes)');
  }

  /** Counts an answer until its caller has taken it, and drops a caller that takes nothing. */
  count(operation: string, response: ServerResponse, size: number): void {
    const { socket } = response.req;
    if (size <= smallMessageBytes || response.destroyed || socket.destroyed) return;
    this.#sizes.set(operation, size);
    const hold = new MessageHold(size);
    socket.setTimeout?.(this.#limits.streamIdleTimeoutMs);
    whenOver(response, () => hold.release());
  }
}
