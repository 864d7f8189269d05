import {
  andThen,
  customLayersOf,
  type IncomingMessage,
  type LayerFactory,
  openWcfText,
  securityHeaderName,
  stackOf,
  withSecurityHeader,
} from '@samewire/soap';
import { withOwnHeaders } from '../calls/build-call.js';
import { usernameTokenOf } from '../options/credentials.js';
import type { Settings } from '../options/settings.js';
import type { Call } from '../transport.js';

/** What a client carries past its layers. A callback has none. */
export type CallContext = { readonly call: Call } | undefined;

/** The layers of the client's binding. `overHttp` lets inspectors see a call's HTTP headers. */
export function layersOf<Context extends CallContext>(settings: Settings, overHttp: boolean) {
  return stackOf<Context>(settings.binding ?? 'basicHttp', 'client', {
    usernameToken: () => usernameTokenLayer(settings),
    inspectors: settings.inspectors && inspectorsLayer(settings, overHttp),
    custom: customLayersOf(settings),
  });
}

/** Each sending of a message gets a token of its own, so that no retry is taken for a replay. */
function usernameTokenLayer<Context>(settings: Settings): LayerFactory<Context> {
  const secured: typeof withSecurityHeader = (message) =>
    withSecurityHeader(message, usernameTokenOf(settings));
  // The service's timestamp adds nothing to what TLS has shown.
  const accept = (message: IncomingMessage) => message.takeHeaders(securityHeaderName);
  return () => ({
    send: (request, next) =>
      andThen(next({ ...request, message: secured(request.message) }), (reply) => {
        if (reply) accept(reply.message);
        return reply;
      }),
    receive(request, next) {
      accept(request.message);
      return next({ ...request, write: (reply) => request.write(secured(reply)) });
    },
  });
}

function inspectorsLayer<Context extends CallContext>(
  { limits }: Settings,
  overHttp: boolean,
): LayerFactory<Context> {
  return () => ({
    send(request, next) {
      const call = request.context?.call;
      const inspection = call?.inspection;
      if (!inspection) return next(request);
      const inspect = (headers?: Map<string, string>) =>
        inspection.outgoing(request.message, headers);
      const message = overHttp ? withOwnHeaders(call, inspect) : inspect();
      return andThen(next({ ...request, message }), (reply) => {
        if (!reply) return;
        const open = (text: string) => openWcfText(text, reply.message.version, limits);
        return { ...reply, message: inspection.incoming(reply.message, open, reply.http) };
      });
    },
  });
}
