import {
  ConnectionLost,
  FramingFault,
  type MessageChannel,
  Pacer,
  type ServedSession,
} from '@samewire/channels';
import type { Fault } from '@samewire/core';
import {
  type CallOrigin,
  ChannelClosedError,
  type Identity,
  messageOf,
  needsTransaction,
  type OpenChannelSession,
  openSession,
  runCall,
  type Service,
} from '@samewire/runtime';
import {
  actionNotSupported,
  DuplexExchange,
  faultMessage,
  type IncomingMessage,
  isPromise,
  type OutgoingMessage,
  type SendReply,
  sessionTerminated,
  type Stack,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openEndpoint, refuse } from '../requests/handle-request.js';
import type { RequestTransport, WcfRequest } from '../requests/request-transport.js';
import type { Target } from '../requests/target.js';
import { callBack } from './call-back.js';
import { exchangeReport, ReportingEncoder } from './exchange-report.js';

/** WCF's `closeTimeout`. A client that is not duplex reads our end record only when it closes. */
const closeTimeoutMs = 60_000;
const closeTimeoutWhenStoppingMs = 1000;

/** In a session's `items`: the address that its client opened. */
export const viaKey = Symbol('via');

export interface SessionSettings {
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
  readonly #encoder: ReportingEncoder;
  readonly #exchange: DuplexExchange;
  readonly #stack: Stack<RequestTransport>;
  readonly #pacer: Pacer;
  #service: Service;
  #session: OpenChannelSession | undefined;
  #identity: Identity | undefined;
  /** Set while a layer is busy with a message, so that the next keeps its place behind it. */
  #receiving: Promise<void> | undefined;
  #shutOut = false;
  #used = false;
  #stopping = false;

  constructor(listener: Listener, channel: MessageChannel, settings: SessionSettings) {
    this.#listener = listener;
    this.#channel = channel;
    this.#settings = settings;
    this.#identity = settings.identity;
    this.#pacer = new Pacer(channel, listener.settings.limits);
    this.#encoder = new ReportingEncoder(listener, channel.contentType, channel.sharesPeer);
    this.#exchange = new DuplexExchange(this.#encoder, (bytes) => channel.send(bytes));
    this.#stack = openEndpoint(listener, {
      duplex: true,
      send: (request) => this.#exchange.send(request),
      close: (reason) => {
        this.#shutOut = true;
        this.#exchange.giveUp(new ChannelClosedError(`The session was ended. ${reason.message}`));
        this.end();
      },
    });
    this.#service = listener.served[0]!.service;
    this.finished = channel.closed.then((failure) => this.#closed(failure));
    if (!this.#bind(this.#service)) return;
    channel.start({
      message: (bytes) => this.#receive(bytes),
      ended: () => (this.#receiving ? this.#receiving.then(() => this.#ended()) : this.#ended()),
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
    const identityOf = () => this.#identity;
    const { served, log, idleTimeoutMs, settings } = this.#listener;
    const own = served.filter((each) => each.service === service);
    const chosen = own.find(({ callback }) => callback) ?? own[0]!;
    void this.#session?.end();
    try {
      this.#session = openSession(service, {
        contract: chosen.contract.contract,
        remoteAddress: this.#settings.remoteAddress,
        idleTimeoutMs,
        maxMessageBytes: settings.limits.maxMessageBytes,
        log,
        get identity() {
          return identityOf();
        },
        get unsentBytes() {
          return channel.socket.writableLength;
        },
        callBack: (callback) => callBack(this.#listener, chosen, callback, this.#stack.send),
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
    // Only a session that is closing reads on while a layer is busy.
    if (this.#shutOut || this.#receiving) return;
    const message = this.#encoder.open(bytes);
    this.#session!.active();
    if (this.#exchange.settle(message)) return this.#regulate();
    const waiting = this.#stack.receive(this.#requestOf(message, bytes.length));
    if (!isPromise(waiting)) return this.#regulate();
    this.#receiving = waiting.then(() => {
      this.#receiving = undefined;
      this.#regulate();
    });
    this.#pacer.pauseUntil(this.#receiving);
  }

  #requestOf(message: IncomingMessage, size: number): WcfRequest {
    const report = exchangeReport(this.#listener, message);
    let late = this.#stack.holdsReplies;
    let isRun = false;
    const write = (reply: OutgoingMessage): SendReply => {
      const send = this.#exchange.write(reply, late);
      return () => {
        const sending = send();
        const room = isPromise(sending) ? this.#pacer.taken(sending) : undefined;
        report?.end(reply);
        // A call's reply is awaited in the session's backlog. Any other has to stop the reading itself.
        if (!isRun) this.#pacer.pauseUntil(room);
        return room;
      };
    };
    const context: RequestTransport = {
      remoteAddress: this.#settings.remoteAddress,
      broke: (error) => this.#channel.abort(error as Error),
      accept: (target, identity) => this.#accept(target, identity, message),
      drops: (fault) => {
        const dropped = this.#drops(fault, message);
        if (dropped) report?.end(undefined, fault);
        return dropped;
      },
      run: (call, _, request) => {
        const listener = this.#listener;
        const { identity } = request;
        const work = (caller: CallOrigin['caller']) => {
          isRun = true;
          // The answer of a call in a transaction is written before the commit, and sent after.
          late ||= needsTransaction(call);
          const [channel, resultDelivery] = [this.#session, listener.buffered];
          const origin = { identity, channel, caller, resultDelivery, began: report?.began };
          return runCall(listener, call, origin, (send) => send());
        };
        void this.#session!.dispatch(call.operation, work, size)
          .catch((error) => refuse(listener, request, error))
          .finally(() => report?.end());
      },
    };
    return { message, identity: this.#settings.identity, context, write };
  }

  /** Of several services at one address, the first call picks the session's. */
  #accept({ service }: Target, identity: Identity | undefined, message: IncomingMessage) {
    this.#identity = identity;
    if (service !== this.#service) {
      const taken = this.#used || this.#session!.state !== 'open';
      if (taken) return actionNotSupported(message.addressing.action ?? '', message.version);
      if (!this.#bind(service)) return false;
    }
    return (this.#used = true);
  }

  /** A message with no id awaits no answer, and one that relates to another is itself an answer. */
  #drops(fault: Fault, { addressing: { messageId, relatesTo } }: IncomingMessage): boolean {
    if (relatesTo !== undefined) {
      this.#listener.warn('Dropped an answer that no callback awaits; it may have come too late.');
    } else if (messageId === undefined) {
      this.#listener.warn(`Dropped a one-way request: ${fault.message}`);
    }
    return relatesTo !== undefined || messageId === undefined;
  }

  #regulate(): void {
    this.#pacer.pauseUntil(this.#session!.room());
  }

  #ended(): void {
    this.#exchange.giveUp(new ChannelClosedError('The client closed before it answered.'));
    this.#session!.close();
  }

  #close(fault: Fault | undefined): void {
    const { version } = this.#listener;
    const message = fault && faultMessage(sessionTerminated(fault.message), version, {});
    if (message) Promise.resolve(this.#stack.send({ message })).catch(() => {});
    this.#channel.close(this.#stopping || fault ? closeTimeoutWhenStoppingMs : closeTimeoutMs);
    void this.#session!.end();
  }

  async #closed(failure: Error | undefined): Promise<void> {
    const expected = failure instanceof ConnectionLost || this.#session?.state === 'closed';
    if (failure && !expected) this.#listener.warn(`Closed a session: ${failure.message}`);
    // A one-way call counts on being run, even if its caller left while its password was checked.
    if (this.#receiving) await this.#receiving;
    await this.#session?.end();
    this.#exchange.giveUp(new ChannelClosedError('The client has gone.'));
    await this.#stack.close();
  }
}
