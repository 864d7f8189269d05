// What `samewire` and `samewire/client` give in a browser. Nothing here may reach a Node API.
import type { Contract } from '@samewire/core';
import { browserSockets } from './channels/browser-socket.js';
import { webSocketAddress, webSocketProtocolOf } from './channels/channel-address.js';
import { jsonProtocol } from './channels/json-protocol.js';
import { SessionTransport } from './channels/session-transport.js';
import type { Client } from './client.js';
import { createClient } from './calls/create-client.js';
import { connectHttp } from './http/connect-http.js';
import { fetchSender } from './http/fetch-sender.js';
import type { ClientOptions } from './options/client-options.js';
import type { Rules } from './options/rules.js';
import { settingsOf } from './options/settings.js';

// Generated contracts import their builders from `samewire`.
export {
  contract,
  ContractError,
  dataSet,
  dataTable,
  DateTime,
  DateTimeOffset,
  Decimal,
  extensionData,
  Fault,
  operation,
  rawOperation,
  readBytes,
  rowsOf,
  subset,
  t,
  tableOf,
  TimeSpan,
  TypedFault,
  xmlAttribute,
  xmlChildren,
  xmlElement,
  xmlText,
} from '@samewire/core';
export { formatXml, parseXml } from '@samewire/codecs';
export * from './portable.js';

export interface ConnectOptions<Of extends Contract = Contract> extends ClientOptions<Of> {
  /** By default cookies go to the page's own origin. `true` sends them to another one too. */
  readonly cookies?: boolean;
}

const rules: Rules = { cookies: ['true or false', (value) => typeof value === 'boolean'] };

/** A client of the service at `address`, which may be relative to the page. */
export function connect<Of extends Contract>(
  contract: Of,
  address: string | URL,
  options: NoInfer<ConnectOptions<Of>> = {},
): Client<Of> {
  const settings = settingsOf(contract, options as ClientOptions, rules);
  if (Reflect.get(Object(address), 'kind') === 'service') {
    throw new TypeError('A service runs only in Node. In a browser, connect to its address.');
  }
  const overWebSocket = webSocketProtocolOf(contract, address, settings);
  if (overWebSocket === 'wcf') {
    throw new TypeError(
      "A browser cannot send the headers that WCF's WebSockets need. Serve the contract with " +
        'webSocket() too, and connect to that with no binding.',
    );
  }
  if (overWebSocket) {
    const sockets = browserSockets(settings.limits.maxMessageBytes);
    const json = jsonProtocol(contract, webSocketAddress(address, settings), settings, sockets);
    const transport = new SessionTransport(contract, json, settings);
    return createClient(contract, Object.assign(transport, { handshakes: true }), settings);
  }
  const send = fetchSender(options.cookies, settings.limits.maxMessageBytes);
  return createClient(contract, connectHttp(contract, address, settings, send), settings);
}
