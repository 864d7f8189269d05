import { readFileSync } from 'node:fs';
import { currentTransaction, MemorySessionStore, transactionScope } from '@samewire/runtime';
import { openDatabase, sql } from '@samewire/sql';
import { entriesOf, shop, stage, until } from '../../test/front.js';
import { replay } from '../replay/replay.js';
import { textReport } from '../report/text-report.js';

const { front, oldServer, path, atEnd } = stage();

async function shadowing(handlers, { reply, shadow, endpoint, ...options }: any = {}) {
  const old = await oldServer(reply);
  const file = options.record ?? path('shadow.jsonl');
  const settings = { operations: Object.keys(handlers), file, ...shadow };
  const host = await front(
    { fallback: old.url, shadow: settings, ...options },
    shop(handlers, endpoint),
  );
  const counts = () => host.migrating.flush().then(() => host.migrating.counts().shadow);
  return { ...host, old, file, counts };
}

const none = { matched: 0, differed: 0, failed: 0, dropped: 0 };

test("the caller gets the old server's answer, and differences are stored and reported", async () => {
  const { call, counts, file, old, log } = await shadowing({ Ported: ({ text }) => text });
  for (const text of ['old', 'other'])
    expect((await call('Ported', `<text>${text}</text>`)).result).toBe('old');
  expect(await counts()).toEqual({ ...none, matched: 1, differed: 1 });
  expect(old.received).toHaveLength(2);
  expect(textReport(await replay(file, {}))).toContain('Ported: result: old → other');
  expect(log.at(-1)).toBe(`The shadow of Ported differed at result. See ${file}.`);
});

test('in one file with a recording, each exchange is replayed once and reported once', async () => {
  const { call, counts, file, old } = await shadowing({ Ported: () => 'old' }, { record: path() });
  await call('Ported');
  await counts();
  for (const options of [{}, { target: old.url }]) {
    const { operations } = await replay(file, options);
    expect(operations.find(({ name }) => name === 'Ported')).toMatchObject({
      matching: 1,
      skipped: 0,
    });
  }
  expect(old.received).toHaveLength(2);
});

test('whatever the handler writes is rolled back, however it tries to commit', async () => {
  const database = await openDatabase(':memory:');
  atEnd(() => database.close());
  await database.execute(sql`CREATE TABLE Note (Text TEXT)`);
  const insert = () => database.execute(sql`INSERT INTO Note VALUES ('a')`);
  const count = async () => (await database.query(sql`SELECT * FROM Note`)).length;
  const seen = [];
  const write = async () => void (await insert(), seen.push(await count()));
  let release, late;
  const ways = {
    plain: write,
    scope: () => transactionScope(write),
    requiresNew: () => transactionScope(write, { option: 'requiresNew' }),
    suppress: () => transactionScope(write, { option: 'suppress' }),
    commit: () => write().then(() => currentTransaction().commit()),
    throws: () => write().then(() => Promise.reject(new Error('No.'))),
    late: () => void (late = new Promise((resolve) => (release = resolve)).then(insert)),
  };
  const { call, counts } = await shadowing(
    { Ported: async ({ text }) => (await ways[text](), 'old'), Notify: write },
    { shadow: { concurrency: 1, timeoutMs: 50_000 } },
  );
  for (const way of Object.keys(ways)) await call('Ported', `<text>${way}</text>`);
  await call('Notify');
  await counts();
  release();
  await expect(late).rejects.toThrow('shadow call');
  expect(seen).toEqual([1, 1, 1, 1, 1, 1, 1]);
  expect(await count()).toBe(0);
});

test('no caller waits for a handler, and what does not fit is dropped and counted', async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const Ported = jest.fn(() => held);
  const shadow = { concurrency: 2, maxWaiting: 3, timeoutMs: 50_000 };
  const { call, counts, file } = await shadowing({ Ported }, { shadow });
  for (const running of [1, 2]) {
    await call('Ported');
    await until(() => Ported.mock.calls.length === running);
  }
  for (let more = 0; more < 10; more++) expect((await call('Ported')).result).toBe('old');
  expect(Ported).toHaveBeenCalledTimes(2);
  release('old');
  expect(await counts()).toEqual({ ...none, matched: 5, dropped: 7 });
  expect((await replay(file, {})).warnings).toEqual([
    'Under load, the host dropped 7 shadow calls.',
  ]);
});

test('a handler that hangs or throws fails only its shadow', async () => {
  const fail = () => Promise.reject(new Error('No.'));
  const hanging = await shadowing(
    { Ported: () => new Promise(() => {}) },
    { shadow: { timeoutMs: 300 } },
  );
  expect((await hanging.call('Ported')).result).toBe('old');
  const { failed, dropped } = await hanging.counts();
  expect(failed + dropped).toBe(1);

  const { call, counts } = await shadowing({ Ported: fail, Notify: fail });
  for (const name of ['Ported', 'Notify']) expect((await call(name)).result).toBe('old');
  expect(await counts()).toEqual({ ...none, differed: 1, failed: 1 });
});

test.each([401, 403, 302])('a caller that gets %d does not run the handler', async (status) => {
  const Ported = jest.fn();
  const reply = (_request, response) => void response.writeHead(status).end();
  const { call, counts } = await shadowing({ Ported }, { reply });
  expect((await call('Ported')).status).toBe(status);
  expect([await counts(), Ported.mock.calls]).toEqual([none, []]);
});

test('a body beyond maxBodyBytes is passed whole, and its shadow is dropped', async () => {
  const { call, counts, old } = await shadowing({ Ported: () => 'old' }, { maxBodyBytes: 1000 });
  await call('Ported', 'x'.repeat(200_000));
  expect(old.received[0].body.length).toBeGreaterThan(200_000);
  expect(await counts()).toEqual({ ...none, dropped: 1 });
});

test("a conversation's shadows run in order, in a session that no real call sees", async () => {
  const id = 'b'.repeat(24);
  const cookie = `ASP.NET_SessionId=${id}`;
  const store = new MemorySessionStore();
  const { call, counts } = await shadowing(
    {
      async Remember({ text }, { session }) {
        await new Promise((resolve) => setTimeout(resolve, 20));
        return (session.set('text', text), text);
      },
      Recall: (_input, { session }) => session.get('text'),
    },
    {
      reply: ({ headers }, response) => (
        headers.cookie || response.setHeader('Set-Cookie', cookie),
        'kept'
      ),
      endpoint: { sessions: { store } },
    },
  );
  await call('Remember', '<text>kept</text>');
  await call('Recall', '', { Cookie: cookie });
  expect(await counts()).toEqual({ ...none, matched: 2 });
  expect(await store.load(id)).toBeUndefined();
});

test('a difference in a redacted member is reported without its values', async () => {
  const { call, counts, file } = await shadowing(
    { Ported: () => '4111-b' },
    { reply: () => '4111-a', redact: ['Ported:result'] },
  );
  await call('Ported');
  expect(await counts()).toEqual({ ...none, differed: 1 });
  expect(readFileSync(file, 'utf8')).not.toContain('4111-');
  expect((await entriesOf(file)).at(-1).shadow.error).toContain('differ in what was redacted');
});

test('an ignored member is no difference', async () => {
  const { call, counts } = await shadowing(
    { Ported: () => 'x' },
    { shadow: { ignore: ['result'] } },
  );
  await call('Ported');
  expect(await counts()).toEqual({ ...none, matched: 1 });
});
