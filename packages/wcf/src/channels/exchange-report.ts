import type { Fault } from '@samewire/core';
import { decodeText, parseContentType } from '@samewire/http';
import { type Context, messageOf, refusalFor, reportExchange, watchers } from '@samewire/runtime';
import {
  type IncomingMessage,
  MessageEncoder,
  type OutgoingMessage,
  outgoingText,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openText } from '../requests/open-text.js';

function placeOf({ shape: { transport }, path }: Listener) {
  return {
    transport: transport === 'http' ? 'websocket' : (`net.${transport}` as const),
    path,
  } as const;
}

/** The encoder of one session or streamed call. It tells watchers of bytes that are no message. */
export class ReportingEncoder extends MessageEncoder {
  readonly #listener: Listener;
  readonly #contentType: string;

  constructor(listener: Listener, contentType: string, sharesPeer = false) {
    const { shape, version, settings } = listener;
    const { charset } = parseContentType(contentType);
    const asText = (bytes: Buffer) => openText(listener, decodeText(bytes, charset));
    super({ ...shape, version, limits: settings.limits, openText: asText, sharesPeer });
    this.#listener = listener;
    this.#contentType = contentType;
  }

  override open(request: Buffer): IncomingMessage {
    try {
      return super.open(request);
    } catch (error) {
      const what = {
        arrived: Date.now(),
        contentType: this.#contentType,
        request,
        error: messageOf(error),
      };
      reportExchange(this.#listener.name, {
        ...placeOf(this.#listener),
        ...what,
        refusal: 'invalid',
      });
      throw error;
    }
  }
}

export interface ExchangeReport {
  began(call: Context): void;
  /** Only the first counts. `dropped` is what refused a request that gets no reply. */
  end(sent?: OutgoingMessage, dropped?: Fault): void;
}

/** Tells watchers what became of a message on a channel. With no watchers, there is none. */
export function exchangeReport(
  listener: Listener,
  message: IncomingMessage,
): ExchangeReport | undefined {
  if (watchers.length === 0) return undefined;
  const arrived = Date.now();
  let call: Context | undefined;
  let ended = false;
  return {
    began: (context) => void (call = context),
    end(sent, dropped) {
      if (ended) return;
      ended = true;
      const fault = dropped ?? sent?.fault;
      reportExchange(listener.name, {
        ...placeOf(listener),
        arrived,
        contentType: message.version.soap.contentType,
        call,
        refusal: fault && !call ? refusalFor(fault) : undefined,
        error: dropped?.message,
        streamed: { request: Boolean(message.content), reply: Boolean(sent?.stream) },
        // Only a message log asks for these.
        get request() {
          try {
            return message.text();
          } catch {
            return message.envelope ?? '';
          }
        },
        get reply() {
          return sent && { text: outgoingText(sent), isFault: sent.fault !== undefined };
        },
      });
    },
  };
}
