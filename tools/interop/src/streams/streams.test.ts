import { once } from 'node:events';
import { request } from 'node:http';
import { connect as connectSocket } from 'node:net';
import { Readable } from 'node:stream';
import { asmx } from '@samewire/asmx';
import { connect } from '@samewire/client';
import { contract, Fault, operation, readBytes, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { currentContext, implement, mockHandlers } from '@samewire/runtime';
import { webHttp } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { bindings, digest, fileHandlers, IFiles, pattern, startFilesHost } from './files.js';

const logged = [];
const logger = { info() {}, warn() {}, error: (...given) => logged.push(given.at(-1)) };
let handlers;
let host;
let tight;
const service = implement(
  IFiles,
  Object.fromEntries(
    Object.keys(fileHandlers).map((key) => [
      key,
      (...given) => (handlers[key] ?? fileHandlers[key])(...given),
    ]),
  ),
);

beforeAll(async () => {
  host = await startFilesHost({ service, logger, limits: { maxMessageBytes: 200_000 } });
  tight = await startFilesHost({
    service,
    logger,
    limits: { maxStreamBytes: 100_000, streamIdleTimeoutMs: 100 },
  });
});
beforeEach(() => (handlers = {}));
afterAll(() => Promise.all([host.close(), tight.close()]));

function clientOf(way, { origin } = host, options = {}) {
  if (way === 'memory') return connect(IFiles, service, options);
  if (way === 'memory rest') return connect(IFiles, service, { protocol: 'rest', ...options });
  if (way === 'rest') return connect(IFiles, `${origin}/rest`, { protocol: 'rest', ...options });
  const [address, format] = way.split(' ');
  const url = `${origin}/${format ? 'XmlFiles' : 'Files'}.svc/${address}`;
  return connect(IFiles, url, { binding: bindings[address], format, ...options });
}

function event() {
  let fire;
  return Object.assign(new Promise((resolve) => (fire = resolve)), { fire });
}

async function* endless(onEnd = () => {}, onChunk = () => {}) {
  try {
    for (const chunk = new Uint8Array(65_536); ; onChunk()) yield chunk;
  } finally {
    onEnd();
  }
}

const streamed = ['text', 'mtom', 'rest'];
const all = [
  ...streamed,
  'ws',
  'buffered',
  'ws-mtom',
  'text xmlSerializer',
  'mtom xmlSerializer',
  'memory',
  'memory rest',
];

describe.each(all)('over %s', (way) => {
  test('streams go both ways, with headers beside them', async () => {
    const client = clientOf(way);
    for (const size of [0, 1, 100_001]) {
      const expected = await digest(pattern(size));
      const soapHeaders = { Name: 'plan.pdf', Thumbnail: new Uint8Array(1000) };
      expect(await client.Upload({ Data: pattern(size, 7001) }, { soapHeaders })).toBe(
        `plan.pdf 1000 ${expected}`,
      );
      const onResponse = jest.fn();
      const { Data } = await client.Download({ Size: BigInt(size), FailAt: 0n }, { onResponse });
      expect(onResponse.mock.calls[0][0].soapHeaders).toEqual({ Length: BigInt(size) });
      expect(await digest(Data)).toBe(expected);
    }
  });

  test('bytes inside a message arrive whole, and a fault is a fault', async () => {
    const client = clientOf(way);
    const parcel = { Label: 'a', Large: await readBytes(pattern(5000)), Small: Uint8Array.of(1) };
    expect(await client.Swap({ parcel })).toEqual({ ...parcel, Label: 'a!' });
    await expect(client.Refuse({ data: pattern(10) })).rejects.toMatchObject({ value: 'full' });
  });
});

describe.each(streamed)('a stream over %s', (way) => {
  test('passes maxMessageBytes, and is echoed before it has ended', async () => {
    const echoed = event();
    async function* data() {
      yield* pattern(500_000);
      await echoed;
      yield Uint8Array.of(1);
    }
    let size = 0;
    for await (const chunk of await clientOf(way).Echo({ data: data() })) {
      if ((size += chunk.length) > 400_000) echoed.fire();
    }
    expect(size).toBe(500_001);
  });

  test('fails its handler when it is cut short, and its caller with the cause', async () => {
    const [started, ended] = [event(), event()];
    handlers.Upload = ({ Data }) => (started.fire(), digest(Data).then(ended.fire, ended.fire));
    async function* Data() {
      yield* pattern(30_000);
      await started;
      throw new Error('The file vanished.');
    }
    await expect(clientOf(way).Upload({ Data: Data() })).rejects.toThrow('The file vanished.');
    expect((await ended).message).toBe('The connection broke before the stream ended.');
  });

  test('that throws midway breaks the connection, and before its first byte is a fault', async () => {
    const client = clientOf(way);
    const reading = client
      .Download({ Size: 9n, FailAt: 300_000n })
      .then(({ Data }) => digest(Data));
    await expect(reading).rejects.toMatchObject({ name: 'ConnectionLostError' });
    expect(logged.at(-1)).toBe('The stream of Download was broken off.');
    handlers.Echo = () =>
      new Readable({
        read() {
          this.destroy(new Fault('No such file.'));
        },
      });
    await expect(client.Echo({ data: pattern(1) })).rejects.toThrow('No such file.');
  });

  test('is held back by a caller that does not read, and then released', async () => {
    const ended = event();
    let made = 0;
    handlers.Download = () => ({ Data: endless(ended.fire, () => made++) });
    const { Data } = await clientOf(way, tight).Download({ Size: 0n, FailAt: 0n });
    await ended;
    // No more than the sockets' buffers hold.
    expect(made * 65_536).toBeLessThan(64e6);
    await expect(digest(Data)).rejects.toMatchObject({ name: 'ConnectionLostError' });
  });

  test('is released when its caller stops reading, and cannot then look whole', async () => {
    const ended = event();
    handlers.Download = () => ({ Data: endless(ended.fire) });
    const { Data } = await clientOf(way).Download({ Size: 0n, FailAt: 0n });
    for await (const _ of Data) break;
    await ended;
    await expect(digest(Data)).rejects.toThrow(/released before its end/);
  });

  test('is released at its caller when the service answers without it', async () => {
    const ended = event();
    await expect(clientOf(way).Refuse({ data: endless(ended.fire) })).rejects.toThrow('no room');
    await ended;
  });

  test('has limits of its own on size and on silence', async () => {
    const client = clientOf(way, tight);
    await expect(client.Upload({ Data: pattern(100_001) })).rejects.toThrow(
      /100000 bytes \(maxStreamBytes\)/,
    );
    async function* silent() {
      yield* pattern(3000);
      await event();
    }
    await expect(client.Upload({ Data: silent() })).rejects.toThrow(
      /100 ms \(streamIdleTimeoutMs\)/,
    );
    const small = clientOf(way, host, { limits: { maxStreamBytes: 1000 } });
    const { Data } = await small.Download({ Size: 1001n, FailAt: 0n });
    await expect(digest(Data)).rejects.toMatchObject({
      name: 'ProtocolError',
      message: expect.stringContaining('maxStreamBytes'),
    });
  });

  test('of a one-way call is acknowledged once it has come', async () => {
    const [read, done] = [event(), event()];
    handlers.Notify = async ({ data }) => (read.fire(await digest(data)), await done);
    await clientOf(way).Notify({ data: pattern(300_000) });
    expect(await read).toBe(await digest(pattern(300_000)));
    done.fire();
  });
});

test('a buffered binding keeps to maxMessageBytes in both directions', async () => {
  const client = clientOf('buffered');
  await expect(client.Upload({ Data: new Uint8Array(300_000) })).rejects.toMatchObject({
    status: 413,
  });
  await expect(client.Download({ Size: 300_000n, FailAt: 0n })).rejects.toBeInstanceOf(Fault);
});

test.each([
  ['a Uint8Array', () => Uint8Array.of(1, 2)],
  ['a Readable', () => Readable.from([Buffer.of(1), Buffer.of(2)])],
  ['a web stream', () => new Blob([Uint8Array.of(1, 2)]).stream()],
])('%s may be given for a stream', async (_name, make) => {
  handlers.Echo = async ({ data }) => (
    expect([...(await readBytes(data))]).toEqual([1, 2]),
    make()
  );
  expect([...(await readBytes(await clientOf('text').Echo({ data: make() })))]).toEqual([1, 2]);
});

test('a result that is no stream, or gives text, is the service’s error', async () => {
  for (const result of [null, Readable.from(['text'])]) {
    handlers.Echo = () => result;
    await expect(clientOf('text').Echo({ data: pattern(1) })).rejects.toThrow(/internal error/);
  }
});

test('the context and the instance last until the result has been sent', async () => {
  const seen = [];
  const disposed = event();
  const Feed = contract('IFeed', {}, { Get: operation({ output: t.stream }) });
  const make = () => ({
    async *Get() {
      for (const _ of [1, 2]) {
        seen.push(currentContext().operation);
        yield new Uint8Array(300_000);
      }
    },
    [Symbol.asyncDispose]: async () => disposed.fire(seen.push('disposed')),
  });
  const own = await startHost({
    port: 0,
    endpoints: [wcf('/Feed.svc', implement(Feed, make, { instances: 'perCall' }))],
  });
  await digest(await connect(Feed, `${own.origin}/Feed.svc`).Get());
  await disposed;
  await own.close();
  expect(seen).toEqual(['Get', 'Get', 'disposed']);
});

test('webHttp takes a raw body beside parameters in the address, and gives one of any type', async () => {
  const Store = contract(
    'IStore',
    {},
    {
      Put: operation({
        input: { name: t.string, data: t.stream },
        output: t.stream,
        web: { method: 'PUT', uriTemplate: 'files/{name}' },
      }),
    },
  );
  const store = implement(Store, {
    async Put({ name, data }, { http }) {
      http.addResponseHeader('Content-Type', 'text/csv');
      return Buffer.from(`${name},${Buffer.from(await readBytes(data))}`);
    },
  });
  const own = await startHost({ port: 0, endpoints: [webHttp('/web', store)] });
  const answer = await fetch(`${own.origin}/web/files/a`, { method: 'PUT', body: '{not json' });
  expect([answer.headers.get('content-type'), await answer.text()]).toEqual([
    'text/csv',
    'a,{not json',
  ]);
  await own.close();
  expect(() => wcf('/Store.svc', store)).toThrow(
    /IStore.Put: in SOAP the stream data must be the only parameter/,
  );
});

test('REST describes raw bodies, and refuses one that another site posts', async () => {
  const { paths } = await (await fetch(`${host.origin}/rest/openapi.json`)).json();
  const { requestBody, responses } = paths['/IFiles/Echo'].post;
  expect([requestBody.content, responses[200].content]).toEqual(
    Array(2).fill({ 'application/octet-stream': {} }),
  );
  const headers = { 'sec-fetch-site': 'cross-site' };
  expect(
    (await fetch(`${host.origin}/rest/IFiles/Echo`, { method: 'POST', body: 'a', headers })).status,
  ).toBe(403);
});

test('a large stream gets its go-ahead from the host', async () => {
  const headers = { expect: '100-continue', 'content-length': 300_000 };
  const sent = request(`${host.origin}/rest/IFiles/Upload`, {
    method: 'POST',
    headers,
    agent: false,
  });
  await once(sent, 'continue');
  const [answer] = await once(sent.end(Buffer.alloc(300_000)), 'response');
  expect(Buffer.from(await readBytes(answer)).toString()).toMatch(/ 300000 /);
});

test('in HTTP/1.0, where a close ends a body, a failed stream resets the connection', async () => {
  const received = event();
  handlers.Echo = async function* () {
    yield Uint8Array.of(1);
    await received;
    throw new Error('The disk failed.');
  };
  const socket = connectSocket(Number(new URL(host.origin).port), '127.0.0.1');
  socket.write('POST /rest/IFiles/Echo HTTP/1.0\r\nContent-Length: 0\r\n\r\n');
  socket.on('data', received.fire);
  await expect(once(socket, 'end')).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('a mock reads its stream and gives one', async () => {
  const client = connect(IFiles, implement(IFiles, mockHandlers(IFiles)));
  expect(Buffer.from(await readBytes(await client.Echo({ data: pattern(9) }))).toString()).toBe(
    'sample',
  );
});

test('a stream anywhere but as a whole body is refused, and so is one in ASMX', () => {
  const define = (definition) => () =>
    implement(contract('IBad', {}, { Op: operation(definition) }), {});
  expect(define({ input: { name: t.string, data: t.stream } })).toThrow(
    /IBad.Op: the stream data must be the only .* Move name to requestHeaders/,
  );
  expect(define({ output: t.stream, out: { size: t.int } })).toThrow(
    /Move size to responseHeaders/,
  );
  expect(define({ requestHeaders: { data: t.stream } })).toThrow(/cannot be a stream/);
  expect(define({ input: { data: t.repeated(t.stream) } })).toThrow(/plain t.stream/);
  expect(define({ input: { data: t.stream }, web: { method: 'GET' } })).toThrow(/no body/);
  expect(define({ output: t.record('File', { Data: t.stream }) })).toThrow(/File holds a stream/);
  expect(define({ output: t.array(t.stream) })).toThrow(/holds a stream/);
  expect(() => asmx('/Files.asmx', service)).toThrow(/IFiles.Upload: ASMX cannot carry a stream/);
});
