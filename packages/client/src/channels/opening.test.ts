import { once } from 'node:events';
import { createServer } from 'node:net';
import { contract, operation, readBytes, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { webSocket } from '@samewire/rest';
import { basic, clientCertificate, usernameToken } from '@samewire/security';
import { wcf } from '@samewire/wcf';
import { issueAll } from '../../../security/test/certificates.js';
import { logger, newPipe, openRoom, reaches, Room, serveRoom } from '../../test/rooms.js';
import { failureOf } from '../../test/scripted-server.js';
import { Shop } from '../../test/shop.js';
import { channelOf, connect, disconnect } from '../index.js';

const callbacks = { Hear() {}, Bid: ({ least }) => least };
const soon = { delayMs: 1, maxDelayMs: 5 };
const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

function open(address, options) {
  const client = connect(Room, address, { callbacks, retry: false, ...options });
  cleanups.push(() => channelOf(client).abort());
  return client;
}

async function serve(room = openRoom(), options = {}) {
  const served = await serveRoom(room, options);
  cleanups.push(() => served.host.close());
  return served;
}

describe('a service that is not there', () => {
  const address = 'net.pipe://localhost/Room/netNamedPipe';

  test('fails a call, which may be made again since no session was lost', async () => {
    const pipe = newPipe();
    const client = open(address, { pipe, retry: { delayMs: 1 } });
    const error = await failureOf(client.Enter());
    expect(error).toMatchObject({ name: 'UnreachableError', attempts: 3, mayHaveRun: false });
    await serve(openRoom(), { pipe: { path: pipe } });
    expect(await client.Enter()).toMatch(/^urn:uuid:/);
  });

  test('is waited for with reconnect, and again after a restart', async () => {
    const pipe = newPipe();
    const client = open(address, { pipe, reconnect: soon });
    const first = client.Enter();
    await reaches(client, 'faulted');
    const { host } = await serveRoom(openRoom(), { pipe: { path: pipe } });
    const id = await first;
    await Promise.all([reaches(client, 'faulted'), host.close()]);
    expect(await failureOf(client.Enter({}, { timeoutMs: 5 }))).toMatchObject({
      name: 'TimeoutError',
      mayHaveRun: false,
    });
    await serve(openRoom(), { pipe: { path: pipe } });
    expect(await client.Enter()).not.toBe(id);
  });

  test('is given up on after reconnect.attempts', async () => {
    const client = open(address, { pipe: newPipe(), reconnect: { ...soon, attempts: 3 } });
    const states = [];
    channelOf(client).watch((state) => states.push(state));
    expect((await failureOf(client.Enter())).name).toBe('UnreachableError');
    expect(states.filter((state) => state === 'opening')).toHaveLength(3);
    expect(channelOf(client)).toMatchObject({ state: 'faulted', reconnecting: false });
  });

  test('does not keep disconnect waiting', async () => {
    const client = open(address, { pipe: newPipe(), reconnect: true, timeoutMs: Infinity });
    const failure = failureOf(client.Enter());
    await disconnect(client);
    expect(await failure).toMatchObject({ name: 'ChannelStateError', state: 'closed' });
  });
});

test.each(['net.tcp', 'ws'])(
  'a %s port that says nothing is left after timeoutMs',
  async (scheme) => {
    const server = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = open(`${scheme}://127.0.0.1:${server.address().port}/Room`, { timeoutMs: 30 });
    await expect(channelOf(client).open()).rejects.toThrow('No session opened within 30 ms.');
    // It closes only once the client has let go of its socket.
    await new Promise((closed) => server.close(closed));
  },
);

test('a wrong address is not tried again, and says what is wrong', async () => {
  const { host } = await serve();
  for (const [address, options, why] of [
    [`${host.tcpOrigin}/Nowhere`, {}, 'no endpoint has this address'],
    [`${host.origin}/Nowhere`, { protocol: 'webSocket' }, 'status 404'],
    [`${host.origin}/Room/netHttp`, { binding: { kind: 'netHttp', encoding: 'text' } }, 'msbin'],
  ]) {
    const error = await failureOf(open(address, { ...options, reconnect: soon }).Enter());
    expect(error).toMatchObject({ name: 'UnreachableError', transient: false });
    expect(error.message).toContain(why);
  }
});

test.each(['net.tcp', 'a JSON WebSocket', 'memory'])(
  'too many sessions over %s is a BusyError',
  async (way) => {
    const { ways } = await serve(openRoom({ throttles: { maxConcurrentSessions: 1 } }));
    await open(...ways[way]).Enter();
    const error = await failureOf(open(...ways[way]).Enter());
    expect(error).toMatchObject({ name: 'BusyError', mayHaveRun: false });
  },
);

test("an idle session's end faults the channel with the service's reason", async () => {
  const room = openRoom();
  const binding = { kind: 'netTcp', idleTimeoutMs: 20 };
  const { host } = await serve(room, {
    endpoints: [
      wcf('/Room', room.service, { logger, endpoints: [{ binding }] }),
      webSocket('/live', room.service, { logger, idleTimeoutMs: 20 }),
    ],
  });
  for (const address of [`${host.tcpOrigin}/Room`, `${host.origin.replace('http', 'ws')}/live`]) {
    const client = open(address);
    await Promise.allSettled([channelOf(client).open(), reaches(client, 'faulted')]);
    expect(channelOf(client).error.message).toContain('after 20 ms with no message');
  }
});

test.each(['net.tcp', "netHttp's WebSocket", 'a JSON WebSocket'])(
  "an answer past the client's limit over %s ends the session",
  async (way) => {
    const [address, options] = (await serve()).ways[way];
    const client = open(address, { ...options, limits: { maxMessageBytes: 1000 } });
    for (let n = 0; n < 200; n++) void client.Say({ n: 2 ** 30 });
    await expect(client.Said()).rejects.toThrow(/lost during the call.*(maxMessageBytes|payload)/i);
  },
);

describe('with TLS', () => {
  const { authority, server, alice } = issueAll();
  const ca = authority.cert;
  const users = (name, password) => password === 'open sesame' && { name, roles: [] };
  const credentials = { username: 'bo', password: 'open sesame' };
  const transport = (clientCredential) => ({
    kind: 'netTcp',
    security: 'transport',
    clientCredential,
  });
  const token = {
    ...transport('userName'),
    security: 'transportWithMessageCredential',
    secureConversation: false,
  };
  let host;
  beforeAll(async () => {
    const { service } = openRoom();
    const at = (path, binding, authentication) =>
      wcf(path, service, { logger, authentication, endpoints: [{ binding }] });
    host = await startHost({
      port: 0,
      tcp: { port: 0 },
      tls: server,
      logger,
      endpoints: [
        at('/open', transport('none')),
        at('/certificate', transport('certificate'), clientCertificate({ issuers: [ca] })),
        at('/token', token, usernameToken({ users })),
        at('/socket', { ...transport('basic'), kind: 'netHttp' }, basic({ users })),
        webSocket('/live', service, { logger, authentication: basic({ users }) }),
      ],
    });
  });
  afterAll(() => host.close());

  test('net.tcp checks the certificate of the service, and its name', async () => {
    const enter = (options) => open(`${host.tcpOrigin}/open`, options).Enter();
    expect(await enter({ tls: { ca } })).toMatch(/^urn:uuid:/);
    expect(await enter({ tls: { ca }, dnsIdentity: 'server' })).toMatch(/^urn:uuid:/);
    for (const [options, why] of [
      [{ binding: transport('none') }, 'unable to verify'],
      [{ tls: { ca }, dnsIdentity: 'other' }, 'does not match'],
      [{}, 'another security mode'],
    ]) {
      const error = await failureOf(enter(options));
      expect(error).toMatchObject({ name: 'UnreachableError', transient: false });
      expect(error.message).toContain(why);
    }
  });

  test('net.tcp shows a client certificate', async () => {
    const address = `${host.tcpOrigin}/certificate`;
    expect(await open(address, { tls: { ca, ...alice } }).Enter()).toContain('alice');
    await expect(open(address, { tls: { ca } }).Enter()).rejects.toThrow('client certificate');
  });

  test('a password goes with calls and with answers to callbacks', async () => {
    for (const [address, binding] of [
      [`${host.tcpOrigin}/token`, token],
      [`${host.origin}/socket`, { ...transport('basic'), kind: 'netHttp' }],
      [`${host.origin.replace('http', 'ws')}/live`],
    ]) {
      const options = { binding, tls: { ca } };
      const client = open(address, { ...options, credentials });
      expect([await client.Enter(), await client.Auction({ least: 3 })]).toEqual(['bo', 'bid 3']);
      const wrong = open(address, { ...options, credentials: { ...credentials, password: 'x' } });
      await expect(wrong.Enter()).rejects.toThrow(/refused|security|authenticat/i);
    }
  });
});

test.each([
  ['streamed net.tcp', { kind: 'netTcp', transferMode: 'streamed' }, 300_000],
  ['buffered net.tcp', 'netTcp', undefined],
  ['netHttp', 'netHttp', 300_000],
  ['a JSON WebSocket', undefined, undefined],
])('a stream goes both ways over %s', async (name, binding, maxMessageBytes) => {
  const Files = contract(
    'IFiles',
    {},
    { Echo: operation({ input: { data: t.stream }, output: t.stream }) },
  );
  const service = implement(Files, { Echo: ({ data }) => readBytes(data, Infinity) });
  const options = { logger, limits: { maxMessageBytes } };
  const endpoint = binding
    ? wcf('/Files', service, { ...options, endpoints: [{ binding }] })
    : webSocket('/Files', service, options);
  const host = await startHost({ port: 0, tcp: { port: 0 }, endpoints: [endpoint] });
  const origin = name.includes('net.tcp') ? host.tcpOrigin : host.origin;
  const protocol = binding ? 'wcf' : 'webSocket';
  const client = connect(Files, `${origin}/Files`, { protocol, binding, limits: options.limits });
  cleanups.push(
    () => host.close(),
    () => disconnect(client),
  );
  const pieces = Array.from({ length: 10 }, (_, index) => Buffer.alloc(100_001, index));
  for (let round = 0; round < 2; round++) {
    const data = (async function* () {
      yield* pieces;
    })();
    const back = await readBytes(await client.Echo({ data }), Infinity);
    expect(Buffer.concat(pieces).equals(back)).toBe(true);
  }
});

test.each([
  [Room, 'http://127.0.0.1/Room.svc', { callbacks }, 'The option callbacks needs a session'],
  [Room, 'ws://127.0.0.1/', { callbacks: { Hear() {} } }, 'need a function for Bid'],
  [Shop, 'ws://127.0.0.1/', { callbacks }, 'has no callback contract'],
  [Room, 'ws://127.0.0.1/', { protocol: 'rest' }, 'needs an http or https address'],
  [Room, 'ws://127.0.0.1/', { reconnect: { delay: 1 } }, 'There is no reconnect.delay'],
  [Room, 'ws://service.invalid/', { credentials: { bearer: 'a' } }, 'credentials go only to'],
  [Room, 'net.pipe://localhost/Room', {}, 'needs pipe'],
  [Room, 'net.tcp://127.0.0.1/', { binding: 'wsHttp' }, "needs a binding such as 'netTcp'"],
  [Room, 'net.tcp://127.0.0.1/', { binding: 'netTcp', tls: {} }, "security: 'transport'"],
  [Room, 'net.tcp://127.0.0.1/', { credentials: { bearer: 'a' } }, 'go together'],
  [
    Room,
    'net.tcp://127.0.0.1/',
    { binding: { kind: 'netTcp', transferMode: 'streamed' } },
    'not duplex',
  ],
  [Shop, 'http://127.0.0.1/', { binding: 'netTcp' }, 'needs a net.tcp address'],
  [
    Shop,
    'net.tcp://127.0.0.1/',
    { binding: { kind: 'netTcp', security: 'transport', clientCredential: 'windows' } },
    'Windows transport security',
  ],
])('options that cannot work are refused at once (%#)', (given, address, options, message) => {
  expect(() => connect(given, address, options)).toThrow(message);
});

test('a client with no session has no channel', () => {
  expect(() => channelOf(connect(Shop, 'http://127.0.0.1/'))).toThrow('has no session');
});
