import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contract, DateTime, Decimal, operation, t, TimeSpan, toField } from '@samewire/core';
import { PathError } from '../errors.js';
import { JsonSyntaxError, parseJson } from '../json/parse-json.js';
import { XmlScope } from '../xml-serializer/mapping/xml-scope.js';
import { ScriptReaders } from './script-readers.js';
import { ScriptTypes } from './script-types.js';
import { ScriptWriters } from './script-writers.js';
import { scriptString } from './write-scalars.js';

const Animal = t.record('Animal', { Name: t.string, Legs: t.int });
const Dog = t.record('Dog', { Barks: t.boolean }, { base: Animal });
const Person = t.record('Person', {
  Name: t.string,
  Age: t.optional(t.int),
  Home: t.record('Address', { City: t.string }),
  Pet: t.withSubtypes(Animal, [Dog]),
  Size: t.struct('Size', { Width: t.int }),
  Tags: t.array(t.string),
});
const named = {
  'int?': t.nullable(t.int),
  'int[]': t.array(t.int),
  'Animal[]': t.array(Animal),
  Color: t.enum('Color', ['Red', 'Green', 'Blue']),
  Access: t.flags('Access', ['Read', 'Write', 'Run']),
  Person,
};

const scope = new XmlScope();
scope.type(Person, '');
const shop = contract('Shop', {}, { Take: operation({ input: { ...named, span: t.timeSpan } }) });
const types = new ScriptTypes(shop, [scope], { clrNamespace: 'Shop', generateTypes: ['Dog'] });
const readers = new ScriptReaders(types);
const writers = new ScriptWriters(types);

function read(type, text) {
  const node = parseJson(text, { maxDepth: 9, maxItems: 99, syntax: 'lenient' });
  return readers.root('value', toField(type, ''))({ mode: 'default', onDropped() {} }, node);
}
const write = (type, value) => writers.root('value', toField(type, ''))(value);

describe("gives what .NET Framework's JavaScriptSerializer gave", () => {
  const cases = JSON.parse(readFileSync(join(__dirname, 'script-json.mono.json'), 'utf8'));

  test.each(cases)('%s from %s', (name, text, expected) => {
    const type = named[name] ?? t[name];
    let written = null;
    try {
      written = write(type, read(type, text));
    } catch (error) {
      if (!(error instanceof PathError || error instanceof JsonSyntaxError)) throw error;
    }
    expect(written).toBe(expected);
  });
});

test('gives handlers the values that XML gives them', () => {
  expect(read(Person, "{Pet:{__type:'Shop.Dog'}}")).toStrictEqual({
    Name: null,
    Age: undefined,
    Home: null,
    Pet: { $type: 'Dog', Name: null, Legs: 0, Barks: false },
    Size: { Width: 0 },
    Tags: null,
  });
  expect(read(t.long, '1')).toBe(1n);
  expect(read(named.Access, '5')).toEqual(['Read', 'Run']);
  expect(read(t.dateTime, '"\\/Date(0)\\/"')).toEqual(DateTime.parse('1970-01-01T00:00:00Z'));
  expect(read(t.dateTime, '""')).toEqual(DateTime.minValue);
  expect(read(t.object, '1.50')).toEqual({ $type: 'decimal', value: Decimal.from('1.50') });
  expect(read(t.object, '{a:[1]}')).toEqual({ $type: 'json', value: { a: [1] } });
  expect(read(t.repeated(t.int), 'null')).toEqual([]);
});

test('takes an optional member unless its flag denies it', () => {
  expect(read(Person, '{Age:3}').Age).toBe(3);
  expect(read(Person, '{AgeSpecified:false,Age:3}').Age).toBeUndefined();
});

test('keeps what .NET would lose', () => {
  const span = TimeSpan.parse('1.02:03:04.5678901');
  expect(read(t.timeSpan, write(t.timeSpan, span))).toEqual(span);
  expect(read(t.dateTimeOffset, '"\\/Date(123)\\/"').millisecond).toBe(123);
  expect(String(read(t.decimal, '1.2345678901234567890123e1'))).toBe('12.345678901234567890123');
  const name = { name: 'a', namespace: 'urn:b' };
  expect(read(t.qname, write(t.qname, name))).toEqual(name);
});

test('treats __proto__ and constructor as ordinary members', () => {
  const Odd = t.record('Odd', { ['__proto__']: t.string, constructor: t.string });
  const text = '{"__proto__":"a","constructor":null}';
  expect(write(Odd, read(Odd, text))).toBe(text);
  expect(write(Odd, {})).toBe('{"__proto__":null,"constructor":null}');
});

test('writes a choice as its value, and picks the alternative by type', () => {
  const Holder = t.record('Holder', { Item: t.choice({ Count: t.int, Label: t.string }) });
  expect(read(Holder, '{Item:"a"}')).toEqual({ Item: { $type: 'Label', value: 'a' } });
  expect(write(Holder, { Item: { $type: 'Count', value: 2 } })).toBe('{"Item":2}');
  expect(() => read(Holder, '{Item:true}')).toThrow(/does not pick one of Count, Label/);
});

test('escapes what could end a script element or a line', () => {
  expect(scriptString("</a>&'\u0085\u2028\u2029\0😀\ud800")).toBe(
    String.raw`"\u003c/a\u003e\u0026\u0027\u0085\u2028\u2029\u0000` + '😀\\ud800"',
  );
});

test.each([
  [Person, '{Tags:["a",{}]}', 'value.Tags[1]: expected one string, but found an object.'],
  [Person, '{Size:{Width:null}}', 'value.Size.Width: it cannot be null.'],
  [named.Color, '7', 'value: 7 is not a value of Color; use Red, Green, Blue.'],
  [t.dateTime, '"/Date(0)/"', 'escape its slashes'],
  [t.record('R', { Id: t.required(t.int) }), '{}', 'value.Id: it is required'],
  [t.xmlElement, '"<a/>"', 'JSON cannot carry XML'],
])('says what is wrong with a request (%#)', (type, text, message) => {
  expect(() => read(type, text)).toThrow(message);
});

test("says what is wrong with a handler's value", () => {
  expect(() => write(named['int[]'], [1, '2'])).toThrow('value[1]: expected an int');
  expect(() => write(t.int, null)).toThrow('value: expected an int, but found null.');
  expect(() => write(Animal, { $type: 'Cat' })).toThrow('must be one of Animal, Dog');
  const Link = t.record('Link', () => ({ Next: Link }));
  const loop = {};
  loop.Next = loop;
  expect(() => write(Link, loop)).toThrow('contains itself');
  expect(() => write(t.object, { $type: 'json', value: loop })).toThrow('contains itself');
});
