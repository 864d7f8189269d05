import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { t } from '@samewire/core';
import { Transaction, transactionScope } from '@samewire/runtime';
import { TableColumn } from 'typeorm';
import { openDatabase, sql } from '../index.js';
import { Target } from '../suite/targets.js';

const target = new Target('sqlite');
let db;
const count = () => db.scalar(sql`SELECT N FROM Counter`);

beforeAll(async () => {
  db = await target.open();
  await db.execute(sql`CREATE TABLE Counter (N int); INSERT INTO Counter VALUES (0)`);
});
beforeEach(() => db.execute(sql`UPDATE Counter SET N = 0`));
afterAll(() => target.remove());

test('transactions that read and then write all succeed, in the order of asking', async () => {
  const increment = async () => {
    const seen = await count();
    await setTimeout(1);
    await db.execute(sql`UPDATE Counter SET N = ${seen + 1}`);
    return seen;
  };
  const seen = await Promise.all(Array.from({ length: 30 }, () => transactionScope(increment)));
  expect(seen).toEqual([...seen.keys()]);
});

test("reads go on during another process's transaction, and a write waits for its end", async () => {
  const script = `const db = new (require('libsql'))(process.argv[1]);
    db.exec('BEGIN IMMEDIATE; UPDATE Counter SET N = 5');
    console.log('locked');
    process.stdin.on('end', () => db.exec('COMMIT')).resume();`;
  const other = spawn(process.execPath, ['-e', script, target.source]);
  try {
    await once(other.stdout, 'data');
    const write = transactionScope(async () =>
      db.execute(sql`UPDATE Counter SET N = ${(await count()) + 1}`),
    );
    await setTimeout(20);
    expect(await count()).toBe(0);
    other.stdin.end();
    await write;
    expect(await count()).toBe(6);
  } finally {
    other.kill();
  }
});

test('a scope that would wait for the one around it fails at once', async () => {
  const write = () => db.execute(sql`UPDATE Counter SET N = N + 1`);
  await transactionScope(async () => {
    await write();
    for (const option of ['requiresNew', 'suppress'] as const) {
      await expect(transactionScope(write, { option })).rejects.toThrow('would wait for itself');
    }
    expect(await transactionScope(count, { option: 'suppress' })).toBe(0);
  });
  expect(await count()).toBe(1);
});

test('closing rolls back, and frees the lock', async () => {
  const [other, transaction] = [await target.open(), new Transaction()];
  await transaction.run(() => other.execute(sql`UPDATE Counter SET N = 9`));
  await other.close();
  await expect(transaction.commit()).rejects.toThrow('its database was closed');
  await db.execute(sql`UPDATE Counter SET N = N + 1`);
  expect(await count()).toBe(1);
});

test('a sum that floating point has made whole is no decimal', async () => {
  const sum = sql`SELECT 999999999999999 + 0.01 AS Total`;
  await expect(db.query(sum, { Total: t.decimal })).rejects.toThrow('may have lost digits');
  expect(await db.query(sum)).toEqual([{ Total: 999999999999999 }]);
});

test('a script is split only between its statements', async () => {
  const log = await db.query(sql`CREATE TABLE Log (Text text); -- it's; ?
    CREATE TRIGGER Logging AFTER INSERT ON Log BEGIN
      UPDATE Counter SET N = CASE WHEN N = 0 THEN 1 END; UPDATE Counter SET N = N + 1;
    END;
    WITH One AS (SELECT ${'a'}) INSERT INTO Log SELECT 'it''s;' || ${'?'} /* ; */ FROM One;
    SELECT Text, N FROM Log, Counter;`);
  expect(log).toEqual([{ Text: "it's;?", N: 2 }]);
});

test.each([
  [sql`COMMIT`, 'Use transactionScope'],
  [sql`SELECT '${1}'`, 'inside quotes'],
  [sql`SELECT @name`, 'no variables'],
  [sql`SELECT ${'a\0b'}`, 'NUL'],
  [sql`SELECT ${'\ud800'}`, 'surrogate'],
  [sql.call('dbo.Missing'), 'a function for dbo.Missing'],
])('what the driver would get wrong is refused: %#', async (statement, problem) => {
  await expect(db.query(statement)).rejects.toThrow(problem);
});

test("a migration that alters a table keeps its children's rows", async () => {
  await db.execute(sql`CREATE TABLE "Parent" ("Id" integer PRIMARY KEY); INSERT INTO Parent VALUES (1);
    CREATE TABLE Child (Parent int REFERENCES Parent ON DELETE CASCADE); INSERT INTO Child VALUES (1)`);
  class Widen1700000000000 {
    up = (runner) =>
      runner.addColumn('Parent', new TableColumn({ name: 'More', type: 'int', isNullable: true }));
  }
  const migrated = await target.open({ migrations: [Widen1700000000000] });
  await migrated.migrate();
  expect(await db.query(sql`SELECT * FROM Parent, Child`)).toEqual([
    { Id: 1, More: null, Parent: 1 },
  ]);
  const orphan = migrated.execute(sql`INSERT INTO Child VALUES (2)`);
  await expect(orphan).rejects.toMatchObject({ kind: 'constraint' });
});

test('what is no database says so', async () => {
  writeFileSync(`${target.source}.txt`, 'Not a database. '.repeat(100));
  await expect(openDatabase(`${target.source}.txt`)).rejects.toThrow(
    /Cannot open .*not a database/,
  );
  await expect(openDatabase('mssql://app:secret@db')).rejects.toThrow(/^(?!.*secret).*URLs/);
});
