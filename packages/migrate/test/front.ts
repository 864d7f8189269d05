import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, createServer, request as httpRequest, type RequestOptions } from 'node:http';
import {
  type AddressInfo,
  connect,
  createServer as createSocketServer,
  type Socket,
} from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import { implement } from '@samewire/runtime';
import { migration, readRecording } from '../src/index.js';
import { answerOf, requestOf, xml } from './replay-files.js';

const text = { input: { text: t.string }, output: t.string };

export const Shop = contract(
  'Shop',
  { namespace: 'urn:shop' },
  {
    Ported: operation(text),
    Unported: operation(text),
    Remember: operation({ ...text, session: true }),
    Recall: operation({ output: t.string, session: true }),
    Notify: operation({ oneWay: true }),
  },
);

export const shop = (handlers: object = { Ported: () => 'new' }, options = {}) =>
  asmx('/Shop.asmx', implement(Shop, handlers), { logger: memoryLog(), ...options });

export function memoryLog() {
  const lines: string[] = [];
  const keep = (_fields, message) => void lines.push(message);
  return { lines, info() {}, warn: keep, error: keep };
}

export async function until(condition: () => unknown): Promise<void> {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 5));
}

export async function entriesOf(file: string) {
  const entries = [];
  for await (const entry of readRecording(file)) entries.push(entry);
  return entries;
}

export const soapHeaders = (name: string) => ({
  'Content-Type': xml,
  SOAPAction: `"urn:shop/${name}"`,
});

/** Servers, connections and files that last until the end of each test. */
export function stage() {
  const ends: (() => unknown)[] = [];
  afterEach(async () => {
    for (const end of ends.splice(0).reverse()) await end();
  });

  async function listen(server) {
    const sockets = new Set<Socket>();
    server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const close = () => {
      server.close();
      for (const socket of sockets) socket.destroy();
    };
    ends.push(close);
    return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, sockets, close };
  }

  /** By default it answers each call with `old`. */
  async function oldServer(reply: (request, response) => unknown = () => 'old') {
    const received = [];
    const server = createServer(async (request, response) => {
      const body = await buffer(request).catch(() => undefined);
      if (!body) return;
      const name = /(\w+)"$/.exec(String(request.headers.soapaction))?.[1] ?? '';
      received.push(Object.assign(request, { body, name }));
      const result = await reply(request, response);
      if (typeof result === 'string')
        response.setHeader('Content-Type', xml).end(answerOf(name, result));
    });
    return { ...(await listen(server)), received };
  }

  /** Calls `reply` with the socket each time that what has come ends in `mark`. */
  async function rawServer(reply, mark = 'Envelope>') {
    const received: string[] = [];
    const server = createSocketServer((socket) => {
      let text = '';
      socket.setEncoding('latin1').on('data', (chunk) => {
        if (!(text += chunk).endsWith(mark)) return;
        received.push(text);
        text = '';
        reply(socket, received.length);
      });
    });
    return { ...(await listen(server)), received };
  }

  /** A client with one connection. */
  function callerOf(origin: string) {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    ends.push(() => agent.destroy());
    const send = (
      path: string,
      { body, ...options }: RequestOptions & { body?: string | Buffer } = {},
    ) =>
      new Promise((resolve, reject) => {
        const method = body === undefined ? 'GET' : 'POST';
        httpRequest(origin, { agent, path, method, ...options }, (answer) => {
          const { statusCode: status, headers } = answer;
          buffer(answer).then((bytes) => {
            const text = bytes.toString('utf8', 0, 1e6);
            resolve({ status, headers, bytes, text, result: /Result>([^<]*)</.exec(text)?.[1] });
          }, reject);
        })
          .on('error', reject)
          .end(body);
      });
    const call = (name: string, input = '', headers = {}) =>
      send('/Shop.asmx', {
        body: requestOf(name, input),
        headers: { ...soapHeaders(name), ...headers },
      });
    return { send, call, hangUp: () => agent.destroy() };
  }

  async function front(options, endpoints: Endpoint | Endpoint[] = shop(), hosting = {}) {
    const log = memoryLog();
    const migrating = migration(endpoints, { logger: log, ...options });
    const host = await startHost({ endpoints: [migrating], port: 0, ...hosting });
    ends.push(() => host.close().then(() => migrating.close()));
    /** Sends exact bytes. What has come back so far is in `text`. */
    function raw(sent: string) {
      const socket = connect(Number(new URL(host.origin).port), '127.0.0.1');
      const connection = { socket, text: '' };
      socket.setEncoding('latin1').on('data', (chunk) => (connection.text += chunk));
      socket.on('error', () => {}).write(sent, 'latin1');
      ends.push(() => socket.destroy());
      return connection;
    }
    const caller = () => callerOf(host.origin);
    return { ...host, ...caller(), caller, raw, migrating, log: log.lines };
  }

  function path(name = 'calls.jsonl'): string {
    const folder = mkdtempSync(join(tmpdir(), 'samewire-migration-'));
    ends.push(() => rmSync(folder, { recursive: true }));
    return join(folder, name);
  }

  return { listen, oldServer, rawServer, callerOf, front, path, atEnd: (end) => ends.push(end) };
}
