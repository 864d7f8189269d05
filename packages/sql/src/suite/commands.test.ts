import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import { transactionScope } from '@samewire/runtime';
import { EntitySchema } from 'typeorm';
import { column, sql } from '../index.js';
import { numbers, targets } from './targets.js';

describe.each(targets())('on $dialect', (target) => {
  const mssql = target.dialect === 'mssql';
  const identity = mssql ? 'Id int IDENTITY PRIMARY KEY' : 'Id integer PRIMARY KEY';
  const lastId = mssql ? sql`SELECT @@IDENTITY` : sql`SELECT last_insert_rowid()`;
  const temporary = sql.raw(mssql ? '#Work' : 'Work');
  const makeTemporary = sql`CREATE ${sql.raw(mssql ? '' : 'TEMP')} TABLE ${temporary} (N int)`;
  const warnings: string[] = [];
  let db;

  /** A new table, as its name and as a fragment. */
  async function make(columns) {
    const name = target.name();
    await db.execute(sql`CREATE TABLE ${sql.id('dbo', name)} (${sql.raw(columns)})`);
    return { name, table: sql.id('dbo', name) };
  }
  const count = (table) => db.scalar(sql`SELECT COUNT(*) FROM ${table}`);

  beforeAll(async () => {
    const note = (_, message) => warnings.push(message);
    db = await target.open({ logger: { info() {}, warn: note, error: note } });
  });
  beforeEach(() => void (warnings.length = 0));
  afterAll(() => target.remove());

  describe('a held connection', () => {
    test('keeps the last identity from each caller apart, and commits as it goes', async () => {
      const { table } = await make(`${identity}, N int`);
      const add = (n) =>
        db.withConnection(async () => {
          await db.execute(sql`INSERT INTO ${table} (N) VALUES (${n})`);
          await count(table);
          return { Id: Number(String(await db.scalar(lastId))), N: n };
        });
      const added = await Promise.all([0, 1, 2].map(add));
      expect(await db.query(sql`SELECT Id, N FROM ${table} ORDER BY N`)).toEqual(added);
      await expect(
        db.withConnection(() => add(3).then(() => Promise.reject(new Error('Late.')))),
      ).rejects.toThrow('Late.');
      expect([await count(table), warnings]).toEqual([4, []]);
    });

    test('shares a temporary table with a reader, a bulk copy and a transaction', async () => {
      const work = async () => {
        await db.execute(makeTemporary);
        await db.bulkCopy(mssql ? '#Work' : 'Work', [[1], [2]]);
        for await (const row of await db.reader(sql`SELECT N FROM ${temporary}`)) {
          await db.execute(sql`INSERT INTO ${temporary} VALUES (${row.getInt(0) + 10})`);
        }
        await transactionScope(() => db.execute(sql`DELETE FROM ${temporary} WHERE N = 1`));
        const undone = transactionScope(async () => {
          await db.execute(sql`DELETE FROM ${temporary}`);
          throw new Error('No.');
        });
        await expect(undone).rejects.toThrow('No.');
        return db.scalar(sql`SELECT SUM(N) FROM ${temporary}`);
      };
      expect([await db.withConnection(work), await db.withConnection(work)]).toEqual([25, 25]);
    });

    test('comes free though a reader is left open', async () => {
      const one = await target.open({}, 'Max Pool Size=1');
      const reader = await one.withConnection(() => one.reader(numbers(3)));
      expect(await one.scalar(sql`SELECT 1`)).toBe(1);
      expect(await reader.toArray()).toHaveLength(1000);
    });

    test('is advised where a statement needs one', async () => {
      await db.scalar(lastId);
      expect(warnings).toEqual([expect.stringContaining('inside withConnection')]);
    });
  });

  test('a reader that closes early lets the rest of its batch write', async () => {
    const { table } = await make('N int');
    const batch = sql`${numbers(4)}; INSERT INTO ${table} VALUES (1)`;
    const leave = async () => {
      for await (const _ of await db.reader(batch)) break;
    };
    await leave();
    await transactionScope(leave);
    expect(await count(table)).toBe(2);
  });

  test('columns say what they are, with no row read', async () => {
    const { name, table } = await make(`${identity}, Code varchar(12) NOT NULL, Note nvarchar(30)`);
    await db.execute(sql`INSERT INTO ${table} (Code) VALUES ('a')`);
    const reader = await db.reader(sql`SELECT Id, Code, Note AS Text FROM ${table}`, {
      keyInfo: true,
      schemaOnly: true,
    });
    expect(reader.columns).toMatchObject([
      { name: 'Id', identity: true, nullable: false },
      { type: { name: 'varchar', length: 12 }, identity: false },
      { type: { name: 'nvarchar', length: 30 }, nullable: true },
    ]);
    if (!mssql)
      expect(reader.columns[2]).toMatchObject({
        key: false,
        base: { table: name, column: 'Note' },
      });
    expect(await reader.toArray()).toEqual([]);
  });

  // Babelfish misreads a sql_variant parameter, also SqlClient's.
  const variants = mssql ? [] : ['ж', 7, 0.5, Buffer.of(1, 2)];
  test.each<any[]>([
    ['xml', '<a b="é">ж</a>'],
    ['text', 'é'.repeat(9000)],
    ['ntext', 'ж'.repeat(9000)],
    ['image', Buffer.alloc(9000, 7)],
    ...variants.map((value) => ['sql_variant', value]),
  ])('%s goes in and comes out (%#)', async (type, value) => {
    const { table } = await make(`N int, V ${type}`);
    await db.execute(
      sql`INSERT INTO ${table} VALUES (1, ${sql.typed(value as any, type)}), (2, ${sql.typed(null, type)})`,
    );
    const [{ V }, empty] = await db.query(sql`SELECT V FROM ${table} ORDER BY N`);
    expect([ArrayBuffer.isView(V) ? Buffer.from(V as any) : V, empty.V]).toEqual([value, null]);
  });

  test('a parameter takes the type of its column', async () => {
    const { name, table } = await make('Code varchar(3), Seen datetime, Price decimal(9,2)');
    const as = (value, called) => sql.forColumn(value, `dbo.${name}`, called);
    const seen = DateTime.parse('2024-05-06T07:08:09.1251234');
    await db.execute(
      sql`INSERT INTO ${table} VALUES (${as('abc', 'Code')}, ${as(seen, 'Seen')}, 1.25)`,
    );
    const matches = (called, value) =>
      db.scalar(sql`SELECT COUNT(*) FROM ${table} WHERE ${sql.id(called)} = ${as(value, called)}`);
    expect(String(await db.scalar(sql`SELECT Seen FROM ${table}`))).toBe('2024-05-06T07:08:09.127');
    expect([await matches('Seen', seen), await matches('Code', 'abc')]).toEqual([1, 1]);
    expect([await matches('Code', 'abcd'), await matches('Price', Decimal.from('1.251'))]).toEqual([
      0, 0,
    ]);
    await expect(matches('Lost', 1)).rejects.toThrow(/lost/i);
  });

  test('a table-valued parameter is selected from', async () => {
    const type = target.name('TYPE');
    if (mssql)
      await db.execute(
        sql`CREATE TYPE ${sql.id('dbo', type)} AS TABLE (Id int, Name nvarchar(5), Price money)`,
      );
    const columns = { Id: 'int', Name: 'nvarchar(5)', Price: 'money' } as const;
    const select = (rows) =>
      db.query(sql`SELECT Id, Name FROM ${sql.table(`dbo.${type}`, columns, rows)} ORDER BY Id`);
    expect(await select([{ id: 1, Name: 'ж', Price: 1.5 }, [2, null, null], { Id: 3 }])).toEqual([
      { Id: 1, Name: 'ж' },
      { Id: 2, Name: null },
      { Id: 3, Name: null },
    ]);
    expect(await select([])).toEqual([]);
    await expect(select([{ Id: 1, Name: 'too long' }])).rejects.toMatchObject({ kind: 'tooLong' });
    expect(() => select([{ Nmae: 'a' }])).toThrow('a row has Nmae');
  });

  test.each([
    ['utc', '2024-07-01T16:30:00'],
    ['local', '2024-07-01T12:30:00'],
  ] as const)("with dates: '%s', the tag and TypeORM store one reading", async (dates, stored) => {
    const { name, table } = await make('Id int PRIMARY KEY, Plain datetime, Exact datetime2');
    const Visit = new EntitySchema<any>({
      name: 'Visit',
      tableName: name,
      columns: {
        Id: { type: 'int', primary: true },
        Plain: { type: 'datetime' },
        Exact: column('datetime2'),
      },
    });
    const own = await target.open({ entities: [Visit], dates });
    const visits = own.orm.getRepository(Visit);
    const date = new Date('2024-07-01T16:30:00Z');
    await visits.insert({ Id: 1, Plain: date, Exact: date });
    await own.execute(
      sql`INSERT INTO ${table} VALUES (2, ${sql.typed(date, 'datetime')}, ${date})`,
    );
    await own.bulkCopy(name, [[3, date, date]]);
    const rows = await own.query(sql`SELECT Plain, Exact FROM ${table}`);
    expect(rows.flatMap(Object.values).map(String)).toEqual(Array(6).fill(stored));
    expect((await visits.find()).map(({ Plain }) => Plain)).toEqual([date, date, date]);
    expect(await visits.countBy({ Id: 1, Plain: date, Exact: date })).toBe(1);
  });

  describe('a bulk copy', () => {
    async function* counting(to, failAt = -1) {
      for (let N = 0; N < to; N++) yield { N: N === failAt ? 'many' : N };
    }

    test('stores each type, new identities and defaults', async () => {
      const row = {
        Name: 'ж',
        Code: 'é',
        Price: Decimal.from('-12.50'),
        Cash: Decimal.from('1.2500'),
        Seen: DateTime.parse('2024-05-06T07:08:09.127'),
        Guid: '00112233-4455-6677-8899-aabbccddeeff',
        Big: 2n ** 60n,
        Flag: true,
        Tiny: 200,
        Ratio: 0.5,
        Rate: Decimal.from('0.005'),
        Coins: Decimal.from('-0.2500'),
        Born: DateTime.parse('1958-07-04'),
        Due: DateTime.parse('2024-05-06T07:08'),
        Stamp: DateTime.parse('2024-05-06T07:08:09.12'),
        Zoned: DateTimeOffset.parse('2024-05-06T07:08:09+02:00'),
        Opens: TimeSpan.parse('09:30:00'),
        Doc: '<a/>',
        Note: 'n'.repeat(9000),
      };
      const { name, table } = await make(`${identity}, Name nvarchar(5) NOT NULL, Code char(1),
        Price decimal(9,2), Cash money, Seen datetime, Guid uniqueidentifier, Big bigint, Flag bit,
        Tiny tinyint, Ratio real, Rate decimal(4,3), Coins smallmoney, Born date, Due smalldatetime,
        Stamp datetime2(2), Zoned datetimeoffset(0), Opens time(3), Doc xml, Note ntext, Kind int DEFAULT 4`);
      expect(await db.bulkCopy(`dbo.[${name}]`, [{ Id: 70, ...row, Kind: null }])).toBe(1);
      await db.bulkCopy(name, [{ id: 70, name: 'a', kind: null }], {
        keepIdentity: true,
        keepNulls: true,
      });
      const [first, second] = await db.query(sql`SELECT * FROM ${table} ORDER BY Id`);
      expect(first).toEqual({ Id: 1, ...row, Kind: 4 });
      expect(second).toMatchObject({ Id: 70, Name: 'a', Kind: null });
    });

    test('stores all or nothing, or whole batches', async () => {
      const { name, table } = await make('N int PRIMARY KEY');
      await expect(db.bulkCopy(name, counting(7000, 6000))).rejects.toThrow('Row 6001, column N');
      await expect(db.bulkCopy(name, [[1], [1]])).rejects.toMatchObject({ kind: 'duplicate' });
      await expect(db.bulkCopy(name, [{ M: 1 }])).rejects.toThrow('no column M');
      expect([await db.bulkCopy(name, []), await count(table)]).toEqual([0, 0]);
      await expect(db.bulkCopy(name, counting(30, 25), { batchSize: 10 })).rejects.toThrow(
        'Row 26',
      );
      expect(await count(table)).toBe(20);
    });

    test('joins a transaction, and reads from it as it goes', async () => {
      const { name, table } = await make('N int');
      const scope = transactionScope(async () => {
        expect(await db.bulkCopy(name, await db.reader(numbers(4)))).toBe(10_000);
        expect(await count(table)).toBe(10_000);
        await db.bulkCopy(name, counting(2, 1)).catch(() => {});
      });
      await expect(scope).rejects.toMatchObject({ kind: 'aborted' });
      expect(await count(table)).toBe(0);
    });
  });
});
