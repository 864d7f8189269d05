import { dataSet, dataTable, DateTime, t } from '@samewire/core';
import { XmlTextWriter } from '../xml/text-writer.js';
import { WriteState } from '../xml-serializer/state.js';
import { writeDataValue } from './write-data.js';

// The recorded cases in tools/interop compare whole answers with Mono's.

function write(value, type = t.dataSet) {
  const writer = new XmlTextWriter();
  writer.start('value', '');
  writeDataValue(new WriteState(writer), value, type);
  writer.end();
  return writer.toString();
}

const table = (rows, options) => dataTable('T', { Id: t.int, Name: t.string }, rows, options);
const setOf = (...tables) => dataSet('S', tables);
const withRow = (row) => setOf({ ...table(), rows: [row] });
const withColumn = (column) => setOf(dataTable('T', [{ name: 'A', type: 'int', ...column }]));
const relation = (parentTable, childTable, more) => ({
  name: parentTable + childTable,
  parentTable,
  parentColumns: ['Id'],
  childTable,
  childColumns: ['Up'],
  ...more,
});
const nodes = (name, rows) => dataTable(name, { Id: t.int, Up: t.int }, rows);
const tree = (rows) =>
  dataSet('S', [nodes('N', rows)], { relations: [relation('N', 'N', { nested: true })] });

test.each([
  [[], 'expected an object for a DataSet, but found an array'],
  [{ name: 'S' }, 'tables: expected an array, but found undefined.'],
  [setOf(table(), table()), 'two tables are called "T"'],
  [setOf(table([{ Id: 1 }, { Id: 'x' }])), 'tables[0].rows[1].values.Id: expected an int'],
  [setOf(table([{ Name: '\ud800' }])), 'tables[0].rows[0].values.Name: the text has half'],
  [withRow({ Id: 1 }), 'tables[0].rows[0].state: expected one of unchanged, added'],
  [
    withRow({ state: 'modified', values: {}, original: { Id: 0.5 } }),
    'tables[0].rows[0].original.Id: expected an int',
  ],
  [
    withRow({ state: 'added', values: {}, columnErrors: { Age: 'bad' } }),
    'tables[0].rows[0].columnErrors: the table has no column "Age".',
  ],
  [withColumn({ type: 'integer' }), 'tables[0].columns[0].type: expected one of string'],
  [withColumn({ name: '' }), 'tables[0].columns[0].name: expected a name'],
  [withColumn({ prefix: 'a b' }), 'tables[0].columns[0].prefix: expected an XML prefix'],
  [withColumn({ default: 'x' }), 'tables[0].columns[0].default: expected an int'],
  [withColumn({ name: 'xmlns', mapping: 'attribute' }), 'must be an element'],
  [withColumn({ namespace: 'http://www.w3.org/2000/xmlns/' }), 'is reserved'],
  [
    setOf(table([{ Name: 'a' }], { primaryKey: ['Id'] })),
    'tables[0].rows[0].values.Id: the column does not allow null.',
  ],
  [
    setOf(table([{ Name: 'abc' }], { columns: { Name: { maxLength: 2 } } })),
    'tables[0].rows[0].values.Name: it has 3 characters, but the column allows 2.',
  ],
  [
    setOf(table([{ Name: 'a' }, { Name: 'A' }], { unique: [['Name']] })),
    'tables[0].rows[1]: it has the same "Name" as rows[0]',
  ],
  [dataSet('S', [], { relations: [relation('A', 'B')] }), 'relations[0]: the set has no table "A"'],
  [tree([{ Id: 1, Up: 2 }]), 'tables[0].rows[0]: it has no parent in "N"'],
  [tree([{ Id: 1, Up: 1 }]), 'rows are nested in a circle'],
  [
    tree(Array.from({ length: 300 }, (_, Id) => ({ Id, Up: Id === 0 ? null : Id - 1 }))),
    'rows are nested deeper than 200',
  ],
  [
    dataSet('S', [nodes('A'), nodes('B')], {
      relations: [relation('A', 'B', { nested: true }), relation('B', 'A', { nested: true })],
    }),
    'tables are nested in a circle',
  ],
])('refuses a set that no client could read: %#', (value, expected) => {
  expect(() => write(value)).toThrow(expected);
});

test("a lone table's errors start at its rows", () => {
  expect(() => write(table([{ Id: true }]), t.dataTable)).toThrow(/^rows\[0\]\.values\.Id: /);
});

test('names and text never become markup', () => {
  const xml = write(setOf(dataTable('a"b', { '<c>': t.string }, [{ '<c>': '</d>' }])));
  expect(xml).toContain(
    '<a_x0022_b diffgr:id="a&quot;b1" msdata:rowOrder="0"><_x003C_c_x003E_>&lt;/d&gt;</_x003C_c_x003E_>',
  );
});

test('a column called constructor is null when it is left out', () => {
  const xml = write(setOf(dataTable('T', { constructor: t.string }, [{}])));
  expect(xml).toContain('<T diffgr:id="T1" msdata:rowOrder="0" />');
});

test('a Date keeps its instant, and a DateTime its reading', () => {
  const instant = '2024-07-01T12:00:00Z';
  const rows = [{ At: new Date(instant) }, { At: DateTime.parse(instant) }];
  const xml = write(setOf(dataTable('T', { At: t.dateTime }, rows)));
  const [date, dateTime] = Array.from(xml.matchAll(/<At>(.*?)</g), ([, text]) => text);
  expect(new Date(date)).toEqual(new Date(instant));
  expect(dateTime).toMatch(/^2024-07-01T12:00:00[+-]\d\d:\d\d$/);
});
