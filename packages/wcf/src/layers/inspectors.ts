import {
  inspectorFailure,
  inspectRequest,
  InspectorRun,
  type MessageInspector,
} from '@samewire/http';
import { messageOf } from '@samewire/runtime';
import {
  deserializationFailed,
  type IncomingMessage,
  type LayerFactory,
  MessageView,
  type OutgoingMessage,
  outgoingText,
  rewritten,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openText } from '../requests/open-text.js';
import type { RequestTransport, WcfRequest } from '../requests/request-transport.js';

/** Shows inspectors each request and its reply as text, whatever the encoding. */
export function inspectorsLayer(
  listener: Listener,
  inspectors: readonly MessageInspector[],
): LayerFactory<RequestTransport> {
  function inspect({ message, identity, context: { exchange, remoteAddress } }: WcfRequest) {
    const read = () => textOf(message);
    if (exchange) return inspectRequest(inspectors, exchange, read, identity);
    const view = new MessageView(read, undefined);
    const run = new InspectorRun(inspectors, view, {
      path: listener.path,
      identity,
      remoteAddress,
    });
    return { run, changed: view.changed };
  }

  return (channel) => ({
    receive(given, next) {
      const { run, changed } = inspect(given);
      const write = (reply: OutgoingMessage) => given.write(inspected(run, reply, given.context));
      const request = { ...given, write };
      if (run.refusal) return channel.refuse(request, run.refusal);
      try {
        if (changed !== undefined)
          request.message = given.message.replaceWith(openText(listener, changed));
      } catch (error) {
        return channel.refuse(request, inspectorFailure(error));
      }
      return next(request);
    },
  });
}

function textOf(message: IncomingMessage): string {
  try {
    return message.text();
  } catch (error) {
    // Only its headers have been read so far.
    throw deserializationFailed('the message', messageOf(error).replace(/\.?$/, '.'));
  }
}

function inspected(run: InspectorRun, reply: OutgoingMessage, { exchange }: RequestTransport) {
  const headers = exchange && new Map<string, string>();
  // Writing may fail for the handler's result, which is then no fault of an inspector's.
  const text = outgoingText(reply);
  const view = new MessageView(() => text, headers, reply.fault !== undefined);
  return run.reply(view, () => {
    const { changed } = view;
    const result = changed === undefined ? reply : rewritten(reply, text, changed);
    for (const [name, value] of headers ?? []) exchange?.addResponseHeader(name, value);
    return result;
  });
}
