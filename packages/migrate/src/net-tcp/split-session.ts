import { randomUUID } from 'node:crypto';
import { FramingFault, type MessageChannel, type ServedSession } from '@samewire/channels';
import type { PlannedOperation } from '../fallback/plan.js';
import { encodeAlone, type SessionMessage, sessionReader, withStrings } from './session-reader.js';
import type { Side, SideEvents } from './sides.js';

export type SideName = 'old' | 'new';

/** A call on its way. */
export interface TcpCall {
  readonly side: SideName;
  readonly planned: PlannedOperation | undefined;
  readonly request: SessionMessage;
  readonly arrived: number;
  readonly conversation: string;
}

export interface SplitTerms {
  /** The side that takes the session when it opens. */
  readonly first: SideName;
  /** Whether calls may go to the other side too. */
  readonly isMixed: boolean;
  open(side: SideName, events: SideEvents): Side;
  choose(request: SessionMessage): Pick<TcpCall, 'side' | 'planned'>;
  /** With neither a reply nor an error, the call was one-way. */
  done(call: TcpCall, reply: SessionMessage | undefined, error?: string): void;
  /** The text of a fault that answers a request. */
  fault(message: string, messageId: string): string;
}

interface OpenSide {
  readonly side: Side;
  /** How many of the client's additions to its dictionary it has been sent. */
  known: number;
}

const mostAwaited = 10_000;

/**
 * One client's net.tcp session, whose calls go to the endpoint here or to the old server. Each
 * side is sent the strings that the client defined in the other's calls. The client's own
 * dictionary holds the old server's strings, so the endpoint here writes none.
 */
export class SplitSession implements ServedSession {
  readonly finished: Promise<void>;
  readonly #client: MessageChannel;
  readonly #terms: SplitTerms;
  readonly #read: ReturnType<typeof sessionReader>;
  readonly #conversation = randomUUID();
  readonly #strings: Uint8Array[] = [];
  readonly #sides = new Map<SideName, OpenSide>();
  readonly #awaited = new Map<string, TcpCall>();
  #oldSessions = 0;
  #waits = 0;
  #isEnding = false;

  constructor(client: MessageChannel, terms: SplitTerms) {
    this.#client = client;
    this.#terms = terms;
    this.#read = sessionReader(client.contentType);
    this.finished = client.closed.then(async (failure) => {
      const sides = [...this.#sides.values()].map(({ side }) => side);
      for (const side of sides) side.abort(failure ?? new Error('The session has ended.'));
      await Promise.all(sides.map(({ finished }) => finished));
    });
    this.#open(terms.first);
  }

  end(): void {
    this.#isEnding = true;
    for (const { side } of this.#sides.values()) side.stop();
  }

  #open(name: SideName): OpenSide {
    const client = this.#client;
    const read = sessionReader(client.contentType);
    // The client still has the strings of an earlier session with the old server.
    const isLater = name === 'old' && this.#oldSessions++ > 0;
    let hasOpened = false;
    const side = this.#terms.open(name, {
      opened: () => {
        hasOpened = true;
        client.start({ message: (bytes) => this.#take(bytes), ended: () => this.#finish() });
      },
      message: (bytes) => {
        const reply = read(bytes);
        const id = reply.headers.get('RelatesTo');
        // One side's notice that it has been idle must not end the session that the other serves.
        if (id === undefined && reply.isFault && this.#sides.size > 1) return undefined;
        const call = this.#awaited.get(id ?? '');
        if (call && this.#awaited.delete(id!)) this.#terms.done(call, reply);
        return client.send(isLater ? encodeAlone(client.contentType, reply.text()) : bytes);
      },
      ended: (failure) => this.#ended(name, failure, hasOpened),
    });
    const opened = { side, known: 0 };
    this.#sides.set(name, opened);
    return opened;
  }

  #take(bytes: Buffer): void {
    const request = this.#read(bytes);
    // A copy, which lets go of the message.
    if (request.strings.length > 0) this.#strings.push(Uint8Array.from(request.strings));
    if (this.#isEnding) return;
    const { first, isMixed, choose, done } = this.#terms;
    // An answer to a callback is no call.
    const isCall = !request.headers.has('RelatesTo');
    const chosen = isCall ? choose(request) : { side: first, planned: undefined };
    const name = isMixed ? chosen.side : first;
    const call = {
      ...chosen,
      side: name,
      request,
      arrived: Date.now(),
      conversation: this.#conversation,
    };
    const id = request.headers.get('MessageID');
    const isOneWay = chosen.planned?.service.contract.operations[chosen.planned.operation]!.oneWay;
    if (isCall && (id === undefined || isOneWay)) done(call, undefined);
    else if (isCall && this.#awaited.size < mostAwaited) this.#awaited.set(id!, call);

    const target = this.#sides.get(name) ?? this.#open(name);
    const strings = this.#strings.slice(target.known);
    target.known = this.#strings.length;
    const room = target.side.send(withStrings(this.#client.contentType, strings, request.xml));
    if (!room) return;
    if (this.#waits++ === 0) this.#client.pause();
    void room.then(() => --this.#waits === 0 && this.#client.resume());
  }

  #finish(): void {
    this.#isEnding = true;
    for (const { side } of this.#sides.values()) side.finish();
  }

  #ended(name: SideName, failure: Error | undefined, hasOpened: boolean): void {
    const client = this.#client;
    this.#sides.delete(name);
    const message =
      name === 'new'
        ? 'The session ended before the call was answered.'
        : hasOpened
          ? 'The old server gave no answer. The call may have run there. It was not tried again.'
          : 'The old server cannot be reached, so the call was not run.';
    for (const [id, call] of this.#awaited) {
      if (call.side !== name) continue;
      this.#awaited.delete(id);
      this.#terms.done(call, undefined, `${message}${failure ? ` ${failure.message}` : ''}`);
      if (this.#sides.size > 0)
        void client.send(encodeAlone(client.contentType, this.#terms.fault(message, id)));
    }
    if (this.#sides.size > 0) return;
    if (!failure) return client.close(this.#isEnding ? undefined : 60_000);
    const isRefusal = failure instanceof FramingFault || hasOpened || name === 'new';
    client.abort(isRefusal ? failure : new FramingFault('EndpointUnavailable', failure.message));
  }
}
