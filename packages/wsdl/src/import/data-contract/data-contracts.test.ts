import { t, toField } from '@samewire/core';
import { mapWcfContract, wcfScopes } from '@samewire/soap';
import {
  complex,
  derived,
  importTexts,
  lineOf,
  nillable,
  note,
  schema,
  serialization,
  value,
  wsdl,
} from '../test-descriptions.js';

const xs = 'http://www.w3.org/2001/XMLSchema';

/** Imports a service that takes one `type`, and gives that type's model and mapping. */
async function imported(type, types, schemas = '') {
  const text = wsdl({ operations: { Put: [nillable('it', type)] }, types, schemas });
  const { wcfServices, warnings } = await importTexts(text);
  const [contract] = wcfServices[0].contracts;
  const [{ request }] = mapWcfContract(contract, wcfScopes([contract])).operations;
  const model = contract.operations.Put.input.get('it').type;
  return {
    contract,
    model,
    format: request.format,
    mapped: request.members[0].type,
    warnings,
    text,
  };
}

const items = (name, attributes, inside = '') =>
  `<xs:element minOccurs="0" maxOccurs="unbounded" name="${name}" ${attributes}>${inside}</xs:element>`;
const dictionary = (name, item, parts) =>
  complex(
    name,
    items(item, '', `<xs:complexType><xs:sequence>${parts}</xs:sequence></xs:complexType>`),
    note('IsDictionary', '', 'true'),
  );
const facets = (...members) =>
  `<xs:restriction base="xs:string">${members.map(([name, number]) => `<xs:enumeration value="${name}">${number === undefined ? '' : note('EnumerationValue', '', number)}</xs:enumeration>`).join('')}</xs:restriction>`;
const generic = (pattern, parameters) =>
  note('GenericType', `Name="${pattern}" Namespace="urn:data"`, parameters);
const parameter = (name, namespace, inside = '') =>
  `<GenericParameter Name="${name}" Namespace="${namespace}">${inside}</GenericParameter>`;

test('a class in the default order needs no options but its namespace', async () => {
  const { model, warnings } = await imported(
    'd:Item',
    complex(
      'Item',
      value('Id', 'xs:int') + nillable('Name', 'xs:string') + nillable('age', 'xs:int'),
    ),
  );
  expect(model).toEqual(
    t.record(
      'Item',
      { Id: t.int, Name: t.string, age: t.nullable(t.int) },
      { namespace: 'urn:data' },
    ),
  );
  expect(warnings).toEqual([]);
});

test('members keep another order, IsRequired and EmitDefaultValue', async () => {
  const members =
    '<xs:element name="Z" nillable="true" type="xs:string"/><xs:element name="M" type="xs:string"/>' +
    value('A', 'xs:int', note('DefaultValue', 'EmitDefaultValue="false"'));
  const { mapped } = await imported('d:Item', complex('Item', members));
  expect(mapped.members.map((m) => [m.name, m.isRequired, m.nillable, m.emitDefaultValue])).toEqual(
    [
      ['Z', true, true, true],
      ['M', true, false, true],
      ['A', false, false, false],
    ],
  );
});

test.each([
  ['ser:guid', t.guid],
  ['ser:char', t.char],
  ['ser:duration', t.timeSpan],
  ['sys:DateTimeOffset', t.dateTimeOffset],
  ['xs:anyURI', t.xsd('anyURI')],
  ['xs:unsignedByte', t.byte],
  ['xs:anyType', t.object],
])('%s is built in', async (type, expected) => {
  expect(await imported(type, '')).toMatchObject({ model: expected, format: 'dataContract' });
});

test('value types and references are told by their marks', async () => {
  const types =
    complex(
      'Node',
      value('At', 'd:Point') + nillable('Next', 'd:Node'),
      '',
      '<xs:attribute ref="ser:Id"/><xs:attribute ref="ser:Ref"/>',
    ) + complex('Point', value('X', 'xs:int'), note('IsValueType', '', 'true'));
  const { model } = await imported('d:Node', types);
  expect(model.dataContract).toEqual({ isReference: true });
  expect(model.fields.get('Next').type).toBe(model);
  expect(model.fields.get('At').type.struct).toBe(true);
});

test('subtypes and unused types are known, and a subtype may repeat a member', async () => {
  const again = value('Id', 'xs:anyType', note('ActualType', `Name="long" Namespace="${xs}"`));
  const types =
    complex('Base', value('Id', 'xs:int')) + derived('Sub', 'd:Base', again) + complex('Spare', '');
  const { contract, mapped } = await imported('d:Base', types);
  expect(contract.knownTypes.map(({ name }) => name)).toEqual(['Sub', 'Spare']);
  expect(mapped.subtypes[0].members).toMatchObject([
    { key: 'Id2', name: 'Id', type: { name: 'long' } },
  ]);
});

test('a member with no number has that of its position', async () => {
  const underlying = note('ActualType', `Name="unsignedByte" Namespace="${xs}"`);
  const { model } = await imported(
    'd:Level',
    `<xs:simpleType name="Level">${underlying}${facets(['very low', 10], ['High'])}</xs:simpleType>`,
  );
  expect(model.members.map((m) => [m.name, m.value])).toEqual([
    ['very low', 10n],
    ['High', 1n],
  ]);
  expect(model.dataContract).toEqual({ underlying: 'byte' });

  const list = `<xs:list><xs:simpleType>${facets(['None', 0], ['Read', 1], ['Write'])}</xs:simpleType></xs:list>`;
  const flags = (await imported('d:Rights', `<xs:simpleType name="Rights">${list}</xs:simpleType>`))
    .model;
  expect([flags.flags, ...flags.members.map((m) => m.value)]).toEqual([true, 0n, 1n, 4n]);
});

test('the collections that .NET names by itself have no name in the contract', async () => {
  const arrays = schema(
    `${serialization}Arrays`,
    complex('ArrayOfstring', items('string', 'nillable="true" type="xs:string"')) +
      dictionary(
        'ArrayOfKeyValueOfstringint',
        'KeyValueOfstringint',
        '<xs:element name="Key" nillable="true" type="xs:string"/><xs:element name="Value" type="xs:int"/>',
      ),
  );
  const system = schema(
    'http://schemas.datacontract.org/2004/07/System',
    complex('ArrayOfNullableOflong', items('long', 'nillable="true" type="xs:long"')),
  );
  const members =
    nillable('A', 'arr:ArrayOfstring') +
    nillable('B', 'arr:ArrayOfKeyValueOfstringint') +
    nillable('C', 'sys:ArrayOfNullableOflong');
  const { model } = await imported('d:Bag', complex('Bag', members), arrays + system);
  expect([...model.fields.values()].map(({ type }) => type)).toEqual([
    t.array(t.string),
    t.dictionary(t.string, t.int),
    t.array(t.nullable(t.long)),
  ]);
});

test('custom collections keep all their names', async () => {
  const tags = await imported(
    'd:Tags',
    complex('Tags', items('Tag', 'nillable="true" type="xs:string"')),
  );
  expect(tags.mapped).toMatchObject({ name: 'Tags', namespace: 'urn:data', item: { name: 'Tag' } });
  const prices = await imported(
    'd:Prices',
    dictionary(
      'Prices',
      'Entry',
      '<xs:element name="Sku" type="xs:int"/><xs:element name="Value" type="xs:decimal"/>',
    ),
  );
  expect(prices.model.dataContract).toEqual({ itemName: 'Entry', keyName: 'Sku' });
});

describe('a generic', () => {
  // The example in Microsoft's "Data Contract Names".
  const name = 'DrawingOfSquareRedBrush5HWGAU6h';
  const others =
    schema('urn:shapes', complex('Square', '')) + schema('urn:default', complex('RedBrush', ''));
  const annotated = generic(
    'DrawingOf{0}{1}{#}',
    parameter('Square', 'urn:shapes') + parameter('RedBrush', 'urn:default'),
  );

  test('gets a readable name, and keeps its hash on the wire', async () => {
    const { model, mapped } = await imported(`d:${name}`, complex(name, '', annotated), others);
    expect([model.name, mapped.name]).toEqual(['DrawingOfSquareRedBrush', name]);
    expect(model.typeArguments.map((each) => each.name)).toEqual(['Square', 'RedBrush']);
  });

  test('keeps its name when the description lacks its arguments', async () => {
    const { model, mapped, warnings } = await imported(`d:${name}`, complex(name, '', annotated));
    expect([model.name, mapped.name, model.typeArguments]).toEqual([
      'DrawingOfSquareRedBrush',
      name,
      undefined,
    ]);
    expect(warnings[0].message).toMatch(/not published as a generic/);
  });

  test('may take a nullable', async () => {
    const system = 'http://schemas.datacontract.org/2004/07/System';
    const box = generic('Box_{0}', parameter('NullableOf{0}{#}', system, parameter('int', xs)));
    const { model, mapped } = await imported(
      'd:Box_NullableOfint',
      complex('Box_NullableOfint', '', box),
    );
    expect(toField(model.typeArguments[0], '')).toEqual(t.nullable(t.int));
    expect(mapped.name).toBe('Box_NullableOfint');
  });

  test('may be the base of its own argument', async () => {
    const types =
      complex('TreeOfNode', '', generic('TreeOf{0}', parameter('Node', 'urn:data'))) +
      derived('Node', 'd:TreeOfNode');
    expect((await imported('d:Node', types)).mapped.base.name).toBe('TreeOfNode');
  });
});

test('XML and DataSets are told by their shapes', async () => {
  const inPlace = (name, type) =>
    `<xs:element minOccurs="0" name="${name}" nillable="true">${type}</xs:element>`;
  const members =
    inPlace(
      'A',
      '<xs:complexType><xs:sequence><xs:any minOccurs="0" processContents="lax"/></xs:sequence></xs:complexType>',
    ) +
    inPlace(
      'B',
      '<xs:complexType mixed="true"><xs:sequence><xs:any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></xs:sequence><xs:anyAttribute/></xs:complexType>',
    ) +
    inPlace(
      'C',
      `<xs:complexType>${note('ActualType', 'Name="DataSet"')}<xs:sequence><xs:element ref="xs:schema"/><xs:any/></xs:sequence></xs:complexType>`,
    );
  const { model, format } = await imported('d:Bag', complex('Bag', members));
  expect(format).toBe('dataContract');
  expect([...model.fields.values()].map(({ type }) => type)).toEqual([
    t.xmlElement,
    t.array(t.xmlNode),
    t.dataSet,
  ]);
});

test.each([
  [
    'ISerializable',
    complex(
      'Own',
      '<xs:any minOccurs="0" maxOccurs="unbounded" namespace="##local" processContents="skip"/>',
      '',
      '<xs:attribute ref="ser:FactoryType"/>',
    ),
  ],
  ['IXmlSerializable', complex('Own', '<xs:any namespace=""/>')],
])('an %s is kept as XML, with a warning at its line', async (kind, type) => {
  const { mapped, warnings, text } = await imported('d:Own', `\n${type}`);
  expect(mapped).toMatchObject({ kind: 'xml', holds: 'nodes' });
  expect(warnings).toEqual([
    {
      file: expect.stringMatching(/0\.wsdl$/),
      line: lineOf(text, 'name="Own"'),
      message: expect.stringContaining(`as an ${kind}`),
    },
  ]);
});

test('a StreamBody that is a whole body is a stream', async () => {
  const body = schema(
    'http://schemas.microsoft.com/Message',
    '<xs:simpleType name="StreamBody"><xs:restriction base="xs:base64Binary"/></xs:simpleType>',
  );
  const { model, warnings } = await imported('msg:StreamBody', '', body);
  expect(model).toBe(t.stream);
  expect(warnings).toEqual([]);
});

test.each([
  ['an attribute', complex('It', '', '', '<xs:attribute name="id" type="xs:int"/>')],
  [
    'a choice',
    complex('It', `<xs:choice>${value('A', 'xs:int')}${value('B', 'xs:int')}</xs:choice>`),
  ],
  ['a repeated member', complex('It', value('A', 'xs:int') + items('B', 'type="xs:int"'))],
  [
    "XmlSerializer's bounds",
    complex('It', '<xs:element minOccurs="1" maxOccurs="1" name="A" type="xs:int"/>'),
  ],
  ['a string that cannot be nil', complex('It', value('A', 'xs:string'))],
  ['a date', complex('It', value('A', 'xs:date'))],
  [
    'an unqualified member',
    complex('It', '<xs:element name="A" form="unqualified" type="xs:int"/>'),
  ],
  ['a collection of itself', complex('It', items('It', 'nillable="true" type="d:It"'))],
  [
    'a subtype outside the subset',
    complex('It', '') + derived('Sub', 'd:It', value('A', 'xs:date')),
  ],
])('%s needs XmlSerializer', async (_, types) => {
  const { contract, format } = await imported('d:It', types);
  expect([contract.wcf, format]).toEqual([{ format: 'xmlSerializer' }, 'xmlSerializer']);
});
