import { ChannelError, ConnectionLost, type MessageChannel } from '@samewire/channels';
import type { JsonFrame, OperationFrames } from '@samewire/codecs';
import {
  messageOf,
  type OpenChannelSession,
  openSession,
  type OutgoingCallback,
  runCall,
} from '@samewire/runtime';
import type { SocketDispatcher } from './dispatcher.js';
import type { Handshake } from './handshake.js';
import { type InspectedFrame, inspectFrame } from './inspect-frame.js';
import { readCall, type SocketCall } from './read-call.js';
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
  /** Nothing is being read, so the client's silence means nothing. */
  paused = false;
  readonly #dispatcher: SocketDispatcher;
  readonly #wire: Wire;
  readonly #session: OpenChannelSession;
  readonly #awaited = new Map<string, Awaited>();
  readonly #running = new Set<AbortController>();
  #farewell: [status?: number, reason?: string] = [];
  #lastId = 0;
  #heldBytes = 0;
  #waits = 0;

  /** Throws a `BusyFault` when the service has too many. */
  constructor(dispatcher: SocketDispatcher, wire: Wire) {
    const { channel, handshake } = wire;
    this.#dispatcher = dispatcher;
    this.#wire = wire;
    this.#session = openSession(dispatcher.service, {
      identity: handshake.identity,
      remoteAddress: handshake.remoteAddress,
      idleTimeoutMs: dispatcher.settings.idleTimeoutMs,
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
    this.#regulate();
    return true;
  }

  /** Sends what no handler wrote. Nothing more is read from a client that does not take it. */
  answer(frame: string): void {
    const room = this.#sendInTime(frame);
    if (room) this.#pauseUntil(room);
  }

  /** Takes no more calls, and closes once those that have come are answered. */
  end(status?: number, reason?: string): void {
    this.#farewell = [status, reason];
    this.#session.close();
  }

  /** The connection is over. Resolves once the last call has run. */
  closed(): Promise<void> {
    for (const controller of this.#running) controller.abort();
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
    this.#heldBytes += size;
    this.#session
      .dispatch(read.call.operation, () => this.#run(read, inspected, watch), size)
      .catch((error) => {
        const fault = this.#dispatcher.faultFor(error, 'A call was not run.');
        this.#refuse(inspected, fault.message, read.faultFrame(fault), watch);
      })
      .finally(() => {
        watch?.end();
        this.#heldBytes -= size;
        this.#regulate();
      });
  }

  async #run(
    { call, http, oneWay }: SocketCall,
    { reply }: InspectedFrame,
    watch: FrameWatch | undefined,
  ): Promise<void> {
    let controller: AbortController | undefined;
    let awaited = !oneWay;
    const abortSignal = () => {
      controller = new AbortController();
      if (awaited && this.#session.state === 'closed') controller.abort();
      else if (awaited) this.#running.add(controller);
      return controller.signal;
    };
    const origin = { channel: this.#session, http, caller: { abortSignal }, began: watch?.began };
    const resultDelivery = { maxBytes: this.#dispatcher.settings.limits.maxMessageBytes };
    await runCall(this.#dispatcher, call, { ...origin, resultDelivery }, (answer) => {
      awaited = false;
      if (controller) this.#running.delete(controller);
      const text = reply(answer);
      watch?.sent(text);
      return this.#sendInTime(text);
    });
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
    return new Promise((resolve, reject) => {
      this.#awaited.set(id, { frames, resolve, reject });
      this.#regulate();
    });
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

  /** A client that calls and never reads would hold its session for good. */
  #sendInTime(frame: string): Promise<void> | undefined {
    const room = this.#wire.send(frame);
    if (!room) return undefined;
    const ms = this.#dispatcher.settings.limits.receiveTimeoutMs;
    const late = new ChannelError(`It did not take an answer within ${ms} ms (receiveTimeoutMs).`);
    const timer = setTimeout(() => this.#wire.channel.abort(late), ms);
    return room.finally(() => clearTimeout(timer));
  }

  /** Stops reading while too many calls or bytes wait. A callback's answer must still get through. */
  #regulate(): void {
    const room = this.#waits === 0 && this.#session.room();
    if (room) return this.#pauseUntil(room);
    const most =
      this.#dispatcher.settings.limits.maxMessageBytes * (this.#awaited.size > 0 ? 4 : 1);
    const full = this.#waits > 0 || this.#heldBytes > most;
    if (full !== this.paused) this.#wire.channel[full ? 'pause' : 'resume']();
    this.paused = full;
  }

  #pauseUntil(room: Promise<void>): void {
    this.#waits++;
    this.#regulate();
    void room.then(() => {
      this.#waits--;
      this.#regulate();
    });
  }
}
