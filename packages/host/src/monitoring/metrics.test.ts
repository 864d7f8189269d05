import { asmx } from '@samewire/asmx';
import { connect, disconnect } from '@samewire/client';
import { startHost, startMonitor } from '@samewire/host';
import { implement, MemorySessionStore, transactionScope } from '@samewire/runtime';
import { migration } from '@samewire/migrate';
import { allWays, Desk, startDesk, until } from '../../test/every-transport.js';

let desk, monitor;
afterEach(async () => {
  await desk?.close();
  await monitor?.close();
  desk = monitor = undefined;
});

/** Our series, by their names and labels. */
async function series(pattern) {
  const lines = (await monitor.metrics())
    .split('\n')
    .filter((line) => line.startsWith('samewire_'));
  const pairs = lines.map((line) => /^samewire_(.*) (\S+)$/.exec(line).slice(1));
  return Object.fromEntries(pairs.filter(([key]) => pattern.test(key)).map(([k, n]) => [k, +n]));
}
const total = async (pattern) => Object.values(await series(pattern)).reduce((a, b) => a + b, 0);

test.each(allWays)('over %s, each call is counted once, by its outcome', async (way) => {
  monitor = await startMonitor({ metrics: {} });
  desk = await startDesk({}, {}, { roles: { Login: ['admin'] } });
  const client = desk.client(way);
  for (const text of ['a', 'b', 'fault', 'crash']) await client.Echo({ text }).catch(() => {});
  await client.Login({ password: '', card: '' }).catch(() => {});
  await client.Note({ text: 'n' });
  await until(async () => (await total(/^calls_total.*Note/)) && (await total(/^refusals/)));
  const counts = ['ok', 'fault', 'error'].map((each) =>
    total(RegExp(`^calls_total.*Echo.*"${each}"`)),
  );
  expect(await Promise.all(counts)).toEqual([2, 1, 1]);
  expect(await series(/_count|in_flight/)).toEqual({
    'call_duration_seconds_count{service="IDesk",operation="Echo"}': 4,
    'call_duration_seconds_count{service="IDesk",operation="Note"}': 1,
    'calls_in_flight{service="IDesk",operation="Echo"}': 0,
    'calls_in_flight{service="IDesk",operation="Note"}': 0,
  });
  expect(Object.entries(await series(/^refusals/))).toEqual([
    [expect.stringMatching(/reason="(unauthenticated|forbidden)"/), 1],
  ]);
});

test('gauges rise and fall with calls, sessions and transactions', async () => {
  monitor = await startMonitor({ metrics: {} });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const throttles = { maxConcurrentCalls: 1, maxWaitingCalls: 0 };
  desk = await startDesk({}, { Echo: () => transactionScope(() => held) }, { throttles });
  const gauges = () => Promise.all([/in_flight/, /"channel"/, /^open_trans/].map(total));
  const client = desk.client('netTcp');
  const call = client.Echo({ text: '' });
  await until(() => total(/^open_trans/));
  expect(await gauges()).toEqual([1, 1, 1]);
  await expect(desk.client('asmx').Echo({ text: '' })).rejects.toThrow(/busy/);
  expect(await total(/^calls_total.*"busy"/)).toBe(1);
  release('done');
  await call;
  await disconnect(client);
  await until(async () => !(await total(/"channel"/)));
  expect(await gauges()).toEqual([0, 0, 0]);

  const store = new MemorySessionStore();
  await store.save('expired', {}, -1);
  await store.save('live', {}, 60_000);
  expect([await total(/"cookie"/), store.size]).toEqual([1, 1]);
});

test('whatever callers send, they add no series', async () => {
  monitor = await startMonitor({ metrics: {} });
  desk = await startDesk({ limits: { maxMessageBytes: 1000 } });
  for (let n = 0; n < 5; n++) {
    await desk.post('/Desk.asmx', { headers: { soapaction: `urn:made-up${n}` } });
    await desk.post('/Desk.svc', { headers: { soapaction: `urn:made-up${n}` } });
    await desk.post('/Desk.svc', { body: `<made-up${n}` });
    await desk.post('/Desk.svc', { body: 'x'.repeat(2000) });
    await desk.post(`/made-up${n}`, {});
    await fetch(`${desk.host.origin}/Desk.svc?wsdl`);
  }
  await until(async () => (await total(/^refusals/)) >= 20);
  expect(await series(/^(refusals|call)/)).toEqual({
    'refusals_total{service="IDesk",reason="invalid"}': 5,
    'refusals_total{service="Desk",reason="invalid"}': 10,
    'refusals_total{service="Desk",reason="too_large"}': 5,
  });
});

test("a migration's sides and shadows are counted, and a shadow is no call", async () => {
  desk = await startDesk();
  const logger = { info() {}, warn() {}, error() {} };
  const front = migration(asmx('/Desk.asmx', implement(Desk, { Echo: ({ text }) => text })), {
    fallback: desk.host.origin,
    shadow: { operations: ['Echo'], file: `${desk.folder}/shadow.jsonl` },
    logger,
  });
  monitor = await startMonitor({ metrics: {}, migration: front });
  const host = await startHost({ port: 0, endpoints: [front] });
  await connect(Desk, `${host.origin}/Desk.asmx`).Echo({ text: 'a' });
  await until(() => total(/^shadow/));
  // The one call is the old server's, which runs in this process too.
  const counts = [/side="old"/, /side="new"/, /"matched"/, /^calls_total/].map(total);
  expect(await Promise.all(counts)).toEqual([1, 0, 1, 1]);
  await host.close();
  await front.close();
});

test("metrics have a port of their own, on loopback, and the services' has none", async () => {
  monitor = await startMonitor({ metrics: { port: 0 } });
  desk = await startDesk();
  expect(monitor.metricsUrl).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/metrics$/);
  const answer = await fetch(monitor.metricsUrl);
  expect(answer.headers.get('content-type')).toMatch(/^text\/plain; version=0\.0\.4/);
  expect(await answer.text()).toMatch(/^process_resident_memory_bytes \d+/m);
  expect((await fetch(`${desk.host.origin}/metrics`)).status).toBe(404);
  const port = Number(new URL(monitor.metricsUrl).port);
  await expect(startMonitor({ metrics: { port } })).rejects.toThrow(/metrics cannot be served/);
});

test('at the level debug, the end of each call is logged', async () => {
  monitor = await startMonitor({ logLevel: 'debug' });
  desk = await startDesk();
  await desk.client('netTcp').Echo({ text: 'a' });
  expect(desk.lines).toMatchObject([{ level: 'debug', operation: 'Echo', outcome: 'ok' }]);
});
