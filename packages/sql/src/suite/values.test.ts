import { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import fc from 'fast-check';
import { EntitySchema, In, MoreThan } from 'typeorm';
import { column, roundTo, sql } from '../index.js';
import { targets } from './targets.js';

const decimals = (...texts) => texts.map((text) => Decimal.from(text));
const dates = (...texts) => texts.map((text) => DateTime.parse(text));
const offsets = (...texts) => texts.map((text) => DateTimeOffset.parse(text));

/** `last` is the seventh digit of a second. */
const cases = (last): [string, unknown[]][] => [
  ['decimal(29,0)', decimals('79228162514264337593543950335', '-1234567890123450000', '0')],
  ['decimal(38,10)', decimals('1234567890123456789.0123456789', '-0.0000000001', '1.5000000000')],
  ['decimal(28,28)', decimals('0.1234567890123456789012345678')],
  ['decimal(5,2)', decimals('999.99', '-0.10')],
  ['money', decimals('922337203685477.5807', '-922337203685477.5808', '0.1000')],
  ['smallmoney', decimals('214748.3647', '-0.0001')],
  ['bigint', [9223372036854775807n, -9223372036854775808n, 9007199254740993n, 1n]],
  ['int', [2147483647, -2147483648]],
  ['tinyint', [255]],
  ['bit', [true, false]],
  ['float', [0.1 + 0.2, 1e300]],
  ['real', [0.1]],
  [
    'datetime2',
    dates(
      `2024-03-10T02:30:00.123456${last}`,
      '0001-01-01T00:00:00',
      `9999-12-31T23:59:59.999999${last}`,
    ),
  ],
  ['datetime2(2)', dates('1969-12-31T23:59:59.99')],
  ['datetime', dates('2024-11-03T01:30:00.997', '1753-01-01T00:00:00.003')],
  ['smalldatetime', dates('2079-06-06T23:59:00')],
  ['date', dates('0099-02-28T00:00:00')],
  [
    'datetimeoffset',
    offsets(`2024-01-01T00:15:00.123456${last}+05:45`, '1999-12-31T23:00:00-08:00'),
  ],
  ['time', [TimeSpan.parse(`23:59:59.999999${last}`), TimeSpan.zero]],
  ['uniqueidentifier', ['00112233-4455-6677-8899-aabbccddeeff']],
  ['nvarchar(4000)', ['', '007', 'Grüße 😀 日本']],
  ['varchar(10)', ['Grüße?']],
  ['varbinary(8)', [Buffer.from([0, 255]), Buffer.alloc(0)]],
];

describe.each(targets())('on $dialect', (target) => {
  const key = (index) => `C${index}`;
  const Every = new EntitySchema<any>({
    name: target.name(),
    columns: {
      Id: column('int', { primary: true, generated: true }),
      ...Object.fromEntries(
        cases(0).map(([type], index) => [key(index), column(type as any, { nullable: true })]),
      ),
    },
  });
  const Plain = new EntitySchema<any>({
    name: target.name(),
    columns: {
      Id: { type: Number, primary: true },
      Price: { type: 'decimal', precision: 28, scale: 4, nullable: true },
      At: { type: Date, nullable: true },
    },
  });
  const Parent = new EntitySchema<any>({
    name: target.name(),
    columns: { Id: column('bigint', { primary: true, generated: true }), Total: column('money') },
  });
  const Child = new EntitySchema<any>({
    name: target.name(),
    columns: { Id: column('uniqueidentifier', { primary: true }) },
    relations: { Parent: { type: 'many-to-one', target: Parent.options.name } },
  });
  const table = sql.id(Every.options.name);
  let db, entities, last;

  beforeAll(async () => {
    db = await target.open({ entities: [Every, Plain, Parent, Child] });
    entities = db.orm.getRepository(Every);
    // Babelfish keeps six digits of a second.
    const version = target.dialect === 'mssql' && (await db.scalar(sql`SELECT @@VERSION`));
    last = /Babelfish/.test(version) ? 0 : 7;
    await db.orm.synchronize();
  });
  afterAll(() => target.remove());

  test.each(cases(0).map(([type], index) => [type, index]))('%s is exact', async (type, index) => {
    const name = sql.id(key(index));
    for (const value of [...cases(last)[index][1], null] as any[]) {
      await db.execute(sql`DELETE FROM ${table}`);
      await db.execute(
        sql`INSERT INTO ${table} (${name}) VALUES (${sql.typed(value, type as any)})`,
      );
      const { Id } = await entities.save({ [key(index)]: value });
      const read = await db.query(sql`SELECT ${name} AS Value FROM ${table}`);
      expect(read).toEqual([{ Value: value }, { Value: value }]);
      expect((await entities.findOneBy({ Id }))[key(index)]).toEqual(value);
      if (value !== null) expect(await entities.countBy({ [key(index)]: value })).toBe(2);
    }
  });

  test('the database sees what was meant, and we see what it holds', async () => {
    const own = await target.table(db, 'D decimal(12,4), M money, T datetime2, O datetimeoffset');
    const texts = [
      '-12345678.0001',
      '0.5',
      '2024-02-29 23:59:58.1234560',
      '2024-01-01 00:15:00.0000000+05:45',
    ];
    const values = [
      ...decimals('-12345678.0001', '0.5000'),
      ...dates('2024-02-29T23:59:58.123456'),
      ...offsets('2024-01-01T00:15:00+05:45'),
    ];
    await db.execute(sql`INSERT INTO ${own} VALUES (${sql.raw(`'${texts.join("', '")}'`)})`);
    const [D, M, T, O] = values;
    const where = sql`D = ${D} AND M = ${M} AND T = ${T} AND O = ${O}`;
    expect(await db.query(sql`SELECT * FROM ${own} WHERE ${where}`)).toEqual([{ D, M, T, O }]);
  });

  test('any decimal comes back', async () => {
    const own = await target.table(db, 'Id int, D decimal(28,10)');
    const units = fc
      .integer({ min: 1, max: 28 })
      .chain((n) => fc.bigInt(1n - 10n ** BigInt(n), 10n ** BigInt(n) - 1n));
    const values = fc.sample(units, 400).map((each) => Decimal.from(each).multiply('0.0000000001'));
    await db.execute(
      sql`INSERT INTO ${own} VALUES ${sql.join(values.map((D, Id) => sql`(${Id}, ${D})`))}`,
    );
    const read = await db.query(sql`SELECT D FROM ${own} ORDER BY Id`);
    expect(values.filter((value, index) => !value.equals(read[index].D))).toEqual([]);
  });

  test('long text and bytes come back', async () => {
    const [text, bytes] = ['é'.repeat(100_000), Buffer.alloc(100_000, 7)];
    expect(await db.query(sql`SELECT ${text} AS T, ${bytes} AS B`)).toEqual([
      { T: text, B: bytes },
    ]);
  });

  test('a value that cannot be exact fails, and says how to select it', async () => {
    const wide = sql.raw("CAST('12345678901234567890123456789012.5' AS decimal(38,1))");
    const reader = await db.reader(sql`SELECT 1 AS Fine, ${wide} AS Wide`);
    await reader.read();
    expect(reader.getInt('Fine')).toBe(1);
    expect(() => reader.getDecimal('Wide')).toThrow(/Column Wide: .*CAST\(… AS varchar\(50\)\)/);
    await reader.close();
  });

  test('an entity is not rounded to fit its column', async () => {
    const Price = Decimal.from('1.005');
    await expect(entities.save({ C3: Price })).rejects.toThrow("roundTo(value, 'decimal(5,2)')");
    const { Id } = await entities.save({ C3: roundTo(Price, 'decimal(5,2)') });
    expect((await entities.findOneBy({ Id })).C3.text).toBe('1.01');
    await expect(entities.save({ C21: 'x'.repeat(11) })).rejects.toMatchObject({ kind: 'tooLong' });
  });

  test('a change of a microsecond is saved, and operators compare values', async () => {
    await db.execute(sql`DELETE FROM ${table}`);
    const [before, after] = dates('2024-01-01T00:00:00.000001', '2024-01-01T00:00:00.000002');
    const { Id } = await entities.save({ C12: before, C3: Decimal.from(10), C6: 5n });
    await entities.save({ Id, C12: after });
    const where = { C3: MoreThan(Decimal.from(9)), C6: In([4n, 5n]) };
    expect((await entities.findOneBy(where)).C12).toEqual(after);
  });

  test('a generated bigint is a key, also of a relation, and a query streams', async () => {
    const parent = await db.orm.manager.save(Parent, { Total: Decimal.from('0.1000') });
    expect(parent.Id).toBe(1n);
    const child = { Id: '00112233-4455-6677-8899-aabbccddeeff', Parent: parent };
    await db.orm.manager.save(Child, child);
    const query = { where: { Parent: { Id: 1n } }, relations: { Parent: true }, take: 1 };
    expect(await db.orm.manager.find(Child, query)).toEqual([child]);
    const rows = await db.orm.createQueryBuilder(Child, 'c').select('c.Id', 'Id').stream();
    expect(await rows.toArray()).toEqual([{ Id: child.Id }]);
  });

  test("TypeORM's own column types work while they lose nothing", async () => {
    const plain = db.orm.getRepository(Plain);
    const row = { Id: 1, Price: 19.99, At: new Date('2024-07-01T12:00:00.120Z') };
    await plain.insert([row, { Id: 2, Price: '123456789012345678901234.5678' }]);
    expect(await plain.findOneBy({ Id: 1 })).toEqual(row);
    await expect(plain.findOneBy({ Id: 2 })).rejects.toThrow(/Price: .*column\('decimal/);
    const stored = await db.scalar(
      sql`SELECT Price FROM ${sql.id(Plain.options.name)} WHERE Id = 2`,
    );
    expect(stored.text).toBe('123456789012345678901234.5678');
  });
});
