// The same types are in data-contract-schemas/Types.cs.
import { contract, type FieldSource, type RecordType, t } from '@samewire/core';

const Primitives = t.record('Primitives', {
  String: t.string,
  Boolean: t.boolean,
  SByte: t.sbyte,
  Byte: t.byte,
  Short: t.short,
  UShort: t.ushort,
  Int: t.int,
  UInt: t.uint,
  Long: t.long,
  ULong: t.ulong,
  Float: t.float,
  Double: t.double,
  Decimal: t.decimal,
  DateTime: t.dateTime,
  Offset: t.dateTimeOffset,
  TimeSpan: t.timeSpan,
  Guid: t.guid,
  Char: t.char,
  Bytes: t.bytes,
  QName: t.qname,
  Uri: t.xsd('anyURI'),
  Object: t.object,
  MaybeInt: t.nullable(t.int),
});

const Point = t.struct('Point', { X: t.int });

const Options = t.record(
  'Options',
  {
    Last: t.field(t.int, { dataContract: { order: 2 } }),
    Needed: t.field(t.string, { dataContract: { order: 1, isRequired: true } }),
    Quiet: t.field(t.int, { dataContract: { emitDefaultValue: false } }),
    Renamed: t.field(Point, { dataContract: { name: 'other name' } }),
  },
  { dataContract: { name: 'Member Options', namespace: 'urn:options' } },
);

const Color = t.enum('Color', ['Red', 'Green']);

const Enums = t.record('Enums', {
  Color,
  Level: t.nullable(
    t.enum('Level', ['Low', 'High'], {
      values: { Low: 1, High: 10 },
      dataContract: { underlying: 'byte' },
    }),
  ),
  Huge: t.enum('Huge', ['Small', 'Large'], { values: { Small: -1, Large: 5_000_000_000 } }),
  Access: t.flags('Access', ['Read', 'Write']),
  Days: t.flags('Days', ['None', 'Monday', 'Sunday'], { values: { None: 0, Sunday: 64 } }),
  State: t.enum('State', ['InStock', 'Gone'], {
    dataContract: { namespace: 'urn:states', names: { InStock: 'in stock' } },
  }),
});

const isReference = { isReference: true };
const Person: RecordType = t.record('Person', () => ({ Friends: t.array(Person) }), {
  dataContract: isReference,
});
const Employee = t.record('Employee', { Boss: Person }, { base: Person });

const Tags = t.array(t.string, { name: 'Tags', dataContract: { itemName: 'Tag', ...isReference } });

const Collections = t.record('Collections', {
  Ints: t.array(t.int),
  IntList: t.repeated(t.int),
  MaybeInts: t.array(t.nullable(t.int)),
  Jagged: t.array(t.array(t.string)),
  Guids: t.array(t.guid),
  Objects: t.array(t.object),
  Points: t.array(Point),
  Counts: t.dictionary(t.string, t.int),
  Owners: t.dictionary(Color, t.withSubtypes(Person, [Employee])),
  Lists: t.dictionary(t.int, t.array(t.string)),
  Tags,
  Stock: t.dictionary(t.string, t.int, {
    name: 'Stock',
    dataContract: { itemName: 'Entry', keyName: 'Sku', valueName: 'Count' },
  }),
});

const box = (Value: FieldSource) => t.record('Box', { Value }, { typeArguments: [Value] });
const BoxOfInt = box(t.int);

const Generics = t.record('Generics', {
  A: BoxOfInt,
  B: box(Color),
  C: box(t.nullable(t.int)),
  D: box(t.array(t.string)),
  E: box(t.dictionary(t.string, t.int)),
  F: box(t.array(BoxOfInt)),
  G: t.struct(
    'Pair',
    { First: t.string, Second: t.guid },
    { typeArguments: [t.string, t.guid], dataContract: { name: 'Pair_{1}_{0}' } },
  ),
  H: t.array(Point, { typeArguments: [Point], dataContract: { name: 'PageOf{0}' } }),
  I: box(Tags),
});

const Shape = t.record('Shape', { Name: t.string }, { abstract: true });
const Circle = t.record('Circle', { Radius: t.double }, { base: Shape });
const Square = t.record('Square', {}, { base: Shape, namespace: 'urn:squares' });

const Markup = t.record('Markup', {
  Element: t.xmlElement,
  Elements: t.array(t.xmlElement),
  Nodes: t.array(t.xmlNode),
  Set: t.dataSet,
  Table: t.dataTable,
});

const Everything = t.record('Everything', {
  A: Primitives,
  B: Options,
  C: Enums,
  D: Collections,
  E: Generics,
  F: t.withSubtypes(Shape, [Circle, Square]),
  G: Person,
  H: Markup,
  I: t.record('Homeless', { Color }, { namespace: '' }),
});

/** It has no operations, so its schemas are those of the types alone. */
export const AllDataContracts = contract(
  'IAll',
  { knownTypes: [Everything], dataContract: { clrNamespace: 'Shop' } },
  {},
);
