import { type IncomingMessage, STATUS_CODES } from 'node:http';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { ConnectionOptions } from 'node:tls';
import type * as Ws from 'ws';
import { asError, ChannelError, type MessageChannel } from '../message-channel.js';
import { watchForStall } from './stalled-message.js';
import { WebSocketChannel } from './web-socket-channel.js';

let library: typeof Ws | undefined;

/** Loaded by the first WebSocket, which most processes never have. */
const ws = () => (library ??= createRequire(import.meta.url)('ws') as typeof Ws);

type ResponseHeaders = Readonly<Record<string, string | readonly string[]>>;

/** What Node gives with an HTTP server's `upgrade` event. */
export interface UpgradeRequest {
  readonly request: IncomingMessage;
  readonly socket: Duplex;
  readonly head: Buffer;
  /** For the answer that accepts it, such as the proof that Kerberos gives of the server. */
  readonly responseHeaders?: ResponseHeaders | undefined;
}

export interface WebSocketProtocol {
  readonly subprotocol: string;
  readonly contentType: string;
  readonly maxMessageBytes: number;
  /** For the accepting side: the time to receive a message once it has begun. */
  readonly receiveTimeoutMs?: number | undefined;
  readonly maxBufferedBytes?: number | undefined;
  /** Sends text frames. WCF sends binary ones, whatever its encoding. */
  readonly text?: boolean | undefined;
}

export interface WebSocketTarget extends WebSocketProtocol {
  /** With the scheme `ws`, `wss`, `http` or `https`. */
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly tls?: Pick<ConnectionOptions, 'ca' | 'cert' | 'key' | 'pfx' | 'passphrase'> | undefined;
  /** Gives up the handshake. There is no other timeout. */
  readonly signal?: AbortSignal | undefined;
}

/** The server answered a handshake as an ordinary request. */
export class HandshakeRefused extends ChannelError {
  readonly status: number;
  readonly headers: IncomingMessage['headers'];

  constructor({ statusCode = 0, headers }: IncomingMessage) {
    const wanted = headers['soap-content-type'];
    const hint = wanted ? ` It takes the encoding ${JSON.stringify(wanted)}.` : '';
    super(`The server refused the WebSocket with the status ${statusCode}.${hint}`);
    this.status = statusCode;
    this.headers = headers;
  }
}

export function offersSubprotocol({ headers }: IncomingMessage, subprotocol: string): boolean {
  const offered = headers['sec-websocket-protocol']?.split(',') ?? [];
  return offered.some((each) => each.trim().toLowerCase() === subprotocol);
}

/** Completes the handshake and calls `accepted`, or answers a faulty one with its status. */
export function acceptWebSocket(
  { request, socket, head, responseHeaders }: UpgradeRequest,
  {
    subprotocol,
    contentType,
    maxMessageBytes,
    maxBufferedBytes,
    receiveTimeoutMs,
    text,
  }: WebSocketProtocol,
  accepted: (channel: MessageChannel) => void,
): void {
  if (!offersSubprotocol(request, subprotocol)) {
    return refuseUpgrade(socket, 426, { 'Sec-WebSocket-Protocol': subprotocol });
  }
  const server = new (ws().WebSocketServer)({
    noServer: true,
    clientTracking: false,
    maxPayload: maxMessageBytes,
    handleProtocols: (offered) => [...offered].find((each) => each.toLowerCase() === subprotocol)!,
  });
  if (responseHeaders) server.on('headers', (lines) => lines.push(...linesOf(responseHeaders)));
  (socket as Partial<Socket>).setKeepAlive?.(true, 30_000);
  server.handleUpgrade(request, socket, head, (webSocket) => {
    const channel = new WebSocketChannel(webSocket, socket, contentType, !text);
    if (receiveTimeoutMs !== undefined) {
      const late = `A message did not arrive whole within ${receiveTimeoutMs} ms.`;
      watchForStall(webSocket, socket, receiveTimeoutMs, () =>
        channel.abort(new ChannelError(late)),
      );
      if (maxBufferedBytes)
        channel.awaitRoom({ maxMessageBytes, maxBufferedBytes, receiveTimeoutMs });
    }
    accepted(channel);
  });
}

export function refuseUpgrade(socket: Duplex, status: number, headers: ResponseHeaders = {}): void {
  const all = { ...headers, Connection: 'close', 'Content-Length': '0' };
  const lines = linesOf(all).map((line) => `${line}\r\n`);
  socket.on('error', () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n`, () =>
    socket.destroy(),
  );
}

function linesOf(headers: ResponseHeaders): string[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value) => `${name}: ${value}`),
  );
}

/** Opens a WebSocket. Call `start` on the channel next. */
export function connectWebSocket(target: WebSocketTarget): Promise<MessageChannel> {
  const { url, subprotocol, contentType, maxMessageBytes, text, headers, tls, signal } = target;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const options = { ...tls, headers, maxPayload: maxMessageBytes, perMessageDeflate: false };
    const webSocket = new (ws().WebSocket)(url, subprotocol, options);
    const abort = () => fail(asError(signal!.reason));
    const failed = (cause: Error) =>
      fail(new ChannelError(`The connection failed: ${cause.message}.`, { cause }));
    const fail = (reason: Error) => {
      signal?.removeEventListener('abort', abort);
      reject(reason);
      webSocket.terminate();
    };
    signal?.addEventListener('abort', abort);
    webSocket.on('error', failed);
    webSocket.once('unexpected-response', (_, response) => fail(new HandshakeRefused(response)));
    webSocket.once('upgrade', ({ socket }) => {
      webSocket.once('open', () => {
        signal?.removeEventListener('abort', abort);
        webSocket.off('error', failed);
        resolve(new WebSocketChannel(webSocket, socket, contentType, !text));
      });
    });
  });
}
