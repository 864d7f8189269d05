import { Agent, createServer } from 'node:http';
import request from 'supertest';
import { startHost } from '../host.js';
import { healthProbes } from './health.js';

function probed(options, stopping = () => false) {
  const lines = [];
  const note = (_, message) => void lines.push(message);
  const probes = healthProbes(
    options,
    { stopping, services: [] },
    { info: note, warn: note, error: note },
  );
  const server = createServer(
    (asked, response) => probes(asked, response) || response.end('other'),
  );
  return { lines, get: (path) => request(server).get(path) };
}

test('readiness follows its checks, and only the log says why', async () => {
  let down = false;
  const database = async () => down && Promise.reject(new Error('Login failed for sa.'));
  const { get, lines } = probed({ checks: { database: async () => void (await database()) } });
  await get('/readyz').expect(200, { status: 'ok', checks: { database: 'ok' } });
  down = true;
  await get('/readyz?x').expect(503, { status: 'failed', checks: { database: 'failed' } });
  await get('/readyz').expect(503);
  await get('/healthz').expect(200, { status: 'ok' });
  down = false;
  await get('/readyz').expect(200);
  expect(lines).toEqual([
    'Not ready: database fails. Login failed for sa.',
    'Ready again: database passes.',
  ]);
});

test('a check fails if it gives false, throws at once or hangs', async () => {
  const checks = { a: () => false, b: () => JSON.parse('{'), c: () => new Promise(() => {}) };
  const { body } = await probed({ checks, timeoutMs: 5 }).get('/readyz').expect(503);
  expect(body.checks).toEqual({ a: 'failed', b: 'failed', c: 'failed' });
});

test('probes that come together share one run', async () => {
  let [asked, release] = [0, () => {}];
  const all = new Promise((resolve) => (release = resolve));
  const slow = jest.fn(() => all);
  const counting = () => (++asked === 3 && release(), false);
  const probes = [0, 1, 2].map(
    (
      (get) => () =>
        get('/readyz')
    )(probed({ checks: { slow }, timeoutMs: 60_000 }, counting).get),
  );
  await Promise.all(probes.map((each) => each.expect(200)));
  expect(slow).toHaveBeenCalledTimes(1);
});

test('the paths can be moved, or given up', async () => {
  const { get } = probed({ readyPath: '/ready' });
  await get('/ready').expect(200, { status: 'ok', checks: {} });
  await get('/readyz').expect('other');
  await probed(false).get('/healthz').expect('other');
  expect(() => probed({ readypath: '/ready' })).toThrow(/readypath/);
});

test('a host that drains is alive and not ready', async () => {
  const host = await startHost({ port: 0, endpoints: [] });
  // One kept-alive connection holds the drain open for as long as the test needs.
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const status = async (path) => (await request(host.origin).get(path).agent(agent)).status;
  expect(await status('/readyz')).toBe(200);
  const drained = host.drain({ graceMs: 120_000, lingerMs: 60_000 });
  expect(await Promise.all(['/readyz', '/healthz'].map(status))).toEqual([503, 200]);
  agent.destroy();
  await drained;
});
