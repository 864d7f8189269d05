import { dataSet, dataTable, DateTime, Decimal, t } from '@samewire/core';
import { LimitError } from '../errors.js';
import { XmlTextReader } from '../xml/text-reader.js';
import { readDataValue } from './read-data.js';

const prefixes =
  'xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:md="urn:schemas-microsoft-com:xml-msdata" ' +
  'xmlns:dg="urn:schemas-microsoft-com:xml-diffgram-v1"';

function read(content, { type = t.dataSet, mode = 'default', dropped = [] } = {}) {
  const limits = { maxDepth: 128, maxItems: 20_000, maxAttributes: 256 };
  const reader = new XmlTextReader(`<value ${prefixes}>${content}</value>`, limits);
  reader.nextContent();
  return readDataValue({ reader, mode, onDropped: (describe) => dropped.push(describe()) }, type);
}

const schema = (tables, keys = '', globals = '') =>
  '<x:schema><x:element name="S" md:IsDataSet="true"><x:complexType><x:choice maxOccurs="unbounded">' +
  `${tables}</x:choice></x:complexType>${keys}</x:element>${globals}</x:schema>`;
const table = (columns, name = 'T') =>
  `<x:element name="${name}"><x:complexType><x:sequence>${columns}</x:sequence></x:complexType></x:element>`;
const column = (name, type, more = '') =>
  `<x:element name="${name}" type="x:${type}" minOccurs="0" ${more}/>`;
const unique = (name, field) =>
  `<x:unique name="${name}"><x:selector xpath=".//T"/><x:field xpath="${field}"/></x:unique>`;
const diffgram = (rows, more = '') => `<dg:diffgram><S>${rows}</S>${more}</dg:diffgram>`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const numbers = table(column('A', 'int'));

test('gives cells their lossless types, and null for an absent one', () => {
  const columns = ['long', 'decimal', 'dateTime', 'string'].map((type) => column(type, type));
  const cells =
    '<long>9007199254740993</long><decimal>1.500</decimal><dateTime>2024-01-02T03:04:05.1234567</dateTime>';
  const set = read(schema(table(columns.join(''))) + diffgram(`<T>${cells}</T>`));
  expect(set.tables[0].rows[0].values).toEqual({
    long: 9007199254740993n,
    decimal: Decimal.parse('1.500'),
    dateTime: DateTime.parse('2024-01-02T03:04:05.1234567'),
    string: null,
  });
});

test('keeps states, originals and errors, in row order', () => {
  const rows =
    '<T dg:id="T1" md:rowOrder="0" dg:hasChanges="modified" dg:hasErrors="true"><A>2</A></T>' +
    '<T dg:id="T3" md:rowOrder="2" dg:hasChanges="inserted"><A>4</A></T>';
  const rest =
    '<dg:before><T dg:id="T1" md:rowOrder="0"><A>1</A></T><T dg:id="T2" md:rowOrder="1"><A>3</A></T></dg:before>' +
    '<dg:errors><T dg:id="T1" dg:Error="row"><A dg:Error="cell"/></T></dg:errors>';
  expect(read(schema(numbers) + diffgram(rows, rest)).tables[0].rows).toEqual([
    {
      state: 'modified',
      values: { A: 2 },
      original: { A: 1 },
      error: 'row',
      columnErrors: { A: 'cell' },
    },
    { state: 'deleted', values: { A: 3 } },
    { state: 'added', values: { A: 4 } },
  ]);
});

test('treats __proto__ and constructor as ordinary columns', () => {
  const columns = column('__proto__', 'string') + column('constructor', 'string');
  const rows = '<T dg:id="1" dg:hasErrors="true"><__proto__>p</__proto__></T>';
  const errors = '<dg:errors><T dg:id="1"><__proto__ dg:Error="e"/></T></dg:errors>';
  const [row] = read(schema(table(columns)) + diffgram(rows, errors)).tables[0].rows;
  expect(JSON.stringify(row.values)).toBe('{"__proto__":"p","constructor":null}');
  expect(JSON.stringify(row.columnErrors)).toBe('{"__proto__":"e"}');
});

test("never shares a typed set's declared tables between messages", () => {
  const declared = dataSet('S', [dataTable('T', { A: t.int }, [], { primaryKey: ['A'] })]);
  const type = t.typedDataSet('urn:s', declared);
  const [first] = read(diffgram('<T><A>1</A></T>'), { type }).tables;
  first.columns[0].name = 'B';
  first.keys.pop();
  expect(first.rows).toHaveLength(1);
  expect(read('', { type })).toEqual(declared);
  expect(declared.tables[0]).toMatchObject({ columns: [{ name: 'A' }], keys: [{}], rows: [] });
});

test('reports what it drops, and refuses it when strict', () => {
  const message = schema(numbers) + diffgram('<T><B/></T><U/>');
  const dropped = [];
  read(message, { dropped });
  expect(dropped).toEqual([
    `<B xmlns=''> is not a column of "T"`,
    `<U xmlns=''> is not a table in the DataSet's schema`,
  ]);
  expect(() => read(message, { mode: 'strict' })).toThrow('is not a column');
});

test.each([
  [schema(numbers) + diffgram('<T/><T><A>x</A></T>'), 'tables[0].rows[1].values.A: "x" is not'],
  [
    schema(numbers, unique('U', 'A')) + diffgram('<T><A>1</A></T><T><A>1</A></T>'),
    'tables[0].rows[1]: it has the same "A" as rows[0], against the key "U".',
  ],
  [schema(numbers, unique('U', 'B')), 'tables[0].keys[0]: the table "T" has no column "B".'],
  [
    schema(table(column('A', 'anyType', 'md:DataType="Shop.Address, Shop"'))),
    'tables.T.columns.A: the .NET type "Shop.Address" is not supported',
  ],
  [schema('<x:element ref="T"/>'), 'the schema does not declare the element "T"'],
  [schema(table('', 'T'.repeat(3000))), 'longer than 2048 characters'],
])('says what is wrong and where: %#', (message, expected) => {
  expect(() => read(message)).toThrow(expected);
});

describe('a small message cannot cause much work', () => {
  const typed = '<x:element name="T" type="A"/>';
  test.each([
    [
      'a type that extends itself',
      typed,
      '<x:complexType name="A"><x:complexContent><x:extension base="A"/></x:complexContent></x:complexType>',
    ],
    [
      'a type that restricts itself',
      table('<x:element name="C" type="A"/>'),
      '<x:simpleType name="A"><x:restriction base="A"/></x:simpleType>',
    ],
    [
      'a group that holds itself',
      table('<x:group ref="G"/>'),
      '<x:group name="G"><x:sequence><x:group ref="G"/></x:sequence></x:group>',
    ],
    [
      'a long chain of tables',
      '',
      times(200, (n) => table(`<x:element ref="T${(n + 1) % 200}"/>`, `T${n}`)),
    ],
  ])('%s', (_, tables, globals) => {
    expect(() => read(schema(tables, '', globals))).toThrow('refers to itself, or nests deeper');
  });

  const wide = times(400, (n) => column(`C${n}`, 'int'));
  const doubling = (n) =>
    `<x:group name="G${n}"><x:sequence>${n < 40 ? `<x:group ref="G${n + 1}"/>`.repeat(2) : ''}</x:sequence></x:group>`;
  test.each([
    ['empty rows of a wide table', schema(table(wide)) + diffgram('<T/>'.repeat(400))],
    [
      'many tables of one wide type',
      schema(
        times(400, (n) => `<x:element name="T${n}" type="A"/>`),
        '',
        `<x:complexType name="A"><x:sequence>${wide}</x:sequence></x:complexType>`,
      ),
    ],
    ['groups that double', schema(table('<x:group ref="G0"/>'), '', times(41, doubling))],
    [
      'many relations over many rows',
      schema(
        numbers,
        unique('U', 'A') +
          times(400, (n) => unique(`R${n}" refer="U`, 'A').replaceAll('x:unique', 'x:keyref')),
      ) + diffgram(times(400, (n) => `<T><A>${n}</A></T>`)),
    ],
  ])('%s', (_, message) => {
    expect(() => read(message)).toThrow(LimitError);
  });
});
