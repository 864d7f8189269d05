import { dataSet, dataTable, rowsOf, t, tableOf } from '../index.js';

const columns = { Id: t.int, Name: t.string, Age: t.nullable(t.int) };
const people = (...rows) => dataTable('People', columns, rows);

describe('dataTable', () => {
  test('takes columns from contract types', () => {
    const table = dataTable('T', {
      A: t.required(t.string),
      B: t.attribute(t.int, { default: 1 }),
      C: t.date,
      D: t.object,
    });
    expect(table.columns).toEqual([
      { name: 'A', type: 'string', allowNull: false },
      { name: 'B', type: 'int', default: 1, mapping: 'attribute' },
      { name: 'C', type: 'dateTime' },
      { name: 'D', type: 'object' },
    ]);
  });

  test('takes columns known only at run time, with keys, settings and a row state', () => {
    const list = [
      { name: 'Name', type: 'string' },
      { name: '2024', type: 'int' },
    ];
    const options = {
      primaryKey: ['Name'],
      unique: [['2024']],
      columns: { Name: { maxLength: 5 } },
      state: 'added',
    };
    expect(dataTable('T', list, [{ Name: 'a' }], options)).toEqual({
      name: 'T',
      columns: [{ ...list[0], maxLength: 5 }, list[1]],
      keys: [{ columns: ['Name'], primary: true }, { columns: ['2024'] }],
      rows: [{ state: 'added', values: { Name: 'a' } }],
    });
  });

  test.each([t.array(t.int), t.repeated(t.int), t.qname])('refuses what is no cell: %#', (type) => {
    expect(() => dataTable('T', { A: type })).toThrow(/^T\.A: /);
  });
});

describe('rowsOf', () => {
  test("gives the table's own rows", () => {
    const table = people({ Id: 1, Name: null, Age: null });
    expect(rowsOf(tableOf(dataSet('S', [table]), 'People'), columns)).toBe(table.rows);
  });

  test.each([
    [undefined, columns, 'The message lacks a table that is needed.'],
    [people(), { City: t.string }, 'The table "People" has no column City.'],
    [people(), { Id: t.long }, 'The table "People" has Id as int, but long is needed.'],
    [people({ Id: 1 }, { Id: null }), columns, 'The table "People" has no Id in rows[1].'],
    [
      people({ Id: 1 }),
      { Name: t.required(t.string) },
      'The table "People" has no Name in rows[0].',
    ],
  ])('blames the client for a table that does not fit: %#', (table, wanted, message) => {
    expect(() => rowsOf(table, wanted)).toThrow(
      expect.objectContaining({ code: 'Client', message }),
    );
  });
});
