import { once } from 'node:events';
import { linkSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { contract, operation, t, xmlElement } from '@samewire/core';
import { serveChannels, startHost } from '@samewire/host';
import { currentTransaction, implement, transactionNamespace } from '@samewire/runtime';
import { openDatabase } from '@samewire/sql';
import { transactionCoordinator } from '@samewire/transactions';
import express from 'express';
import { openRawSession } from '../../test/channels.js';
import { wcf } from '../wcf.js';

const IWork = contract(
  'IWork',
  {},
  {
    Echo: operation({ input: { text: t.string }, output: t.string }),
    Wait: operation({ output: t.string }),
    Post: operation({ input: { text: t.string }, oneWay: true }),
    Wrong: operation({ output: t.record('Wrong', { First: t.int, Second: t.int }) }),
    Joined: operation({ output: t.boolean, transaction: { flow: 'allowed' } }),
  },
);
const both = [{ binding: 'netTcp' }, { binding: { kind: 'netHttp', webSockets: 'always' } }];
const oleTx = 'http://schemas.microsoft.com/ws/2006/02/tx/oletx';
const transports = ['tcpOrigin', 'origin'];

const stops: (() => unknown)[] = [];
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});

function deferred() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

async function serve(handlers = {}, { service, endpoint, host: more, before = [] }: any = {}) {
  const logged: string[] = [];
  const note = (_, message) => void logged.push(message);
  const logger = { info() {}, warn: note, error: note };
  const work = implement(IWork, { Echo: ({ text }) => text, ...handlers }, service);
  const endpoints = [...before, wcf('/work', work, { endpoints: both, logger, ...endpoint })];
  const host = await startHost({ endpoints, port: 0, tcp: { port: 0 }, logger, ...more });
  let closed;
  const close = () => (closed ??= host.close());
  stops.push(close);
  const open = (transport) => openRawSession(IWork, `${host[transport]}/Work/`);
  return { host, close, logged, open };
}

describe.each(transports)('a session at the %s', (transport) => {
  test('carries a message of megabytes', async () => {
    const { call } = await (await serve()).open(transport);
    expect(await call('Echo', { text: 'x'.repeat(3_000_000) })).toHaveLength(3_000_000);
  });

  test.each([
    ['malformed', Buffer.from('0001ff', 'hex'), /Closed a session/],
    ['oversize', Buffer.alloc(2001), /limit of 2000 bytes|Max payload size/],
  ])('closes alone on a message that is %s', async (_, bytes, cause) => {
    const { open, logged, close } = await serve(
      {},
      { endpoint: { limits: { maxMessageBytes: 2000 } } },
    );
    const [bad, good] = await Promise.all([open(transport), open(transport)]);
    void bad.channel.send(bytes);
    expect(await bad.channel.closed).toBeDefined();
    expect(await good.call('Echo', { text: 'a' })).toBe('a');
    await close();
    expect(logged).toEqual([expect.stringMatching(cause)]);
  });

  test('goes on after a result that cannot be written', async () => {
    const { call } = await (
      await serve({ Wrong: () => ({ First: 1, Second: 'no' }) })
    ).open(transport);
    await expect(call('Wrong')).rejects.toThrow('internal error');
    expect(await call('Echo', { text: 'a' })).toBe('a');
  });

  test('stops reading while it has a backlog, and loses no call', async () => {
    const [gate, full] = [deferred(), deferred()];
    const seen: string[] = [];
    const Post = ({ text }) => (seen.push(text) === 64 && full.resolve(), gate.promise);
    const { call } = await (await serve({ Post })).open(transport);
    const sent = Array.from({ length: 500 }, (_, n) => String(n));
    for (const text of sent) void call('Post', { text });
    await full.promise;
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    expect(seen).toHaveLength(64);
    gate.resolve();
    await call('Echo', { text: '' });
    expect(seen).toEqual(sent);
  });

  test('answers the call in progress when its host closes, and then ends', async () => {
    const [begun, gate] = [deferred(), deferred()];
    const { open, close } = await serve({ Wait: () => (begun.resolve(), gate.promise) });
    const { call, channel } = await open(transport);
    const answer = call('Wait');
    await begun.promise;
    const closed = close();
    gate.resolve('done');
    expect(await answer).toBe('done');
    expect(await channel.closed).toBeUndefined();
    await closed;
  });

  test("aborts a call's signal when its client goes", async () => {
    const begun = deferred();
    const Wait = (_, { signal }) => (begun.resolve(signal), once(signal, 'abort').then(() => ''));
    const { call, channel } = await (await serve({ Wait })).open(transport);
    void call('Wait');
    const signal = await begun.promise;
    expect(signal.aborted).toBe(false);
    channel.abort(new Error('Gone.'));
    await once(signal, 'abort');
  });

  test('runs nothing that brings a transaction which it cannot join', async () => {
    const ran = jest.fn(() => true);
    const { open, logged } = await serve({ Joined: ran, Post: ran });
    const { call } = await open(transport);
    const msdtc = [xmlElement('OleTxTransaction', { namespace: oleTx })];
    const ours = [xmlElement('Transaction-Id', { namespace: transactionNamespace }, ['v1.a'])];
    await call('Post', { text: '' }, msdtc);
    await call('Post', { text: '' }, ours);
    await expect(call('Joined', {}, msdtc)).rejects.toThrow('MSDTC');
    await expect(call('Joined', {}, ours)).rejects.toThrow(/transaction/i);
    expect(ran).not.toHaveBeenCalled();
    expect(logged.filter((each) => each.startsWith('Dropped a one-way'))).toHaveLength(2);
  });

  test.each([
    ['goes without a word', ({ channel }) => channel.socket.resetAndDestroy()],
    [
      'stalls within a message',
      // Each is the start of a frame of 100 bytes.
      ({ channel }) =>
        channel.socket.write(Buffer.from(transport === 'origin' ? '82e4' : '0664', 'hex')),
    ],
    [
      'calls and never reads',
      ({ channel, call }) => {
        channel.socket.pause().resume = () => channel.socket;
        for (let n = 0; n < 8; n++) void call('Wait');
      },
    ],
  ])('leaves nothing behind of a client that %s', async (_, misbehave) => {
    const disposed = deferred();
    const instance = () => ({
      Echo: ({ text }) => text,
      Wait: () => 'x'.repeat(4_000_000),
      dispose: disposed.resolve,
    });
    const service = implement(IWork, instance, { throttles: { maxConcurrentSessions: 1 } });
    const logger = { info() {}, warn() {}, error() {} };
    const limits = { receiveTimeoutMs: 100 };
    const endpoints = [wcf('/work', service, { endpoints: both, limits, logger })];
    const host = await startHost({ endpoints, port: 0, tcp: { port: 0 }, logger });
    stops.push(() => host.close());
    const client = await openRawSession(IWork, `${host[transport]}/work`);
    stops.push(() => client.channel.abort(new Error('The test is over.')));
    await client.call('Echo', { text: '' });
    misbehave(client);
    await disposed.promise;
    const next = await openRawSession(IWork, `${host[transport]}/work`);
    expect(await next.call('Echo', { text: 'a' })).toBe('a');
  });

  test('joins the transaction in a header', async () => {
    const database = await openDatabase(':memory:');
    const transactions = transactionCoordinator({ log: await database.transactionLog() });
    stops.push(
      () => database.close(),
      () => transactions.close(),
    );
    const { host, open } = await serve(
      { Joined: () => currentTransaction() !== undefined },
      { service: { transactions }, before: [transactions.endpoint] },
    );
    const { id } = await (await fetch(`${host.origin}/transactions`, { method: 'POST' })).json();
    const header = [xmlElement('Transaction-Id', { namespace: transactionNamespace }, [id])];
    const { call } = await open(transport);
    expect([await call('Joined', {}, header), await call('Joined')]).toEqual([true, false]);
    await expect(call('Echo', { text: '' }, header)).rejects.toThrow('cannot join a transaction');
  });
});

test('a session beyond the throttle is refused as too busy', async () => {
  const { open } = await serve({}, { service: { throttles: { maxConcurrentSessions: 1 } } });
  await open('tcpOrigin');
  await expect(open('tcpOrigin')).rejects.toMatchObject({ fault: 'ServerTooBusy' });
});

(process.platform === 'win32' ? test.skip : test)(
  'a Unix socket serves net.pipe, in place of one that was left behind but of no live one',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'samewire-pipe-'));
    stops.push(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'socket');
    const options = {
      endpoint: { endpoints: [{ binding: 'netNamedPipe' }] },
      host: { pipe: { path } },
    };
    const first = await serve({}, options);
    await expect(serve({}, options)).rejects.toThrow('another program listens there');
    linkSync(path, `${path}.kept`);
    await first.close();
    renameSync(`${path}.kept`, path);
    await serve({}, options);
    const { call } = await openRawSession(IWork, 'net.pipe://localhost/work', { pipe: path });
    expect(await call('Echo', { text: 'a' })).toBe('a');
  },
);

test("WebSockets attach to a user's server, which still serves requests that offer an upgrade", async () => {
  const endpoint = wcf('/work', implement(IWork, { Echo: ({ text }) => text }), {
    endpoints: both,
  });
  const app = express()
    .use('/api', endpoint)
    .post('/own', (from, to) => from.pipe(to));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const channels = await serveChannels({
    endpoints: [endpoint],
    server,
    basePath: '/api',
    tcp: { port: 0 },
  });
  stops.push(() => server.close(), channels.close);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const { call } = await openRawSession(IWork, `${origin}/api/work`);
  expect(await call('Echo', { text: 'a' })).toBe('a');
  await expect(openRawSession(IWork, `${origin}/work`)).rejects.toMatchObject({ status: 404 });
  const headers = { Connection: 'Upgrade', Upgrade: 'h2c' };
  const body = 'b'.repeat(200_000);
  const sent = request(`${origin}/own`, { method: 'POST', headers, agent: false }).end(body);
  expect(await text((await once(sent, 'response'))[0])).toBe(body);
  server.closeAllConnections();
});

test('the description has an address for each transport', async () => {
  const { host } = await serve();
  const wsdl = await (await fetch(`${host.origin}/work?wsdl`)).text();
  expect(wsdl).toContain(`location="${host.tcpOrigin}/work"`);
  expect(wsdl).toContain(`location="${host.origin.replace('http', 'ws')}/work"`);
});

const ping = { Ping: operation() };
const duplex = { callback: contract('IBack', {}, { Back: operation() }) };

test.each([
  [duplex, 'basicHttp', 'is not duplex'],
  [duplex, { kind: 'netHttp', webSockets: 'never' }, 'is not duplex'],
  [duplex, { kind: 'netHttp', transferMode: 'streamed' }, 'only in the buffered'],
  [{ sessionMode: 'required' }, { kind: 'netTcp', transferMode: 'streamed' }, 'requires a session'],
  [{ sessionMode: 'notAllowed' }, 'netTcp', 'does not allow a session'],
  [{}, { kind: 'custom', transport: 'tcp', addressing: 'none' }, 'with no addressing'],
  [{}, { kind: 'netTcp', security: 'message' }, 'the security mode message'],
])('mismatch %# stops start-up', (options, binding, reason) => {
  const service = implement(contract('IPing', options, ping), {});
  expect(() => wcf('/ping', service, { endpoints: [{ binding }] })).toThrow(reason);
});

test('a host with nowhere to listen for net.tcp does not start', async () => {
  await expect(serve({}, { host: { tcp: undefined } })).rejects.toThrow('tcp: { port: 8082 }');
  const { host } = await serve();
  const tcp = { port: Number(new URL(host.tcpOrigin).port) };
  await expect(serve({}, { host: { tcp } })).rejects.toThrow('the port is in use');
});
