import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { DateTimeOffset, Decimal } from '@samewire/core';
import { Transaction, transactionScope } from '@samewire/runtime';
import { openDatabase, sql } from '../index.js';
import { parseConnectionString } from '../mssql/connection-string.js';
import { startProxy } from './proxy.js';
import { gate, numbers, Target } from './targets.js';

const shown = (value) => inspect(value, { depth: Infinity, showHidden: true });

test('a server that never answers times out, with no password in the error', async () => {
  const server = createServer((socket) => socket.resume().on('error', () => {}));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as any;
  const error = await openDatabase(`Server=127.0.0.1,${port};UID=app;PWD=hunter2;Timeout=1`).catch(
    (e) => e,
  );
  server.close();
  expect(error).toMatchObject({ kind: 'connection', message: expect.stringContaining('1000ms') });
  expect(shown(error)).not.toContain('hunter2');
});

(process.env.TEST_DATABASE ? describe : describe.skip)('on the server in TEST_DATABASE', () => {
  const target = new Target('mssql');
  const logged: unknown[] = [];
  const log = (...entry) => logged.push(entry);
  let settings, proxy, direct, db, table;
  const add = (id) => db.execute(sql`INSERT INTO ${table} VALUES (${id})`);
  const count = () => direct.scalar(sql`SELECT COUNT(*) FROM ${table}`);

  beforeAll(async () => {
    settings = parseConnectionString(target.source);
    if (!settings.port) throw new Error('These tests need a port in TEST_DATABASE, for a relay.');
    proxy = await startProxy(settings.host, settings.port);
    direct = await target.open();
    const through = `Server=127.0.0.1,${proxy.port};TrustServerCertificate=True`;
    const logger = { info: log, warn: log, error: log };
    db = await target.open(
      { entities: [], logger },
      `${through};Max Pool Size=1;Connect Timeout=3`,
    );
    table = await target.table(direct, 'Id int PRIMARY KEY');
  });
  beforeEach(() => direct.execute(sql`DELETE FROM ${table}`));
  afterAll(async () => {
    await target.remove();
    proxy.close();
  });

  test('a connection is used again, and keeps nothing of its last use', async () => {
    const level = () =>
      db.scalar(
        sql`SELECT transaction_isolation_level FROM sys.dm_exec_sessions WHERE session_id = @@SPID`,
      );
    expect(await level()).toBe(2);
    const { opened } = proxy;
    expect(await transactionScope(level, { isolation: 'readUncommitted' })).toBe(1);
    expect(await level()).toBe(2);
    await db.execute(sql`CREATE TABLE #Mine (Id int); SET NOCOUNT ON`);
    await db.execute(sql`CREATE TABLE #Mine (Id int)`);
    expect([await add(1), proxy.opened]).toEqual([1, opened]);
  });

  test('a command times out, and so does a wait for the pool', async () => {
    const holder = new Transaction();
    await holder.run(() => add(1));
    await expect(add(2)).rejects.toThrow('raise Max Pool Size');
    await holder.rollback();
    const blocker = new Transaction();
    await blocker.run(() => direct.execute(sql`INSERT INTO ${table} VALUES (1)`));
    const blocked = db.execute(sql`INSERT INTO ${table} VALUES (1)`, { timeoutMs: 100 });
    await expect(blocked).rejects.toMatchObject({ kind: 'timeout' });
    await blocker.commit();
    expect(await add(2)).toBe(1);
  });

  test('a reader that is closed early gives its connection back', async () => {
    await add(1);
    const { opened } = proxy;
    await (await db.reader(numbers(3))).close();
    expect([await add(2), proxy.opened]).toEqual([1, opened]);
  });

  test("a statement's ROLLBACK dooms the transaction", async () => {
    const scope = transactionScope(async () => {
      await add(1);
      await db.execute(sql`ROLLBACK TRANSACTION`);
      await add(2);
    });
    await expect(scope).rejects.toMatchObject({ kind: 'aborted' });
    expect(await count()).toBe(0);
  });

  test('it recovers once the server is back', async () => {
    await add(1);
    proxy.down = true;
    proxy.cut();
    await expect(add(2)).rejects.toMatchObject({ kind: 'connection' });
    proxy.down = false;
    await add(2);
    proxy.cut();
    await add(3);
    expect(await count()).toBe(3);
  });

  test('a reader whose connection is lost fails', async () => {
    const reader = await db.reader(numbers(9));
    await reader.read();
    proxy.cut();
    await expect(reader.finish()).rejects.toMatchObject({ kind: 'connection' });
  });

  test('a lost connection dooms its transaction', async () => {
    const scope = transactionScope(async () => {
      await add(1);
      proxy.cut();
      await add(2).catch(() => {});
      await add(3);
    });
    await expect(scope).rejects.toThrow('its connection to the database was lost');
    expect(await count()).toBe(0);
  });

  test('a commit whose answer is lost is in doubt', async () => {
    const scope = transactionScope(() => add(1).then(() => (proxy.loseNextAnswer = true)));
    await expect(scope).rejects.toMatchObject({ kind: 'inDoubt' });
    expect(await count()).toBe(1);
  });

  test("a deadlock's victim is doomed", async () => {
    await direct.execute(sql`INSERT INTO ${table} VALUES (1), (2)`);
    const gates = [gate(), gate()];
    const kinds: string[] = [];
    const run = async (own) => {
      const touch = (id) => direct.execute(sql`UPDATE ${table} SET Id = Id WHERE Id = ${id}`);
      await touch(own + 1);
      gates[own].open();
      await gates[1 - own].passed;
      await touch(2 - own).catch(({ kind }) => kinds.push(kind));
      await direct.execute(sql`INSERT INTO ${table} VALUES (${own + 3})`);
    };
    await Promise.allSettled(
      [0, 1].map((own) => transactionScope(() => run(own), { isolation: 'readCommitted' })),
    );
    expect([kinds, await count()]).toEqual([['deadlock'], 3]);
  });

  test("a statement's own transaction nests, and one left open is undone", async () => {
    const nested = sql`BEGIN TRANSACTION; INSERT INTO ${table} VALUES (1);
      SAVE TRANSACTION Part; INSERT INTO ${table} VALUES (2); ROLLBACK TRANSACTION Part; COMMIT`;
    await transactionScope(() => db.execute(nested).then(() => add(3)));
    const open = sql`BEGIN TRANSACTION; INSERT INTO ${table} VALUES (4)`;
    await expect(db.execute(open)).rejects.toThrow('left a transaction open');
    await expect(transactionScope(() => db.execute(open))).rejects.toMatchObject({
      kind: 'aborted',
    });
    expect(await count()).toBe(2);
  });

  test('a slow reader is not timed out, and a sql_variant is exact', async () => {
    const reader = await db.reader(numbers(4), { timeoutMs: 1000 });
    await setTimeout(1200);
    expect(await reader.toArray()).toHaveLength(10_000);
    const [D, O] = [
      Decimal.from('12345678901234567890.5'),
      DateTimeOffset.parse('2024-01-01T00:00:00+02:00'),
    ];
    const variants = sql`SELECT CAST(${D} AS sql_variant) AS D, CAST(${O} AS sql_variant) AS O`;
    expect(await db.query(variants)).toEqual([{ D, O }]);
  });

  test('no password shows in a database, an error or a log', async () => {
    const refused = await target.open({}, 'Password=hunter2').catch((error) => error);
    expect(refused.kind).toBe('connection');
    expect(shown(refused)).not.toContain('hunter2');
    expect(shown([db, db.orm, logged]).includes(settings.password())).toBe(false);
  });
});
