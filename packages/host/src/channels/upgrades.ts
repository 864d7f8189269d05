import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { offersSubprotocol, type ServedSession } from '@samewire/channels';
import { type ChannelRoutes, routeKey, targetOf, type WebSocketRoute } from '@samewire/http';

/** Gives the routes their WebSocket handshakes, until the function that it returns is called. */
export function routeUpgrades(
  server: Server,
  routes: readonly WebSocketRoute[],
  basePath: string,
  opened: (session: ServedSession) => void,
  passOn?: ChannelRoutes['passWebSocket'],
): () => void {
  const keys = routes.map(({ path }) => routeKey(`${basePath}/${path}`));
  const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const key = routeKey(targetOf(request).split('?', 1)[0]!);
    const isWebSocket = request.headers.upgrade?.toLowerCase() === 'websocket';
    const here = isWebSocket ? routes.filter((_, index) => keys[index] === key) : [];
    const route = here.find((each) => offersSubprotocol(request, each.subprotocol)) ?? here[0];
    if (route) route.accept({ request, socket, head }, opened);
    else if (isWebSocket && passOn?.({ request, socket, head }, opened)) return;
    else if (server.listenerCount('upgrade') === 1) serveAsRequest(server, request, socket, head);
  };
  // Node looks for upgrades only on a server that has a listener for them.
  if (routes.length > 0 || passOn) server.on('upgrade', onUpgrade);
  return () => server.off('upgrade', onUpgrade);
}

/**
 * Java's HTTP client and `curl --http2` offer an upgrade with ordinary calls. Node has by now let go
 * of the connection, so it gets the request again, without the offer.
 */
function serveAsRequest(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer) {
  const { method, url, httpVersion, rawHeaders } = request;
  let text = `${method} ${url} HTTP/${httpVersion}\r\n`;
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = rawHeaders[index]!;
    if (name.toLowerCase() !== 'upgrade') text += `${name}: ${rawHeaders[index + 1]}\r\n`;
  }
  serveAgain(server, socket, Buffer.concat([Buffer.from(`${text}\r\n`, 'latin1'), head]));
}

/** Hands the server a connection that it has let go of, as if these bytes came first on it. */
export function serveAgain(server: Server, socket: Duplex, bytes: Buffer): void {
  socket.unshift(bytes);
  server.emit(server instanceof TlsServer ? 'secureConnection' : 'connection', socket);
}
