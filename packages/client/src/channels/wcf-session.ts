import type { MessageChannel } from '@samewire/channels';
import { answerValues, ReaderSession, WriterSession } from '@samewire/codecs';
import type { Contract, Fault } from '@samewire/core';
import { decodeText } from '@samewire/http';
import {
  type ChannelShape,
  encodeWcfBinary,
  encodeWcfText,
  faultMessage,
  type IncomingMessage,
  isFaultElement,
  messageVersionOf,
  openWcfBinary,
  type OutgoingMessage,
  readFault,
  securityHeaderName,
} from '@samewire/soap';
import { inMessage } from '../credentials.js';
import type { Settings } from '../options.js';
import { openMessage, wcfCallbacks, wcfOperations, withToken } from '../protocols/wcf.js';
import type { IncomingCallback, Link, LinkEvents, SessionProtocol } from './link.js';
import { startLink } from './node-links.js';
import { channelReply, channelRequest, contentTypeOf, messageIdOf } from './wcf-messages.js';

/** A service's `maxSessionSize` may be above WCF's default of 2,048, which we keep to in writing. */
const maxDictionaryBytes = 256 * 1024;

/** How to reach one endpoint that has sessions. */
export interface SessionTarget {
  /** For each message's `To`. */
  readonly to: string;
  readonly shown: string;
  readonly shape: ChannelShape;
  connect(contentType: string, signal: AbortSignal): Promise<MessageChannel>;
}

interface WcfLink extends Link {
  readonly dictionary: WriterSession;
  send(bytes: Uint8Array): Promise<void> | undefined;
}

/** SOAP over buffered net.tcp, a pipe or a WebSocket, as WCF's `DuplexChannelFactory` speaks it. */
export function wcfSessionProtocol(
  contract: Contract,
  target: SessionTarget,
  settings: Settings,
): SessionProtocol<WcfLink> {
  const codecOf = wcfOperations(contract, settings);
  const callbackOf = wcfCallbacks(contract, settings);
  const version = messageVersionOf(settings.binding!);
  const binary = target.shape.encoding === 'binary';
  const reading = (source: string) => ({
    mode: settings.reading,
    onDropped: settings.dropListener(source),
  });

  function encode(message: OutgoingMessage, dictionary: WriterSession): Uint8Array {
    if (binary) return encodeWcfBinary(message, dictionary);
    const text = encodeWcfText(message);
    return typeof text === 'string' ? Buffer.from(text) : text;
  }

  function callbackIn(message: IncomingMessage, link: WcfLink): IncomingCallback {
    const { addressing } = message;
    const codec = callbackOf(addressing.action ?? '');
    const send = (reply: OutgoingMessage) =>
      void link.send(encode(withToken(reply, settings), link.dictionary));
    const key = codec?.operation.key ?? addressing.action ?? '';
    const answer = {
      result: (value: unknown) =>
        send(codec!.reply(answerValues(key, codec!.operation.source, value), addressing)),
      fault: (fault: Fault) =>
        send(codec?.fault(fault, addressing) ?? faultMessage(fault, version, addressing)),
    };
    const awaited = codec ? codec.operation.response : addressing.messageId;
    return {
      key,
      read() {
        if (inMessage(settings)) message.takeHeaders(securityHeaderName);
        return codec!.readRequest(message, reading(`the callback ${key}`)).values;
      },
      answer: awaited ? answer : undefined,
    };
  }

  /** What this throws ends the session: a message that cannot be opened cannot be paired either. */
  function receive(message: IncomingMessage, link: WcfLink, events: LinkEvents): void {
    const id = message.addressing.relatesTo;
    if (id !== undefined) {
      const terms = { settings, id };
      return events.answered(id, (call) => channelReply(codecOf(call.key), call, message, terms));
    }
    // A fault that answers no call says why the service is ending the session.
    if (isFaultElement(message.bodyElement())) {
      throw message.readBody(({ reader }) => {
        reader.nextContent();
        return readFault(reader);
      }, reading('a fault'));
    }
    events.calledBack(callbackIn(message, link));
  }

  return {
    address: target.shown,
    async dial(events, signal) {
      const channel = await target.connect(contentTypeOf(target.shape, version), signal);
      const incoming = new ReaderSession(maxDictionaryBytes);
      const open = (bytes: Buffer) =>
        binary
          ? openWcfBinary(bytes, version, settings.limits, incoming)
          : openMessage(decodeText(bytes, undefined), version, settings);
      const link: WcfLink = {
        ...startLink(channel, (bytes) => receive(open(bytes), link, events), events.ended),
        dictionary: new WriterSession(),
        send: (bytes) => channel.send(bytes),
        throttle: (paused) => channel[paused ? 'pause' : 'resume'](),
      };
      return link;
    },
    write(call, linked) {
      const message = channelRequest(codecOf(call.key), call, target.to);
      const write = (dictionary: WriterSession) => encode(withToken(message, settings), dictionary);
      // With no session there is no dictionary yet, but bad input must fail before one is opened.
      let early = linked ? undefined : write(new WriterSession(0));
      return {
        id: call.operation.oneWay ? undefined : messageIdOf(message),
        send(link) {
          const bytes = early ?? write(link.dictionary);
          early = undefined;
          return link.send(bytes);
        },
      };
    },
  };
}
