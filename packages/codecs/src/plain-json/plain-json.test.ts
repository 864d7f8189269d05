import {
  contract,
  dataSet,
  dataTable,
  DateTime,
  DateTimeOffset,
  Decimal,
  operation,
  t,
  TimeSpan,
  toField,
} from '@samewire/core';
import fc from 'fast-check';
import { parseJson } from '../json/parse-json.js';
import { parseXml } from '../xml/read-node.js';
import { PlainJson } from './plain-json.js';

const limits = { maxDepth: 64, maxItems: 1000, maxAttributes: 8 };

function codecOf(source, mode = 'strict') {
  const definition = contract('Test', {}, { Get: operation({ output: source }) });
  const { read, write } = new PlainJson(definition).value(toField(source, 'value'));
  return { write, read: (text) => read({ mode, limits, onDropped() {} }, parseJson(text, limits)) };
}

const Color = t.enum('Color', ['Red', 'Green'], { xml: { names: { Red: 'r' } } });
const Rights = t.flags('Rights', ['Read', 'Write']);
const Shape = t.record('Shape', { Name: t.string }, { abstract: true });
const Circle = t.record('Circle', { Radius: t.int }, { base: Shape });
const Point = t.struct('Point', { X: t.int });
const shared = { dataContract: { isReference: true } };
const Person = t.record('Person', () => ({ Boss: Person, Staff: People }), shared);
const People = t.array(Person, shared);

describe.each([
  ['string', t.string, '"a\\"\\n\\ud800"', 'a"\n\ud800'],
  ['null', t.string, 'null', null],
  ['nullable', t.nullable(t.int), 'null', null],
  ['uint', t.uint, '4294967295', 4294967295],
  ['long', t.long, '"-9223372036854775808"', -(2n ** 63n)],
  ['ulong', t.ulong, '"18446744073709551615"', 2n ** 64n - 1n],
  ['decimal', t.decimal, '"1.500"', Decimal.from('1.500')],
  ['float', t.float, '0.1', 0.1],
  ['double', t.array(t.double), '[-0,1e+300,"NaN","-Infinity"]', [-0, 1e300, NaN, -Infinity]],
  [
    'dateTime',
    t.dateTime,
    '"2024-07-01T12:00:00.0000001"',
    DateTime.parse('2024-07-01T12:00:00.0000001'),
  ],
  ['UTC', t.dateTime, '"2024-07-01T12:00:00Z"', DateTime.parse('2024-07-01T12:00:00Z')],
  ['local', t.dateTime, '"2024-07-01T06:00:00-04:00"', DateTime.parse('2024-07-01T10:00:00+00:00')],
  ['date', t.date, '"2024-07-01"', DateTime.parse('2024-07-01')],
  ['time', t.time, '"23:59:00.5"', DateTime.parse('0001-01-01T23:59:00.5')],
  [
    'offset',
    t.dateTimeOffset,
    '"2024-07-01T12:00:00+05:45"',
    DateTimeOffset.parse('2024-07-01T12:00:00+05:45'),
  ],
  ['timeSpan', t.timeSpan, '"-P1DT0.0000001S"', TimeSpan.parse('-1.00:00:00.0000001')],
  ['char', t.char, '"é"', 'é'],
  ['bytes', t.bytes, '"AQL/"', new Uint8Array([1, 2, 255])],
  ['hexBinary', t.hexBinary, '"01FF"', new Uint8Array([1, 255])],
  ['qname', t.qname, '"{urn:a}b"', { name: 'b', namespace: 'urn:a' }],
  ['enum', Color, '"Red"', 'Red'],
  ['flags', Rights, '["Read","Write"]', ['Read', 'Write']],
  ['list', t.list(t.int), '[1,2]', [1, 2]],
  [
    'dictionary',
    t.dictionary(t.long, t.string),
    '{"2":"b","1":null}',
    new Map([
      [2n, 'b'],
      [1n, null],
    ]),
  ],
  ['boolean keys', t.dictionary(t.boolean, t.int), '{"true":1}', new Map([[true, 1]])],
  [
    'odd keys',
    t.dictionary(t.string, t.int),
    '{"__proto__":1,"$ref":2}',
    new Map([
      ['__proto__', 1],
      ['$ref', 2],
    ]),
  ],
  [
    'record keys',
    t.dictionary(Point, t.int),
    '[{"Key":{"X":1},"Value":2}]',
    new Map([[{ X: 1 }, 2]]),
  ],
  [
    'subtype',
    t.withSubtypes(Shape, [Circle]),
    '{"$type":"Circle","Name":null,"Radius":1}',
    { $type: 'Circle', Name: null, Radius: 1 },
  ],
  ['object', t.object, '{"$type":"long","value":"1"}', { $type: 'long', value: 1n }],
  [
    'known type',
    t.objectOf([Point]),
    '{"$type":"Point","value":{"X":1}}',
    { $type: 'Point', value: { X: 1 } },
  ],
  [
    'choice',
    t.choice({ Count: t.int, Name: t.string }),
    '{"$type":"Count","value":1}',
    { $type: 'Count', value: 1 },
  ],
  ['element', t.xmlElement, '"<a xmlns=\\"urn:a\\">b</a>"', parseXml('<a xmlns="urn:a">b</a>')],
  ['text node', t.xmlNode, '"a&lt;b"', { kind: 'text', text: 'a<b' }],
  [
    'absent and nil',
    t.record('R', {
      A: t.optional(t.nullable(t.int)),
      B: t.optional(t.int),
      constructor: t.repeated(t.int),
    }),
    '{"A":null,"constructor":[]}',
    { A: null, B: undefined, constructor: [] },
  ],
])('%s', (_, type, json, value) => {
  it('is read', () => expect(codecOf(type).read(json)).toEqual(value));
  it('is written', () => expect(codecOf(type).write(value)).toBe(json));
});

it.each([
  [t.long, '9007199254740993', 9007199254740993n],
  [t.long, '1e18', 10n ** 18n],
  [t.int, '12.0', 12],
  [t.decimal, '0.1000000000000000000000000001', Decimal.from('0.1000000000000000000000000001')],
  [t.timeSpan, '"1.02:00:00"', TimeSpan.parse('P1DT2H')],
  [t.record('R', { A: t.field(t.int, { default: 5 }), B: Point }), '{}', { A: 5, B: { X: 0 } }],
  [
    t.withSubtypes(Shape, [Circle]),
    '{"Radius":1,"$type":"Circle"}',
    { $type: 'Circle', Name: null, Radius: 1 },
  ],
])('also reads another form (%#)', (type, json, value) => {
  expect(codecOf(type).read(json)).toEqual(value);
});

it.each([
  [t.array(Point), '[{},{"X":1.5}]', '[1].X: "1.5" is not an int'],
  [t.int, '1e999999999', 'is not an int'],
  [t.int, '"1"', 'expected a whole number, but found the string "1"'],
  [t.array(t.int), '[null]', '[0]: expected a whole number, but found null'],
  [t.required(t.string), 'null', 'expected a string'],
  [t.record('R', { A: t.required(t.int) }), '{}', 'A: it is required'],
  [t.decimal, '0.12345678901234567890123456789012', 'is not a decimal'],
  [t.double, '1e999', 'is not a double'],
  [t.dateTime, '"12:00:00"', 'use ISO 8601'],
  [Color, '"r"', 'use Red, Green'],
  [Point, '{"X":1,"X":2}', 'X: it is given twice'],
  [Point, '{"Y":1}', '"Y" is not a member of Point'],
  [t.withSubtypes(Shape, [Circle]), '{}', 'must be one of Circle'],
  [t.dictionary(t.decimal, t.int), '{"1.5":1,"15e-1":2}', 'it is a key twice'],
  [t.xmlElement, '"<a>"', 'not well-formed XML'],
  [t.xmlNode, '"<a/><b/>"', 'expected one XML node'],
  [Person, '{"Boss":{"$ref":"1"}}', 'Boss: its $ref is "1", but no earlier value'],
  [Person, '{"$id":"1","Staff":{"$ref":"1"}}', 'a value of another type'],
  [Person, '{"$id":"1","Boss":{"$id":"1"}}', 'two values have the $id'],
])('refuses bad JSON with its place (%#)', (type, json, reason) => {
  expect(() => codecOf(type).read(json)).toThrow(reason);
});

it.each([
  [t.array(Point), [{ X: 1 }, {}], '[1].X: expected an int, but found undefined'],
  [t.long, 2 ** 60, 'use a bigint'],
  [t.dictionary(t.string, t.int), { a: 1 }, 'expected a Map'],
  [t.object, 1, 'expected { $type, value }'],
])('refuses a value outside the contract (%#)', (type, value, reason) => {
  expect(() => codecOf(type).write(value)).toThrow(reason);
});

describe('cycles', () => {
  it('keep their shape in a reference type', () => {
    const boss = { Boss: null, Staff: [] };
    boss.Staff.push({ Boss: boss, Staff: boss.Staff });
    const json =
      '{"$id":"1","Boss":null,"Staff":{"$id":"2","$values":' +
      '[{"$id":"3","Boss":{"$ref":"1"},"Staff":{"$ref":"2"}}]}}';
    expect(codecOf(Person).write(boss)).toBe(json);
    const read = codecOf(Person).read(json);
    expect(read.Staff[0].Boss).toBe(read);
    expect(read.Staff[0].Staff).toBe(read.Staff);
  });

  it('are refused in any other', () => {
    const Link = t.record('Link', () => ({ Next: Link }));
    const link = {};
    link.Next = link;
    expect(() => codecOf(Link).write(link)).toThrow('give its type isReference');
  });
});

describe('a DataSet', () => {
  const orders = dataTable(
    'Orders',
    { Id: t.long, Total: t.nullable(t.decimal), Any: t.object },
    [],
    { primaryKey: ['Id'] },
  );
  const values = { Id: 1n, Total: Decimal.from('1.50'), Any: { $type: 'int', value: 1 } };
  orders.rows.push({
    state: 'modified',
    values,
    original: { ...values, Total: null },
    columnErrors: { Id: 'no' },
  });
  orders.columns[1].default = Decimal.from('0.0');
  const columns = { parentColumns: ['Id'], childColumns: ['Id'] };
  const relation = {
    name: 'Self',
    parentTable: 'Orders',
    childTable: 'Orders',
    ...columns,
    foreignKey: false,
  };
  const set = dataSet('Shop', [orders], { relations: [relation], properties: { a: 'b' } });

  it('keeps its schema and rows, with each cell as its column has it', () => {
    const json = codecOf(t.dataSet).write(set);
    expect(JSON.parse(json).tables[0].rows[0].values).toEqual({
      Id: '1',
      Total: '1.50',
      Any: values.Any,
    });
    expect(codecOf(t.dataSet).read(json)).toEqual(set);
  });

  it('names a bad cell', () => {
    const json = codecOf(t.dataSet).write(set).replace('"1.50"', 'true');
    expect(() => codecOf(t.dataSet).read(json)).toThrow('tables[0].rows[0].values.Total: ');
  });

  it('takes only the .NET types that XML does', () => {
    const read = (clrType) =>
      codecOf(t.dataTable).read(
        JSON.stringify({ name: 'T', columns: [{ name: 'C', type: 'string', clrType }] }),
      );
    expect(read('System.Uri').columns[0].clrType).toBe('System.Uri');
    expect(() => read('Shop.Order')).toThrow(
      'columns[0]: the .NET type "Shop.Order" is not supported',
    );
  });

  it('counts the cells that rows leave out against the limit', () => {
    const many = (make) => Array.from({ length: 40 }, (_, index) => make(index));
    const table = {
      name: 'T',
      columns: many((n) => ({ name: `C${n}`, type: 'int' })),
      rows: many(() => ({ values: {} })),
    };
    expect(() => codecOf(t.dataTable).read(JSON.stringify(table))).toThrow('maxItems');
  });
});

it('survives JSON.parse and JSON.stringify with every digit', () => {
  const codec = codecOf(t.record('R', { A: t.long, B: t.double, C: t.string }));
  const double = fc.double().filter((each) => !Object.is(each, -0));
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  fc.assert(
    fc.property(fc.record({ A: long, B: double, C: fc.string({ unit: 'binary' }) }), (value) => {
      expect(codec.read(JSON.stringify(JSON.parse(codec.write(value))))).toEqual(value);
    }),
  );
});
