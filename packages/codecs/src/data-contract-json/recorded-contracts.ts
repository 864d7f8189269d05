import { type FieldSource, type RecordType, t } from '@samewire/core';

// The types of tools/interop/data-contract-json/Contracts.cs, all in the CLR namespace Shop.

const Color = t.enum('Color', ['Red', 'Green', 'Blue'], { values: { Green: 5, Blue: -2 } });
const Access = t.flags('Access', ['None', 'Read', 'Write', 'Top'], {
  values: { None: 0, Read: 1, Write: 2, Top: 2n ** 63n },
});
const Size = t.enum('Size', ['Small', 'Large'], {
  dataContract: { names: { Small: 's', Large: 'l' } },
});

const Contact = t.record('Contact', { Name: t.string, Age: t.int, Tags: t.array(t.string) });
const Point = t.struct('Point', { X: t.int, Y: t.int });

const ordered = (source: FieldSource, order: number) =>
  t.field(source, { dataContract: { order } });
const named = (name: string) => t.field(t.int, { dataContract: { name } });
const quiet = (source: FieldSource) =>
  t.field(source, { dataContract: { emitDefaultValue: false } });

const Shape = t.record('Shape', { Name: t.string });
const Circle = t.record('Circle', { Radius: t.int }, { base: Shape });
const shapes = t.withSubtypes(Shape, [
  Circle,
  t.record('Ring', { Hole: t.int }, { base: Circle }),
  t.record(
    'Square',
    { Side: t.int },
    { base: Shape, dataContract: { name: 'Box', namespace: 'http://example.org/shapes' } },
  ),
  t.record('Bare', {}, { base: Shape, namespace: '' }),
  t.record('Hashed', {}, { base: Shape, namespace: '#own' }),
]);
const Animal = t.record('Animal', {}, { abstract: true });
const Linked = t.record('Linked', { Id: t.int }, { dataContract: { isReference: true } });
const Tree: RecordType = t.record('Tree', () => ({ Children: t.array(Tree) }));
const counts = t.dictionary(t.string, t.int);
const person = { Name: t.string, Age: t.int };

/** By their names in the recording. */
export const recordedContracts: Readonly<Record<string, FieldSource>> = {
  String: t.string,
  Boolean: t.boolean,
  Byte: t.byte,
  Int32: t.int,
  Int64: t.long,
  UInt64: t.ulong,
  Decimal: t.decimal,
  Double: t.double,
  Single: t.float,
  Char: t.char,
  Guid: t.guid,
  XmlQualifiedName: t.qname,
  TimeSpan: t.timeSpan,
  DateTime: t.dateTime,
  DateTimeOffset: t.dateTimeOffset,
  'Byte[]': t.bytes,
  'Double[]': t.array(t.double),
  'Int32[][]': t.array(t.array(t.int)),
  'List<Nullable<Int32>>': t.array(t.nullable(t.int)),
  'Dictionary<String,Int32>': counts,
  'Dictionary<Int32,Shape>': t.dictionary(t.int, shapes),
  Tally: t.dictionary(t.string, t.int, {
    name: 'Tally',
    dataContract: { itemName: 'Entry', keyName: 'Word', valueName: 'Count' },
  }),
  Color,
  Access,
  Size,
  Contact,
  Point,
  Ordered: t.record('Ordered', {
    A: ordered(t.int, 2),
    Z: ordered(t.int, 1),
    Y: ordered(t.int, 1),
    b: t.int,
    C: t.int,
  }),
  Names: t.record('Names', {
    First: named('first name'),
    Odd: named('1/"é'),
    ['__proto__']: t.int,
    constructor: t.string,
  }),
  Quiet: t.record('Quiet', {
    Text: quiet(t.string),
    Count: quiet(t.int),
    Maybe: quiet(t.nullable(t.int)),
    Flag: quiet(t.boolean),
    Price: quiet(t.decimal),
    When: quiet(t.dateTime),
    Stamp: quiet(t.dateTimeOffset),
    Span: quiet(t.timeSpan),
    Id: quiet(t.guid),
    Letter: quiet(t.char),
    Color: quiet(Color),
    Point: quiet(Point),
    Items: quiet(t.array(t.int)),
  }),
  Required: t.record('Required', {
    Name: t.field(t.string, { dataContract: { isRequired: true } }),
    Count: t.field(t.int, { dataContract: { isRequired: true, emitDefaultValue: false } }),
  }),
  Shape: shapes,
  Circle,
  Animal: t.withSubtypes(Animal, [t.record('Dog', {}, { base: Animal })]),
  Holder: t.record('Holder', {
    Value: t.objectOf([
      Contact,
      Color,
      ...shapes.knownTypes,
      t.array(t.int),
      t.array(Contact),
      t.record('Page', { Item: Contact }, { typeArguments: [Contact] }),
      counts,
    ]),
  }),
  Note: t.record('Note', { Body: t.xmlElement, Parts: t.array(t.xmlNode) }),
  Report: t.record('Report', { Data: t.dataSet }),
  Linked,
  Owner: t.record('Owner', { Link: Linked }),
  Twin: t.record('Twin', { Id: t.int }, { base: t.record('Parent', { ParentId: named('Id') }) }),
  Tree,
  OldPerson: t.record('Person', person, { dataContract: { extensionData: true } }),
  ForgetfulPerson: t.record('Person', person),
  NewPerson: t.record('Person', {
    ...person,
    Address: shapes,
    Balance: t.decimal,
    Born: t.nullable(t.dateTime),
    Scores: ordered(t.dictionary(t.string, t.long), 2),
  }),
};
