import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BusyError, CookieJar, disconnect } from '@samewire/client';
import { begin, end, ledgerAt, signedCall, subscribe, within } from './callers.js';
import { Farm } from './farm.js';
import { serveFarm, until } from './programs.js';
import { rollingRestart } from './rolling-restart.js';

const place = {
  root: join(__dirname, '../../../..'),
  folder: mkdtempSync(join(tmpdir(), 'samewire-farm-')),
};
const farm = new Farm(place);
let nginx, one, other;

beforeAll(async () => {
  await farm.start();
  [nginx, one, other] = farm.origins;
});
afterAll(async () => {
  await farm.stop();
  rmSync(place.folder, { recursive: true, force: true });
});

// First, since its audit wants an empty table.
test('a rolling restart under load fails no call outside a transaction, and loses no write', async () => {
  const report = await rollingRestart(farm, { callers: 2, restarts: 2 });
  expect(report.problems).toEqual([]);
  expect(report.committed).toBeGreaterThan(0);
  expect(report.acknowledgedWrites).toBeGreaterThan(2 * report.committed);
});

test('the calls of one session take turns, whichever instance gets them', async () => {
  const ledger = ledgerAt(nginx);
  await ledger.Count();
  const answers = await Promise.all(Array.from({ length: 20 }, () => ledger.Count()));
  expect(new Set(answers.map(([process]) => process)).size).toBe(2);
  expect(answers.map(([, count]) => count).sort((a, b) => a - b)).toEqual(
    Array.from({ length: 20 }, (_, index) => index + 2),
  );
});

test('a message that one instance has taken is a replay at the other', async () => {
  const call = signedCall();
  expect([await call(one), await call(other), await signedCall()(other)]).toEqual([200, 500, 200]);
});

test('callbacks reach the subscribers of both instances, once and in order', async () => {
  const clients = [];
  for (const topic of ['a', 'a', 'b', 'b'])
    clients.push(await subscribe(`${nginx}/Feed.svc`, topic));
  expect(clients[0].at).not.toBe(clients[1].at);
  const ledger = ledgerAt(one);
  await ledger.Publish({ text: 'for a', topic: 'a' });
  await ledger.Publish({ text: 'for all', topic: null });
  await until('the news', () => clients.every(({ news }) => news.includes('for all')));
  expect(clients.map(({ news }) => news.join())).toEqual([
    'for a,for all',
    'for a,for all',
    'for all',
    'for all',
  ]);
  await Promise.all(clients.map(({ client }) => disconnect(client)));
});

test.each([
  ['commit', 'committed', 2],
  ['rollback', 'rolledBack', 0],
])('the calls of a transaction reach its owner, and %s together', async (ending, outcome, rows) => {
  const ledger = ledgerAt(nginx);
  const id = await begin(nginx);
  const key = `to ${ending}`;
  // nginx gives one of any two to each instance.
  const owner = await ledger.Write({ key }, within(id));
  expect(await ledger.Write({ key }, within(id))).toBe(owner);
  expect([await ledger.Count({}, within(id)), await ledger.Count({}, within(id))]).toEqual([
    [owner, 1],
    [owner, 2],
  ]);
  expect(await end(nginx, id, ending)).toBe(outcome);
  expect((await ledger.Keys()).filter((each) => each === key)).toHaveLength(rows);
});

test('while Redis is down, what needs it is refused and the rest goes on', async () => {
  const jar = new CookieJar();
  await ledgerAt(one, jar).Count();
  const taken = signedCall();
  await taken(one);
  const [near, far] = [
    await subscribe(`${one}/Feed.svc`, ''),
    await subscribe(`${other}/Feed.svc`, ''),
  ];
  await farm.redis.stop();
  await Promise.all(farm.instances.map((each) => each.says(/Redis at \S+ is out of reach/)));

  await expect(ledgerAt(one, jar).Count()).rejects.toBeInstanceOf(BusyError);
  expect([await taken(other), await signedCall()(one)]).toEqual([503, 503]);
  const id = await begin(one);
  await ledgerAt(other).Write({ key: 'without Redis' }, within(id));
  expect(await end(other, id, 'commit')).toBe('committed');
  await ledgerAt(one).Publish({ text: 'while down', topic: null });
  const late = serveFarm(place, ['--port', '0'], {
    REDIS_URL: farm.redisUrl.replace('//', '//:hidden@'),
  });
  expect(await late.ended).toBe(2);
  expect(late.output).toMatch(
    /^error: REDIS_URL: Redis at \S+ cannot be used: .*ECONNREFUSED.*\n$/,
  );
  expect(late.output).not.toContain('hidden');

  await farm.startRedis();
  await Promise.all(farm.instances.map((each) => each.says(/Redis at \S+ is back/)));
  expect((await ledgerAt(other, jar).Count())[1]).toBe(2);
  expect([await taken(other), await signedCall()(one)]).toEqual([500, 200]);
  await ledgerAt(one).Publish({ text: 'back', topic: null });
  await until('the news', () => [near, far].every(({ news }) => news.includes('back')));
  expect([near.news, far.news]).toEqual([['while down', 'back'], ['back']]);
  await Promise.all([near, far].map(({ client }) => disconnect(client)));
});
