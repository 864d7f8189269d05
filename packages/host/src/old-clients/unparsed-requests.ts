import { type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { serveAgain } from '../channels/upgrades.js';
import { awaitedAnswer } from './half-close.js';
import { mendHead, mixesLineEnds, startsRequest } from './mend-head.js';

interface ParseError extends NodeJS.ErrnoException {
  readonly rawPacket?: Buffer;
  readonly reason?: string;
}

/** Windows allows a Kerberos ticket 48,000 bytes, which a user in many groups comes near. */
export const maxHeadBytes = 80 * 1024;

const statuses: Record<string, number> = {
  HPE_HEADER_OVERFLOW: 431,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

/** How many bytes a connection had brought when its last answer ended. */
const readWhenIdle = new WeakMap<Socket, number>();
/** Connections that close after the answer in progress, whatever else they bring. */
const ending = new WeakSet<Socket>();

/** A listener for each response's `finish`, by which a packet is known to start a request. */
export function noteIdle(this: ServerResponse): void {
  const { socket, complete } = this.req;
  if (complete) readWhenIdle.set(socket, socket.bytesRead);
}

/** Serves what IIS takes and Node's parser refuses, where that is safe, and else says why not. */
export function mendUnparsedRequests(
  server: Server,
  warn: (message: string, remoteAddress: string | undefined) => void,
): void {
  server.on('tlsClientError', ({ code = '', reason }: ParseError, socket: Socket) => {
    if (!code.startsWith('ERR_SSL_')) return;
    const advice = /PROTOCOL|VERSION|CIPHER/.test(code)
      ? ' An old client may need NODE_OPTIONS="--tls-min-v1.0 --tls-cipher-list=DEFAULT@SECLEVEL=0".'
      : '';
    warn(`Refused a TLS connection: ${reason ?? code}.${advice}`, socket.remoteAddress);
  });

  server.on('clientError', (error: ParseError, socket: Socket) => {
    const { code = '', rawPacket: packet } = error;
    const answer = awaitedAnswer(socket);
    const refuse = (reason: string | undefined) => {
      if (reason)
        warn(`Refused a request that is not valid HTTP: ${reason}.`, socket.remoteAddress);
      const status = statuses[code] ?? 400;
      if (socket.writable && !answer?.headersSent) {
        socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
      }
      socket.destroy();
    };
    if (!code.startsWith('HPE_') || code === 'HPE_INVALID_EOF_STATE') return refuse(undefined);
    if (ending.has(socket)) return;
    const reason = `${packet?.[0] === 0x16 ? 'it is TLS, on the port for plain HTTP' : error.reason} (${code})`;
    if (answer?.req.complete) {
      // Such as the terminator of a C string. As in IIS, the request before it is answered.
      warn(`Ignored the bytes after a request's Content-Length: ${reason}.`, socket.remoteAddress);
      ending.add(socket);
      answer.shouldKeepAlive = false;
      return void answer.once('finish', () => socket.destroySoon());
    }
    const startsHere = socket.bytesRead - (packet?.length ?? 0) === (readWhenIdle.get(socket) ?? 0);
    const text = packet?.toString('latin1') ?? '';
    if (answer || code in statuses || !startsHere || !startsRequest(text)) return refuse(reason);
    readHead(server, socket, text, (head, rest) => {
      const mended = head === undefined ? undefined : mendHead(head);
      if (mended === undefined || mended === head) return refuse(reason);
      serveAgain(server, socket, Buffer.from(`${mended}\r\n\r\n${rest}`, 'latin1'));
      socket.resume();
    });
  });
}

/** Takes a connection from its parser, and reads on to the empty line. */
function readHead(
  server: Server,
  socket: Socket,
  start: string,
  done: (head: string | undefined, rest?: string) => void,
): void {
  let text = '';
  const finish = (...result: Parameters<typeof done>) => {
    clearTimeout(timer);
    socket.off('data', take).off('end', fail).off('close', fail).pause();
    // The parser that failed is still on the stack.
    setImmediate(() => socket.destroyed || done(...result));
  };
  const fail = () => finish(undefined);
  const take = (chunk: Buffer | string) => {
    const emptyLine = /\r?\n\r?\n/g;
    emptyLine.lastIndex = Math.max(4, text.length - 3);
    text += chunk.toString('latin1');
    const end = emptyLine.exec(text);
    if (end && mixesLineEnds(text.slice(0, emptyLine.lastIndex).trimStart())) fail();
    else if (end) finish(text.slice(0, end.index), text.slice(emptyLine.lastIndex));
    else if (text.length > maxHeadBytes) fail();
  };
  const timer = setTimeout(fail, server.headersTimeout);
  socket.setTimeout(0).on('data', take).on('end', fail).on('close', fail);
  if (releaseParser(socket)) take(start);
  else fail();
}

/** Node has no public way to do this. Its own listener for `close` frees the parser. */
function releaseParser(socket: Socket): boolean {
  let released = false;
  for (const event of ['data', 'end', 'drain', 'timeout', 'close']) {
    for (const listener of socket.listeners(event) as (() => void)[]) {
      if (!/^(?:bound )?socketOn/.test(listener.name)) continue;
      socket.off(event, listener);
      if (event !== 'close') continue;
      listener();
      released = true;
    }
  }
  return released;
}
