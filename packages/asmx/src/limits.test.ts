import { once } from 'node:events';
import { request } from 'node:http';
import { operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { envelope, faultOf, serve } from '../test/calls.js';

const operations = { Length: operation({ input: { value: t.string }, output: t.int }) };
const handlers = { Length: ({ value }) => value?.length ?? 0 };
const message = envelope('<Length xmlns="urn:t"><value>abc</value></Length>');
let host;

afterEach(() => host?.close().then(() => (host = undefined)));

async function start(limits, given = handlers) {
  host = await startHost({ endpoints: [serve(operations, given, { limits }).endpoint], port: 0 });
}

function open(headers = {}) {
  const all = { 'Content-Type': 'text/xml', ...headers };
  return request(`${host.origin}/Test.asmx`, { method: 'POST', headers: all, agent: false });
}

async function answer(outgoing) {
  const [response] = await once(outgoing, 'response');
  const [chunk] = await once(response, 'data');
  outgoing.on('error', () => {}).destroy();
  return { status: response.statusCode, text: String(chunk) };
}

test.each([{}, { 'Transfer-Encoding': 'chunked' }])(
  'a body may fill its limit and no more (%j)',
  async (headers) => {
    await start({ maxMessageBytes: message.length });
    expect(await answer(open(headers).end(`${message} `))).toEqual({
      status: 413,
      text: `The request is larger than ${message.length} bytes (maxMessageBytes).\n`,
    });
    expect((await answer(open(headers).end(message))).status).toBe(200);
  },
);

test('a caller that is still sending gets to read the refusal', async () => {
  await start({ maxMessageBytes: 1000 });
  expect((await answer(open().end(Buffer.alloc(20_000_000)))).status).toBe(413);
});

test('a caller that waits is told to continue', async () => {
  await start({});
  const outgoing = open({ Expect: '100-continue', 'Content-Length': message.length });
  await once(outgoing, 'continue');
  expect((await answer(outgoing.end(message))).text).toContain('<LengthResult>3<');
});

test('a caller that waits with too large a body is refused instead', async () => {
  await start({});
  const continued = jest.fn();
  const outgoing = open({ Expect: '100-continue', 'Content-Length': 32 * 1024 * 1024 + 1 });
  expect((await answer(outgoing.on('continue', continued))).status).toBe(413);
  expect(continued).not.toHaveBeenCalled();
});

test('a body that stalls is refused', async () => {
  await start({ receiveTimeoutMs: 50 });
  const outgoing = open({ 'Content-Length': message.length });
  outgoing.write(message.slice(0, 20));
  expect(await answer(outgoing)).toEqual({
    status: 408,
    text: expect.stringContaining('receiveTimeoutMs'),
  });
});

test("a caller that goes away aborts the handler's signal", async () => {
  let started;
  const signal = new Promise((resolve) => (started = resolve));
  await start({}, { Length: (_, context) => new Promise(() => started(context.signal)) });
  const outgoing = open().on('error', () => {});
  outgoing.end(message);
  const aborted = once(await signal, 'abort');
  expect((await signal).aborted).toBe(false);
  outgoing.destroy();
  await aborted;
});

test.each([
  ['maxDepth', 128, (count) => '<a>'.repeat(count - 3) + '</a>'.repeat(count - 3)],
  ['maxItems', 1_000_000, (count) => `<a>${'<a/>'.repeat(count - 4)}</a>`],
  [
    'maxAttributes',
    256,
    (count) => `<a${Array.from({ length: count }, (_, i) => ` a${i}=""`).join('')}/>`,
  ],
])('%s is %d by default', async (limit, count, xml) => {
  const { call } = serve(operations, handlers);
  expect(faultOf(await call('Length', xml(count + 1)))).toEqual({
    code: 'soap:Client',
    message: expect.stringContaining(limit),
  });
  expect((await call('Length', xml(count))).status).toBe(200);
});

test('a script call may have maxJsonLength characters, whatever their bytes', async () => {
  const options = { script: true, limits: { maxJsonLength: 9 } };
  const { endpoint } = serve({ Ping: operation() }, { Ping() {} }, options);
  host = await startHost({ endpoints: [endpoint], port: 0 });
  const headers = { 'Content-Type': 'application/json' };
  const post = (body) => fetch(`${host.origin}/Test.asmx/Ping`, { method: 'POST', headers, body });
  expect((await post('{"a":"€"}')).status).toBe(200);
  expect(await (await post('{"a":"ab"}')).text()).toContain('9 characters (maxJsonLength)');
});

test("maxJsonLength bounds a script call's result, and maxJsonDepth its nesting", async () => {
  const options = { script: true, limits: { maxJsonLength: 20, maxJsonDepth: 2 } };
  const Fill = operation({ input: { n: t.int }, output: t.string });
  const { endpoint } = serve({ Fill }, { Fill: ({ n }) => 'x'.repeat(n) }, options);
  host = await startHost({ endpoints: [endpoint], port: 0 });
  const headers = { 'Content-Type': 'application/json' };
  const post = (body) => fetch(`${host.origin}/Test.asmx/Fill`, { method: 'POST', headers, body });
  expect((await post('{"n":18,"a":[]}')).status).toBe(200);
  expect((await post('{"n":19}')).status).toBe(500);
  expect((await post('{"n":1,"a":[[]]}')).status).toBe(500);
});
