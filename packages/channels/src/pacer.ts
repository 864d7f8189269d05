import { ChannelError, type ChannelLimits, type MessageChannel } from './message-channel.js';

/** Stops a served session's reading for as long as anything has asked for that. */
export class Pacer {
  readonly #channel: MessageChannel;
  readonly #timeoutMs: number;
  #waits = 0;

  constructor(channel: MessageChannel, { receiveTimeoutMs }: ChannelLimits) {
    this.#channel = channel;
    this.#timeoutMs = receiveTimeoutMs;
  }

  get paused(): boolean {
    return this.#waits > 0;
  }

  pauseUntil(room: Promise<void> | undefined): void {
    if (!room) return;
    if (this.#waits++ === 0) this.#channel.pause();
    void room.then(() => --this.#waits === 0 && this.#channel.resume());
  }

  /** Times an answer's sending, since a client that calls and never reads would hold its session. */
  taken(room: Promise<void> | undefined): Promise<void> | undefined {
    if (!room) return undefined;
    const late = `The client did not take an answer within ${this.#timeoutMs} ms (receiveTimeoutMs).`;
    const timer = setTimeout(() => this.#channel.abort(new ChannelError(late)), this.#timeoutMs);
    return room.finally(() => clearTimeout(timer));
  }
}
