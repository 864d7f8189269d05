import {
  ChannelError,
  ConnectionLost,
  FramingFault,
  type MessageChannel,
  type ServedSession,
} from '@samewire/channels';
import { Fault } from '@samewire/core';
import { messageOf, needsTransaction } from '@samewire/http';
import {
  ChannelClosedError,
  type Identity,
  type OpenChannelSession,
  openSession,
  type Service,
} from '@samewire/runtime';
import {
  actionNotSupported,
  faultMessage,
  type IncomingMessage,
  type OutgoingMessage,
  sessionTerminated,
} from '@samewire/soap';
import type { Listener, Target } from '../listener.js';
import { opened, type Passage, passageOn } from '../soap/passage.js';
import type { ReadCall } from '../soap/read-call.js';
import { routeByHeader } from '../soap/read-request.js';
import { wcfCall } from '../soap/write-answer.js';
import { CallbackExchange } from './callback-exchange.js';
import { ChannelCaller } from './channel-caller.js';
import { MessageEncoder } from './message-encoder.js';
import { takeCall } from './take-call.js';

/** WCF's `closeTimeout`. A client that is not duplex reads our end record only when it closes. */
const closeTimeoutMs = 60_000;
const closeTimeoutWhenStoppingMs = 1000;

/** In a session's `items`: the address that its client opened. */
export const viaKey = Symbol('via');

export interface SessionSettings {
  readonly idleTimeoutMs: number | undefined;
  readonly via?: URL;
  /** What TLS or the WebSocket's handshake has proved. */
  readonly identity: Identity | undefined;
  readonly remoteAddress: string | undefined;
}

/** One client's connection to a listener. It reads and writes; the runtime's session does the rest. */
export class WcfSession implements ServedSession {
  readonly finished: Promise<void>;
  readonly #listener: Listener;
  readonly #channel: MessageChannel;
  readonly #settings: SessionSettings;
  readonly #encoder: MessageEncoder;
  readonly #caller: ChannelCaller;
  readonly #callbacks: CallbackExchange;
  readonly #abandonable = new Set<AbortController>();
  #service: Service;
  #session: OpenChannelSession | undefined;
  #verifying: Promise<void> | undefined;
  #shutOut = false;
  #used = false;
  #heldBytes = 0;
  #awaitingRoom = false;
  #paused = false;
  #stopping = false;

  constructor(listener: Listener, channel: MessageChannel, settings: SessionSettings) {
    this.#listener = listener;
    this.#channel = channel;
    this.#settings = settings;
    this.#encoder = new MessageEncoder(listener, channel.contentType);
    this.#caller = new ChannelCaller(listener, settings.identity);
    this.#callbacks = new CallbackExchange(listener, (message) => this.#send(message));
    this.#service = listener.served[0]!.service;
    this.finished = channel.closed.then((failure) => this.#closed(failure));
    if (!this.#bind(this.#service)) return;
    channel.start({
      message: (bytes) => this.#receive(bytes),
      ended: () => (this.#verifying ? this.#verifying.then(() => this.#ended()) : this.#ended()),
    });
  }

  end(): void {
    this.#stopping = true;
    if (this.#session?.state === 'closed') this.#channel.close(closeTimeoutWhenStoppingMs);
    else this.#session?.close();
  }

  /** Opens the runtime's session, or refuses the client. */
  #bind(service: Service): boolean {
    const channel = this.#channel;
    const caller = this.#caller;
    const { served, log } = this.#listener;
    const own = served.filter((each) => each.service === service);
    const chosen = own.find(({ callback }) => callback) ?? own[0]!;
    void this.#session?.end();
    try {
      this.#session = openSession(service, {
        contract: chosen.contract.contract,
        remoteAddress: this.#settings.remoteAddress,
        idleTimeoutMs: this.#settings.idleTimeoutMs,
        log,
        get identity() {
          return caller.identity;
        },
        get unsentBytes() {
          return channel.socket.writableLength;
        },
        callBack: (callback) => {
          const outcome = this.#callbacks.call(chosen, callback);
          if (this.#paused) this.#regulate();
          return outcome;
        },
        close: (fault) => this.#close(fault),
        abort: () => channel.abort(new ConnectionLost('The service dropped the session.')),
      });
    } catch (error) {
      channel.abort(new FramingFault('ServerTooBusy', messageOf(error)));
      return false;
    }
    this.#service = service;
    this.#session.items.set(viaKey, this.#settings.via);
    return true;
  }

  /** A message that cannot be opened throws, which closes the connection: no answer could be paired. */
  #receive(bytes: Buffer): void {
    // Only a session that is closing reads on during a check.
    if (this.#shutOut || this.#verifying) return;
    const { contentType } = this.#channel;
    const message = opened(this.#listener, { bytes, contentType }, () => this.#encoder.open(bytes));
    this.#session!.active();
    const verdict = this.#caller.verify(message, bytes);
    if (!verdict) return this.#take(message, bytes);
    // The next message waits for this one's password, so that their order is kept.
    this.#setPaused(true);
    this.#verifying = verdict
      .then((fault) => {
        this.#verifying = undefined;
        if (fault) this.#turnAway(message, fault);
        else this.#take(message, bytes);
        this.#regulate();
      })
      .catch((error: Error) => this.#channel.abort(error));
  }

  /** A message with bad credentials ends its session, so that even a one-way caller learns of it. */
  #turnAway(message: IncomingMessage, fault: Fault): void {
    this.#shutOut = true;
    this.#callbacks.giveUp(new ChannelClosedError("The client's credentials were refused."));
    const passage = passageOn(this.#listener, message);
    void this.#send(
      passage?.refuse(fault) ?? faultMessage(fault, message.version, message.addressing),
    );
    passage?.end(fault);
    this.end();
  }

  #take(given: IncomingMessage, bytes: Buffer): void {
    const listener = this.#listener;
    if (this.#callbacks.settle(given)) return this.#regulate();
    const { identity } = this.#caller;
    const { remoteAddress } = this.#settings;
    const passage = passageOn(listener, given, { identity, remoteAddress });
    const message = passage?.request ?? given;
    const refuse = (fault: Fault) => this.#refuse(message, fault, passage);
    const target = passage?.refusal ?? routeByHeader(listener, message);
    if (Fault.is(target)) return refuse(target);
    // Of several services at one address, the first call picks the session's.
    if (target.service !== this.#service) {
      const { action = '' } = message.addressing;
      const taken = this.#used || this.#session!.state !== 'open';
      if (taken) return refuse(actionNotSupported(action, message.version));
      if (!this.#bind(target.service)) return;
    }
    this.#used = true;
    const read = takeCall(listener, target, message, identity);
    if (read instanceof Fault) return refuse(read);
    this.#heldBytes += bytes.length;
    this.#session!.dispatch(target.operation.key, () =>
      this.#run(target, read, message, identity, passage),
    )
      .catch((error) => refuse(listener.faultFor(error, 'A call was not run.')))
      .catch((error: Error) => this.#channel.abort(error))
      .finally(() => {
        passage?.end();
        this.#heldBytes -= bytes.length;
        this.#regulate();
      });
    this.#regulate();
  }

  async #run(
    target: Target,
    read: ReadCall,
    { addressing }: IncomingMessage,
    identity: Identity | undefined,
    passage: Passage | undefined,
  ): Promise<void> {
    const encoder = this.#encoder;
    const caller = this.#caller;
    // The answer of a call in a transaction is written before the commit, and sent after.
    const call = wcfCall(this.#listener, target, read, addressing, (reply) => {
      const message = caller.secure(passage?.reply(reply) ?? reply);
      return transacted ? encoder.encodeAside(message) : encoder.encode(message);
    });
    const transacted: boolean = needsTransaction(call);
    let controller: AbortController | undefined;
    let running = target.operation.response !== undefined;
    const abortSignal = () => {
      controller = new AbortController();
      if (running && this.#session!.state === 'closed') controller.abort();
      else if (running) this.#abandonable.add(controller);
      return controller.signal;
    };
    const details = { channel: this.#session, identity, caller: { abortSignal } };
    await this.#listener.callOnChannel(passage?.watching(call) ?? call, details, (reply) => {
      running = false;
      if (controller) this.#abandonable.delete(controller);
      return this.#taken(this.#channel.send(reply));
    });
  }

  /** A message with no id awaits no answer, and one that relates to another is itself an answer. */
  #refuse({ version, addressing }: IncomingMessage, fault: Fault, passage?: Passage): void {
    const { messageId, relatesTo } = addressing;
    if (relatesTo !== undefined) {
      this.#listener.warn('Dropped an answer that no callback awaits; it may have come too late.');
    } else if (messageId === undefined) {
      this.#listener.warn(`Dropped a one-way request: ${fault.message}`);
    } else {
      const room = this.#send(passage?.refuse(fault) ?? faultMessage(fault, version, addressing));
      if (room) this.#pauseUntil(this.#taken(room)!);
    }
    passage?.end(fault);
  }

  #send(message: OutgoingMessage): Promise<void> | undefined {
    return this.#channel.send(this.#encoder.encode(this.#caller.secure(message)));
  }

  /** A client that calls and never reads would hold its session for good. */
  #taken(room: Promise<void> | undefined): Promise<void> | undefined {
    if (!room) return undefined;
    const ms = this.#listener.settings.limits.receiveTimeoutMs;
    const late = `The client did not take an answer within ${ms} ms (receiveTimeoutMs).`;
    const timer = setTimeout(() => this.#channel.abort(new ChannelError(late)), ms);
    return room.then(() => clearTimeout(timer));
  }

  /** Stops reading while too many calls or bytes wait. A callback's reply must still get through. */
  #regulate(): void {
    if (this.#awaitingRoom || this.#verifying) return;
    const room = this.#session!.room();
    if (room) return this.#pauseUntil(room);
    const { maxMessageBytes } = this.#listener.settings.limits;
    this.#setPaused(this.#heldBytes > maxMessageBytes * (this.#callbacks.awaitsReply ? 4 : 1));
  }

  #pauseUntil(room: Promise<void>): void {
    this.#awaitingRoom = true;
    this.#setPaused(true);
    void room.then(() => {
      this.#awaitingRoom = false;
      this.#regulate();
    });
  }

  #setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    if (paused) this.#channel.pause();
    else this.#channel.resume();
  }

  #ended(): void {
    this.#callbacks.giveUp(new ChannelClosedError('The client closed before it answered.'));
    this.#session!.close();
  }

  #close(fault: Fault | undefined): void {
    const { version } = this.#listener;
    if (fault) void this.#send(faultMessage(sessionTerminated(fault.message), version, {}));
    this.#channel.close(this.#stopping || fault ? closeTimeoutWhenStoppingMs : closeTimeoutMs);
    void this.#session!.end();
  }

  async #closed(failure: Error | undefined): Promise<void> {
    const expected = failure instanceof ConnectionLost || this.#session?.state === 'closed';
    if (failure && !expected) this.#listener.warn(`Closed a session: ${failure.message}`);
    // A one-way call counts on being run, even if its caller left while its password was checked.
    if (this.#verifying) await this.#verifying;
    for (const controller of this.#abandonable) controller.abort();
    await this.#session?.end();
  }
}
