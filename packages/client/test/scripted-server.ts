import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export type Step = (response: ServerResponse, request: IncomingMessage) => unknown;

const servers: ReturnType<typeof createServer>[] = [];

/** A loopback server that answers each request with the next step, and then with the last again. */
export async function scripted(...steps: Step[]) {
  const requests: (Pick<IncomingMessage, 'method' | 'url' | 'headers' | 'socket'> & {
    body: string;
  })[] = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers, socket } = request;
    const count = requests.push({ method, url, headers, socket, body: await text(request) });
    (steps[count - 1] ?? steps.at(-1)!)(response, request);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { server, port, requests, url: `http://127.0.0.1:${port}/Math.asmx` };
}

export function closeServers(): void {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
}

export const answer =
  (status: number, body: string | Uint8Array = '', headers = {}): Step =>
  (response) =>
    response.writeHead(status, { 'Content-Type': 'text/xml; charset=utf-8', ...headers }).end(body);

export const envelope = (body: string, headers = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">` +
  `${headers && `<s:Header>${headers}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;

export const response = (name: string, result: string) =>
  `<${name}Response xmlns="http://tempuri.org/"><${name}Result>${result}</${name}Result></${name}Response>`;

export const hangUp: Step = (response) => response.destroy();

export const failureOf = (call: Promise<unknown>) =>
  call.then(
    (result) => Promise.reject(new Error(`The call gave ${String(result)}.`)),
    (error) => error,
  );
