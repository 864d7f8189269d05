import {
  acceptSoapWebSocket,
  type FramingEndpoint,
  remoteAddressOf,
  soapSubprotocol,
} from '@samewire/channels';
import {
  type ChannelRoutes,
  type FramedRoute,
  parseContentType,
  upgradeAdmission,
  type WebSocketRoute,
} from '@samewire/http';
import type { ChannelShape } from '@samewire/soap';
import type { Listener } from '../listener.js';
import { type CertificateCheck, certificateCheck } from './certificate-check.js';
import { contentTypeOf } from './message-encoder.js';
import { serveStreamed } from './serve-streamed.js';
import { WcfSession } from './wcf-session.js';

/** A listener that takes no HTTP requests. */
export interface ChannelListener {
  readonly path: string;
  readonly listener: Listener;
  readonly shape: ChannelShape;
  readonly idleTimeoutMs: number | undefined;
}

export function channelRoutes(all: readonly ChannelListener[]): ChannelRoutes {
  const framed: FramedRoute[] = [];
  const webSockets: WebSocketRoute[] = [];
  for (const each of all) {
    const { transport } = each.shape;
    const name = transport === 'http' ? 'websocket' : (`net.${transport}` as const);
    each.listener.place = { transport: name, path: each.path };
    if (transport === 'http') webSockets.push(webSocketRoute(each));
    else framed.push(framedRoute(transport, each));
  }
  return { framed, webSockets };
}

function framedRoute(transport: FramedRoute['transport'], each: ChannelListener): FramedRoute {
  const { path, listener } = each;
  const certificates = certificateCheck(listener, path);
  const tls = listener.settings.requireTls ? { clientCertificates: !!certificates } : undefined;
  return { transport, path, tls, endpoint: framingEndpoint(each, certificates) };
}

function framingEndpoint(
  { listener, shape, idleTimeoutMs }: ChannelListener,
  certificates: CertificateCheck | undefined,
): FramingEndpoint {
  const { mediaType } = parseContentType(contentTypeOf(listener, shape.session));
  const shared = {
    limits: listener.settings.limits,
    admit: certificates?.admit,
    accepts: (contentType: string) =>
      listener.encoding === 'binary'
        ? contentType === mediaType
        : parseContentType(contentType).mediaType === mediaType,
  };
  if (!shape.session) {
    const { streams, settings } = listener;
    // In this mode the framing times each stall, and a stream has a limit of its own for that.
    const stall = streams.request || streams.response ? 'streamIdleTimeoutMs' : 'receiveTimeoutMs';
    const limits = { ...settings.limits, receiveTimeoutMs: settings.limits[stall] };
    return {
      ...shared,
      limits,
      mode: 'singleton',
      serve: (request) =>
        serveStreamed(listener, request, certificates?.identityOf(request.socket)),
    };
  }
  return {
    ...shared,
    mode: 'duplex',
    open: (channel, via) =>
      new WcfSession(listener, channel, {
        idleTimeoutMs,
        via,
        identity: certificates?.identityOf(channel.socket),
        remoteAddress: remoteAddressOf(channel.socket),
      }),
  };
}

function webSocketRoute({ path, listener, idleTimeoutMs }: ChannelListener): WebSocketRoute {
  const settings = {
    contentType: contentTypeOf(listener, true),
    maxMessageBytes: listener.settings.limits.maxMessageBytes,
    receiveTimeoutMs: listener.settings.limits.receiveTimeoutMs,
  };
  const admit = upgradeAdmission(listener);
  return {
    path,
    subprotocol: soapSubprotocol,
    accept: (upgrade, opened) =>
      admit(upgrade, (admitted) => {
        const { identity, remoteAddress } = admitted;
        const refusal = acceptSoapWebSocket(admitted, settings, (channel) =>
          opened(new WcfSession(listener, channel, { idleTimeoutMs, identity, remoteAddress })),
        );
        if (refusal) listener.warn(`Refused a WebSocket: ${refusal}`);
      }),
  };
}
