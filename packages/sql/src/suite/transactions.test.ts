import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { currentTransaction, Transaction, transactionScope } from '@samewire/runtime';
import { EntitySchema, Table, TableColumn } from 'typeorm';
import { column, sql } from '../index.js';
import { gate, numbers, targets } from './targets.js';

describe.each(targets())('on $dialect', (target) => {
  const name = target.name();
  const Item = new EntitySchema<any>({ name, columns: { Id: column('int', { primary: true }) } });
  const table = sql.id('dbo', name);
  let db, items;
  const add = (id, database = db) => database.execute(sql`INSERT INTO ${table} VALUES (${id})`);
  const ids = async () =>
    (await db.query(sql`SELECT Id FROM ${table} ORDER BY Id`)).map(({ Id }) => Id);
  const failing = (work) =>
    expect(
      transactionScope(async () => {
        await work();
        throw new Error('mine');
      }),
    ).rejects.toThrow('mine');

  beforeAll(async () => {
    db = await target.open({ entities: [Item] });
    items = db.orm.getRepository(Item);
    await db.execute(sql`CREATE TABLE ${table} (Id int PRIMARY KEY)`);
  });
  beforeEach(() => db.execute(sql`DELETE FROM ${table}`));
  afterAll(() => target.remove());

  async function everyKindOfWrite() {
    await add(1);
    await setTimeout(1);
    await items.save([{ Id: 2 }, { Id: 3 }]);
    await items.insert({ Id: 4 });
    await db.orm.transaction((manager) => Promise.all([manager.insert(Item, { Id: 5 }), add(6)]));
    expect((await items.delete({ Id: 3 })).affected).toBe(1);
    const reader = await db.reader(sql`SELECT Id FROM ${table}`);
    expect([(await reader.toArray()).length, await items.count()]).toEqual([5, 5]);
  }

  test('SQL, readers and TypeORM commit together', async () => {
    await transactionScope(everyKindOfWrite);
    expect(await ids()).toEqual([1, 2, 4, 5, 6]);
  });

  test('and vanish together', async () => {
    await failing(everyKindOfWrite);
    expect(await ids()).toEqual([]);
  });

  test("its rows stay unseen, and a bystander's write survives its rollback", async () => {
    const transaction = new Transaction({ isolation: 'readCommitted' });
    await transaction.run(() => add(1));
    // SQL Server makes this read wait, and SQLite the write.
    const [seen, written] = [items.findBy({ Id: 1 }), items.save({ Id: 2 })];
    await Promise.race([seen, setTimeout(200)]);
    await transaction.rollback();
    expect(await seen).toEqual([]);
    await written;
    expect(await ids()).toEqual([2]);
  });

  test('parallel calls take turns', async () => {
    const read = async () => (await db.reader(numbers(3))).toArray();
    const all = Array.from({ length: 30 }, (_, id) => id);
    await transactionScope(() =>
      Promise.all(all.flatMap((Id) => [Id % 2 ? add(Id) : items.save({ Id }), read()])),
    );
    expect(await ids()).toEqual(all);
  });

  test("a statement can run inside a reader's loop", async () => {
    await transactionScope(async () => {
      let count = 0;
      for await (const row of await db.reader(numbers(4))) {
        if (count++ % 5000 === 0) await add(row.getInt(0));
      }
      expect(count).toBe(10_000);
    });
    expect(await ids()).toHaveLength(2);
  });

  test('unless the reader has too much left, which it is told', async () => {
    const scope = transactionScope(async () => {
      let id = 0;
      for await (const _ of await db.reader(numbers(9))) if (id === 0) await add(id++);
    });
    // Babelfish takes no cancel while it sends, so there the connection goes.
    await expect(scope).rejects.toThrow(
      /Finish the reader first|connection to the database was lost/,
    );
    expect(await ids()).toEqual([]);
  });

  test('a reader that is left, or left open, does not stop the commit', async () => {
    await transactionScope(async () => {
      await add(1);
      for await (const _ of await db.reader(numbers(3))) break;
      await add(2);
      await db.reader(numbers(3));
    });
    expect(await ids()).toEqual([1, 2]);
  });

  test('a rollback cuts short what runs and what waits', async () => {
    const transaction = new Transaction();
    const started = gate();
    let work;
    const running = transaction.run(async () => {
      await add(1);
      work = Promise.allSettled([db.execute(numbers(9)), add(2)]);
      started.open();
      await work;
    });
    await started.passed;
    await setTimeout(50);
    await Promise.allSettled([transaction.rollback(), running]);
    expect((await work).map(({ reason }) => reason.kind)).toEqual(['aborted', 'aborted']);
    expect(await ids()).toEqual([]);
  });

  test("a timeout cuts short a wait for another's lock", async () => {
    const holder = new Transaction();
    await holder.run(() => add(1));
    await expect(transactionScope(() => add(1), { timeoutMs: 200 })).rejects.toThrow('200 ms');
    const insert = db.execute(sql`INSERT INTO ${table} VALUES (1)`, { timeoutMs: 100 });
    await expect(insert).rejects.toMatchObject({ kind: 'timeout' });
    await holder.commit();
    expect(await ids()).toEqual([1]);
  });

  test('work that comes after the end is refused', async () => {
    const ended = gate();
    let late, manager;
    await transactionScope(async () => {
      await db.orm.transaction(async (own) => void (manager = own));
      late = ended.passed.then(() => Promise.allSettled([add(1), items.save({ Id: 2 }), ids()]));
    });
    ended.open();
    expect((await late).map(({ reason }) => reason.kind)).toEqual(['ended', 'ended', 'ended']);
    await expect(manager.insert(Item, { Id: 3 })).rejects.toMatchObject({ kind: 'ended' });
    expect(await ids()).toEqual([]);
  });

  test('after the database has ended it, nothing commits by itself', async () => {
    const abort =
      target.dialect === 'sqlite'
        ? sql`INSERT OR ROLLBACK INTO ${table} VALUES (1)`
        : sql`SET XACT_ABORT ON; INSERT INTO ${table} VALUES (1)`;
    let outcomes;
    const scope = transactionScope(async () => {
      await add(1);
      outcomes = await Promise.allSettled([db.execute(abort), add(2)]);
    });
    await expect(scope).rejects.toMatchObject({ kind: 'aborted' });
    expect(outcomes.map(({ reason }) => reason.kind)).toEqual(['duplicate', 'aborted']);
    expect(await ids()).toEqual([]);
  });

  test('an error that is caught leaves it alive', async () => {
    await transactionScope(async () => {
      await add(1);
      await expect(add(1)).rejects.toMatchObject({ kind: 'duplicate' });
      await add(2);
    });
    expect(await ids()).toEqual([1, 2]);
  });

  test("TypeORM's transactions doom the ambient one, and work without one", async () => {
    const undone = async () => {
      await add(2);
      throw new Error('mine');
    };
    const scope = transactionScope(() =>
      add(1).then(() => db.orm.transaction(undone).catch(() => {})),
    );
    await expect(scope).rejects.toMatchObject({ kind: 'aborted' });
    await expect(db.orm.transaction(undone)).rejects.toThrow('mine');
    const runner = db.orm.createQueryRunner();
    for (const [Id, end] of [
      [3, 'rollbackTransaction'],
      [4, 'commitTransaction'],
      [5, 'release'],
    ]) {
      await runner.startTransaction('SERIALIZABLE');
      await runner.manager.save(Item, { Id });
      await runner[end]();
    }
    expect(await ids()).toEqual([4]);
    const level = await db.orm.transaction(
      'REPEATABLE READ',
      async () => currentTransaction()!.isolation,
    );
    expect(level).toBe('repeatableRead');
  });

  test('a new scope commits apart from the one around it', async () => {
    await failing(async () => {
      await transactionScope(() => add(1), { option: 'requiresNew' });
      await transactionScope(() => add(2), { option: 'suppress' });
      await add(3);
    });
    expect(await ids()).toEqual([1, 2]);
  });

  test('two openings of one database share a transaction, and two databases cannot', async () => {
    const same = await target.open();
    await failing(() => add(1).then(() => add(2, same)));
    const elsewhere = targets()[0];
    const other = await elsewhere.open();
    const scope = transactionScope(() => add(1).then(() => other.scalar(sql`SELECT 1`)));
    await expect(scope).rejects.toMatchObject({ kind: 'distributed' });
    await elsewhere.remove();
    expect(await ids()).toEqual([]);
  });

  test('migrations run once though two hosts start, and a failed one leaves nothing', async () => {
    const [migrationsTable, made] = [target.name(), target.name()];
    class Create1700000000000 {
      up = (runner) =>
        runner.createTable(new Table({ name: made, columns: [{ name: 'Id', type: 'int' }] }));
    }
    class Fail1700000000001 {
      async up(runner) {
        await runner.query(`INSERT INTO ${made} VALUES (1)`);
        await runner.addColumn(
          made,
          new TableColumn({ name: 'More', type: 'int', isNullable: true }),
        );
        throw new Error('mine');
      }
    }
    const open = (...migrations) => target.open({ migrations, migrationsTable });
    const hosts = [await open(Create1700000000000), await open(Create1700000000000)];
    const done = await Promise.all(hosts.map((host) => host.migrate()));
    expect(done.flat()).toEqual(['Create1700000000000']);
    await expect((await open(Create1700000000000, Fail1700000000001)).migrate()).rejects.toThrow(
      'mine',
    );
    const reader = await db.reader(sql`SELECT * FROM ${sql.id(made)}`);
    expect([reader.columns.length, await reader.toArray()]).toEqual([1, []]);
  });

  describe('the transaction log', () => {
    let log, other;
    beforeAll(async () => {
      const open = async () => (await target.open({ transactionTable })).transactionLog();
      [log, other] = await Promise.all([open(), open()]);
    });
    const transactionTable = target.name('TABLE', 'Outcome');

    test('gives every host one secret', async () => {
      expect(await log.secret()).toHaveLength(32);
      expect(await other.secret()).toEqual(await log.secret());
    });

    test.each(['commit', 'rollback'])('waits for a %s that is under way', async (end) => {
      const [key, transaction] = [randomUUID(), new Transaction()];
      await transaction.run(() => log.record(key));
      const resolved = other.resolve(key);
      await setTimeout(50);
      await transaction[end]();
      expect([await resolved, await log.resolve(key)]).toEqual([
        end === 'commit',
        end === 'commit',
      ]);
    });

    test('stops a commit that comes after the outcome was settled', async () => {
      expect(await other.resolve('late')).toBe(false);
      await expect(transactionScope(() => add(1).then(() => log.record('late')))).rejects.toThrow();
      expect(await ids()).toEqual([]);
    });

    test('forgets only old outcomes', async () => {
      await transactionScope(() => log.record('old'));
      await log.prune(3_600_000);
      expect(await log.resolve('old')).toBe(true);
      await log.prune(0);
      expect(await log.resolve('old')).toBe(false);
    });

    test('refuses a format that it does not know', async () => {
      await db.execute(sql`UPDATE ${sql.id(transactionTable)} SET FormatVersion = 2`);
      const newer = await target.open({ transactionTable });
      await expect(newer.transactionLog()).rejects.toThrow('the format 2');
    });
  });
});
