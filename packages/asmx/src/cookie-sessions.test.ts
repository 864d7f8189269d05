import { setTimeout as sleep } from 'node:timers/promises';
import { operation, t } from '@samewire/core';
import { MemorySessionStore } from '@samewire/runtime';
import { faultOf, serve } from '../test/calls.js';

function counter(sessions = {}) {
  const Count = async (_, { session }) => {
    const count = (session.get('count') ?? 0) + 1;
    await sleep(5);
    session.set('COUNT', count);
    return count;
  };
  const { call } = serve(
    { Count: operation({ output: t.int, session: true }) },
    { Count },
    { sessions },
  );
  return async (cookie = '') => {
    const response = await call('Count').set('Cookie', cookie);
    const count = Number(/<CountResult>(\d+)/.exec(response.text)?.[1]);
    return { count, response, cookie: response.headers['set-cookie']?.[0].split(';')[0] };
  };
}

test('calls in one session take turns, so none loses a write', async () => {
  const count = counter();
  const { cookie } = await count();
  const all = await Promise.all(Array.from({ length: 5 }, () => count(cookie)));
  expect(all.map((each) => each.count).sort()).toEqual([2, 3, 4, 5, 6]);
  expect((await count()).count).toBe(1);
});

test('the services of one process share sessions', async () => {
  const { cookie } = await counter()();
  expect((await counter()(cookie)).count).toBe(2);
});

test("the old server's id is kept, and a malformed one replaced", async () => {
  const count = counter();
  const old = 'other=1; ASP.NET_SessionId=abcdefghijklmnopqrstuvwx';
  expect(await count(old)).toMatchObject({ count: 1, cookie: undefined });
  expect((await count(old)).count).toBe(2);
  expect((await count('ASP.NET_SessionId=1')).cookie).toMatch(/^ASP\.NET_SessionId=[a-z0-5]{24}$/);
});

test('a session ends after its idle time', async () => {
  const count = counter({ idleMinutes: 1, store: new MemorySessionStore({ maxSessions: 1 }) });
  const { cookie } = await count();
  const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
  expect((await count(cookie)).count).toBe(1);
  clock.mockRestore();
});

test('a full store refuses a newcomer and keeps those it has', async () => {
  const count = counter({ store: new MemorySessionStore({ maxSessions: 1 }) });
  const { cookie } = await count();
  expect(faultOf((await count()).response).message).toContain('limit of 1 sessions');
  expect((await count(cookie)).count).toBe(2);
});

test('any store will do, and its failure is a fault', async () => {
  const saved = new Map();
  const store = {
    load: async (id) => saved.get(id) && new Map(JSON.parse(saved.get(id))),
    save: async (id, values) => void saved.set(id, JSON.stringify([...values])),
    delete: async (id) => void saved.delete(id),
  };
  const count = counter({ store });
  const { cookie } = await count();
  expect((await count(cookie)).count).toBe(2);
  store.save = () => Promise.reject(new Error('down'));
  expect(faultOf((await count(cookie)).response).code).toBe('soap:Server');
});
