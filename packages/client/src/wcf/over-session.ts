import { AsyncResource } from 'node:async_hooks';
import type { MessageChannel } from '@samewire/channels';
import { type Contract, Fault } from '@samewire/core';
import { decodeText } from '@samewire/http';
import {
  andThen,
  type ChannelShape,
  contentTypeOf,
  DuplexExchange,
  faultMessage,
  type IncomingMessage,
  type IncomingReply,
  isFaultElement,
  isPromise,
  MessageEncoder,
  messageIdOf,
  messageVersionOf,
  openStack,
  openWcfText,
  type OutgoingMessage,
  readFault,
  type SendRequest,
  type SoapChannel,
} from '@samewire/soap';
import type { Link, LinkEvents, SessionProtocol } from '../channels/link.js';
import { startLink } from '../channels/node-links.js';
import type { Settings } from '../options/settings.js';
import type { Attempt } from '../transport.js';
import { channelRequest } from './channel-request.js';
import { type CallContext, layersOf } from './client-stack.js';
import { wcfCallbacks, wcfOperations } from './codecs.js';
import { incomingCallback } from './incoming-callback.js';
import { readReply } from './messages.js';

/** How to reach one endpoint that has sessions. */
export interface SessionTarget {
  /** For each message's `To`. */
  readonly to: string;
  readonly shown: string;
  readonly shape: ChannelShape;
  connect(contentType: string, signal: AbortSignal): Promise<MessageChannel>;
}

interface WcfLink extends Link {
  readonly events: LinkEvents;
  readonly send: SendRequest<CallContext>;
}

/** SOAP over buffered net.tcp, a pipe or a WebSocket, as WCF's `DuplexChannelFactory` speaks it. */
export function wcfSessionProtocol(
  contract: Contract,
  target: SessionTarget,
  settings: Settings,
): SessionProtocol<WcfLink> {
  const { limits } = settings;
  const codecOf = wcfOperations(contract, settings);
  const callbackOf = wcfCallbacks(contract, settings);
  const layers = layersOf(settings, false);
  const version = messageVersionOf(settings.binding!);
  const openText = (bytes: Buffer) => openWcfText(decodeText(bytes, undefined), version, limits);
  const newEncoder = () => new MessageEncoder({ ...target.shape, version, limits, openText });

  function linkOver(channel: MessageChannel, events: LinkEvents): WcfLink {
    const encoder = newEncoder();
    const exchange = new DuplexExchange(encoder, (bytes) => channel.send(bytes));
    const below: SoapChannel<CallContext> = {
      duplex: true,
      send: exchange.send,
      refuse({ message: { addressing }, write }, error) {
        settings.warn('A callback was refused', error);
        const fault = Fault.is(error) ? error : new Fault('The client refused the callback.');
        if (addressing.messageId) void write(faultMessage(fault, version, addressing))();
      },
      close: (reason) => channel.abort(reason),
    };
    const stack = openStack(layers, below, (request) => {
      const { action = '', relatesTo } = request.message.addressing;
      // Otherwise it is a reply whose caller has stopped waiting.
      if (relatesTo !== undefined) return;
      const failure = sessionFaultIn(request.message);
      if (failure) channel.abort(failure);
      else events.calledBack(incomingCallback(request, callbackOf(action), settings));
    });
    const write = (reply: OutgoingMessage) => exchange.write(reply, stack.holdsReplies);
    const paused = { byLayer: false, byCallbacks: false };
    const pause = (why: keyof typeof paused, now: boolean) => {
      paused[why] = now;
      channel[paused.byLayer || paused.byCallbacks ? 'pause' : 'resume']();
    };
    // What this throws ends the session: a message that cannot be opened cannot be paired either.
    function receive(bytes: Buffer): void {
      const message = encoder.open(bytes);
      if (exchange.settle(message)) return;
      const waiting = stack.receive({ message, context: undefined, write });
      if (!isPromise(waiting)) return;
      pause('byLayer', true);
      waiting.then(
        () => pause('byLayer', false),
        (error: Error) => channel.abort(error),
      );
    }
    async function ended(failure: Error | undefined): Promise<void> {
      // A reply that has come may still be on its way up through the layers.
      if (layers.length > 0) await new Promise(setImmediate);
      events.ended(failure);
      exchange.giveUp(failure ?? new Error('The session was closed.'));
      await stack.close();
    }
    const link = startLink(channel, receive, (failure) => void ended(failure));
    return {
      ...link,
      events,
      send: stack.send,
      close() {
        if (layers.length === 0) return link.close();
        const timer = setTimeout(link.abort, Math.min(settings.timeoutMs, 60_000));
        void stack
          .close()
          .then(() => clearTimeout(timer))
          .then(link.close);
      },
      throttle: (now) => pause('byCallbacks', now),
    };
  }

  return {
    address: target.shown,
    dial: async (events, signal) =>
      linkOver(await target.connect(contentTypeOf(target.shape, version), signal), events),
    write(call, linked) {
      const codec = codecOf(call.key);
      const message = channelRequest(codec, call, target.to);
      const id = messageIdOf(message);
      const send = ({ send, events }: WcfLink, { signal }: Attempt) =>
        andThen(send({ message, signal, context: { call } }), (reply: IncomingReply | void) => {
          if (id) events.answered(id, () => readReply(codec, call, message, reply, settings));
        });
      if (linked) return { id, send };
      // Bad input must fail before a session is opened, and layers must run in their caller's context.
      newEncoder().encode(message);
      return { id, send: AsyncResource.bind(send) };
    },
  };
}

/** A fault that answers no call says why the service is ending the session. */
function sessionFaultIn(message: IncomingMessage): Fault | undefined {
  if (!isFaultElement(message.bodyElement())) return undefined;
  return message.readBody(
    ({ reader }) => {
      reader.nextContent();
      return readFault(reader);
    },
    { mode: 'default', onDropped() {} },
  );
}
