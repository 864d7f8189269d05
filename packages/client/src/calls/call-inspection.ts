import {
  type IncomingMessage,
  type IncomingReply,
  type InspectedMessage,
  type InspectedReply,
  isFaultElement,
  MessageView,
  type OutgoingMessage,
  outgoingText,
  rewritten,
  synchronous,
} from '@samewire/soap';

/**
 * Sees and changes a client's messages as text, like WCF's `IClientMessageInspector`. Both methods
 * are synchronous. If one throws, the call rejects with that error.
 *
 * @example
 * ```ts
 * const timed: ClientInspector<number> = {
 *   beforeSendRequest: () => Date.now(),
 *   afterReceiveReply: (_reply, began) => console.log(Date.now() - began),
 * };
 * ```
 */
export interface ClientInspector<State = unknown> {
  /** Once a call, however often it is tried. What it gives is handed to `afterReceiveReply`. */
  beforeSendRequest?(
    request: InspectedMessage,
    call: { readonly operation: string; readonly address: string },
  ): State;
  /** Gets faults too. A one-way call has no reply. */
  afterReceiveReply?(reply: InspectedReply, state: State): void;
}

/** One call's way past the inspectors. `headers` are the HTTP ones, where the transport has them. */
export class CallInspection {
  #states: unknown[] = [];
  #outgoing: OutgoingMessage | undefined;

  constructor(
    private readonly inspectors: readonly ClientInspector[],
    private readonly call: { readonly operation: string; readonly address: string },
  ) {}

  /** Gives the text, if it was changed. */
  request(read: () => string | undefined, headers?: Map<string, string>): string | undefined {
    const view = new MessageView(read, headers);
    this.#states = this.inspectors.map((each) =>
      synchronous(each.beforeSendRequest?.(view, this.call)),
    );
    return view.changed;
  }

  reply(
    read: () => string | undefined,
    isFault: boolean,
    head?: IncomingReply['http'],
  ): string | undefined {
    const entries = Object.entries(head?.headers ?? {});
    const headers = head && new Map(entries.map(([name, value]) => [name, String(value)]));
    const view = new MessageView(read, headers, isFault);
    this.inspectors.forEach((each, at) =>
      synchronous(each.afterReceiveReply?.(view, this.#states[at])),
    );
    return view.changed;
  }

  /** A WCF request, in whatever encoding it will have. A retry gets what the first try did. */
  outgoing(message: OutgoingMessage, headers?: Map<string, string>): OutgoingMessage {
    if (this.#outgoing) return this.#outgoing;
    const text = outgoingText(message);
    const changed = this.request(() => text, headers);
    return (this.#outgoing = changed === undefined ? message : rewritten(message, text, changed));
  }

  incoming(
    message: IncomingMessage,
    open: (text: string) => IncomingMessage,
    head?: IncomingReply['http'],
  ): IncomingMessage {
    const changed = this.reply(() => message.text(), isFaultElement(message.bodyElement()), head);
    return changed === undefined ? message : message.replaceWith(open(changed));
  }
}
