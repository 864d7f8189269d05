import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { openStream } from '@samewire/core';
import { decodeText, type Endpoint, type InProcessCaller, inProcessKey } from '@samewire/http';
import { charsetOf, type HttpAnswer, type HttpRequest } from '../http/sender.js';

/** Gives an endpoint a request with no socket. A one-way call that it takes gets no answer. */
export function callEndpoint(
  endpoint: Endpoint,
  { method, url, headers, body = '', incremental }: HttpRequest,
  caller: InProcessCaller,
): Promise<HttpAnswer> {
  const request = Object.assign(new IncomingMessage(new Duplex() as Socket), {
    [inProcessKey]: caller,
    method,
    url: url.pathname + url.search,
    headers: { host: url.host, ...Object.fromEntries(headers) },
    // As a raw body parser leaves it, so that the handler starts in its caller's turn.
    body: Buffer.from(body),
    complete: true,
  });
  Object.defineProperty(request, 'readableEnded', { value: true });
  return new Promise((resolve) => {
    const response = new ServerResponse(request);
    const chunks: Buffer[] = [];
    const write = (chunk: string | Uint8Array = '') => chunks.push(Buffer.from(chunk)) > 0;
    function end(last?: string | Uint8Array): void {
      write(last);
      const entries = Object.entries(response.getHeaders()).map(([name, value]) => {
        const all = [value].flat().map(String);
        return [name, name === 'set-cookie' ? all : all.join(', ')] as const;
      });
      const head = { status: response.statusCode, headers: Object.fromEntries(entries) };
      const bytes = Buffer.concat(chunks);
      if (incremental?.(head))
        resolve({ ...head, text: '', stream: openStream(new Uint8Array(bytes)) });
      else resolve({ ...head, text: decodeText(bytes, charsetOf(head)) });
      response.emit('finish');
      response.emit('close');
    }
    // Once a header has been set, Node also keeps those that are given to `writeHead`.
    Object.assign(response, { write, end }).setHeader('Content-Length', '0');
    endpoint(request, response, () => response.writeHead(404).end());
  });
}
