import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '@samewire/core';
import {
  deserializeDataContract,
  deserializeXml,
  serializeDataContract,
  serializeXml,
} from './serialize-xml.js';

const recorded = JSON.parse(readFileSync(join(__dirname, '../test/serialized.json'), 'utf8'));

const dataContract = { namespace: 'urn:shop' };
const Item = t.record(
  'Item',
  { Id: t.int, Name: t.string, Sizes: t.array(t.int) },
  { dataContract },
);
const Book = t.record('Book', { Pages: t.nullable(t.int) }, { dataContract, base: Item });
const Own = t.record('Own', { Id: t.int }, { xml: { namespace: 'urn:own' } });
const item = { Id: 7, Name: '<é> & co', Sizes: [1, 2] };
const book = { $type: 'Book', Id: 8, Name: null, Sizes: null, Pages: null };
const root = { name: 'Thing', namespace: 'urn:root' };
const bare = { declaration: false, indent: false, schemaPrefixes: false };

const common = [
  ['record', item, Item, {}],
  ['null', null, Item, {}],
  ['int', 7, t.int, {}],
  ['array', [item, null], t.array(Item), {}],
  ['array', [item, null], t.repeated(t.nullable(Item)), {}],
  ['subtype', book, Item, { knownTypes: [Book] }],
  ['subtype', book, t.withSubtypes(Item, [Book]), {}],
  ['root', item, Item, { root }],
];

test.each([...common, ['namespace', { Id: 7 }, Own, {}], ['bare', item, Item, bare]])(
  "the XmlSerializer's text is written and read: %s",
  (name, value, type, options) => {
    expect(serializeXml(value, type, options)).toBe(recorded[`xml ${name}`]);
    expect(deserializeXml(recorded[`xml ${name}`], type, options)).toEqual(value);
  },
);

test.each(common)(
  "the DataContractSerializer's text is written and read: %s",
  (name, value, type, options) => {
    expect(serializeDataContract(value, type, options)).toBe(recorded[`contract ${name}`]);
    expect(deserializeDataContract(recorded[`contract ${name}`], type, options)).toEqual(value);
  },
);

test('prefixes that .NET made up are read, and so is a byte order mark', () => {
  expect(deserializeXml(recorded['xml bare subtype'], Item, { knownTypes: [Book] })).toEqual(book);
  expect(deserializeXml(`\uFEFF${recorded['xml bare root']}`, Item, { root })).toEqual(item);
});

test.each([
  ['<Own/>', /root must be .*Item.* but is .*Own/],
  ['<Item><Id>x</Id></Item>', /value\.Id/],
  ['<Item/><Item/>', /root/],
  ['<!DOCTYPE Item><Item/>', /DTD|DOCTYPE/],
  ['', /root|empty/],
])('%p is refused with its cause', (text, message) => {
  expect(() => deserializeXml(text, Item)).toThrow(message);
});
