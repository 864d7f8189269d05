// The limits on one message, on each transport. All but most sizes are the defaults.
import { once } from 'node:events';
import { asmx } from '@samewire/asmx';
import { binarySessionContentType, connectSession, connectSoapWebSocket } from '@samewire/channels';
import {
  BinaryXmlWriter,
  jsonSubprotocol,
  parseXml,
  ReaderSession,
  writeNode,
} from '@samewire/codecs';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { rest, webHttp, webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { WebSocket } from 'ws';
import { MiB, probe, silent as logger, sized, times } from './probe.js';

const Ruler = contract(
  'IRuler',
  { namespace: 'urn:r' },
  { Measure: operation({ input: { text: t.string }, output: t.int }) },
);
let measured = 0;
const service = implement(Ruler, { Measure: () => ++measured });
const options = { logger, limits: { maxMessageBytes: 4 * MiB } };
const host = await startHost({
  port: 0,
  tcp: { port: 0 },
  logger,
  endpoints: [
    asmx('/r.asmx', service, { logger }),
    wcf('/r.svc', service, {
      ...options,
      endpoints: [
        { binding: 'basicHttp' },
        { binding: { kind: 'basicHttp', encoding: 'mtom' }, address: 'mtom' },
        { binding: 'netHttp', address: 'binary' },
        { binding: { kind: 'netHttp', webSockets: 'always' }, address: 'sockets' },
        { binding: 'netTcp', address: 'net.tcp://localhost/r' },
      ],
    }),
    rest('/api', service, options),
    webHttp('/web', service, options),
    webSocket('/live', service, options),
  ],
});

const action = 'urn:r/IRuler/Measure';
const call = (text: string, more: string) =>
  `<Body><Measure xmlns="urn:r"><text>${text}</text>${more}</Measure></Body></Envelope>`;
const soap11 = (text: string, more = '') =>
  `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/">${call(text, more)}`;
const soap12 = (text: string, more = '') =>
  '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://www.w3.org/2005/08/addressing">' +
  `<Header><a:Action>${action}</a:Action><a:MessageID>urn:1</a:MessageID></Header>${call(text, more)}`;

function binary(xml: string): Uint8Array {
  const writer = new BinaryXmlWriter();
  writeNode(writer, parseXml(xml));
  return writer.finish();
}
const inSession = (text: string) => Buffer.concat([Buffer.of(0), binary(soap12(text))]);

async function post(path: string, type: string, body: string | Uint8Array): Promise<void> {
  const soapaction = path.endsWith('.asmx') ? 'urn:r/Measure' : action;
  const headers = { 'content-type': type, ...(!/bin/.test(type) && { soapaction }) };
  const before = measured;
  const answer = await fetch(host.origin + path, { method: 'POST', headers, body });
  const text = await answer.text();
  if (measured === before) throw new Error(`${answer.status} ${text}`);
}

const xml = 'text/xml; charset=utf-8';
const json = 'application/json';
const msbin = 'application/soap+msbin1';
const multipart = (boundary = 'b') =>
  `multipart/related; type="application/xop+xml"; start-info="text/xml"; boundary="${boundary}"`;
const rootType = 'Content-Type: application/xop+xml; charset=utf-8; type="text/xml"\r\n';
const mtom = (root: string, { boundary = 'b', headers = rootType } = {}) =>
  `--${boundary}\r\n${headers}\r\n${root}\r\n--${boundary}--`;

const overHttp = {
  asmx: ['/r.asmx', xml, soap11],
  wcf: ['/r.svc', xml, soap11],
  mtom: ['/r.svc/mtom', multipart(), (text: string, more = '') => mtom(soap11(text, more))],
  binary: ['/r.svc/binary', msbin, (text: string, more = '') => binary(soap12(text, more))],
  rest: ['/api/IRuler/Measure', json, (text: string) => `{"text":"${text}"}`],
  webHttp: ['/web/Measure', json, (text: string) => `"${text}"`],
} as const;
for (const [name, [path, type, make]] of Object.entries(overHttp)) {
  const limit = (name === 'asmx' ? 32 : 4) * MiB;
  await probe(`${name} bytes`, limit, (size) => post(path, type, sized(size, make)));
}

for (const name of ['wcf', 'mtom', 'binary'] as const) {
  const [path, type, make] = overHttp[name];
  const send = (more: string) => post(path, type, make('', more));
  await probe(`${name} depth`, 128, (n) => send('<u>'.repeat(n - 3) + '</u>'.repeat(n - 3)));
  await probe(`${name} attributes`, 256, (n) =>
    send(`<u${times(n, (i) => ` a${i}=""`).join('')}/>`),
  );
}
await probe('wcf items', 1_000_000, (n) =>
  post('/r.svc', xml, soap11('', `<u>${'<u/>'.repeat(n - 5)}</u>`)),
);
const unknown = (value: string) => post('/api/IRuler/Measure', json, `{"u":${value}}`);
await probe('rest depth', 128, (n) => unknown('['.repeat(n - 1) + ']'.repeat(n - 1)));
await probe('rest items', 1_000_000, (n) => unknown(`[${'0,'.repeat(n - 3)}0]`));

await probe('mtom boundary', 200, (n) => {
  const boundary = 'b'.repeat(n);
  return post('/r.svc/mtom', multipart(boundary), mtom(soap11(''), { boundary }));
});
await probe('mtom headers', 16 * 1024, (n) => {
  // The limit leaves out the line feed that ends them.
  const headers = sized(n - 1, (padding) => `${rootType}X-Padding: ${padding}\r\n`).toString();
  return post('/r.svc/mtom', multipart(), mtom(soap11(''), { headers }));
});

const limits = { maxMessageBytes: 64 * MiB, receiveTimeoutMs: 60_000 };
const session = { contentType: binarySessionContentType, limits, ...limits };
const via = `${host.tcpOrigin}/r`;

async function inChannel(opening: ReturnType<typeof connectSession>, message: Uint8Array) {
  const channel = await opening;
  const before = measured;
  channel.start({ message: () => channel.close(), ended: () => channel.close() });
  void channel.send(message);
  const failure = await channel.closed;
  if (measured === before) throw new Error(`closed: ${failure?.message}`);
}

await probe('net.tcp bytes', 4 * MiB, (n) =>
  inChannel(connectSession({ via, ...session }), sized(n, inSession)),
);
await probe('net.tcp address', 2048, (n) =>
  inChannel(connectSession({ via: `${via}?`.padEnd(n, 'a'), ...session }), inSession('')),
);
await probe('net.tcp dictionary', 256 * 1024, (n) => {
  const varint = (value: number) => [value | 128, (value >> 7) | 128, value >> 14];
  const table = Buffer.concat([
    Buffer.of(...varint(n), ...varint(n - 3)),
    Buffer.alloc(n - 3, 'a'),
  ]);
  return inChannel(connectSession({ via, ...session }), Buffer.concat([table, binary(soap12(''))]));
});
await probe("a session's default dictionary", 2048, (n) => {
  const varint = (value: number) => [value | 128, value >> 7];
  new ReaderSession().takeTable(Buffer.of(...varint(n), ...varint(n - 2), ...Buffer.alloc(n - 2)));
});
await probe('SOAP WebSocket bytes', 4 * MiB, (n) => {
  const url = `${host.origin}/r.svc/sockets`;
  return inChannel(connectSoapWebSocket({ url, ...session }), sized(n, inSession));
});

await probe('JSON WebSocket bytes', 4 * MiB, async (n) => {
  const socket = new WebSocket(`${host.origin.replace('http', 'ws')}/live`, jsonSubprotocol);
  const before = measured;
  await once(socket, 'open');
  socket.on('error', () => {}).send('{"type":"open"}');
  await once(socket, 'message');
  const frame = (text: string) =>
    `{"type":"call","id":1,"operation":"Measure","input":{"text":"${text}"}}`;
  socket.once('message', () => socket.close()).send(sized(n, frame), { binary: false });
  const code = await new Promise((resolve) => socket.once('close', resolve));
  if (measured === before) throw new Error(`closed with ${code}`);
});

await host.close();
