import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  DateTime,
  DateTimeOffset,
  Decimal,
  extensionData,
  t,
  TimeSpan,
  toField,
} from '@samewire/core';
import { absentValue } from '../absent-values.js';
import { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import { PathError } from '../errors.js';
import { JsonSyntaxError, parseJson } from '../json/parse-json.js';
import { DataContractJson } from './data-contract-json.js';
import { recordedContracts as types } from './recorded-contracts.js';

// Regenerate with tools/interop/data-contract-json/record.sh.
const { written, echoed } = JSON.parse(
  readFileSync(join(__dirname, 'recorded/dotnet.json'), 'utf8'),
);

function codecOf(source, mode = 'default', options = {}) {
  const scope = new DataContractScope({ clrNamespace: 'Shop' });
  const { read, write } = new DataContractJson(scope, options).value(
    scope.root('value', toField(source, 'value')),
  );
  const dropped = [];
  const state = { mode, onDropped: (describe) => dropped.push(describe()) };
  const limits = { maxDepth: 128, maxItems: 1000, syntax: 'dataContract' };
  return { read: (text) => read(state, parseJson(text, limits)), write, dropped };
}

test("a string is held to WCF's quota", () => {
  const scope = new DataContractScope();
  const { read } = new DataContractJson(scope, {}).value(scope.root('v', toField(t.string, 'v')));
  const limits = { maxDepth: 9, maxItems: 9, maxStringLength: 2 };
  expect(read({ limits }, parseJson('"ab"', limits))).toBe('ab');
  expect(() => read({ limits }, parseJson('"abc"', limits))).toThrow(/maxStringLength/);
});

const date = DateTime.parse;
const contact = { Name: null, Age: 0, Tags: null };
const circle = { $type: 'Circle', Name: null, Radius: 1 };
const quiet = absentValue(toField({ ...types.Quiet, struct: true }, 'quiet'));
const held = ($type, value) => ({ Value: { $type, value } });

/** The values of WritingCases.cs. */
const values = {
  escapes: '"\\/\b\f\n\r\t\0\u001f\u007f<>&\'',
  'beyond ASCII': 'é€\u0085\u2028\u2029😀\ufffd\ufffe\uffff',
  'half a surrogate pair': '\ud800',
  'null string': null,
  'least int': -(2 ** 31),
  'least long': -(2n ** 63n),
  'greatest ulong': 2n ** 64n - 1n,
  'decimal with its scale': Decimal.parse('1.500'),
  'greatest decimal': Decimal.maxValue,
  'smallest decimal': Decimal.parse('-1e-28'),
  doubles: [0.1, -0, 1e21, 1.5e-7, 0.1 + 0.2, NaN, Infinity, -Infinity],
  float: 0.1,
  char: '/',
  'null char': '\0',
  guid: '0f8fad5b-d9cb-469f-a165-70867728950e',
  bytes: Uint8Array.of(0, 127, 255),
  'no bytes': Uint8Array.of(),
  'qualified name': { name: 'a', namespace: 'http://example.org/' },
  'empty qualified name': { name: '', namespace: '' },
  'time span': TimeSpan.parse('1.02:03:04.0000005'),
  'least time span': TimeSpan.minValue,
  'UTC date': date('2024-01-02T03:04:05.678Z'),
  'local date in summer': date('2024-07-02T03:04:05-04:00'),
  'least UTC date': DateTime.minValue.withKind('utc'),
  'lossy: date with no kind': date('2024-01-02T03:04:05'),
  'lossy: date in the skipped hour': date('2024-03-10T02:30:00'),
  'lossy: date in the repeated hour': date('2024-11-03T01:30:00'),
  'lossy: ticks before 1970': date('1969-12-31T23:59:59.0000001Z'),
  'greatest date, west of UTC': DateTime.maxValue,
  'date with an offset': DateTimeOffset.parse('2024-01-02T03:04:05+05:30'),
  'negative enum': 'Blue',
  'renamed enum member': 'Large',
  flags: ['Read', 'Top'],
  'no flags': [],
  'nullable items': [1, null],
  'jagged array': [[1, 2], [], null],
  dictionary: new Map().set('b', 1).set('__proto__', 2),
  'dictionary of subtypes': new Map().set(1, { ...circle, Radius: 2 }).set(2, null),
  'dictionary with its own names': new Map().set('a', 1),
  class: { Name: 'Ann', Age: 3, Tags: ['a', null] },
  'empty class': contact,
  'member order': { A: 1, Z: 2, Y: 3, b: 4, C: 5 },
  'odd member names': { First: 1, Odd: 2, ['__proto__']: 3, constructor: 'c' },
  struct: { X: 1, Y: 2 },
  'defaults left out': quiet,
  'values that only look like defaults': {
    ...quiet,
    Text: '',
    Maybe: 0,
    Items: [],
    Point: { X: 0, Y: 1 },
  },
  'required null': { Name: null, Count: 1 },
  'required default': { Name: null, Count: 0 },
  'base type': { Name: 's' },
  subtype: { ...circle, Name: 'c' },
  'subtype of a subtype': { $type: 'Ring', Name: null, Radius: 2, Hole: 1 },
  'subtype in another namespace': { $type: 'Square', Name: null, Side: 3 },
  'subtype in no namespace': { $type: 'Bare', Name: null },
  'subtype in a namespace with #': { $type: 'Hashed', Name: null },
  'subtype as itself': circle,
  'subtype with no members': { $type: 'Dog' },
  'recursive class': { Children: [{ Children: [] }] },
  'reference type': { Id: 0 },
  'null of a reference type': { Link: null },
  'one name twice': { ParentId: 0, Id: 0 },
  'null object': { Value: null },
  'int object': held('int', 1),
  'long object': held('long', 2n ** 40n),
  'decimal object': held('decimal', Decimal.parse('1.50')),
  'string object': held('string', 'a'),
  'class object': held('Contact', { ...contact, Name: 'Ann' }),
  'subtype object': held('Circle', circle),
  'generic object': held('Page', { Item: null }),
  'offset object': held('dateTimeOffset', DateTimeOffset.parse('2024-01-02T03:04:05-08:00')),
  'lossy: enum object': held('Color', 'Green'),
  'lossy: date object': held('dateTime', date('2024-01-02T00:00:00Z')),
  'lossy: bytes object': held('bytes', Uint8Array.of(1)),
  'lossy: array object': held('ArrayOfint', [1, 2]),
  'lossy: array of classes object': held('ArrayOfContact', [contact, null]),
  'lossy: dictionary object': held('ArrayOfKeyValueOfstringint', new Map().set('a', 1)),
  'new version': {
    Name: 'Ann',
    Age: 3,
    Address: circle,
    Balance: Decimal.parse('12345678901234567890.10'),
    Born: date('2020-01-02T00:00:00Z'),
    Scores: new Map().set('a', 2n ** 63n - 1n),
  },
  'old version': { Name: 'Ann', Age: 3 },
};

describe('writing as .NET does', () => {
  it.each(written)('$name', ({ name, type, alwaysHint, output }) => {
    const { read, write } = codecOf(types[type], 'default', { alwaysHint });
    expect(Object.keys(values)).toContain(name);
    if (output === null) return expect(() => write(values[name])).toThrow(PathError);
    expect(write(values[name])).toBe(output);
    // The format cannot tell a lossy value from another, and .NET writes an Owner but reads none.
    if (!name.startsWith('lossy') && type !== 'Owner') expect(read(output)).toEqual(values[name]);
  });

  it("writes .NET Framework's 17 digits where 15 do not read back", () => {
    expect(codecOf(t.double).write(1 / 3)).toBe('0.33333333333333331');
  });
});

describe('reading as .NET does', () => {
  it.each(echoed)('$type from $input', ({ type, input, output }) => {
    const { read, write } = codecOf(types[type]);
    if (output !== null) return expect(write(read(input))).toBe(output);
    expect(() => read(input)).toThrow(/^'|^\{\w/.test(input) ? JsonSyntaxError : PathError);
  });
});

describe('members that .NET drops', () => {
  const misplaced = '{"radius":2,"__type":"Circle:#Shop","name":"c"}';

  it('are reported with their cause', () => {
    const { read, dropped } = codecOf(types.Shape);
    expect(read(misplaced)).toEqual({ Name: null });
    expect(dropped).toEqual([
      '"radius" does not belong in Shape',
      '"__type" does not belong in Shape: a type hint must be the first member',
      '"name" does not belong in Shape: names are case-sensitive, so write Name',
    ]);
  });

  it('are refused in strict mode, unless the record keeps them', () => {
    expect(() => codecOf(t.array(types.Contact), 'strict').read('[{},{"x":1}]')).toThrow(
      'value[1]: "x" does not belong in Contact.',
    );
    const { read, write } = codecOf(types.OldPerson, 'strict');
    expect(write(read('{"x":1}'))).toBe('{"x":1,"Age":0,"Name":null}');
  });

  it('are accepted in lenient mode', () => {
    const { read, dropped } = codecOf(types.Shape, 'lenient');
    expect(read(misplaced)).toEqual({ $type: 'Circle', Name: 'c', Radius: 2 });
    expect(dropped).toEqual([]);
    const dictionary = codecOf(t.dictionary(t.int, t.string), 'lenient');
    expect(dictionary.read('{"1":"a"}')).toEqual(new Map().set(1, 'a'));
  });
});

describe('extension data', () => {
  const { read, write } = codecOf(types.OldPerson);

  it('survives a copy of the value, with every digit', () => {
    const number = '0.1234567890123456789012345678901234567890';
    expect(write({ ...read(`{"Age":1,"x":${number}}`), Name: 'Bo' })).toBe(
      `{"Age":1,"x":${number},"Name":"Bo"}`,
    );
  });

  it('of another format is left out', () => {
    const value = { Name: null, Age: 1, [extensionData]: { format: 'xml', members: [{}] } };
    expect(write(value)).toBe('{"Age":1,"Name":null}');
  });
});

describe('what C# cannot say', () => {
  const Loose = t.record('Loose', {
    Count: t.optional(t.int),
    Items: t.repeated(t.int),
    Size: t.field(t.int, { default: 7 }),
  });

  it('leaves out an optional member, and never gives null for a repeated one', () => {
    const { read, write } = codecOf(Loose);
    expect(write({ Items: [1] })).toBe('{"Items":[1],"Size":7}');
    expect(read('{"Items":null}')).toEqual({ Count: undefined, Items: [], Size: 7 });
  });

  it('keeps an object with no type hint, where .NET keeps nothing of it', () => {
    expect(codecOf(t.object).read('{"a":[1]}')).toEqual({ $type: 'json', value: { a: [1] } });
  });
});

describe('errors', () => {
  it.each([
    [
      t.array(types.Contact),
      '[{"Tags":[[1]]}]',
      'value[0].Tags[0]: expected one string, but found an array.',
    ],
    [types.Required, '{"Count":1}', 'value.Name: it is required, but the message lacks it.'],
    [types.Color, '3', 'value: 3 is not a value of Color; use Red, Green, Blue.'],
    [
      types.Owner,
      '{"Link":{}}',
      'value.Link: Linked is isReference, which JSON cannot carry; use XML.',
    ],
    [types.Tally, '[{"Key":"a","Value":"x"}]', /^value\[0\]\.Value: "x" is not an int/],
  ])('say where a message is wrong: %#', (type, text, message) => {
    expect(() => codecOf(type).read(text)).toThrow(message);
  });

  it("say where a handler's value is wrong", () => {
    expect(() => codecOf(t.array(types.Contact)).write([{ Age: '1' }])).toThrow(
      'value[0].Age: expected an int, but found the string "1".',
    );
    const tree = { Children: [] };
    tree.Children.push(tree);
    expect(() => codecOf(types.Tree).write(tree)).toThrow('the value contains itself');
  });
});
