import { AsyncResource } from 'node:async_hooks';
import { connectSession, connectSoapWebSocket } from '@samewire/channels';
import type { Contract } from '@samewire/core';
import { clientTls, type ClientTlsOptions } from '@samewire/security';
import { type Binding, bindingOptions, channelShapeOf, sessionMismatch } from '@samewire/soap';
import type { Address } from '../http/address.js';
import type { Settings } from '../options/settings.js';
import { protocolName } from '../protocols/choose-protocol.js';
import type { Transport } from '../transport.js';
import { schemeOf, webSocketAddress, webSocketProtocolOf } from './channel-address.js';
import { openingHeadersOf } from './channel-headers.js';
import { type FramingOptions, framingTarget } from './framing-target.js';
import { jsonProtocol } from './json-protocol.js';
import { failToOpen, type LoadedTls, nodeSockets } from './node-links.js';
import { type Detach, SessionTransport } from './session-transport.js';
import { streamedTransport } from '../wcf/over-streamed.js';
import { type SessionTarget, wcfSessionProtocol } from '../wcf/over-session.js';

type Options = FramingOptions & { readonly tls?: ClientTlsOptions };

const framedKinds = new Map([
  ['net.tcp', { transport: 'tcp', kind: 'netTcp' }],
  ['net.pipe', { transport: 'pipe', kind: 'netNamedPipe' }],
] as const);

// A socket keeps the context of the call that opened it, with that call's transaction.
const outside = new AsyncResource('samewire.channel');
export const detach: Detach = (work) => outside.runInAsyncScope(work);

/** The transport for net.tcp, a pipe or a WebSocket, with the handshake's address if it has one. */
export function connectChannel(
  contract: Contract,
  given: string | URL,
  settings: Settings,
  options: Options,
): { transport: Transport; http?: Address } | undefined {
  const framed = framedKinds.get(schemeOf(given) as 'net.tcp');
  if (framed) {
    const { cert, pfx } = options.tls ?? {};
    const clientCredential = (cert ?? pfx) ? 'certificate' : 'none';
    const secured = options.tls && ({ security: 'transport', clientCredential } as const);
    const { binding = { kind: framed.kind, ...secured } } = settings;
    if (channelShapeOf(binding, contract).transport !== framed.transport) {
      throw new TypeError(`This address needs a binding such as '${framed.kind}'.`);
    }
    return {
      transport: overFraming(contract, given, withBinding(contract, settings, binding), options),
    };
  }
  if (options.pipe !== undefined || options.dnsIdentity !== undefined) {
    throw new TypeError('pipe is for a net.pipe address, and dnsIdentity for a net.tcp one.');
  }
  const protocol = webSocketProtocolOf(contract, given, settings);
  if (!protocol) return undefined;
  const http = webSocketAddress(given, settings);
  const tls = options.tls && clientTls(options.tls);
  if (protocol === 'json') {
    const sockets = nodeSockets(settings.limits.maxMessageBytes, tls);
    const json = jsonProtocol(contract, http, settings, sockets);
    return { transport: new SessionTransport(contract, json, settings, detach), http };
  }
  const binding = {
    ...bindingOptions(settings.binding ?? 'netHttp'),
    webSockets: 'always' as const,
  };
  const own = withBinding(contract, settings, binding);
  const target = overWebSocket(contract, http, own, tls);
  return { transport: session(contract, target, own), http };
}

function withBinding(contract: Contract, settings: Settings, binding: Binding): Settings {
  const own = { ...settings, binding };
  protocolName(own, 'wcf');
  const mismatch = sessionMismatch(binding, contract);
  if (mismatch) throw new TypeError(mismatch);
  return own;
}

function session(contract: Contract, target: SessionTarget, settings: Settings): Transport {
  const protocol = wcfSessionProtocol(contract, target, settings);
  return new SessionTransport(contract, protocol, settings, detach);
}

function overFraming(
  contract: Contract,
  given: string | URL,
  settings: Settings,
  options: Options,
) {
  const tls = options.tls && clientTls(options.tls);
  const target = framingTarget(given, settings, { ...options, tls });
  const shape = channelShapeOf(settings.binding!, contract);
  if (!shape.session) return streamedTransport(contract, target, shape, settings);
  const connect: SessionTarget['connect'] = (contentType, signal) =>
    connectSession({ ...target, contentType, signal }).catch(failToOpen);
  return session(contract, { to: target.via, shown: target.shown, shape, connect }, settings);
}

function overWebSocket(
  contract: Contract,
  address: Address,
  settings: Settings,
  tls: LoadedTls | undefined,
): SessionTarget {
  const shape = channelShapeOf(settings.binding!, contract);
  const { kind } = bindingOptions(settings.binding!);
  if (shape.transport !== 'http' || (kind !== 'netHttp' && kind !== 'custom')) {
    throw new TypeError(`${address.shown}: ${kind} has no WebSockets. Use the binding 'netHttp'.`);
  }
  const { maxMessageBytes } = settings.limits;
  const url = address.url.href;
  return {
    to: url,
    shown: address.shown,
    shape,
    async connect(contentType, signal) {
      const headers = Object.fromEntries(await openingHeadersOf(address, settings));
      const target = { url, contentType, maxMessageBytes, headers, tls, signal };
      return connectSoapWebSocket(target).catch(failToOpen);
    },
  };
}
