import { once } from 'node:events';
import { connect as connectSocket } from 'node:net';
import { asmx } from '@samewire/asmx';
import { connect } from '@samewire/client';
import { contract, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { startHost } from '../host.js';
import { readProcessSettings } from './process-settings.js';

const IWork = contract(
  'IWork',
  {},
  {
    Quick: operation({ output: t.int }),
    Slow: operation({ output: t.int }),
    Later: operation({ oneWay: true }),
  },
);

async function serve() {
  const events = [];
  const warnings = [];
  let finish, started;
  const gate = new Promise((resolve) => (finish = resolve));
  const running = new Promise((resolve) => (started = resolve));
  const wait = (name) => async () => {
    started();
    await gate;
    return events.push(name);
  };
  const instance = {
    Quick: () => 7,
    Slow: wait('slow'),
    Later: wait('later'),
    dispose: () => events.push('disposed'),
  };
  const transactions = { register() {}, join() {}, close: async () => events.push('rolled back') };
  const service = implement(IWork, () => instance, {
    instances: 'single',
    concurrency: 'multiple',
    transactions,
  });
  const logger = { info() {}, warn: (fields, text) => warnings.push([fields, text]), error() {} };
  const endpoints = [
    asmx('/w.asmx', service, { protocols: { httpGet: true } }),
    wcf('/w.svc', service, { endpoints: [{ binding: 'netTcp' }] }),
  ];
  const host = await startHost({ port: 0, tcp: { port: 0 }, endpoints, logger });
  const client = connect(IWork, `${host.origin}/w.asmx`, { retry: false });
  return { host, client, events, warnings, finish, running };
}

const open = (host) => connectSocket(Number(new URL(host.origin).port), '127.0.0.1');

async function get(socket, operation) {
  socket.write(`GET /w.asmx/${operation} HTTP/1.1\r\nHost: a\r\n\r\n`);
  return String((await once(socket, 'data'))[0]);
}

async function portClosed(host) {
  for (let refused = false; !refused;) {
    await new Promise((resolve) => setTimeout(resolve, 40));
    const socket = open(host);
    refused = await once(socket, 'connect').then(
      () => false,
      () => true,
    );
    socket.destroy();
  }
}

const patient = { graceMs: 50_000, lingerMs: 40_000 };

test('a kept-alive connection may bring one more call after the port has closed', async () => {
  const { host } = await serve();
  const socket = open(host);
  expect(await get(socket, 'Quick')).toContain('Connection: keep-alive');
  const drained = host.drain(patient);
  await portClosed(host);
  expect(await get(socket, 'Quick')).toMatch(/^HTTP\/1.1 200[^]*Connection: close/);
  expect(await drained).toBe(true);
});

test('a call in progress is answered, and told that its connection ends', async () => {
  const { host, running, finish } = await serve();
  const answer = get(open(host), 'Slow');
  await running;
  const drained = host.drain(patient);
  await portClosed(host);
  finish();
  expect(await answer).toMatch(/^HTTP\/1.1 200[^]*Connection: close/);
  expect(await drained).toBe(true);
});

test('connections that stay idle, or never spoke, do not hold the host', async () => {
  const { host } = await serve();
  const [used, silent] = [open(host), open(host)];
  await get(used, 'Quick');
  const closed = [used, silent.resume()].map((socket) => once(socket, 'close'));
  expect(await host.drain({ graceMs: 50_000, lingerMs: 1 })).toBe(true);
  await Promise.all(closed);
});

test('transactions roll back first, and an instance outlives its one-way calls', async () => {
  const { host, client, events, finish } = await serve();
  await client.Later();
  const drained = host.drain({ graceMs: 50_000, lingerMs: 0 });
  await portClosed(host);
  await portClosed(host);
  finish();
  expect(await drained).toBe(true);
  expect(events).toEqual(['rolled back', 'later', 'disposed']);
});

test('a net.tcp call in progress is answered before its session closes', async () => {
  const { host, running, finish } = await serve();
  const answer = connect(IWork, `${host.tcpOrigin}/w.svc`, { binding: 'netTcp' }).Slow();
  await running;
  const drained = host.drain({ graceMs: 50_000, lingerMs: 0 });
  await portClosed(host);
  finish();
  expect([await answer, await drained]).toEqual([2, true]);
});

test('after the grace time a call is cut off, and the instance is still disposed of', async () => {
  const { host, client, running, events, warnings } = await serve();
  const answer = client.Slow().catch((error) => error);
  await running;
  expect(await host.drain({ graceMs: 20, lingerMs: 0 })).toBe(false);
  expect(await answer).toBeInstanceOf(Error);
  expect(events).toContain('disposed');
  expect(warnings).toEqual([[{ unfinished: 1 }, expect.stringContaining('grace time of 20 ms')]]);
});

test('a flag takes the place of its variable', () => {
  const env = {
    WORKERS: 'x',
    GRACE_SECONDS: '2.5 ',
    STOP_DELAY_SECONDS: '',
    REDIS_URL: 'redis://a',
  };
  expect(readProcessSettings(env, { workers: '4' })).toEqual({
    workers: 4,
    graceMs: 2500,
    delayMs: 0,
    redis: { url: 'redis://a' },
  });
});

test.each([
  [{ WORKERS: '0' }, {}, 'WORKERS is "0"; set it to a number from 1 to 256, or auto'],
  [{}, { workers: '1e9' }, '--workers is "1e9"'],
  [{ GRACE_SECONDS: '10s' }, {}, 'GRACE_SECONDS is "10s"; set it to a number of seconds'],
  [{}, { stopDelay: '-1' }, '--stop-delay is "-1"'],
  [{ REDIS_PREFIX: 'shop' }, {}, 'REDIS_PREFIX is set, but REDIS_URL is not'],
])('%j %j is refused', (env, flags, message) => {
  expect(() => readProcessSettings(env, flags)).toThrow(message);
});
