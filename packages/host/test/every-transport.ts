import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { connect, type ConnectOptions, disconnect } from '@samewire/client';
import { contract, Fault, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import type { EndpointOptions } from '@samewire/http';
import { type Handlers, implement, type ServiceOptions } from '@samewire/runtime';
import { rest, webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';

export const Desk = contract(
  'IDesk',
  { namespace: 'urn:desk' },
  {
    Echo: operation({ input: { text: t.string }, output: t.string }),
    Login: operation({ input: { password: t.string, card: t.string }, output: t.string }),
    Note: operation({ input: { text: t.string }, oneWay: true }),
  },
);

const streamed = { kind: 'netTcp', transferMode: 'streamed' } as const;
const onSockets = { kind: 'netHttp', webSockets: 'always' } as const;
const mtom = { kind: 'basicHttp', encoding: 'mtom' } as const;

/** Each way to the service: its scheme, its path, and the client's options. */
const ways = {
  asmx: ['http', '/Desk.asmx', {}],
  basicHttp: ['http', '/Desk.svc', {}],
  wsHttp: ['http', '/Desk.svc/ws', { binding: 'wsHttp' }],
  mtom: ['http', '/Desk.svc/mtom', { binding: mtom }],
  binaryHttp: ['http', '/Desk.svc/binary', { binding: 'netHttp' }],
  rest: ['http', '/api', { protocol: 'rest' }],
  netTcp: ['net.tcp', '/Desk', {}],
  streamedTcp: ['net.tcp', '/Desk/streamed', { binding: streamed }],
  pipe: ['net.pipe', '/Desk', {}],
  soapWebSocket: ['http', '/Desk.svc/sockets', { binding: onSockets }],
  jsonWebSocket: ['ws', '/live', {}],
} as const;

export type Way = keyof typeof ways;
export const allWays = Object.keys(ways) as Way[];
export const soapWays = allWays.filter((way) => way !== 'rest' && way !== 'jsonWebSocket');

export interface LogLine extends Record<string, unknown> {
  readonly level: string;
  readonly message: string;
}

/** One service on every transport. `Echo` faults for the text `fault`, and throws for `crash`. */
export async function startDesk(
  options: EndpointOptions = {},
  handlers: Partial<Handlers<typeof Desk>> = {},
  serviceOptions: ServiceOptions = {},
) {
  const lines: LogLine[] = [];
  const at = (level: string) => (fields: object, message: string) =>
    void lines.push({ ...fields, level, message });
  const logger = { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
  const echoed: (string | null)[] = [];
  const usual: Handlers<typeof Desk> = {
    Echo({ text }) {
      echoed.push(text);
      if (text === 'fault') throw new Fault('As asked.');
      if (text === 'crash') throw new Error('Broken.');
      return text;
    },
    Login: () => 'in',
    Note: ({ text }) => void echoed.push(text),
  };
  const service = implement(Desk, { ...usual, ...handlers }, serviceOptions);
  const shared = { logger, ...options };
  const folder = mkdtempSync(join(tmpdir(), 'samewire-desk-'));
  const pipe = join(folder, 'pipe');
  const host = await startHost({
    port: 0,
    tcp: { port: 0 },
    pipe: { path: pipe },
    logger,
    endpoints: [
      asmx('/Desk.asmx', service, shared),
      wcf('/Desk.svc', service, {
        ...shared,
        endpoints: [
          { binding: 'basicHttp' },
          { binding: 'wsHttp', address: 'ws' },
          { binding: mtom, address: 'mtom' },
          { binding: 'netHttp', address: 'binary' },
          { binding: onSockets, address: 'sockets' },
          { binding: 'netTcp', address: 'net.tcp://localhost/Desk' },
          { binding: streamed, address: 'net.tcp://localhost/Desk/streamed' },
          { binding: 'netNamedPipe', address: 'net.pipe://localhost/Desk' },
        ],
      }),
      rest('/api', service, shared),
      webSocket('/live', service, shared),
    ],
  });
  const origins = {
    http: host.origin,
    ws: host.origin.replace('http', 'ws'),
    'net.tcp': host.tcpOrigin,
    'net.pipe': 'net.pipe://localhost',
  };
  const clients: object[] = [];
  return {
    host,
    folder,
    lines,
    echoed,
    client(way: Way, more: ConnectOptions<typeof Desk> = {}) {
      const [scheme, path, own] = ways[way];
      const all = { ...own, ...(way === 'pipe' && { pipe }), retry: false as const, ...more };
      const client = connect(Desk, origins[scheme] + path, all);
      clients.push(client);
      return client;
    },
    /** Posts an envelope of SOAP 1.1 with these headers, or a body of any kind. */
    post(path: string, { header = '', body = '', headers = {} }) {
      const envelope =
        `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${header}` +
        '</s:Header><s:Body><Echo xmlns="urn:desk"><text>hi</text></Echo></s:Body></s:Envelope>';
      const soapaction = path.endsWith('.asmx') ? 'urn:desk/Echo' : 'urn:desk/IDesk/Echo';
      return fetch(host.origin + path, {
        method: 'POST',
        headers: { 'content-type': 'text/xml; charset=utf-8', soapaction, ...headers },
        body: body || envelope,
      });
    },
    async close() {
      await Promise.all(clients.map(disconnect));
      await host.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function until(holds: () => unknown): Promise<void> {
  while (!(await holds())) await new Promise((resolve) => setTimeout(resolve, 5));
}
