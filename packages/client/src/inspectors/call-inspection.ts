import {
  type IncomingMessage,
  type InspectedMessage,
  type InspectedReply,
  isFaultElement,
  MessageView,
  type OutgoingMessage,
  outgoingText,
  rewritten,
} from '@samewire/soap';
import type { HttpHead } from '../http/sender.js';
import type { Rule } from '../options.js';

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

const methods = ['beforeSendRequest', 'afterReceiveReply'];

export const inspectorsRule: Rule = [
  `an array of objects with ${methods.join(' or ')}`,
  (list) =>
    Array.isArray(list) &&
    list.every((each) => methods.some((name) => typeof each?.[name] === 'function')),
];

/** One call's way past the inspectors. `headers` are the HTTP ones, where the transport has them. */
export class CallInspection {
  #states: unknown[] = [];

  constructor(
    private readonly inspectors: readonly ClientInspector[],
    private readonly call: { readonly operation: string; readonly address: string },
  ) {}

  /** Gives the text, if it was changed. */
  request(read: () => string | undefined, headers?: Map<string, string>): string | undefined {
    const view = new MessageView(read, headers);
    this.#states = this.inspectors.map((each) =>
      settled(each.beforeSendRequest?.(view, this.call)),
    );
    return view.changed;
  }

  reply(read: () => string | undefined, isFault: boolean, head?: HttpHead): string | undefined {
    const entries = Object.entries(head?.headers ?? {});
    const headers = head && new Map(entries.map(([name, value]) => [name, String(value)]));
    const view = new MessageView(read, headers, isFault);
    this.inspectors.forEach((each, at) =>
      settled(each.afterReceiveReply?.(view, this.#states[at])),
    );
    return view.changed;
  }

  /** A WCF request, in whatever encoding it will have. */
  outgoing(message: OutgoingMessage, headers?: Map<string, string>): OutgoingMessage {
    const text = outgoingText(message);
    const changed = this.request(() => text, headers);
    return changed === undefined ? message : rewritten(message, text, changed);
  }

  incoming(
    message: IncomingMessage,
    open: (text: string) => IncomingMessage,
    head?: HttpHead,
  ): IncomingMessage {
    const changed = this.reply(() => message.text(), isFaultElement(message.bodyElement()), head);
    return changed === undefined ? message : message.replaceWith(open(changed));
  }
}

function settled(value: unknown): unknown {
  const promise = value as Partial<Promise<unknown>> | null | undefined;
  if (typeof promise?.then !== 'function') return value;
  promise.then(undefined, () => {});
  throw new TypeError('An inspector gave a promise, but its methods must be synchronous.');
}
