import { EventEmitter, once } from 'node:events';
import { DateTime, Decimal } from '@samewire/core';
import { currentTransaction, Transaction, transactionScope } from '@samewire/runtime';
import Sqlite from 'libsql';
import { EntitySchema } from 'typeorm';
import { column, sql } from '../index.js';
import { parseConnectionString } from '../mssql/connection-string.js';
import { startProxy } from './proxy.js';
import { numbers, targets } from './targets.js';

jest.setTimeout(60_000);

/** Follows a feed, and keeps what it hears as lines such as `insert 1`. */
async function listen(feed, options = {}) {
  const events = new EventEmitter();
  const heard = { lines: [], changes: [], errors: [] };
  const note = (list, ...items) => list.push(...items) && events.emit('heard');
  const follower = await feed.follow({
    intervalMs: 10,
    onChanges(changes) {
      heard.changes.push(...changes);
      note(heard.lines, ...changes.map(({ kind, key }) => `${kind} ${Object.values(key)}`));
    },
    onMissed: (_position, reason) => note(heard.lines, `missed: ${reason}`),
    onError: (error) => note(heard.errors, error),
    ...options,
  });
  async function until(count, list = 'lines') {
    while (heard[list].length < count) await once(events, 'heard');
    return heard[list];
  }
  followers.push(follower);
  return { ...heard, follower, until };
}

const followers = [];
afterEach(() => followers.splice(0).forEach((follower) => follower.close()));

describe.each(targets())('the change feed on $dialect', (target) => {
  const mssql = target.dialect === 'mssql';
  const onServer = mssql ? test : test.skip;
  const identity = mssql ? 'int IDENTITY(100, 1) PRIMARY KEY' : 'INTEGER PRIMARY KEY';
  const feeds = [];
  let db, other;

  beforeAll(async () => ([db, other] = [await target.open(), await target.open()]));
  afterAll(async () => {
    for (const feed of feeds) await feed.disable();
    await target.remove();
  });

  async function make(columns = 'Id int PRIMARY KEY, V int', { enable = true, suffix = '' } = {}) {
    const name = target.name('TABLE', suffix) + suffix;
    const table = sql.id('dbo', name);
    await db.execute(sql`CREATE TABLE ${table} (${sql.raw(columns)})`);
    const feed = db.changeFeed(name);
    feeds.push(feed);
    if (enable) await feed.enable();
    const add = (id) => other.execute(sql`INSERT INTO ${table} (Id) VALUES (${id})`);
    return { name, table, feed, add };
  }

  /** As a tool does, which knows nothing of this package. */
  async function runScript(text) {
    if (mssql) return other.execute(sql.raw(text));
    const tool = new Sqlite(target.source);
    tool.exec(text);
    tool.close();
  }

  const objects = async (name) => {
    const catalog = sql.raw(mssql ? 'sys.objects' : 'sqlite_master');
    return db.scalar(
      sql`SELECT COUNT(*) FROM ${catalog} WHERE name LIKE ${`SamewireFeed%${name}`}`,
    );
  };

  test('reports what commits from now on, and nothing that rolls back', async () => {
    const { table, feed, add } = await make();
    await add(9);
    const heard = await listen(feed);
    await add(1);
    const doomed = new Transaction({ isolation: 'readCommitted' });
    await doomed.run(() => add(2));
    await doomed.rollback('the test says so');
    await expect(add(1)).rejects.toMatchObject({ kind: 'duplicate' });
    await other.execute(sql`UPDATE ${table} SET V = 1 WHERE Id = 404`);
    await other.execute(sql`UPDATE ${table} SET V = 1 WHERE Id = 1`);
    await other.execute(sql`DELETE FROM ${table} WHERE Id = 9`);
    await other.execute(sql`UPDATE ${table} SET Id = 5`);
    const lines = await heard.until(5);
    expect(lines.slice(0, 3)).toEqual(['insert 1', 'update 1', 'delete 9']);
    expect(lines.slice(3).sort()).toEqual(['delete 1', 'insert 5']);
  });

  test('gives a composite key exactly, under any names', async () => {
    const key = {
      Big: 2n ** 63n - 1n,
      "It's a": 'Zoë 😀 007',
      Price: Decimal.parse('12345678901234567890.1200'),
      At: DateTime.parse('2024-02-29T01:02:03.123456'),
      Code: '007',
      Tag: '00112233-4455-6677-8899-aabbccddeeff',
    };
    const { table, feed } = await make(
      `V int, Big bigint NOT NULL, [It's a] nvarchar(10) NOT NULL, Price decimal(28,4) NOT NULL,
      At datetime2(6) NOT NULL, Code varchar(3) NOT NULL, Tag uniqueidentifier NOT NULL,
      Bytes varbinary(2) NOT NULL, PRIMARY KEY (Big, [It's a], Price, At, Code, Tag, Bytes)`,
      { suffix: " o'x" },
    );
    const heard = await listen(feed);
    const values = sql.join([1, ...Object.values(key), Uint8Array.of(0, 255)]);
    await other.execute(sql`INSERT INTO ${table} VALUES (${values})`);
    await other.execute(sql`DELETE FROM ${table}`);
    expect(await heard.until(2)).toHaveLength(2);
    for (const { key: found } of heard.changes) {
      expect({ ...found, Bytes: [...found.Bytes] }).toEqual({ ...key, Bytes: [0, 255] });
    }
  });

  test('is not held up by an open transaction, and reports it when it commits', async () => {
    const { feed, add } = await make();
    const from = await feed.position();
    await add(1);
    const open = new Transaction({ isolation: 'readCommitted' });
    await open.run(() => add(2));
    const heard = await listen(feed, { from, retentionMs: mssql ? undefined : 0 });
    expect(await heard.until(1)).toEqual(['insert 1']);
    await open.commit();
    expect(await heard.until(2)).toEqual(['insert 1', 'insert 2']);
  });

  onServer('loses no transaction that commits after a later one, across a restart', async () => {
    const { feed, add } = await make();
    const before = await listen(feed);
    const slow = new Transaction({ isolation: 'readCommitted' });
    await slow.run(() => add(1));
    await add(2);
    expect(await before.until(1)).toEqual(['insert 2']);
    before.follower.close();
    await slow.commit();
    const after = await listen(feed, { from: before.changes[0].position });
    expect(await after.until(1)).toEqual(['insert 1']);
  });

  onServer('loses nothing while its connection is down', async () => {
    const { name, add } = await make();
    const { host, port } = parseConnectionString(target.source);
    const proxy = await startProxy(host, port);
    const logger = { info() {}, warn() {}, error() {} };
    const far = await target.open({ logger }, `Server=127.0.0.1,${proxy.port};Connect Timeout=3`);
    const heard = await listen(far.changeFeed(name));
    proxy.down = true;
    proxy.cut();
    await add(1);
    await heard.until(1, 'errors');
    await add(2);
    proxy.down = false;
    expect(await heard.until(2)).toEqual(['insert 1', 'insert 2']);
    await far.close();
    proxy.close();
  });

  (mssql ? test.skip : test).each(['OFF', 'ON'])(
    'reports once the rows that REPLACE pushes out, with recursive_triggers %s',
    async (recursive) => {
      const { name, feed } = await make(
        'Id int PRIMARY KEY, Mail text, A int, B int, UNIQUE (Mail COLLATE NOCASE), UNIQUE (A, B)',
      );
      await runScript(`INSERT INTO ${name} VALUES (1, 'a', 1, 1), (2, 'b', 1, 2), (3, 'c', 1, 3)`);
      const heard = await listen(feed);
      await runScript(`PRAGMA recursive_triggers = ${recursive};
        INSERT OR IGNORE INTO ${name} VALUES (9, 'c', 0, 0);
        REPLACE INTO ${name} VALUES (4, 'A', 0, 0);
        UPDATE OR REPLACE ${name} SET Id = 5, B = 2 WHERE Id = 3`);
      expect(await heard.until(5)).toEqual([
        'delete 1',
        'insert 4',
        'delete 2',
        'delete 3',
        'insert 5',
      ]);
      await feed.disable();
      expect(await objects(name)).toBe(0);
    },
  );

  onServer('reports every row of a statement that old code limits with SET ROWCOUNT', async () => {
    const { name, feed } = await make();
    await runScript(`INSERT INTO ${name} (Id) VALUES (1)`);
    const heard = await listen(feed);
    await runScript(`SET ROWCOUNT 1; UPDATE ${name} SET Id = 2; SET ROWCOUNT 0`);
    expect((await heard.until(2)).sort()).toEqual(['delete 1', 'insert 2']);
  });

  test('stops its followers when the database closes', async () => {
    const { name, feed, add } = await make();
    const closing = await target.open();
    const stopped = await listen(closing.changeFeed(name));
    await closing.close();
    const running = await listen(feed);
    await add(1);
    await running.until(1);
    expect([stopped.lines, stopped.errors]).toEqual([[], []]);
  });

  test('resumes from a stored position, through several batches', async () => {
    const { name, table, feed, add } = await make();
    const from = await feed.position();
    await other.execute(
      sql`INSERT INTO ${table} (Id) SELECT N FROM (${numbers(4)}) T WHERE N < 2500`,
    );
    const restarted = (await target.open()).changeFeed('dbo', name);
    const heard = await listen(restarted, { from });
    expect(new Set(await heard.until(2500)).size).toBe(2500);
    await add(-1);
    const again = await listen(restarted, { from: heard.changes[2498].position });
    expect(await again.until(2)).toEqual([heard.lines[2499], 'insert -1']);
    expect(await feed.prune(0)).toBe(2500);
  });

  test("gives several hosts the same changes, each row's in order", async () => {
    const { name, table, feed, add } = await make();
    const hosts = [feed, other.changeFeed(name), (await target.open()).changeFeed(name)];
    const all = await Promise.all(hosts.map((host) => listen(host)));
    const ids = Array.from({ length: 20 }, (_, id) => id);
    await Promise.all(
      ids.map(async (id) => {
        await add(id);
        await transactionScope(
          async () => {
            await db.execute(sql`UPDATE ${table} SET V = 1 WHERE Id = ${id}`);
            await db.execute(sql`DELETE FROM ${table} WHERE Id = ${id}`);
          },
          { isolation: 'readCommitted' },
        );
      }),
    );
    const lines = await all[0].until(60);
    for (const heard of all) expect([await heard.until(60), heard.errors]).toEqual([lines, []]);
    for (const id of ids) {
      const own = lines.filter((line) => line.endsWith(` ${id}`));
      expect(own).toEqual([`insert ${id}`, `update ${id}`, `delete ${id}`]);
    }
  });

  test('tells a follower that fell behind the pruning, and no other', async () => {
    const { feed, add } = await make();
    const behind = await feed.position();
    await add(1);
    const justInTime = await feed.position();
    await add(2);
    expect([await feed.prune(3_600_000), await feed.prune(0)]).toEqual([0, 1]);
    const late = await listen(feed, { from: behind });
    await late.until(1);
    const timely = await listen(feed, { from: justInTime });
    await add(3);
    expect(await late.until(2)).toEqual([expect.stringMatching(/^missed.*pruned/), 'insert 3']);
    expect(await timely.until(2)).toEqual(['insert 2', 'insert 3']);
  });

  test('is pruned by its followers', async () => {
    const { name, feed, add } = await make();
    for (const id of [1, 2, 3]) await add(id);
    await listen(feed, { retentionMs: 0 });
    const count = sql`SELECT COUNT(*) FROM ${sql.id(`SamewireFeedLog_${name}`)}`;
    while ((await db.scalar(count)) > 1) await new Promise((resolve) => setTimeout(resolve, 10));
    expect(await db.scalar(count)).toBe(1);
  });

  test('tells of a position that is ahead of the log, as after a restore', async () => {
    const { feed } = await make();
    const heard = await listen(feed, { from: (await feed.position()).replace(/0$/, '7') });
    expect(await heard.until(1)).toEqual([expect.stringContaining('earlier state')]);
  });

  test('notices a dropped trigger, and tells of the gap once it is enabled again', async () => {
    const { name, feed, add } = await make();
    const from = await feed.position();
    const heard = await listen(feed);
    const trigger = sql.id(`SamewireFeed${mssql ? 'Trigger' : 'Insert'}_${name}`);
    await other.execute(sql`DROP TRIGGER ${trigger}`);
    await add(1);
    expect((await heard.until(1, 'errors'))[0].message).toContain('has lost a trigger');
    expect(await feed.status()).toBe('broken');
    await feed.enable();
    await heard.until(1);
    await add(2);
    expect(await heard.until(2)).toEqual([expect.stringMatching(/^missed/), 'insert 2']);
    const resumed = await listen(feed, { from });
    expect(await resumed.until(1)).toEqual([expect.stringContaining('earlier feed')]);
  });

  test('gives a batch again to a listener that failed', async () => {
    const { feed, add } = await make();
    const batches = [];
    const onChanges = async (changes) => Promise.reject(batches.push(changes));
    const heard = await listen(feed, { onChanges });
    const { position } = heard.follower;
    await add(1);
    await heard.until(2, 'errors');
    expect(batches[1]).toEqual(batches[0]);
    expect(heard.follower.position).toBe(position);
  });

  test('stays out of the transaction in which it was started', async () => {
    const { feed, add } = await make();
    const open = new Transaction({ isolation: 'readCommitted' });
    let hear;
    const heard = new Promise((resolve) => (hear = resolve));
    await open.run(() => listen(feed, { onChanges: () => hear(currentTransaction()) }));
    await add(1);
    expect([await heard, open.hasResource]).toEqual([undefined, false]);
    await open.rollback('the test is over');
  });

  test('adds nothing until it is enabled, and leaves nothing once disabled', async () => {
    const { name, feed, add } = await make(undefined, { enable: false });
    await expect(listen(feed)).rejects.toThrow('is not enabled');
    await feed.scripts();
    expect([await feed.status(), await objects(name)]).toEqual(['disabled', 0]);
    await Promise.all([feed.enable(), other.changeFeed(name).enable()]);
    const position = await feed.position();
    await feed.enable();
    expect(await feed.position()).toBe(position);
    expect(await objects(name)).toBeGreaterThanOrEqual(5);
    await feed.disable();
    await feed.disable();
    expect([await add(1), await objects(name)]).toEqual([1, 0]);
  });

  test('can be enabled and disabled by its scripts', async () => {
    const { name, table, feed } = await make(undefined, { enable: false });
    const { enable, disable } = await feed.scripts();
    await runScript(enable);
    const heard = await listen(feed);
    await runScript(`INSERT INTO ${name} (Id) VALUES (1)`);
    expect(await heard.until(1)).toEqual(['insert 1']);
    await runScript(disable);
    expect([await db.execute(sql`DELETE FROM ${table}`), await objects(name)]).toEqual([1, 0]);
  });

  test('leaves generated keys and counts as they were, for TypeORM and for old code', async () => {
    const { name, table } = await make(`Id ${identity}, V int`, { enable: false });
    await db.execute(sql`INSERT INTO ${table} (V) VALUES (0)`);
    await db.changeFeed(name).enable();
    const first = mssql ? 100 : 1;
    const columns = { Id: column('int', { primary: true, generated: true }), V: column('int') };
    const entity = new EntitySchema<any>({ name, tableName: name, columns });
    const rows = (await target.open({ entities: [entity] })).orm.getRepository(entity);
    expect((await rows.insert({ V: 1 })).identifiers).toEqual([{ Id: first + 1 }]);
    expect((await rows.update({ Id: first }, { V: 2 })).affected).toBe(1);
    expect((await rows.delete({ Id: 404 })).affected).toBe(0);
    expect(await db.execute(sql`UPDATE ${table} SET V = 3`)).toBe(2);
    // On Babelfish alone, a sequence sets @@IDENTITY too.
    const babelfish = mssql && /^Babelfish/.test(await db.scalar(sql`SELECT @@VERSION`));
    const newId = babelfish ? sql`SCOPE_IDENTITY()` : sql`@@IDENTITY`;
    const old = mssql
      ? sql`@@ROWCOUNT AS N, CAST(${newId} AS int) AS Id`
      : sql`changes() AS N, last_insert_rowid() AS Id`;
    expect(await db.query(sql`INSERT INTO ${table} (V) VALUES (4); SELECT ${old}`)).toEqual([
      { N: 1, Id: first + 2 },
    ]);
  });

  test('refuses what it cannot follow, and says why', async () => {
    const keyless = await make('Id int', { enable: false });
    await expect(keyless.feed.enable()).rejects.toThrow('no primary key');
    await expect(db.changeFeed('Nowhere').enable()).rejects.toThrow(/Nowhere.*no such table/);
    const { name, feed } = await make();
    await expect(listen(feed, { from: '17' })).rejects.toThrow('"17" is no position');
    await expect(listen(feed, { onMissed: undefined })).rejects.toThrow('onMissed');
    await expect(listen(feed, { intervalMs: 0 })).rejects.toThrow('intervalMs');
    const info = sql.id(`SamewireFeed_${name}`);
    await db.execute(sql`UPDATE ${info} SET FormatVersion = 2`);
    for (const attempt of [() => listen(feed), () => feed.enable(), () => feed.disable()]) {
      await expect(attempt()).rejects.toThrow('has the format 2');
    }
    await db.execute(sql`UPDATE ${info} SET FormatVersion = 1`);
  });

  test('goes on after a key that no value holds exactly', async () => {
    const { name, feed, add } = await make('Id decimal(38,0) PRIMARY KEY');
    const heard = await listen(feed);
    await runScript(`INSERT INTO ${name} VALUES (${mssql ? '9'.repeat(38) : "'many'"})`);
    await heard.until(1);
    await add(1);
    expect(await heard.until(2)).toEqual([expect.stringContaining('read exactly'), 'insert 1']);
  });
});
