import { parseXml } from '@samewire/codecs';
import { dataSet, dataTable, DateTime, DateTimeOffset, Decimal, t, TimeSpan } from '@samewire/core';
import { Money } from './contracts.js';

const ann = { Name: 'Ann', Age: 30 };
const disc = { $type: 'Circle', Name: 'c', Area: 3 };
const sprout = { $type: 'Leaf', Name: 's', Next: null, Weight: 1 };
const numbers = [1];

const loop = { Name: 'a', Next: { Name: 'b', Next: {} } };
loop.Next.Next = loop;
const captain = { Team: { Players: [] as unknown[] } };
captain.Team.Players.push(captain);
const knot = { Next: {} };
knot.Next = knot;

const quiet = {
  Bool: false,
  Char: '\0',
  Color: 'Red',
  Date: DateTime.minValue,
  Decimal: Decimal.from(0),
  Double: 0,
  Flags: [],
  Guid: '00000000-0000-0000-0000-000000000000',
  List: null,
  Long: 0n,
  Maybe: null,
  Offset: DateTimeOffset.minValue,
  Point: { X: 0, Y: 0 },
  Span: TimeSpan.zero,
  Text: null,
};

const items = dataTable('Item', { Id: t.int, Name: t.string }, [{ Id: 1, Name: 'a\r\nb' }]);
items.rows.push({
  state: 'modified',
  values: { Id: 2, Name: '' },
  original: { Id: 2, Name: null },
});
const stock = dataSet('Stock', [items]);

function nodes(xml: string): unknown[] {
  const { attributes, children } = parseXml(xml);
  return [...attributes, ...children];
}

/** The values of WriteCases.cs, under the same names. */
export const values: Readonly<Record<string, unknown>> = {
  // Primitives
  'a string': 'plain',
  'an empty string': '',
  'a null string': null,
  'markup in a string': `<a b="c">&'</a>]]>`,
  'line ends': ' a\r\nb\tc\rd ',
  'white space alone': '  ',
  'control characters': '\u0001\u001f\u007f\u0085',
  'text beyond ASCII': 'é中\u{1F600}\u2028',
  'half a surrogate pair': '\ud800',
  'a boolean': true,
  'the limit of sbyte': -128,
  'the limit of byte': 255,
  'the limit of short': -32768,
  'the limit of ushort': 65535,
  'the limit of int': -2147483648,
  'the limit of uint': 4294967295,
  'the limit of long': -9223372036854775808n,
  'the limit of ulong': 18446744073709551615n,
  'a double: a fraction': 0.1,
  'a double: a third': 1 / 3,
  'a double: 1e15': 1e15,
  'a double: 1e21': 1e21,
  'a double: 1e-7': 1e-7,
  'a double: negative zero': -0,
  'a double: NaN': NaN,
  'a double: negative infinity': -Infinity,
  'a double: the largest': Number.MAX_VALUE,
  'a float': 0.1,
  'a float of nine digits': 0.33333334,
  'a decimal with its scale': Decimal.parse('1.500'),
  'the largest decimal': Decimal.maxValue,
  'a char': 'A',
  'a guid': '0f8fad5b-d9cb-469f-a165-70867728950e',
  bytes: Uint8Array.of(0, 251, 255, 1),
  'no bytes': new Uint8Array(),
  'a Uri': 'http://example.com/a?b=1&c=2',
  'a QName': { name: 'x', namespace: 'urn:x' },
  'a QName in no namespace': { name: 'x', namespace: '' },
  'an empty QName': { name: '', namespace: '' },
  'a null QName': null,
  'an int? with a value': 5,
  'an int? with none': null,

  // Times
  'a DateTime of kind Unspecified': DateTime.parse('2024-07-01T12:30:00.12345'),
  'a DateTime of kind Utc': DateTime.parse('2024-07-01T12:30:00.12345Z'),
  'a DateTime of kind Local': DateTime.parse('2024-07-01T12:30:00.12345-04:00'),
  'the first DateTime': DateTime.minValue,
  'the last DateTime': DateTime.maxValue,
  'a DateTimeOffset': DateTimeOffset.parse('2024-01-01T03:00:00+05:30'),
  'a null DateTimeOffset?': null,
  'a TimeSpan': TimeSpan.parse('1.02:03:04.5'),
  'no TimeSpan': TimeSpan.zero,
  'the least TimeSpan': TimeSpan.minValue,

  // Classes
  'a class': ann,
  'a null class': null,
  'a null member': { Name: null, Age: 0 },
  'a class with no members': {},
  'a struct': { X: 1, Y: 2 },
  'a Point?': { X: 0, Y: 0 },
  'a class in no namespace': { Text: 't', Owner: ann },
  'names that need encoding': { Price: Decimal.from(2), First: false },
  'a mapped CLR namespace': { City: 'Oslo' },
  'a CLR namespace beyond ASCII': { Name: null },
  'the order of members': { Alpha: 1, Zulu: 2, Mike: 3, Zero: 4, apple: 5, Pear: 6, _under: 7 },
  'a required member that is null': { A: 0, B: null, C: 0 },
  'a required member that would be left out': { A: 0 },
  'defaults left out': quiet,
  'zeroes of another scale, sign or kind': {
    ...quiet,
    Decimal: Decimal.parse('0.00'),
    Double: -0,
    Date: DateTime.minValue.withKind('utc'),
  },
  'empty values that are not defaults': { ...quiet, Text: '', Maybe: 0, List: [] },
  'values that are not defaults': {
    ...quiet,
    Bool: true,
    Char: '0',
    Color: 'Green',
    Date: DateTime.minValue.addTicks(1),
    Decimal: Decimal.parse('0.01'),
    Double: NaN,
    Flags: ['Read'],
    Guid: '0f8fad5b-d9cb-469f-a165-70867728950e',
    Long: 10n,
    Offset: DateTimeOffset.parse('2024-01-01T03:00:00+05:30'),
    Point: { X: 0, Y: 1 },
    Span: TimeSpan.fromTicks(1n),
  },
  'a surrogate': { Total: new Money(1234n), Tip: null },

  // Enums
  'an enum': 'Blue',
  'a Color?': null,
  'an enum with no such member': 'Pink',
  'a renamed member': 'Busy',
  'a member whose name is markup': 'Done',
  flags: ['Read', 'Share'],
  'flags with a name of their own': ['Write', 'Read'],
  'flags that include a named set': ['ReadWrite', 'Delete'],
  'no flags, with a name': [],
  'no flags, with no name': [],

  // Collections
  ints: [1, 2],
  'no ints': [],
  'null ints': null,
  strings: ['a', null, ''],
  'nullable ints': [1, null],
  guids: ['0f8fad5b-d9cb-469f-a165-70867728950e'],
  'arrays of bytes': [Uint8Array.of(1), null],
  QNames: [{ name: 'x', namespace: 'urn:x' }, null],
  DateTimeOffsets: [DateTimeOffset.parse('2024-01-01T03:00:00+05:30')],
  enums: ['Idle'],
  'nullable enums': ['Red', null],
  'nullable structs': [{ X: 0, Y: 0 }, null],
  classes: [ann, null, ann],
  'classes in no namespace': [{ Text: null, Owner: null }],
  'nested arrays': [[1], [], null],
  'a collection with an item name': ['x'],
  'a named collection': [ann],
  'a collection in another namespace than its items': [ann, null],
  'a dictionary': new Map([
    ['a', 1],
    ['b', 2],
  ]),
  'an empty dictionary': new Map(),
  'a dictionary of classes': new Map([
    [1, ann],
    [2, null],
  ]),
  'a dictionary of arrays': new Map([['Red', [1]]]),
  'a dictionary of nullables': new Map([['0f8fad5b-d9cb-469f-a165-70867728950e', null]]),
  'a dictionary of objects': new Map([['a', { $type: 'int', value: 1 }]]),
  'a named dictionary': new Map([['a', 1]]),
  'a dictionary with its own names': new Map([['a', ann]]),

  // Generics
  'a generic of primitives': { First: 0, Second: null },
  'a generic of classes': { First: null, Second: null },
  'a generic of generics': { Value: { Value: null } },
  'a name pattern': {},
  'a name pattern with the hash': {},
  'a name pattern that needs no hash': {},
  'a generic collection': [1],
  'a generic of an encoded name': {},

  // Known types
  'a subtype': disc,
  'a subtype as itself': disc,
  'a subtype in another namespace': { $type: 'Ring', Name: 'r', Area: 0, Hole: 1, Maker: ann },
  subtypes: [disc, { $type: 'Blob', Name: null, Size: 0 }, null],
  'an object holding an int': { $type: 'int', value: 5 },
  'an object holding a string': { $type: 'string', value: 's' },
  'an object holding an empty string': { $type: 'string', value: '' },
  'an object holding a long': { $type: 'long', value: 5n },
  'an object holding an sbyte': { $type: 'sbyte', value: 5 },
  'an object holding a decimal': { $type: 'decimal', value: Decimal.parse('1.0') },
  'an object holding a guid': { $type: 'guid', value: '0f8fad5b-d9cb-469f-a165-70867728950e' },
  'an object holding a char': { $type: 'char', value: 'A' },
  'an object holding bytes': { $type: 'bytes', value: Uint8Array.of(1) },
  'an object holding a DateTime': { $type: 'dateTime', value: DateTime.minValue },
  'an object holding a TimeSpan': { $type: 'timeSpan', value: TimeSpan.zero },
  'an object holding a Uri': { $type: 'uri', value: 'urn:x' },
  'an object holding a QName': { $type: 'qname', value: { name: 'x', namespace: 'urn:x' } },
  'an object holding a DateTimeOffset': {
    $type: 'dateTimeOffset',
    value: DateTimeOffset.parse('2024-01-01T03:00:00+05:30'),
  },
  'an object holding an enum': { $type: 'Color', value: 'Red' },
  'an object holding flags': { $type: 'Access', value: ['Share'] },
  'an object holding a class': { $type: 'Contact', value: ann },
  'an object holding a subtype': { $type: 'Circle', value: disc },
  'an object holding an array': { $type: 'ArrayOfint', value: [1] },
  'an object holding a named collection': { $type: 'Tags', value: ['x'] },
  'an object holding a dictionary': {
    $type: 'ArrayOfKeyValueOfstringint',
    value: new Map([
      ['a', 1],
      ['b', 2],
    ]),
  },
  'an object holding nothing': { $type: 'xml', value: [] },
  'an object holding an XmlElement': { $type: 'XmlElement', value: parseXml('<a/>') },
  'an object holding XML nodes': { $type: 'xml', value: [parseXml('<a/>')] },
  'a null object': null,
  'an object holding an unknown type': { $type: 'Unheard', value: {} },
  objects: [{ $type: 'int', value: 1 }, { $type: 'Contact', value: ann }, null],

  // References
  'a reference type': { Name: 'n', Next: null },
  'a cycle': loop,
  'shared values': [loop, loop.Next, loop],
  'a shared subtype': [sprout, sprout],
  'a reference subtype': sprout,
  'references in objects': [
    { $type: 'Node', value: loop },
    { $type: 'Node', value: loop },
  ],
  'an object holding a cycle': { $type: 'Node', value: loop },
  'a shared collection': [numbers, numbers],
  'a cycle through a plain class': captain,
  'a cycle with no references': knot,

  // Raw XML
  'an XmlElement': parseXml(
    `<p:a x='1&#9;"&#xA;' xmlns:p='urn:p' p:y='2'><b xmlns='urn:b'>t&lt;<![CDATA[<c>]]><!--n--></b><c></c><d/></p:a>`,
  ),
  'an XmlElement in no namespace': parseXml('<a><b/></a>'),
  'a null XmlElement': null,
  XmlElements: [parseXml('<a/>'), null],
  'XML nodes': nodes("<r k='v'>text<a/><!--c--></r>"),
  'a DataSet': stock,
  'a null DataSet': null,
  'a DataTable': items,
};
