import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { transformSync } from '@swc/core';
import { DateTime, Decimal } from 'samewire';
import { openDatabase, recordingDatabase, sql } from 'samewire/sql';
import { typeErrors } from '../../runtime/test/type-errors.js';
import { findModels, importModels } from './index.js';

const shopFile = join(__dirname, '../test/Shop.dbml');
const libraryFile = join(__dirname, '../test/Library.edmx');
const shopText = readFileSync(shopFile, 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'samewire-models-'));
const opened = [];

afterAll(async () => {
  await Promise.all(opened.map((db) => db.close()));
  rmSync(folder, { recursive: true });
});

function saved(name, content) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

async function load(file) {
  const { models, warnings } = await importModels([file]);
  const { source } = models[0];
  const jsc = { parser: { syntax: 'typescript' }, target: 'es2022' };
  const { code } = transformSync(source, { jsc, module: { type: 'commonjs' } });
  const model: any = {};
  new Function('require', 'exports', code)(require, model);
  return { model, source, messages: warnings.map(({ message }) => message) };
}

async function open(schema, options) {
  const db = await openDatabase(join(folder, `${opened.length}.db`), options);
  opened.push(db);
  for (const statement of schema) await db.execute(sql.raw(statement));
  return db;
}

const shopSchema = [
  `CREATE TABLE Customers (Id integer PRIMARY KEY, [Full Name] varchar(20) NOT NULL,
    Level int NOT NULL DEFAULT 3, Kind nchar(1), TaxNumber bigint)`,
  'CREATE TABLE Profiles (Id int PRIMARY KEY, Note nvarchar)',
  `CREATE TABLE [Customer Orders] (CustomerId int, Number smallint, Total decimal(20,3),
    Placed datetime2(3), PRIMARY KEY (CustomerId, Number))`,
  'CREATE VIEW Names AS SELECT [Full Name] AS Name FROM Customers',
];

const librarySchema = [
  `CREATE TABLE Books (book_id integer PRIMARY KEY, title nvarchar(80), price decimal(9,2),
    shelf_id int, publisher_code char(3), stamp blob)`,
  'CREATE TABLE [Shelf List] (id int PRIMARY KEY, room varchar)',
  `CREATE VIEW AllPublishers AS SELECT 'ABC' AS code`,
  'CREATE TABLE Tags (id uniqueidentifier PRIMARY KEY)',
  'CREATE TABLE BookTags (book bigint, tag uniqueidentifier, added int DEFAULT 1)',
];

describe('a .dbml', () => {
  test('gives entities that keep values, keys and relations', async () => {
    const { Customer, CustomerName, Order, Profile, entities } = (await load(shopFile)).model;
    const { orm } = await open(shopSchema, { entities });
    const customer = { Name: 'First', Level: 9, TaxNumber: 9007199254740993n };
    const { Id } = await orm.getRepository(Customer).save(customer);
    const Total = Decimal.from('12345678901234567.500');
    const Placed = DateTime.parse('2001-02-03T04:05:06.789');
    await orm.getRepository(Order).save({ CustomerId: Id, Number: 1, Total, Placed });
    await orm.getRepository(Order).save({ CustomerId: Id, Number: 2, Total, Placed: null });
    await orm.getRepository(Profile).save({ Id, Note: 'note' });

    const found = await orm.getRepository(Customer).findOneOrFail({
      where: { Name: 'First' },
      relations: { Orders: true, Profile: true },
      order: { Orders: { Number: 'ASC' } },
    });
    // Level is the database's to give.
    expect(found).toMatchObject({ Id: 1, Level: 3, TaxNumber: 9007199254740993n, Kind: null });
    expect(found.Profile).toEqual({ Id: 1, Note: 'note' });
    expect(found.Orders.map((each) => `${each.Number} ${each.Total} ${each.Placed}`)).toEqual([
      '1 12345678901234567.500 2001-02-03T04:05:06.789',
      '2 12345678901234567.500 null',
    ]);
    expect(await orm.getRepository(CustomerName).find()).toEqual([{ Name: 'First' }]);
    await expect(orm.getRepository(Customer).save({ Name: 'x'.repeat(21) })).rejects.toThrow(
      /varchar\(20\)/,
    );
  });

  test('gives a procedure its arguments, and names its columns as .NET did', async () => {
    const { FindOrders } = (await load(shopFile)).model;
    const procedure = jest.fn(() => ({
      select: sql`SELECT 7 AS [Order Number]`,
      output: { Sum: Decimal.from('1.5000') },
    }));
    const db = await open([], { procedures: { FindOrders: procedure } });
    // A datetime has no such fraction, and .NET passed it all the same.
    const Since = DateTime.parse('2001-02-03T04:05:06.7891234');
    const { rows, output } = await FindOrders(db, { Name: 'First', Since });
    expect(procedure.mock.calls[0][0]).toEqual({ Name: 'First', Since, Sum: null });
    expect([rows, String(output.Sum)]).toEqual([[{ Number: 7 }], '1.5000']);
  });

  test('selects from scalar and table-valued functions', async () => {
    const { BestCustomers, Discount } = (await load(shopFile)).model;
    const row = { Id: 4, 'Full Name': 'Fourth', Level: 1, Kind: 'C' };
    const { database, statements } = await recordingDatabase({ answer: () => [row] });
    expect(await Discount(database, { Level: 2 })).toBe(4);
    expect(await BestCustomers(database, { Count: 3 })).toEqual([
      { Id: 4, Name: 'Fourth', Level: 1, Kind: 'C' },
    ]);
    expect(statements).toEqual([
      { text: 'SELECT [dbo].[Discount](@0)', declarations: '@0 int' },
      { text: 'SELECT * FROM [sales].[Best Customers](@0)', declarations: '@0 tinyint' },
    ]);
  });

  test('says what is lost, and leaves the connection string behind', async () => {
    const { source, messages } = await load(shopFile);
    expect(source).not.toContain('not-for-git');
    expect(messages).toEqual([
      'Customer.Home has the unsupported type Geography, so it is left out.',
      expect.stringMatching(/^Customer has subclasses/),
      expect.stringMatching(/^CustomerName has no key/),
      'BestCustomers.Home has the unsupported type Geography, so it is left out.',
    ]);
  });

  test('leaves out a table whose key it cannot read, and the relations to it', async () => {
    const text = shopText.replace('Int NOT NULL IDENTITY', 'HierarchyId NOT NULL');
    const { model, messages } = await load(saved('Tree.dbml', text));
    expect(model.entities.map(({ options }) => options.name)).toEqual([
      'Profile',
      'Order',
      'CustomerName',
    ]);
    expect(messages).toContain('Order.Customer is left out, since its other end or key is.');
  });

  test('keeps names as text, whatever they hold', async () => {
    const odd = "a'b`${c}*/.d\\";
    const text = `<Database><Table Name="[${odd}]"><Type Name="sql">
      <Column Name="${odd}" DbType="Int" IsPrimaryKey="true" />
      <Column Name="__proto__" DbType="Int" /></Type></Table>
      <Function Name="[${odd}]" Method="class" IsComposable="true">
      <Parameter Name="${odd}" DbType="Int" /><Return DbType="Int" /></Function></Database>`;
    const { model } = await load(saved('Odd.dbml', text));
    const { tableName, columns } = model.sql_2.options;
    expect([tableName, ...Object.values<any>(columns).map(({ name }) => name)]).toEqual([
      odd,
      odd,
      '__proto__',
    ]);
    const { database, statements } = await recordingDatabase();
    await model.class_(database, { [odd]: 1 });
    expect(statements[0].text).toBe(`SELECT [${odd}](@0)`);
  });
});

describe('an .edmx', () => {
  test('gives each kind of association, under the names of its classes', async () => {
    const { Book, Publisher, Shelf, Tag, entities } = (await load(libraryFile)).model;
    const db = await open(librarySchema, { entities });
    const shelf = await db.orm.getRepository(Shelf).save({ Id: 5, Place_Room: 'North' });
    const tag = await db.orm
      .getRepository(Tag)
      .save({ Id: '0f8fad5b-d9cb-469f-a165-70867728950e' });
    await db.orm.getRepository(Book).save({
      Title: 'One',
      Price: Decimal.from('9.50'),
      Shelf: shelf,
      Publisher: { Code: 'ABC' },
      Tags: [tag],
    });

    expect(await db.query(sql`SELECT title, shelf_id, publisher_code FROM Books`)).toEqual([
      { title: 'One', shelf_id: 5, publisher_code: 'ABC' },
    ]);
    for (const entity of [Shelf, Publisher, Tag]) {
      const [{ Books }] = await db.orm.getRepository(entity).find({ relations: { Books: true } });
      expect(Books).toMatchObject([{ Id: 1n, Title: 'One', ShelfId: 5 }]);
    }
  });

  test("calls a procedure by its import's name, with the mapped columns", async () => {
    const { model, messages } = await load(libraryFile);
    const usp_Titles = ({ Shelf }) => sql`SELECT ${`On ${Shelf}`} AS title`;
    const db = await open([], { procedures: { usp_Titles } });
    expect((await model.Titles(db, { Shelf: 5 })).rows).toEqual([{ Title: 'On 5' }]);
    expect(messages).toEqual([expect.stringMatching(/^Book.Stamp guarded against lost updates/)]);
  });

  test('leaves the schema alone even when TypeORM is told to synchronize', async () => {
    const db = await open(librarySchema, (await load(libraryFile)).model);
    const schema = () => db.query(sql`SELECT name, sql FROM sqlite_master ORDER BY name`);
    const before = await schema();
    await db.orm.synchronize();
    expect(await schema()).toEqual(before);
  });
});

test('the modules type-check, and their types catch mistakes', async () => {
  const { models } = await importModels([shopFile, libraryFile]);
  const [shop, library] = models.map(({ source }) =>
    source.replace(/from 'samewire'/, `from '@samewire/core'`).replace('samewire/sql', '@$&'),
  );
  expect(typeErrors(__dirname, library)).toBe('');
  const use = `export async function use(db: Database, order: Order) {
    const { rows, output } = await FindOrders(db, { Name: null, Since: order.Placed });
    const sum: Decimal | null = output.Sum;
    const wrong: string = rows[0]!.Number;
    return [sum, wrong, order.Customer?.Nmae];
  }`;
  expect(typeErrors(__dirname, shop + use).match(/error TS\d+: .*/g)).toEqual([
    "error TS2322: Type 'number' is not assignable to type 'string'.",
    expect.stringContaining("Property 'Nmae' does not exist on type 'Customer'"),
  ]);
});

describe('files', () => {
  test('are read as people save them', async () => {
    const utf16 = `\ufeff${shopText.replace('utf-8', 'utf-16').replaceAll('\n', '\r\n')}`;
    const file = saved('SHOP.DBML', Buffer.from(utf16, 'utf16le'));
    const { models } = await importModels([shopFile, file]);
    expect(models.map(({ path }) => path)).toEqual(['models/Shop.ts', 'models/SHOP-2.ts']);
    expect(models[1].source).toBe(models[0].source);
  });

  test('are found in a folder, apart from build output', async () => {
    for (const name of ['Data/A.EDMX', 'B.dbml', 'bin/B.dbml', 'B.dbml.layout']) {
      saved(`site/${name}`, '');
    }
    const site = join(folder, 'site');
    const found = (await findModels(site)).map((file) => relative(site, file));
    expect(found).toEqual(['B.dbml', join('Data', 'A.EDMX')]);
  });

  test('that are no model stop the import, or cost only themselves if they were found', async () => {
    const file = saved('Feed.edmx', '<Edmx>\n<DataServices /></Edmx>');
    await expect(importModels([file])).rejects.toThrow(
      'Feed.edmx:1: it describes an OData service',
    );
    const { models, warnings } = await importModels([file, libraryFile], { skipUnreadable: true });
    expect(models.map(({ entityCount }) => entityCount)).toEqual([4]);
    expect(warnings[0]).toEqual({
      file,
      line: 1,
      message: 'it describes an OData service, and no database. No entities were written for it.',
    });
  });
});
