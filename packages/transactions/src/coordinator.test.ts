import { once } from 'node:events';
import { request } from 'node:http';
import { currentTransaction, implement, Transaction, TransactionFault } from '@samewire/runtime';
import express from 'express';
import supertest from 'supertest';
import { gate, Ledger, post, startLedger } from '../test/hosts.js';
import { MemoryDatabase } from '../test/memory-database.js';
import { transactionCoordinator } from './index.js';

let database, hosts;
beforeEach(() => void ([database, hosts] = [new MemoryDatabase(), []]));
afterEach(async () => {
  jest.restoreAllMocks();
  await Promise.all(hosts.map((host) => host.close()));
});

const start = async (options, store = database) => {
  const host = await startLedger(store, options);
  return hosts.push(host) && host;
};
const add = (host, id, row) =>
  post(`${host.origin}/api/Ledger/Add`, { row }, { 'Transaction-Id': id });
const outcome = async (answer) => [(await answer).status, (await answer).body.outcome];
const ownerIn = (id) => Buffer.from(id.split('.')[5], 'base64url').toString();

describe('beginning', () => {
  test('needs no body, and gives an id that fits a URL', async () => {
    const { origin } = await start();
    expect(await post(`${origin}/transactions`)).toEqual({
      status: 200,
      body: { id: expect.stringMatching(/^v1\.[\w.-]+$/) },
    });
    expect((await fetch(`${origin}/transactions`)).status).toBe(405);
  });

  test.each([
    ['{', 'not JSON'],
    ['[]', 'not an object'],
    ['{"timeout":5}', '"timeout" is not a setting'],
    ['{"timeoutMs":0}', 'above 0'],
    ['{"timeoutMs":"5"}', 'above 0'],
    ['{"isolation":"chaos"}', 'not an isolation level'],
  ])('refuses the body %s', async (body, detail) => {
    const response = await fetch(`${(await start()).origin}/transactions`, {
      method: 'POST',
      body,
    });
    expect([response.status, (await response.json()).detail]).toEqual([
      400,
      expect.stringContaining(detail),
    ]);
  });

  test('names the host by its own address, whatever the request says', async () => {
    const { origin } = await start();
    const headers = { Host: 'elsewhere.invalid', 'X-Forwarded-Host': 'elsewhere.invalid' };
    const sent = request(`${origin}/transactions`, { method: 'POST', headers }).end();
    const [response] = await once(sent, 'response');
    const { id } = JSON.parse((await response.toArray()).join(''));
    expect(ownerIn(id)).toBe(`${origin}/transactions`);
  });

  test('works in an Express app, after its body parser', async () => {
    const transactions = transactionCoordinator({
      log: database.log,
      address: () => 'http://127.0.0.1:1/app/',
    });
    const app = express().use(express.json()).use('/app', transactions.endpoint);
    const { body } = await supertest(app).post('/app/transactions').send({ timeoutMs: 500 });
    expect(ownerIn(body.id)).toBe('http://127.0.0.1:1/app/transactions');
    await transactions.close();
  });

  test('is for those whom authorize lets in', async () => {
    const { origin } = await start({ authorize: async ({ headers }) => headers.key === 'k' });
    expect((await post(`${origin}/transactions`)).status).toBe(403);
    expect((await post(`${origin}/transactions`, undefined, { key: 'k' })).status).toBe(200);
  });

  test('stops at the cap, until one ends', async () => {
    const host = await start({ limits: { maxOpen: 1 } });
    const id = await host.begin();
    const full = await fetch(`${host.origin}/transactions`, { method: 'POST' });
    expect([full.status, full.headers.get('retry-after')]).toEqual([503, '1']);
    await host.rollback(id);
    expect(await host.begin()).toMatch(/^v1/);
  });

  test('recovers once the log can give its secret', async () => {
    const secret = jest.spyOn(database.log, 'secret').mockRejectedValue(new Error('down'));
    const host = await start();
    expect((await post(`${host.origin}/transactions`)).status).toBe(500);
    secret.mockRestore();
    expect(await host.begin()).toMatch(/^v1/);
  });
});

describe('ending', () => {
  test('can be repeated on either host, and tells the true outcome', async () => {
    const [a, b] = [await start(), await start()];
    const [kept, dropped] = [await a.begin(), await a.begin()];
    await Promise.all([add(a, kept, 'kept'), add(a, dropped, 'dropped')]);
    const first = await Promise.all([b.commit(kept), a.commit(kept), b.rollback(dropped)]);
    expect(first.map(({ status }) => status)).toEqual([200, 200, 200]);
    const check = async (host) => {
      expect(await outcome(host.commit(kept))).toEqual([200, 'committed']);
      expect(await outcome(host.rollback(kept))).toEqual([409, 'committed']);
      expect(await outcome(host.rollback(dropped))).toEqual([200, 'rolledBack']);
      expect(await outcome(host.commit(dropped))).toEqual([409, 'rolledBack']);
    };
    await check(a);
    await check(b);
    await a.close();
    await check(b);
    await check(await start({ port: a.port }));
    await check(b);
    expect(database.rows).toEqual(['kept']);
  });

  test('closing rolls back what is open, and begins no more', async () => {
    const [a, b] = [await start(), await start()];
    const id = await a.begin();
    await add(b, id, 'a');
    await a.transactions.close();
    expect((await post(`${a.origin}/transactions`)).status).toBe(503);
    expect((await b.commit(id)).body.detail).toMatch(/its host stopped/);
    await a.close();
    expect((await add(b, id, 'b')).body.kind).toBe('aborted');
    const restarted = await start({ port: a.port });
    expect((await add(b, id, 'c')).body.kind).toBe('aborted');
    expect((await add(restarted, id, 'd')).body.kind).toBe('aborted');
    expect(database.rows).toEqual([]);
  });

  test.each([
    [{ timeoutMs: 300 }, undefined],
    [{ timeoutMs: 99_999 }, { timeoutMs: 300 }],
  ])('a timeout rolls back: %j within %j', async (asked, limits) => {
    const host = await start({ limits });
    host.handlers.Add = ({ row }) => database.write(row).then(() => currentTransaction().ended);
    const id = await host.begin(asked);
    expect((await add(host, id, 'a')).body.detail).toMatch(/longer than 300 ms/);
    expect(await outcome(host.commit(id))).toEqual([409, 'rolledBack']);
    expect(database.rows).toEqual([]);
  });

  test('a commit waits for the calls in progress', async () => {
    const [a, b] = [await start(), await start()];
    const [entered, go] = [gate(), gate()];
    a.handlers.Add = ({ row }) => (entered.open(), go.then(() => database.write(row)));
    const id = await a.begin();
    const call = add(b, id, 'slow');
    await entered;
    const { commit } = Transaction.prototype;
    jest.spyOn(Transaction.prototype, 'commit').mockImplementation(function (last) {
      setImmediate(go.open);
      return commit.call(this, last);
    });
    expect(await outcome(b.commit(id))).toEqual([200, 'committed']);
    expect([(await call).status, database.rows]).toEqual([204, ['slow']]);
  });

  test('the log settles a commit whose acknowledgement the database lost', async () => {
    const host = await start();
    database.afterCommit = () => {
      throw new TransactionFault('inDoubt', 'The connection was lost.');
    };
    const id = await host.begin();
    const resolve = jest.spyOn(database.log, 'resolve').mockRejectedValue(new Error('down'));
    expect(await host.commit(id)).toMatchObject({ status: 500, body: { kind: 'inDoubt' } });
    resolve.mockRestore();
    expect(await outcome(host.commit(id))).toEqual([200, 'committed']);
    expect(host.logged.join()).not.toContain(id.split('.').at(-1));
  });

  test('one that a statement has partly committed stays in doubt, whatever the log says', async () => {
    const [a, b] = [await start(), await start()];
    a.handlers.Put = () => void currentTransaction()?.endInDoubt('a statement in it ran COMMIT');
    const id = await a.begin();
    await post(`${a.origin}/api/Ledger/Put`, { row: 'x' }, { 'Transaction-Id': id });
    for (const answer of [a.commit(id), b.commit(id), b.rollback(id)]) {
      expect(await outcome(answer)).toEqual([500, 'inDoubt']);
    }
  });

  test('an outcome that may have been pruned is not guessed', async () => {
    const [a, b] = [await start(), await start()];
    const id = await a.begin();
    await a.commit(id);
    await a.close();
    database.outcomes.clear();
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 3_600_000);
    expect(await b.commit(id)).toMatchObject({ status: 410, body: { kind: 'unknown' } });
  });

  test("an id that is altered, or another database's, is unknown", async () => {
    const [a, stranger] = [await start(), await start({}, new MemoryDatabase())];
    const id = await a.begin();
    const parts = id.split('.');
    const altered = parts.map((_, index) => parts.with(index, `${parts[index]}A`).join('.'));
    const moved = parts.with(5, Buffer.from(stranger.origin).toString('base64url')).join('.');
    for (const each of [...altered, moved, '', 'v1.', '%E2%82%AC', await stranger.begin()]) {
      expect(await a.commit(each)).toMatchObject({ status: 400, body: { kind: 'unknown' } });
    }
    expect(await outcome(a.commit(id))).toEqual([200, 'committed']);
  });
});

test('old outcomes are pruned, but only well after they are last told', async () => {
  jest.useFakeTimers();
  const prune = jest.spyOn(database.log, 'prune');
  const transactions = transactionCoordinator({ log: database.log });
  jest.advanceTimersByTime(3_700_000);
  await transactions.close();
  jest.advanceTimersByTime(3_700_000);
  jest.useRealTimers();
  expect(prune.mock.calls).toEqual([[48 * 3_600_000], [48 * 3_600_000]]);
});

test('mistakes in setting up are named', async () => {
  const { log } = database;
  expect(() => transactionCoordinator({})).toThrow(/log: expected an object with the methods/);
  expect(() => transactionCoordinator({ log, address: 'localhost:80' })).toThrow(/address/);
  expect(() => implement(Ledger, {}, { transactions: log })).toThrow(/transactionCoordinator/);
  const { transactions } = await start();
  expect(() => implement(Ledger, {}, { transactions })).toThrow(/implemented twice/);
  expect(implement(Ledger, {}, { transactions, name: 'archive' }).name).toBe('archive');
});
