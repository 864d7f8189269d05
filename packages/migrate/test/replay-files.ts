import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { formatLine } from '../src/recording/line-format.js';

export const xml = 'text/xml; charset=utf-8';

export const envelope = (body: string, header = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">${header && `<s:Header>${header}</s:Header>`}` +
  `<s:Body>${body}</s:Body></s:Envelope>`;

export const requestOf = (name: string, content = '') =>
  envelope(`<${name} xmlns="urn:shop">${content}</${name}>`);

export const answerOf = (name: string, result: string) =>
  envelope(
    `<${name}Response xmlns="urn:shop"><${name}Result>${result}</${name}Result></${name}Response>`,
  );

type Headers = [string, string][];
let count = 0;

/** A recorded call of `name`, whose result was `result`. */
export function exchange(
  name: string,
  result: string,
  { sent = [] as Headers, set = [] as Headers, input = '', ...rest } = {},
) {
  return {
    kind: 'exchange' as const,
    id: `call-${++count}`,
    time: '2025-03-04T10:00:00.000Z',
    operation: name,
    request: {
      method: 'POST',
      target: '/Shop.asmx',
      headers: [
        ['Host', 'old.invalid'],
        ['Content-Type', xml],
        ['SOAPAction', `"urn:shop/${name}"`],
        ...sent,
      ] as Headers,
      body: Buffer.from(requestOf(name, input)),
    },
    response: {
      status: 200,
      headers: [['Content-Type', xml], ...set] as Headers,
      body: Buffer.from(answerOf(name, result)),
    },
    ...rest,
  };
}

export interface Received {
  readonly name: string;
  readonly url: string;
  readonly headers: Record<string, string | string[] | undefined>;
  readonly body: string;
}

type Reply =
  | string
  | {
      result?: string;
      body?: string;
      status?: number;
      headers?: Record<string, string | string[]>;
    };

/** Files and servers that last until the end of each test. */
export function scratch() {
  let ends: (() => void)[] = [];
  afterEach(() => {
    for (const end of ends) end();
    ends = [];
  });
  function file(name: string, content: string | Buffer): string {
    const folder = mkdtempSync(join(tmpdir(), 'samewire-replay-'));
    ends.push(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  async function server(reply: (request: Received) => Reply | Promise<Reply>) {
    const received: Received[] = [];
    const listening = createServer(async (request, response) => {
      const body = (await buffer(request)).toString();
      const name = /Body>\s*<(\w+)/.exec(body)?.[1] ?? '';
      const each = { name, url: request.url!, headers: request.headers, body };
      received.push(each);
      const given = await reply(each);
      const answer = typeof given === 'string' ? { result: given } : given;
      response.writeHead(answer.status ?? 200, { 'Content-Type': xml, ...answer.headers });
      response.end(answer.body ?? answerOf(name, answer.result ?? ''));
    }).listen(0, '127.0.0.1');
    await once(listening, 'listening');
    const close = () => listening.close().closeAllConnections();
    ends.push(close);
    return {
      origin: `http://127.0.0.1:${(listening.address() as AddressInfo).port}`,
      received,
      close,
    };
  }
  const recording = (...entries: Parameters<typeof formatLine>[0][]) =>
    file('calls.jsonl', entries.map(formatLine).join(''));
  return { file, recording, server };
}
