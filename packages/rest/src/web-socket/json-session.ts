import { ConnectionLost, type MessageChannel, Pacer } from '@samewire/channels';
import type { JsonFrame, OperationFrames } from '@samewire/codecs';
import {
  type CallOrigin,
  messageOf,
  type OpenChannelSession,
  openSession,
  type OutgoingCallback,
  runCall,
} from '@samewire/runtime';
import type { SocketDispatcher } from './dispatcher.js';
import type { Handshake } from './handshake.js';
import { type InspectedFrame, inspectFrame } from './inspect-frame.js';
import { readCall } from './read-call.js';
import { type FrameWatch, watchFrame } from './watch-frame.js';

/** The connection, as its session needs it. */
export interface Wire {
  readonly channel: MessageChannel;
  readonly handshake: Handshake;
  send(frame: string): Promise<void> | undefined;
  /** With a status, the client is first told why. */
  close(status?: number, reason?: string): void;
}

interface Awaited {
  readonly frames: OperationFrames;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** The calls and callbacks of a client that has been let in. */
export class JsonSession {
  /** While it has paused, the client's silence means nothing. */
  readonly pacer: Pacer;
  readonly #dispatcher: SocketDispatcher;
  readonly #wire: Wire;
  readonly #session: OpenChannelSession;
  readonly #awaited = new Map<string, Awaited>();
  #farewell: [status?: number, reason?: string] = [];
  #lastId = 0;

  /** Throws a `BusyFault` when the service has too many. */
  constructor(dispatcher: SocketDispatcher, wire: Wire) {
    const { channel, handshake } = wire;
    this.#dispatcher = dispatcher;
    this.#wire = wire;
    this.pacer = new Pacer(channel, dispatcher.settings.limits);
    this.#session = openSession(dispatcher.service, {
      identity: handshake.identity,
      remoteAddress: handshake.remoteAddress,
      idleTimeoutMs: dispatcher.settings.idleTimeoutMs,
      maxMessageBytes: dispatcher.settings.limits.maxMessageBytes,
      log: dispatcher.log,
      get unsentBytes() {
        return channel.socket.writableLength;
      },
      callBack: (callback) => this.#callBack(callback),
      close: (fault) => (fault ? wire.close(408, fault.message) : wire.close(...this.#farewell)),
      abort: () => channel.abort(new ConnectionLost('The service dropped the session.')),
    });
  }

  get id(): string {
    return this.#session.id;
  }

  /** Gives false for a frame of a type that it does not know. */
  take(frame: JsonFrame, size: number): boolean {
    if (frame.type === 'call') this.#call(frame, size);
    else if (frame.type === 'result' || frame.type === 'fault') this.#settle(frame);
    else return false;
    this.#session.active();
    this.pacer.pauseUntil(this.#session.room());
    return true;
  }

  /** Sends what no handler wrote. Nothing more is read from a client that does not take it. */
  answer(frame: string): void {
    this.pacer.pauseUntil(this.pacer.taken(this.#wire.send(frame)));
  }

  /** Takes no more calls, and closes once those that have come are answered. */
  end(status?: number, reason?: string): void {
    this.#farewell = [status, reason];
    this.#session.close();
  }

  /** The connection is over. Resolves once the last call has run. */
  closed(): Promise<void> {
    return this.#session.end();
  }

  #call(given: JsonFrame, size: number): void {
    const { handshake } = this.#wire;
    const watch = watchFrame(this.#dispatcher, handshake, given);
    const inspected = inspectFrame(this.#dispatcher, handshake, given);
    const read = readCall(this.#dispatcher, handshake, inspected);
    if ('refusal' in read) {
      this.#refuse(inspected, read.reason, read.refusal, watch);
      return watch?.end();
    }
    const resultDelivery = { maxBytes: this.#dispatcher.settings.limits.maxMessageBytes };
    const origin = { channel: this.#session, http: read.http, resultDelivery, began: watch?.began };
    const work = (caller: CallOrigin['caller']) =>
      runCall(this.#dispatcher, read.call, { ...origin, caller }, (answer) => {
        const text = inspected.reply(answer);
        watch?.sent(text);
        return this.pacer.taken(this.#wire.send(text));
      });
    void this.#session
      .dispatch(read.call.operation, work, size)
      .catch((error) => {
        const fault = this.#dispatcher.faultFor(error, 'A call was not run.');
        this.#refuse(inspected, fault.message, read.faultFrame(fault), watch);
      })
      .finally(() => watch?.end());
  }

  #refuse(
    { frame, reply }: InspectedFrame,
    reason: string,
    answer: string,
    watch?: FrameWatch,
  ): void {
    if (frame.id === undefined)
      return this.#dispatcher.warn(`Dropped a one-way request: ${reason}`);
    const text = reply(answer);
    watch?.sent(text);
    this.answer(text);
  }

  #callBack({ operation, input, signal }: OutgoingCallback): Promise<unknown> {
    const frames = this.#dispatcher.callbacks.get(operation);
    if (!frames) throw new TypeError(`${operation} is a raw operation, which JSON cannot carry.`);
    if (!signal) return Promise.resolve(this.#wire.send(frames.writeCall(undefined, input)));
    const id = String(++this.#lastId);
    void this.#wire.send(frames.writeCall(id, input));
    signal.addEventListener('abort', () => this.#awaited.delete(id));
    return new Promise((resolve, reject) => this.#awaited.set(id, { frames, resolve, reject }));
  }

  #settle(frame: JsonFrame): void {
    const awaited = this.#awaited.get(frame.id ?? '');
    if (!awaited) {
      return this.#dispatcher.warn(
        'Dropped an answer that no callback awaits; it may be too late.',
      );
    }
    this.#awaited.delete(frame.id!);
    const { frames, resolve, reject } = awaited;
    try {
      const state = this.#dispatcher.readState();
      if (frame.type === 'fault') reject(frames.readFault(state, frame));
      else resolve(frames.readResult(state, frame).result);
    } catch (cause) {
      const problem = `The client's answer to ${frames.key} cannot be read. ${messageOf(cause)}`;
      reject(new Error(problem, { cause }));
    }
  }
}
