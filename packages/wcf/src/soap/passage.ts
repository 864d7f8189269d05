import type { Fault } from '@samewire/core';
import {
  type Call,
  type ChannelExchange,
  type Exchange,
  inspectorFailure,
  InspectorRun,
  inspectRequest,
  messageOf,
  refusalFor,
  reportExchange,
  type RequestOrigin,
  watchers,
} from '@samewire/http';
import {
  deserializationFailed,
  faultMessage,
  type IncomingMessage,
  MessageView,
  type OutgoingMessage,
  outgoingText,
  rewritten,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openText } from './read-request.js';

type Sender = Omit<RequestOrigin, 'path'>;

/** None where the endpoint has no inspectors. Watchers learn of HTTP's requests elsewhere. */
export function passageOver(listener: Listener, exchange: Exchange, message: IncomingMessage) {
  return listener.settings.inspectors && new Passage(listener, message, exchange, exchange);
}

/** None where nothing inspects or watches. */
export function passageOn(listener: Listener, message: IncomingMessage, sender?: Sender) {
  const isSeen = listener.settings.inspectors || watchers.length > 0;
  return isSeen ? new Passage(listener, message, sender) : undefined;
}

/** Opens what came by a channel, and tells watchers if it is no message. */
export function opened(
  listener: Listener,
  { bytes, contentType }: { readonly bytes: Uint8Array; readonly contentType: string },
  open: () => IncomingMessage,
): IncomingMessage {
  try {
    return open();
  } catch (error) {
    const what = { arrived: Date.now(), contentType, request: bytes, error: messageOf(error) };
    reportExchange(listener.name, { ...listener.place!, ...what, refusal: 'invalid' });
    throw error;
  }
}

/** One request and its reply on their way past inspectors and watchers, in any encoding. */
export class Passage {
  /** The request as the inspectors have left it. */
  request: IncomingMessage;
  /** The fault for a request that is to go no further. */
  refusal: Fault | undefined;
  readonly #listener: Listener;
  readonly #original: IncomingMessage;
  readonly #exchange: Exchange | undefined;
  readonly #arrived = Date.now();
  #run: InspectorRun | undefined;
  #call: ChannelExchange['call'];
  #sent: OutgoingMessage | undefined;
  #ended = false;

  /** With no `sender`, the request is only watched, as one with bad credentials is. */
  constructor(listener: Listener, message: IncomingMessage, sender?: Sender, exchange?: Exchange) {
    this.#listener = listener;
    this.#exchange = exchange;
    this.request = this.#original = message;
    if (sender && listener.settings.inspectors) this.#inspect(sender);
  }

  #inspect({ identity, remoteAddress }: Sender): void {
    const listener = this.#listener;
    const inspectors = listener.settings.inspectors!;
    const read = () => {
      try {
        return this.#original.text();
      } catch (error) {
        // Only its headers have been read so far.
        throw deserializationFailed('the message', messageOf(error).replace(/\.?$/, '.'));
      }
    };
    let changed: string | undefined;
    if (this.#exchange) {
      ({ run: this.#run, changed } = inspectRequest(inspectors, this.#exchange, read));
    } else {
      const view = new MessageView(read, undefined);
      const { path } = listener.place!;
      this.#run = new InspectorRun(inspectors, view, { path, identity, remoteAddress });
      changed = view.changed;
    }
    let failure = this.#run.refusal;
    try {
      if (!failure && changed !== undefined) {
        this.request = this.#original.replaceWith(openText(listener, changed));
      }
    } catch (error) {
      failure = inspectorFailure(error);
    }
    this.refusal = failure && listener.faultFor(failure, 'A request was not run.');
  }

  /** The reply as the inspectors leave it. It throws if one of them does. */
  reply(message: OutgoingMessage): OutgoingMessage {
    const headers = this.#exchange && new Map<string, string>();
    // Writing may fail for the handler's result, which is then no fault of an inspector's.
    const text = this.#run && outgoingText(message);
    const view = new MessageView(() => text, headers, message.route.kind === 'fault');
    const finish = () => {
      const { changed } = view;
      const result = changed === undefined ? message : rewritten(message, text!, changed);
      for (const [name, value] of headers ?? []) this.#exchange!.addResponseHeader(name, value);
      return result;
    };
    return (this.#sent = this.#run ? this.#run.reply(view, finish) : message);
  }

  /** The reply for a request that reaches no operation. */
  refuse(fault: Fault): OutgoingMessage {
    const { version, addressing } = this.request;
    try {
      return this.reply(faultMessage(fault, version, addressing));
    } catch (error) {
      const instead = this.#listener.faultFor(error, 'A reply was not sent.');
      return (this.#sent = faultMessage(instead, version, addressing));
    }
  }

  /** The call, such that watchers learn what it was. */
  watching<Reply>(call: Call<Reply>): Call<Reply> {
    return { ...call, began: (context) => void (this.#call = context) };
  }

  /** On a channel: it has been answered, or is to get no answer. `fault` is what refused it. */
  end(fault?: Fault): void {
    if (this.#ended) return;
    this.#ended = true;
    const [listener, original, sent, call] = [
      this.#listener,
      this.#original,
      this.#sent,
      this.#call,
    ];
    reportExchange(listener.name, {
      ...listener.place!,
      arrived: this.#arrived,
      contentType: original.version.soap.contentType,
      call,
      refusal: fault && !call ? refusalFor(fault) : undefined,
      error: sent ? undefined : fault?.message,
      streamed: { request: Boolean(original.content), reply: Boolean(sent?.stream) },
      // Only a message log asks for these.
      get request() {
        try {
          return original.text();
        } catch {
          return original.envelope ?? '';
        }
      },
      get reply() {
        return sent && { text: outgoingText(sent), isFault: sent.route.kind === 'fault' };
      },
    });
  }
}
