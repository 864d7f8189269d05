import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { DateTime, Decimal, Fault, TypedFault } from '@samewire/core';
import { startHost } from '@samewire/host';
import { rest, webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { failureOf } from '../test/scripted-server.js';
import { Money, openShop, Shop } from '../test/shop.js';
import { channelOf, connect, disconnect, InputError, isTypedFault, TimeoutError } from './index.js';

const logger = { info() {}, warn() {}, error() {} };
const oldAddressing = { kind: 'custom', soap: '1.1', addressing: '2004-08' };
const streamed = { kind: 'netTcp', transferMode: 'streamed' };
const textOverTcp = { kind: 'custom', transport: 'tcp' };
const overWebSocket = { kind: 'netHttp', webSockets: 'always' };
const textOverWebSocket = { ...overWebSocket, encoding: 'text' };
const pipe =
  process.platform === 'win32' ? `shop-${process.pid}` : join(tmpdir(), `shop-${process.pid}.sock`);

function serve(service) {
  const endpoints = [
    { binding: 'basicHttp' },
    { address: 'ws', binding: 'wsHttp' },
    { address: 'old', binding: oldAddressing },
    { address: 'tcp', binding: 'netTcp' },
    { address: 'text', binding: textOverTcp },
    { address: 'streamed', binding: streamed },
    { address: 'pipe', binding: 'netNamedPipe' },
    { address: 'binary', binding: 'netHttp' },
    { address: 'socket', binding: overWebSocket },
    { address: 'text-socket', binding: textOverWebSocket },
  ];
  const strict = { logger, reading: 'strict' };
  return startHost({
    port: 0,
    tcp: { port: 0 },
    pipe: { path: pipe },
    endpoints: [
      asmx('/Shop.asmx', service, strict),
      wcf('/Shop.svc', service, { ...strict, endpoints }),
      wcf('/Xml.svc', service, { ...strict, endpoints, format: 'xmlSerializer' }),
      rest('/api', service, strict),
      webSocket('/live', service, strict),
    ],
  });
}

describe.each([
  ['ASMX', '/Shop.asmx', {}],
  ['ASMX with SOAP 1.2', '/Shop.asmx', { soap: '1.2' }],
  ['basicHttp', '/Shop.svc', {}],
  ['wsHttp', '/Shop.svc/ws', { binding: 'wsHttp' }],
  ['a custom binding', '/Shop.svc/old', { binding: oldAddressing }],
  ['basicHttp with the XmlSerializer', '/Xml.svc', { format: 'xmlSerializer' }],
  ['wsHttp with the XmlSerializer', '/Xml.svc/ws', { binding: 'wsHttp', format: 'xmlSerializer' }],
  ['REST', '/api', { protocol: 'rest' }],
  ['netHttp', '/Shop.svc/binary', { binding: 'netHttp' }],
  ['net.tcp', 'net.tcp:/Shop.svc/tcp', {}, 'session'],
  [
    'net.tcp with the XmlSerializer',
    'net.tcp:/Xml.svc/tcp',
    { format: 'xmlSerializer' },
    'session',
  ],
  ['net.tcp in text', 'net.tcp:/Shop.svc/text', { binding: textOverTcp }, 'session'],
  ['streamed net.tcp', 'net.tcp:/Shop.svc/streamed', { binding: streamed }, 'streamed'],
  ['a pipe', 'net.pipe:/Shop.svc/pipe', { pipe }, 'session'],
  ["netHttp's WebSocket", '/Shop.svc/socket', { binding: overWebSocket }, 'session'],
  ['a WebSocket in text', 'ws:/Shop.svc/text-socket', { binding: textOverWebSocket }, 'session'],
  ['a JSON WebSocket', 'ws:/live', {}, 'session'],
  ['memory as net.tcp', undefined, { binding: 'netTcp' }, 'session'],
  ['memory', undefined, {}],
  ['memory as WCF', undefined, { binding: 'wsHttp' }],
  ['memory as REST', undefined, { protocol: 'rest' }],
])('over %s', (...[_name, path, options, carrier = 'http']) => {
  const { service, calls, nextCall } = openShop();
  let host;
  beforeAll(async () => (host = path && (await serve(service))));
  afterAll(() => host?.close());
  beforeEach(() => void calls.splice(0));

  const opened = [];
  afterEach(() => opened.splice(0).forEach((shop) => channelOf(shop).abort()));

  function open(more = {}) {
    const address = path?.replace(/^(?:(.+):)?/, (_, scheme = 'http') =>
      (scheme === 'net.tcp' ? host.tcpOrigin : host.origin).replace(/^[^:]+/, scheme),
    );
    const shop = connect(Shop, address ?? service, { reading: 'strict', ...options, ...more });
    if (carrier === 'session') opened.push(shop);
    return shop;
  }

  test('a call gives its result', async () => {
    expect(await open().Add({ x: 40, y: 2 })).toBe(42);
    expect(await open().Divide({ x: 7, y: 2 })).toEqual({ result: 3, remainder: 1 });
    expect(await open().Nothing()).toBeUndefined();
  });

  test('text stays text, and null stays null', async () => {
    const shop = open();
    for (const text of ['', ' <a b="c">&amp;]]> é😀\n', null]) {
      expect(await shop.EchoText({ text })).toBe(text);
    }
    expect(await shop.EchoText()).toBeNull();
    expect(await shop.Find({ id: 'a/b?c#d é', tag: 'x&y=+%' })).toBe('a/b?c#d é|x&y=+%');
  });

  test('values keep every digit and tick, and no object is shared', async () => {
    const line = {
      Item: 'nail',
      Count: 9_007_199_254_740_993n,
      Price: Decimal.from('79228162514264337593543950.330'),
      Due: DateTime.parse('2024-02-29T12:00:00.1234567Z'),
      Photo: new Uint8Array([0, 255]),
      Size: 'Large',
    };
    const seen = nextCall();
    const [back, none] = await open().EchoLines({ lines: [line, null] });
    expect(back).toMatchObject({ Item: 'nail', Count: line.Count, Size: 'Large' });
    expect([String(back.Price), back.Due.ticks]).toEqual([String(line.Price), line.Due.ticks]);
    expect([[...back.Photo], none]).toEqual([[0, 255], null]);
    const [served] = (await seen).input.lines;
    expect(new Set([line.Photo, served.Photo, back.Photo]).size).toBe(3);
  });

  test('a long message goes both ways', async () => {
    const text = 'é<'.repeat(200_000);
    expect((await open().EchoText({ text })) === text).toBe(true);
  });

  test('a one-way call reaches its handler', async () => {
    const seen = nextCall();
    expect(await open().Notify({ text: 'hello' })).toBeUndefined();
    expect((await seen).input).toEqual({ text: 'hello' });
  });

  test('a declared fault comes typed', async () => {
    const error = await failureOf(open().Reserve({ item: 'nail' }));
    expect(error).toBeInstanceOf(TypedFault);
    expect(error).toMatchObject({
      fault: 'Shortage',
      code: 'Client',
      message: 'Only <2> are left.',
    });
    expect(error.value).toEqual({ Item: 'nail', Left: 2 });
    const { Reserve, Add } = Shop.operations;
    expect(isTypedFault(error, Reserve)).toBe(true);
    expect(isTypedFault(error, Reserve, 'Shortage')).toBe(true);
    expect(isTypedFault(error, Reserve, 'Debt')).toBe(false);
    expect(isTypedFault(error, Add)).toBe(false);
  });

  test('any other fault comes untyped, and is never retried', async () => {
    const error = await failureOf(open().Fail({ how: 'client' }));
    expect(error).toMatchObject({ name: 'Fault', code: 'Client', message: 'No & no.' });
    expect(await failureOf(open().Fail({ how: '503' }))).toBeInstanceOf(Fault);
    expect(calls).toEqual(['Fail', 'Fail']);
  });

  test.each(['throw', 'result'])("a handler's mistake (%s) is a bare fault", async (how) => {
    const error = await failureOf(open().Fail({ how }));
    expect(error.name).toBe('Fault');
    expect(error.message).not.toMatch(/secret|0\.5/);
  });

  test('surrogates apply to input, results and faults', async () => {
    expect(await open().Double({ amount: new Money(21) })).toStrictEqual(new Money(42));
    const { value } = await failureOf(open().Reserve({ item: 'gold' }));
    expect(value.Owed).toStrictEqual(new Money(250));
  });

  test('SOAP headers go in and come out', async () => {
    const onResponse = jest.fn();
    const shop = open({ soapHeaders: { Ticket: { User: 'Zoë' } } });
    expect(await shop.WhoAmI({}, { onResponse })).toBe('Zoë');
    expect(onResponse.mock.calls[0][0].soapHeaders).toEqual({ Receipt: { Number: 7 } });
    expect(await shop.WhoAmI({}, { soapHeaders: { Ticket: { User: 'Bo' } } })).toBe('Bo');
    expect(await shop.WhoAmI({}, { soapHeaders: { Ticket: null } })).toBeNull();
    expect(await shop.Add({ x: 1, y: 1 })).toBe(2);
  });

  test("a call's HTTP headers go over the client's, or are refused with no HTTP", async () => {
    if (path && carrier !== 'http') {
      const error = await failureOf(open().Nothing({}, { headers: { 'X-Key': 'one' } }));
      return expect(error).toMatchObject({ name: 'InputError', path: 'headers.x-key' });
    }
    const onResponse = jest.fn();
    const shop = open({ headers: async () => ({ 'X-Key': 'one' }) });
    const ask = (headers) => shop.HttpHeader({ name: 'x-key' }, { headers, onResponse });
    expect([await ask(), await ask({ 'x-KEY': 'two' })]).toEqual(['one', 'two']);
    expect(await ask({ 'X-Key': undefined })).toBeNull();
    expect(onResponse.mock.calls[0][0].headers['x-served-by']).toBe('shop');
  });

  test.each([
    ['Add', { x: 1, y: 2 ** 31 }, {}, 'y'],
    ['Add', { x: '1', y: 2 }, {}, 'x'],
    ['Add', { x: 1 }, {}, 'y'],
    ['Add', 5, {}, ''],
    ['EchoText', { txet: 'typo' }, {}, 'txet'],
    ['EchoLines', { lines: [null, { Count: 1n, Price: 'dear' }] }, {}, /^lines\[1\]\.(Price|Due)$/],
    ['Nothing', { timeoutMs: 5 }, {}, 'timeoutMs'],
    ['Nothing', {}, { soapHeaders: { Ticket: {} } }, 'soapHeaders.Ticket'],
    ['WhoAmI', {}, { soapHeaders: { Ticket: { User: 5 } } }, 'Ticket.User'],
    ['Nothing', {}, { headers: { 'X-Key': 'a\r\nHost: b' } }, 'headers.X-Key'],
  ])('bad input to %s is caught before sending (%#)', async (name, input, more, path) => {
    const error = await failureOf(open()[name](input, more));
    expect(error).toBeInstanceOf(InputError);
    expect(error.path).toEqual(typeof path === 'string' ? path : expect.stringMatching(path));
    expect([error.mayHaveRun, calls]).toEqual([false, []]);
  });

  test('aborting ends the call, and tells the handler', async () => {
    const controller = new AbortController();
    const seen = nextCall();
    const shop = open();
    const failure = failureOf(shop.Hang({}, { signal: controller.signal }));
    const aborted = once((await seen).signal, 'abort');
    controller.abort('enough');
    expect(await failure).toBe('enough');
    // No message cancels a call in a session, so its handler hears only of the session's end.
    if (carrier === 'session') channelOf(shop).abort();
    await aborted;
    expect(await failureOf(open().Nothing({}, { signal: controller.signal }))).toBe('enough');
    expect(calls).toEqual(['Hang']);
  });

  test('an operation may have any name, and awaiting a client calls none', async () => {
    const shop = await open();
    expect(calls).toEqual([]);
    const names = [
      await shop.$then(),
      await shop.close(),
      await shop.constructor(),
      await shop.__proto__(),
    ];
    expect(names).toEqual(['then', 'close', 'constructor', '__proto__']);
  });

  test('calls at once do not mix, and disconnect waits for them', async () => {
    const shop = open();
    const sums = [];
    for (let x = 0; x < 20; x++) void shop.Add({ x, y: x }).then((sum) => (sums[x] = sum));
    await disconnect(shop);
    await new Promise(setImmediate);
    expect(sums).toEqual(Array.from({ length: 20 }, (_, x) => 2 * x));
    await expect(shop.Nothing()).rejects.toThrow('Nothing was called after disconnect()');
  });

  // This is last, since its request may reach the service after the test has ended.
  test('a call that gets no answer times out', async () => {
    const error = await failureOf(open({ timeoutMs: Infinity }).Hang({}, { timeoutMs: 20 }));
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error).toMatchObject({ operation: 'Hang', timeoutMs: 20, attempts: 1 });
  });
});
