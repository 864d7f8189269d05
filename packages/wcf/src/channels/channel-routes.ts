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
import { contentTypeOf } from '@samewire/soap';
import type { Listener } from '../listener.js';
import { openEndpoint } from '../requests/handle-request.js';
import { type CertificateCheck, certificateCheck } from './certificate-check.js';
import { framedRouting } from './framed-routing.js';
import { serveStreamed } from './serve-streamed.js';
import { WcfSession } from './wcf-session.js';

/** For listeners that take no HTTP requests. */
export function channelRoutes(all: readonly Listener[]): ChannelRoutes {
  const framed: FramedRoute[] = [];
  const webSockets: WebSocketRoute[] = [];
  for (const listener of all) {
    const { transport } = listener.shape;
    if (transport === 'http') webSockets.push(webSocketRoute(listener));
    else framed.push(framedRoute(transport, listener));
  }
  return { framed, webSockets };
}

function framedRoute(transport: FramedRoute['transport'], listener: Listener): FramedRoute {
  const { path } = listener;
  const certificates = certificateCheck(listener, path);
  const tls = listener.settings.requireTls ? { clientCertificates: !!certificates } : undefined;
  const routing = listener.binding && framedRouting(listener, listener.binding);
  return { transport, path, tls, routing, endpoint: framingEndpoint(listener, certificates) };
}

function framingEndpoint(
  listener: Listener,
  certificates: CertificateCheck | undefined,
): FramingEndpoint {
  const { shape, version } = listener;
  const { mediaType } = parseContentType(contentTypeOf(shape, version));
  const shared = {
    limits: listener.settings.limits,
    admit: certificates?.admit,
    accepts: (contentType: string) =>
      shape.encoding === 'binary'
        ? contentType === mediaType
        : parseContentType(contentType).mediaType === mediaType,
  };
  if (!shape.session) {
    const { streams, settings } = listener;
    // In this mode the framing times each stall, and a stream has a limit of its own for that.
    const stall = streams.request || streams.response ? 'streamIdleTimeoutMs' : 'receiveTimeoutMs';
    const limits = { ...settings.limits, receiveTimeoutMs: settings.limits[stall] };
    const stack = openEndpoint(listener);
    return {
      ...shared,
      limits,
      mode: 'singleton',
      serve: (request) =>
        serveStreamed(listener, stack, request, certificates?.identityOf(request.socket)),
    };
  }
  return {
    ...shared,
    mode: 'duplex',
    open: (channel, via) =>
      new WcfSession(listener, channel, {
        via,
        identity: certificates?.identityOf(channel.socket),
        remoteAddress: remoteAddressOf(channel.socket),
      }),
  };
}

function webSocketRoute(listener: Listener): WebSocketRoute {
  const settings = {
    contentType: contentTypeOf(listener.shape, listener.version),
    maxMessageBytes: listener.settings.limits.maxMessageBytes,
    maxBufferedBytes: listener.settings.limits.maxBufferedBytes,
    receiveTimeoutMs: listener.settings.limits.receiveTimeoutMs,
  };
  const admit = upgradeAdmission(listener);
  return {
    path: listener.path,
    subprotocol: soapSubprotocol,
    accept: (upgrade, opened) =>
      admit(upgrade, (admitted) => {
        const { identity, remoteAddress } = admitted;
        const refusal = acceptSoapWebSocket(admitted, settings, (channel) =>
          opened(new WcfSession(listener, channel, { identity, remoteAddress })),
        );
        if (refusal) listener.warn(`Refused a WebSocket: ${refusal}`);
      }),
  };
}
