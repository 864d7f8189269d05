import { acceptWebSocket } from '@samewire/channels';
import { jsonSubprotocol } from '@samewire/codecs';
import { ContractError } from '@samewire/core';
import {
  checkService,
  compileTrust,
  type Endpoint,
  guardsOf,
  parseOptions,
  upgradeAdmission,
  type WebSocketRoute,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { problem } from '../plain/problems.js';
import { SocketDispatcher } from './dispatcher.js';
import { JsonConnection } from './json-connection.js';
import { type WebSocketOptions, webSocketSchema } from './options.js';

/**
 * Serves a service at `path` as JSON over a WebSocket, with sessions and callbacks. Credentials are
 * checked once, but a session ends when its bearer token expires. A stream travels whole, as
 * base64.
 *
 * @example
 * ```ts
 * const live = webSocket('/live', shop, { origins: ['https://app.example'] });
 * ```
 */
export function webSocket(
  path: string,
  service: Service,
  options: WebSocketOptions = {},
): Endpoint {
  checkService(path, service);
  const { name, sessionMode } = service.contract;
  if (sessionMode === 'notAllowed') {
    throw new ContractError(
      `${path}: ${name} does not allow a session, but a WebSocket always has one. Use rest().`,
    );
  }
  const settings = parseOptions(webSocketSchema, path, options);
  const dispatcher = new SocketDispatcher(service, settings);
  const trust = settings.trustProxy === undefined ? undefined : compileTrust(settings.trustProxy);
  const protocol = {
    subprotocol: jsonSubprotocol,
    contentType: 'application/json',
    maxMessageBytes: settings.limits.maxMessageBytes,
    maxBufferedBytes: settings.limits.maxBufferedBytes,
    receiveTimeoutMs: settings.limits.receiveTimeoutMs,
    text: true,
  };
  // A page can set no header, so credentials wait for the first frame. Kerberos alone cannot: the
  // browser itself brings its ticket, when the handshake is challenged.
  const kinds = settings.authentication?.map(({ kind }) => kind) ?? [];
  const early =
    kinds.includes('negotiate') && !kinds.includes('basic') && !kinds.includes('bearer');
  const judged = early ? settings : { ...settings, authentication: undefined };
  const admit = upgradeAdmission(
    { settings: judged, log: dispatcher.log, warn: (message) => dispatcher.warn(message) },
    settings.origins,
  );
  const route: WebSocketRoute = {
    path,
    subprotocol: jsonSubprotocol,
    accept: (upgrade, opened) =>
      admit(upgrade, (admitted) =>
        acceptWebSocket(admitted, protocol, (channel) =>
          opened(new JsonConnection(dispatcher, channel, admitted, trust)),
        ),
      ),
  };
  const advice =
    `This address takes a WebSocket with the subprotocol ${jsonSubprotocol}. If you opened one, ` +
    'a proxy has not passed on its upgrade, or the host lacks serveChannels().';
  const endpoint = dispatcher.endpoint(path, (exchange, rest) =>
    rest === '' || rest === '/'
      ? exchange.send(problem(426, advice, { headers: ['Upgrade', 'websocket'] }))
      : 'pass',
  );
  // No HTTP request runs an operation here, so a fallback has nothing to route.
  const routing = { services: [service], ...guardsOf([settings]), inspect: () => undefined };
  return Object.assign(endpoint, { routing, channels: { webSockets: [route] } });
}
