import { dataSet, dataTable } from '@samewire/core';
import {
  addRelation,
  addRow,
  deleteRow,
  findRow,
  hasChanges,
  updateRow,
} from '@samewire/data-sets';
import { transactionScope } from '@samewire/runtime';
import { DataAdapter, loadDataTable, sql } from '../index.js';
import { targets } from './targets.js';

describe.each(targets())('an adapter on $dialect', (target) => {
  const mssql = target.dialect === 'mssql';
  const identity = mssql ? 'Id int IDENTITY PRIMARY KEY' : 'Id integer PRIMARY KEY';
  let db;

  /** Three rows, filled into a set. Babelfish does not tell a select's table or key. */
  async function filled(options: any = {}) {
    const name = target.name();
    const id = sql.id('dbo', name);
    await db.execute(
      sql`CREATE TABLE ${id} (${sql.raw(identity)}, Name varchar(5) NOT NULL UNIQUE, Pay money)`,
    );
    await db.execute(sql`INSERT INTO ${id} (Name, Pay) VALUES ('a', 1.5), ('b', NULL), ('c', 3)`);
    const build = { ...(mssql && { table: name, key: ['Id'] }), ...options.build };
    const select = sql`SELECT Id, Name, Pay FROM ${id} ORDER BY Id`;
    const adapter = new DataAdapter(db, { select, withKey: true, ...options, build });
    const set = dataSet('Shop');
    expect(await adapter.fill(set, 'People')).toBe(3);
    const [table] = set.tables;
    if (mssql) table.keys = [{ columns: ['Id'], primary: true }];
    const names = async () => (await db.query(select)).map(({ Name }) => Name).join(' ');
    return { adapter, set, table, id, name, select, names, row: (key) => findRow(table, key)! };
  }

  beforeAll(async () => void (db = await target.open()));
  afterAll(() => target.remove());

  test('fills a schema with identity, lengths and keys', async () => {
    const { adapter, select } = await filled();
    const table = dataTable('People', []);
    await adapter.fillSchema(table);
    expect(table).toMatchObject({
      columns: [{ autoIncrement: true, allowNull: false }, { maxLength: 5 }, { type: 'decimal' }],
      keys: mssql ? [] : [{ columns: ['Id'], primary: true }],
      rows: [],
    });
    expect((await loadDataTable(await db.reader(select))).columns[1].maxLength).toBe(5);
  });

  test('fill overwrites a row of the same key, and load keeps its changes', async () => {
    const { adapter, table, id, select, row } = await filled();
    updateRow(table, row(1), { Name: 'mine' });
    await db.execute(sql`UPDATE ${id} SET Name = 'new' WHERE Id = 1`);
    await loadDataTable(await db.reader(select), table);
    expect(row(1)).toMatchObject({
      state: 'modified',
      values: { Name: 'mine' },
      original: { Name: 'new' },
    });
    await adapter.fill(table);
    expect([table.rows.length, row(1).state, row(1).values.Name]).toEqual([3, 'unchanged', 'new']);
  });

  test('stores changes, and gives new identities to children though they cross', async () => {
    const { adapter, set, table, names, row } = await filled();
    const notes = dataTable('Notes', [{ name: 'Of', type: 'int' }]);
    set.tables.push(notes);
    addRelation(set, {
      name: 'Has',
      parentTable: 'People',
      parentColumns: ['Id'],
      childTable: 'Notes',
      childColumns: ['Of'],
    });
    updateRow(table, row(2), { name: "b'" });
    updateRow(table, row(3), { Name: 'c' });
    deleteRow(table, row(1));
    for (const [Id, Name] of [
      [5, 'd'],
      [4, 'e'],
    ] as const) {
      addRow(table, { Id, Name });
      addRow(notes, { Of: Id });
    }
    expect(await adapter.update(set, 'People')).toBe(5);
    expect([await names(), hasChanges(table)]).toEqual(["b' c d e", false]);
    expect(table.rows.map(({ values }) => values.Id)).toEqual([2, 3, 4, 5]);
    expect(notes.rows.map(({ state, values }) => [state, values.Of])).toEqual([
      ['added', 4],
      ['added', 5],
    ]);
  });

  test('marks the rows that fail, and goes on if told to', async () => {
    const { adapter, table, id, names, row } = await filled({ continueOnError: true });
    await db.execute(sql`UPDATE ${id} SET Pay = 9 WHERE Id < 3`);
    updateRow(table, row(1), { Name: 'x' });
    deleteRow(table, row(2));
    for (const Name of ['c', 'too long', 'd']) addRow(table, { Name });
    expect([await adapter.update(table), await names()]).toEqual([1, 'a b c d']);
    expect(table.rows.map(({ state, error }) => [state, error])).toEqual([
      [
        'modified',
        'Concurrency violation: the UpdateCommand affected 0 of the expected 1 records.',
      ],
      ['deleted', 'Concurrency violation: the DeleteCommand affected 0 of the expected 1 records.'],
      ['unchanged', undefined],
      ['added', expect.stringMatching(/unique/i)],
      ['added', expect.stringContaining('does not fit varchar(5)')],
      ['unchanged', undefined],
    ]);
  });

  test('stops at a conflict, which rolls a transaction back, unless only the key counts', async () => {
    for (const concurrency of ['allValues', 'key']) {
      const { adapter, table, id, names, row } = await filled({ build: { concurrency } });
      await db.execute(sql`UPDATE ${id} SET Pay = 9 WHERE Id = 2`);
      for (const key of [1, 2]) updateRow(table, row(key), { Name: `n${key}` });
      const outcome = await transactionScope(() => adapter.update(table)).catch(
        (error) => error.row.values.Name,
      );
      expect([outcome, await names()]).toEqual(
        concurrency === 'key' ? [2, 'n1 n2 c'] : ['n2', 'a b c'],
      );
    }
  });

  test("takes no name from a client's table", async () => {
    const { adapter, table, names } = await filled();
    table.name = 'x; DROP TABLE x';
    table.columns.push({ name: 'Extra) --', type: 'int' });
    addRow(table, { Name: 'd', 'Extra) --': 1 });
    expect([await adapter.update(table), await names()]).toEqual([1, 'a b c d']);
    table.columns.splice(2, 1);
    addRow(table, { Name: 'e' });
    await expect(adapter.update(table)).rejects.toThrow('lacks the column Pay');
  });

  test('runs given commands, and says which it lacks', async () => {
    const { table, id, names, row } = await filled();
    const adapter = new DataAdapter(db, {
      update: ({ Name }, original) =>
        sql`UPDATE ${id} SET Name = UPPER(${Name}) WHERE Name = ${original.Name}; SELECT UPPER(${Name}) AS name`,
    });
    updateRow(table, row(1), { Name: 'x' });
    deleteRow(table, row(3));
    await expect(adapter.update(table)).rejects.toThrow('needs the adapter\'s "delete"');
    expect([row(1).values.Name, row(1).state, await names()]).toEqual(['X', 'unchanged', 'X b c']);
  });

  (mssql ? test.skip : test).each([
    ['lacks a column of the key', (id) => sql`SELECT Name, Pay FROM ${id}`, true],
    ['joins several tables', (id) => sql`SELECT Id, S.type FROM ${id}, sqlite_master S`, true],
    ['SQLite keeps none', (id) => sql`SELECT * FROM ${id}`, { concurrency: 'rowVersion' }],
  ] as const)('builds nothing from a select that %s', async (problem, select, build) => {
    const { table, id, row } = await filled();
    deleteRow(table, row(1));
    await expect(new DataAdapter(db, { select: select(id), build }).update(table)).rejects.toThrow(
      problem,
    );
  });
});
