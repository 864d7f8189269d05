import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lostInPublishing } from './comparison.js';
import { publishedFolder, withFrameworkDataSet } from './mono.js';

const catalog = readFileSync(join(publishedFolder, 'Catalog.wsdl'), 'utf8');
const remote = readFileSync(join(publishedFolder, 'Remote.wsdl'), 'utf8');

it.each([
  ['other prefixes', catalog.replaceAll('xmlns:tns=', 'xmlns:own=').replaceAll('"tns:', '"own:')],
  ['implied occurrences', catalog.replaceAll(' minOccurs="1" maxOccurs="1"', '')],
  ["the other runtime's DataSet", withFrameworkDataSet(catalog)],
  ['a further global', catalog.replace('</s:schema>', '<s:element name="More" /></s:schema>')],
])('finds no loss in %s', (_, published) => {
  expect(published).not.toBe(catalog);
  expect(lostInPublishing(catalog, published)).toEqual([]);
});

it.each([
  ['a type', 'complexType name="Circle"', 'complexType name="Ring"', /Circle: missing/],
  ['an element', '<s:element name="label" type="s:string" />', '', /label: missing/],
  ['a member', 'name="Radius"', 'name="Size"', /Circle, element .*Radius: missing/],
  ['a new member', /<s:element [^>]*"Radius".*/, '$&<s:element name="R" />', /R: not in the/],
  ["a member's namespace", 'form="unqualified" ', '', /element \{\}Plain: missing/],
  ["a member's type", '"Radius" type="s:double"', '"Radius" type="s:int"', /type was .*double/],
  ['an anonymous type', '"Width" type="s:int"', '"Width" type="s:long"', /Size.*Width: type/],
  ['the order', /(<s:element [^>]*"X".*)\s*(<s:element [^>]*"Y".*)/, '$2$1', /Y: out of order/],
  ['an occurrence', '"unbounded" name="Tag"', '"1" name="Tag"', /Tag: occurrence/],
  ['a choice', /s:choice/g, 's:sequence', /Number: choice was true/],
  ['nil', 'name="Title" nillable="true"', 'name="Title"', /Title: nillable/],
  ['a default', 'default="1.5" ', '', /Weight: default was 1.5/],
  ['an attribute', '<s:attribute ref="s1:Origin" />', '', /attribute \{urn:other\}Origin: missing/],
  ["an attribute's use", 'type="s:int" use="required"', 'type="s:int"', /Side: use/],
  ['a wildcard', '<s:anyAttribute />', '', /attribute wildcard: missing/],
  ['an enum value', '<s:enumeration value="Red" />', '', /enumeration "Red": missing/],
  ['a flag', '<s:enumeration value="Read" />', '', /enumeration "Read": missing/],
  ['a base', 'base="tns:Shape"', 'base="tns:Point"', /Square: base/],
  ['mixed content', '"Note" mixed="true"', '"Note"', /Note: mixed/],
  ['an operation', /operation name="Grid"/g, 'operation name="Net"', /operation Grid: missing/],
  ['a message element', 'element="tns:Save"', 'element="tns:Find"', /Save: input was/],
  ['a header', /<soap12:header .*/, '', /soap12 operation Save: input headers/],
  ["an overload's action", '"urn:catalog/AddMany"', '"urn:catalog/Many"', /Add: action was/],
  ['an HTTP parameter', 'part name="letter"', 'part name="sign"', /GET operation Maybe: input/],
])('notices %s', (_, from, to, expected) => {
  expect(lostInPublishing(catalog, catalog.replace(from, to)).join('\n')).toMatch(expected);
});

it("notices an encoded array's item type", () => {
  const published = remote.replace('"s:int[]"', '"s:long[]"');
  expect(lostInPublishing(remote, published)).toEqual([expect.stringMatching(/array type was/)]);
});
