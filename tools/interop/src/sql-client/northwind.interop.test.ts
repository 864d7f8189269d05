import { dataSet } from '@samewire/core';
import { addRow, deleteRow, updateRow } from '@samewire/data-sets';
import { DataAdapter, openDatabase, sql } from '@samewire/sql';
import { Target } from '../../../../packages/sql/src/suite/targets.js';
import { buildWcfClient, hasDotnet } from '../wcf-client/dotnet-client.js';
import { type AdapterCase, askSqlClient, ourAdapterAnswer } from './adapter-cases.js';
import { wireXml } from './table-cases.js';

const source = process.env.NORTHWIND_DATABASE;
if (!source) console.warn('NORTHWIND_DATABASE is not set, so adapters meet no real server.');

(source && hasDotnet() ? describe : describe.skip)('on Northwind, beside SqlClient', () => {
  const scratch = new Target('mssql').name();
  let sqlClient, db;

  beforeAll(async () => {
    sqlClient = await buildWcfClient('sql-client', 'SqlClient');
    db = await openDatabase(source!);
  }, 600_000);
  afterAll(async () => {
    await db?.execute(sql`DROP TABLE IF EXISTS ${sql.id(scratch)}`).finally(() => db.close());
    await sqlClient?.remove();
  });

  test('each way to fill gives the same XML for every table and view', async () => {
    const found = await db.query(
      sql`SELECT name FROM sys.objects WHERE type IN ('U', 'V') AND schema_id = SCHEMA_ID('dbo')`,
    );
    expect(found.length).toBeGreaterThanOrEqual(13);
    const selects = [
      ...found.map(({ name }) => `SELECT * FROM [${name}];`),
      'EXEC [Ten Most Expensive Products]; EXEC CustOrderHist ALFKI;',
      'SELECT o.OrderID, c.CustomerID, o.CustomerID, o.Freight * 2 FROM Orders o JOIN Customers c ON c.CustomerID = o.CustomerID ORDER BY 1;',
    ];
    const tasks = ['fill', 'withKey', 'fillSchema', 'load', 'loadKeyed'] as const;
    const cases = selects.flatMap((select) =>
      tasks.map((task): AdapterCase => ({ task, select, table: 'Own' })),
    );
    const theirs = await askSqlClient(sqlClient, 'adapters', cases, source!);
    for (const [at, each] of cases.entries()) {
      expect([each, await ourAdapterAnswer(db, each)]).toEqual([each, theirs[at]]);
    }
    console.log(`${cases.length} fills of ${selects.length} selects are the same.`);
  }, 900_000);

  test('an update with conflicts leaves the same XML and the same rows', async () => {
    const id = sql.id(scratch);
    const select = `SELECT Id, Name, Price, Stock FROM ${scratch} ORDER BY Id`;
    async function reset() {
      await db.execute(sql`DROP TABLE IF EXISTS ${id};
        CREATE TABLE ${id} (Id int IDENTITY PRIMARY KEY, Name nvarchar(40) NOT NULL, Price money, Stock smallint CHECK (Stock >= 0))`);
      await db.execute(sql`INSERT INTO ${id} (Name, Price, Stock)
        SELECT ProductName, UnitPrice, NULLIF(UnitsInStock, 0) FROM Products ORDER BY ProductID`);
    }

    await reset();
    const set = dataSet('Shop');
    await new DataAdapter(db, { select: sql.raw(select) }).fill(set, 'Products');
    const [table] = set.tables;
    const rows = [...table.rows];
    for (const at of [0, 1, 2, 4])
      updateRow(table, rows[at], { Name: `Côte d'${at}`, Price: null });
    updateRow(table, rows[5], { Stock: -1 });
    for (const at of [7, 8, 9]) deleteRow(table, rows[at]);
    for (const [at, Stock] of [3, null, -1].entries())
      addRow(table, { Id: -1 - at, Name: '新', Stock });

    const unchanged = ['Id', 'Name', 'Price', 'Stock']
      .map((name) => `(${name} = @Old${name} OR (${name} IS NULL AND @Old${name} IS NULL))`)
      .join(' AND ');
    const changes: AdapterCase = {
      task: 'update',
      select,
      xml: wireXml(set),
      table: 'Products',
      insert: `INSERT INTO ${scratch} (Name, Price, Stock) VALUES (@Name, @Price, @Stock);
        SELECT Id FROM ${scratch} WHERE Id = SCOPE_IDENTITY()`,
      update: `UPDATE ${scratch} SET Name = @Name, Price = @Price, Stock = @Stock WHERE ${unchanged}`,
      delete: `DELETE FROM ${scratch} WHERE ${unchanged}`,
    };
    /** Another user changes two of the rows first, and deletes two. */
    async function after(update) {
      await reset();
      await db.execute(
        sql`UPDATE ${id} SET Price = 1 WHERE Id IN (2, 9); DELETE FROM ${id} WHERE Id IN (3, 10)`,
      );
      return [await update(), await db.query(sql.raw(select))];
    }
    const theirs = await after(
      async () => (await askSqlClient(sqlClient, 'adapters', [changes], source!))[0],
    );
    expect(theirs[0].match(/Concurrency violation/g)).toHaveLength(4);
    expect(await after(() => ourAdapterAnswer(db, changes))).toEqual(theirs);
    expect(
      await after(() => ourAdapterAnswer(db, changes, { table: scratch, key: ['Id'] })),
    ).toEqual(theirs);
  });
});
