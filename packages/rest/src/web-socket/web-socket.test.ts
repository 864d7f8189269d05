import { createHmac } from 'node:crypto';
import { on, once } from 'node:events';
import { channelOf, connect } from '@samewire/client';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { anonymous, bearer } from '@samewire/security';
import { WebSocket, WebSocketServer } from 'ws';
import { webSocket } from './web-socket.js';

// The frames here are written out as docs/reference/formats.md gives them, with no codec of ours.

const Shortage = t.record('Shortage', { Left: t.int });
const Buyer = contract(
  'IBuyer',
  {},
  { Confirm: operation({ input: { total: t.decimal }, output: t.boolean }) },
);
const Till = contract(
  'ITill',
  { callback: Buyer },
  {
    Next: operation({ input: { n: t.long }, output: t.long }),
    Buy: operation({ input: { total: t.decimal }, output: t.boolean, faults: { Shortage } }),
    Note: operation({ input: { text: t.string }, oneWay: true }),
    Who: operation({ output: t.string }),
    Empty: operation(),
  },
);
const notes = [];
const service = implement(
  Till,
  {
    Next: ({ n }) => n + 1n,
    async Buy({ total }, { callback, fault }) {
      if (await callback.Confirm({ total })) return true;
      throw fault('Shortage', { Left: 2 }, 'Too few.');
    },
    Note: ({ text }) => void notes.push(text),
    Who: (_, { identity, protocol, http }) =>
      `${identity?.name} ${protocol} ${http.headers.cookie}`,
    Empty() {},
  },
  { roles: { Empty: ['manager'] } },
);

const logger = { info() {}, warn() {}, error() {} };
const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  notes.length = 0;
});

async function serve(options = {}) {
  const host = await startHost({
    port: 0,
    endpoints: [webSocket('/till', service, { logger, ...options })],
  });
  cleanups.push(() => host.close());
  return `${host.origin}/till`;
}

async function dial(url, options = {}, subprotocol = 'samewire.json.v1') {
  const socket = new WebSocket(url, subprotocol, options);
  cleanups.push(() => socket.terminate());
  const frames = on(socket, 'message');
  await once(socket, 'open');
  const next = async () => String((await frames.next()).value[0]);
  const ask = (text) => (socket.send(text), next());
  return { socket, next, ask, closed: once(socket, 'close') };
}

async function open(url, options, authorization) {
  const peer = await dial(url, options);
  const first = JSON.parse(await peer.ask(JSON.stringify({ type: 'open', authorization })));
  const call = async (operation, input) =>
    JSON.parse(await peer.ask(JSON.stringify({ type: 'call', id: 1, operation, input })));
  return { ...peer, first, call };
}

test('a session opens, and a call keeps every digit of its values and its id', async () => {
  const { first, ask } = await open(await serve());
  expect(first).toEqual({
    type: 'opened',
    session: expect.stringMatching(/^urn:uuid:/),
    heartbeatMs: 30_000,
  });
  expect(
    await ask(
      '{"type":"call","id":90071992547409931,"operation":"Next","input":{"n":9007199254740992}}',
    ),
  ).toBe('{"type":"result","id":90071992547409931,"result":"9007199254740993"}');
  expect(await ask('{"type":"ping"}')).toBe('{"type":"pong"}');
});

test('a callback is a call the other way, and a typed fault has its value', async () => {
  const { ask } = await open(await serve());
  expect(await ask('{"type":"call","id":"a","operation":"Buy","input":{"total":1.500}}')).toBe(
    '{"type":"call","id":1,"operation":"Confirm","input":{"total":"1.500"}}',
  );
  expect(await ask('{"type":"result","id":1,"result":false}')).toBe(
    '{"type":"fault","id":"a","status":400,"detail":"Too few.","code":"Client","fault":"Shortage","value":{"Left":2}}',
  );
});

test('calls may follow the first frame at once, and one-way ones outlive their client', async () => {
  const { socket, closed } = await dial(await serve({ authentication: anonymous() }));
  socket.send('{"type":"open"}');
  for (const text of 'abc')
    socket.send(`{"type":"call","operation":"Note","input":{"text":"${text}"}}`);
  socket.close();
  await closed;
  await cleanups.shift()();
  expect(notes).toEqual(['a', 'b', 'c']);
});

test('a wrong call gets a fault, and the session goes on', async () => {
  const { call } = await open(await serve());
  expect(await call('constructor')).toMatchObject({
    status: 404,
    detail: 'ITill has no operation "constructor".',
  });
  expect(await call('Next', { n: 'x' })).toMatchObject({ status: 400, code: 'Client', path: 'n' });
  expect(await call('Next', [])).toMatchObject({ status: 400 });
  expect(await call('Note', {})).toMatchObject({ detail: 'Note is one-way, so it takes no id.' });
  expect(await call('Empty')).toMatchObject({ status: 401, detail: 'Access is denied.' });
  expect(await call('Next', { n: 1 })).toMatchObject({ result: '2' });
});

test.each([
  ['text that is not JSON', '{"type":', 400, 'Line 1'],
  ['bytes that are not UTF-8', Buffer.of(0x22, 0xff, 0x22), 400, 'not UTF-8'],
  ['an array', '[]', 400, 'an object with a "type"'],
  ['an unknown type', '{"type":"open"}', 400, 'no place'],
  ['an id that is an object', '{"type":"call","id":{}}', 400, 'a number or a string'],
  ['nesting past the limit', '['.repeat(200), 413, 'maxDepth'],
])('%s closes only its own connection, and says why', async (_name, frame, status, why) => {
  const url = await serve();
  const [bad, good] = [await open(url), await open(url)];
  expect(JSON.parse(await bad.ask(frame))).toEqual({
    type: 'close',
    status,
    detail: expect.stringContaining(why),
  });
  await bad.closed;
  expect(await good.call('Next', { n: 1 })).toMatchObject({ result: '2' });
});

test('a frame past the limit is not read, and before opening the limit is small', async () => {
  const url = await serve({ limits: { maxMessageBytes: 200_000 } });
  const opened = await open(url);
  expect(await opened.call('Next', { n: 1, pad: ' '.repeat(100_000) })).toMatchObject({
    result: '2',
  });
  opened.socket.send(' '.repeat(200_001));
  expect((await opened.closed)[0]).toBe(1009);
  const stranger = await dial(url);
  stranger.socket.send(JSON.stringify({ type: 'open', pad: ' '.repeat(150_000) }));
  expect((await stranger.closed)[0]).toBe(1006);
});

test('a client must begin with open, and in time', async () => {
  const hasty = await dial(await serve());
  expect(await hasty.ask('{"type":"call","id":1,"operation":"Who"}')).toContain('first frame');
  const silent = await dial(await serve({ openTimeoutMs: 10 }));
  expect(JSON.parse(await silent.next())).toMatchObject({ type: 'close', status: 408 });
});

test('another version of the protocol, or a plain request, gets 426', async () => {
  const url = await serve();
  await expect(dial(url, {}, 'samewire.json.v2')).rejects.toThrow('426');
  expect(await (await fetch(url)).json()).toMatchObject({
    status: 426,
    detail: expect.stringContaining('samewire.json.v1'),
  });
});

test('only its own pages and those of its origins may connect', async () => {
  const url = await serve({ origins: ['https://app.example'] });
  for (const origin of [new URL(url).origin, 'https://app.example']) {
    const { call } = await open(url, { origin, headers: { cookie: 'a=b' } });
    expect(await call('Who')).toMatchObject({ result: 'undefined webSocket a=b' });
  }
  for (const origin of ['https://other.example', 'http://app.example', 'null']) {
    await expect(dial(url, { origin })).rejects.toThrow('403');
  }
});

test('a client that answers no heartbeat is dropped', async () => {
  const { next, closed } = await open(await serve({ heartbeatMs: 5 }));
  expect(await next()).toBe('{"type":"ping"}');
  expect((await closed)[0]).toBe(1006);
});

test('our client answers heartbeats, and faults when they stop', async () => {
  const server = new WebSocketServer({ port: 0, host: '127.0.0.1' });
  cleanups.push(() => server.close());
  await once(server, 'listening');
  const heard = [];
  server.on('connection', (socket) =>
    socket.on('message', (frame) => {
      if (heard.push(String(frame)) > 1) return;
      socket.send('{"type":"later"}');
      socket.send('{"type":"ping"}');
      socket.send('{"type":"opened","heartbeatMs":50}');
    }),
  );
  const channel = channelOf(connect(Till, `ws://127.0.0.1:${server.address().port}`));
  await channel.open();
  await new Promise((changed) => channel.watch(changed));
  expect(channel.error.message).toBe('The service stopped sending its heartbeats.');
  expect(heard).toEqual(['{"type":"open"}', '{"type":"pong"}']);
});

describe('with authentication', () => {
  const secret = 'a secret of at least thirty-two bytes';
  const authentication = bearer({ issuer: 'i', audience: 'a', algorithms: ['HS256'], secret });
  function token(claims) {
    const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
    const exp = Math.round(Date.now() / 1000) + 3600;
    const text = `${encode({ alg: 'HS256' })}.${encode({ iss: 'i', aud: 'a', exp, ...claims })}`;
    return `Bearer ${text}.${createHmac('sha256', secret).update(text).digest('base64url')}`;
  }

  test('the token comes in the first frame or the handshake, and its roles count', async () => {
    const url = await serve({ authentication });
    const ann = await open(url, {}, token({ sub: 'ann', roles: ['manager'] }));
    expect(await ann.call('Empty')).toEqual({ type: 'result', id: 1 });
    const bo = await open(url, { headers: { authorization: token({ sub: 'bo' }) } });
    expect((await bo.call('Who')).result).toMatch(/^bo /);
    expect(await bo.call('Empty')).toMatchObject({ status: 403 });
  });

  test.each([
    [undefined, 'This address needs credentials.'],
    ['Bearer a.b.c', 'The credentials were refused.'],
  ])('with %s, no call runs', async (authorization, detail) => {
    const { socket, next, closed } = await dial(await serve({ authentication }));
    socket.send(JSON.stringify({ type: 'open', authorization }));
    socket.send('{"type":"call","operation":"Note","input":{"text":"in"}}');
    expect(JSON.parse(await next())).toEqual({ type: 'close', status: 401, detail });
    await closed;
    expect(notes).toEqual([]);
  });

  test('a session ends with its token', async () => {
    const url = await serve({ authentication });
    const timers = jest.spyOn(globalThis, 'setTimeout');
    cleanups.push(() => timers.mockRestore());
    const { next } = await open(url, {}, token({ sub: 'ann' }));
    const [expire] = timers.mock.calls.find(([, ms]) => ms > 3_000_000 && ms < 3_601_000);
    expire();
    expect(await next()).toBe('{"type":"close","status":401,"detail":"The token has expired."}');
  });

  test('Negotiate alone challenges the handshake, and is checked once', async () => {
    const identity = { name: 'cy', method: 'negotiate', roles: [] };
    const verify = jest.fn(async () => ({ identity, reply: new Uint8Array() }));
    const url = await serve({ authentication: { kind: 'negotiate', verify } });
    await expect(dial(url)).rejects.toThrow('401');
    const { call } = await open(url, { headers: { authorization: 'Negotiate YQ==' } });
    expect([(await call('Who')).result.slice(0, 2), verify.mock.calls.length]).toEqual(['cy', 1]);
  });
});

test('inspectors see and change calls and their answers, and may refuse one', async () => {
  const inspector = {
    afterReceiveRequest(request) {
      if (request.text.includes('"Who"')) throw new Error('No.');
      request.text = request.text.replace('"n":1', '"n":10');
    },
    beforeSendReply: (reply) => (reply.text = reply.text.replace(/}$/, `,"bad":${reply.isFault}}`)),
  };
  const { call } = await open(await serve({ inspectors: [inspector] }));
  expect(await call('Next', { n: 1 })).toMatchObject({ result: '11', bad: false });
  expect(await call('Next', { n: 'x' })).toMatchObject({ status: 400, bad: true });
  expect(await call('Who')).toMatchObject({ type: 'fault', status: 500 });
});

test('a contract that allows no session, or a wrong option, stops start-up', () => {
  const Plain = contract('IPlain', { sessionMode: 'notAllowed' }, {});
  expect(() => webSocket('/a', implement(Plain, {}))).toThrow('does not allow a session');
  expect(() => webSocket('/a', service, { origins: ['app.example'] })).toThrow(
    'expected an origin',
  );
});
