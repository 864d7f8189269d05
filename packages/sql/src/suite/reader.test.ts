import { Decimal, t } from '@samewire/core';
import { fillDataSet, sql } from '../index.js';
import { numbers, targets } from './targets.js';

if (!process.env.TEST_DATABASE) {
  process.stderr.write(
    '\nTEST_DATABASE is not set, so the database suite runs on SQLite only, and NOT on SQL Server.\n',
  );
}

describe.each(targets())('on $dialect', (target) => {
  const procedure = target.name('PROCEDURE');
  let db, people;

  beforeAll(async () => {
    const procedures = {
      [procedure]: async ({ Least = 2, Total }, database) => ({
        select: sql`SELECT Name FROM ${people} WHERE Id >= ${Least} ORDER BY Id; SELECT 5 AS Five`,
        output: {
          Total: Total.add('0.0001'),
          Count: await database.scalar(sql`SELECT COUNT(*) FROM ${people}`),
        },
        returnValue: 7,
      }),
    };
    // With one connection, a reader that kept it would stop every later test.
    db = await target.open({ procedures }, 'Max Pool Size=1');
    people = await target.table(
      db,
      'Id int PRIMARY KEY, Name nvarchar(20), Pay decimal(9,2), Kind int',
    );
    await db.execute(sql`INSERT INTO ${people} VALUES
      (1, ${'Åsa'}, ${Decimal.from('10.50')}, 0), (2, ${"O'Neil; --"}, ${null}, 1), (3, NULL, 0, 1)`);
    if (target.dialect === 'sqlite') return;
    await db.execute(sql`CREATE PROCEDURE ${sql.id('dbo', procedure)}
      @Least int = 2, @Total decimal(28,4) OUTPUT, @Count int OUTPUT AS BEGIN
        SELECT Name FROM ${people} WHERE Id >= @Least ORDER BY Id;
        SELECT 5 AS Five;
        SET @Total = @Total + 0.0001;
        SELECT @Count = COUNT(*) FROM ${people};
        RETURN 7;
      END`);
  });
  afterAll(() => target.remove());

  test('typed getters take names in any case, and ordinals', async () => {
    const reader = await db.reader(sql`SELECT Id, Name, Pay FROM ${people} ORDER BY Id`);
    expect(() => reader.getInt(0)).toThrow('not on a row');
    expect(await reader.read()).toBe(true);
    expect([reader.getInt(0), reader.getLong('id'), reader.getString('NAME')]).toEqual([
      1,
      1n,
      'Åsa',
    ]);
    expect(reader.getDecimal('Pay').text).toBe('10.50');
    expect(() => reader.getInt('Pay')).toThrow('Column Pay: expected an exact whole number');
    expect(() => reader.get('Age')).toThrow(/no column "Age"; there are: Id, Name, Pay/i);
    await reader.read();
    expect([reader.isNull('Pay'), reader.get('Pay')]).toEqual([true, null]);
    expect(() => reader.getDecimal('Pay')).toThrow('Column Pay is null');
    await reader.close();
    await expect(reader.read()).rejects.toThrow('has been closed');
  });

  test('result sets come in order, empty ones too', async () => {
    const reader = await db.reader(
      sql`${numbers(3)}; SELECT Id FROM ${people} WHERE Id > ${9}; SELECT ${'a;b'} AS Last`,
    );
    await reader.read();
    expect(await reader.nextResult()).toBe(true);
    expect([reader.columns[0].name, await reader.read()]).toEqual(['Id', false]);
    expect(await reader.nextResult()).toBe(true);
    expect(await reader.toArray()).toEqual([{ Last: 'a;b' }]);
    expect(await reader.nextResult()).toBe(false);
  });

  test('a loop sees every row once', async () => {
    const seen = new Set();
    for await (const row of await db.reader(numbers(4))) seen.add(row.getInt('N'));
    expect(seen.size).toBe(10_000);
  });

  test('leaving a loop cancels a billion rows, and frees the connection', async () => {
    for await (const row of await db.reader(numbers(9))) if (row) break;
    const failing = async () => {
      for await (const _ of await db.reader(numbers(9))) throw new Error('mine');
    };
    await expect(failing()).rejects.toThrow('mine');
    expect(await db.scalar(sql`SELECT 1`)).toBe(1);
  });

  test('a reader that was left does not keep later ones in the past', async () => {
    const table = await target.table(db, 'N int');
    await db.execute(sql`INSERT INTO ${table} ${numbers(3)}`);
    await (await db.reader(sql`SELECT N FROM ${table}`)).close();
    expect(await db.execute(sql`DELETE FROM ${table}`)).toBe(1000);
    expect(await db.scalar(sql`SELECT COUNT(*) FROM ${table}`)).toBe(0);
  });

  test('an error after some rows is not taken for the end', async () => {
    const reader = db.reader(sql`SELECT 1 AS A; SELECT * FROM ${sql.id(target.name())}`);
    await expect(reader.then((open) => open.toArray())).rejects.toMatchObject({ name: 'SqlError' });
  });

  test('rows map to a contract type', async () => {
    const Kind = t.enum('Kind', ['Guest', 'Member']);
    const members = { Id: t.int, Name: t.string, Pay: t.nullable(t.decimal), Kind };
    const Person = t.record('Person', { ...members, Age: t.optional(t.int), Tags: t.array(t.int) });
    const all = sql`SELECT * FROM ${people} ORDER BY Id`;
    expect(await (await db.reader(all)).toArray(Person)).toEqual([
      { Id: 1, Name: 'Åsa', Pay: Decimal.from('10.50'), Kind: 'Guest' },
      { Id: 2, Name: "O'Neil; --", Pay: null, Kind: 'Member' },
      { Id: 3, Name: null, Pay: Decimal.from('0.00'), Kind: 'Member' },
    ]);
    await expect(db.query(all, { Pay: t.decimal })).rejects.toThrow('Column Pay: it is null');
    await expect((await db.reader(all)).toArray({ Age: t.int })).rejects.toThrow('no column "Age"');
  });

  test('fragments, lists and names', async () => {
    const ids = async (where) =>
      (await db.query(sql`SELECT Id FROM ${people} WHERE ${where} ORDER BY Id`)).map(
        ({ Id }) => Id,
      );
    expect(await ids(sql`Id IN (${sql.list([1, 3])})`)).toEqual([1, 3]);
    expect(await ids(sql`Id IN (${sql.list([])})`)).toEqual([]);
    expect(await ids(sql`Id NOT IN (${sql.list([])})`)).toEqual([1, 2, 3]);
    expect(await ids(sql.join([sql`Id > ${1}`, sql`Id < ${3}`], sql` AND `))).toEqual([2]);
    for (const name of ['a `b`; "c"', '__proto__']) {
      const [row] = await db.query(sql`SELECT 1 AS ${sql.id(name)}`);
      expect(Object.entries(row)).toEqual([[name, 1]]);
    }
    expect(await db.query(sql`SELECT 1 AS A, 2 AS A, 3 AS a1`)).toEqual([{ A: 1, A2: 2, a1: 3 }]);
  });

  test('execute counts the rows that change, and not those that are read', async () => {
    const both = sql`UPDATE ${people} SET Kind = Kind WHERE Id < ${3}; SELECT * FROM ${people}`;
    expect(await db.execute(both)).toBe(2);
  });

  test('errors have the same kinds', async () => {
    const insert = db.execute(sql`INSERT INTO ${people} (Id) VALUES (1)`);
    await expect(insert).rejects.toMatchObject({ kind: 'duplicate', number: expect.any(Number) });
    const table = await target.table(db, 'N int NOT NULL');
    const nothing = db.execute(sql`INSERT INTO ${table} VALUES (${null})`);
    await expect(nothing).rejects.toMatchObject({ kind: 'constraint' });
  });

  const outputs = () => ({
    Total: sql.output('decimal(28,4)', Decimal.from('123456789012345678901234.5678')),
    Count: sql.output('int'),
  });
  const output = { Total: Decimal.from('123456789012345678901234.5679'), Count: 3 };

  test('a procedure gives result sets, output parameters and a return value', async () => {
    expect(await db.procedure(`dbo.${procedure}`, { Least: 3, ...outputs() })).toMatchObject({
      rows: [{ Name: null }],
      resultSets: [[{ Name: null }], [{ Five: 5 }]],
      output,
      returnValue: 7,
    });
  });

  test('a procedure streams through a reader', async () => {
    const reader = await db.reader(sql.call(procedure, { Least: undefined, ...outputs() }));
    expect(await reader.toArray()).toEqual([{ Name: "O'Neil; --" }, { Name: null }]);
    expect(await reader.finish()).toMatchObject({ output, returnValue: 7 });
  });

  test('a reader fills a DataSet', async () => {
    const reader = await db.reader(
      sql`SELECT Id, Pay, Id FROM ${people} WHERE Id = 1; SELECT Name FROM ${people} WHERE Id = 0`,
    );
    expect(await fillDataSet(reader, { tables: ['People'] })).toMatchObject({
      name: 'NewDataSet',
      tables: [
        {
          name: 'People',
          columns: [
            { name: 'Id', type: 'int' },
            { name: 'Pay', type: 'decimal' },
            { name: 'Id1', type: 'int' },
          ],
          rows: [{ state: 'unchanged', values: { Id: 1, Pay: Decimal.from('10.50'), Id1: 1 } }],
        },
        { name: 'Table1', columns: [{ name: 'Name', type: 'string' }], rows: [] },
      ],
    });
  });

  test('closing the database stops its readers', async () => {
    const other = await target.open();
    const reader = await other.reader(numbers(9));
    await other.close();
    await expect(reader.toArray()).rejects.toThrow('has been closed');
    await expect(other.scalar(sql`SELECT 1`)).rejects.toThrow('has been closed');
  });
});
