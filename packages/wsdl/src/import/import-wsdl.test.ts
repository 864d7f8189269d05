import { reachableTypes } from '@samewire/core';
import {
  complex,
  importTexts,
  lineOf,
  nillable,
  schema,
  value,
  wsdl,
} from './test-descriptions.js';

const contractsOf = ({ services, wcfServices }) => [
  ...services.map(({ contract }) => contract),
  ...wcfServices.flatMap(({ contracts }) => contracts),
];
const recordNames = (description) =>
  reachableTypes(contractsOf(description))
    .filter(({ kind }) => kind === 'record')
    .map(({ name }) => name)
    .sort();

describe.each([
  ['ASMX', true],
  ['WCF', false],
])('two %s services', (_, asmx) => {
  const service = (name, street) =>
    wsdl({
      asmx,
      service: name,
      operations: { Get: [nillable('who', 'd:Person') + nillable('sum', 'd:Money')] },
      types:
        complex('Person', nillable('Home', 'd:Address')) +
        complex('Address', nillable(street, 'xs:string')) +
        complex('Money', value('Amount', 'xs:decimal')),
    });

  test('share the types that they define alike', async () => {
    const both = await importTexts(service('A', 'Street'), service('B', 'Street'));
    expect(contractsOf(both)).toHaveLength(2);
    expect(recordNames(both)).toEqual(['Address', 'Money', 'Person']);
  });

  test('share no type that leads to a difference, and keep its name on the wire', async () => {
    const both = await importTexts(
      service('A', 'Street'),
      service('B', 'Road'),
      service('C', 'Road'),
    );
    expect(recordNames(both)).toEqual(['Address', 'Address2', 'Money', 'Person', 'Person2']);
    const { xml, dataContract } = contractsOf(both)[1].operations.Get.input.get('who').type;
    expect(xml ?? dataContract).toEqual({ name: 'Person' });
  });

  test('in one description share their types too', async () => {
    const text = service('A', 'Street').replace(
      /<wsdl:service .*<\/wsdl:service>/,
      (one) => one + one.replace('"A"', '"B"').replace('/A.', '/B.'),
    );
    const both = await importTexts(text);
    expect([...both.services, ...both.wcfServices]).toHaveLength(2);
    expect(recordNames(both)).toEqual(['Address', 'Money', 'Person']);
  });
});

test('types of one name in two namespaces stay two', async () => {
  const operations = { Get: [nillable('a', 'd:Item') + nillable('b', 'e:Item')] };
  const text = wsdl({
    operations,
    types: complex('Item', ''),
    schemas: schema('urn:extra', complex('Item', '')),
  });
  expect(recordNames(await importTexts(text))).toEqual(['Item', 'Item2']);
});

const asmxWith = (markup) =>
  wsdl({ asmx: true, operations: { Get: [value('it', 'd:It')] }, types: `\n${markup}\n` });

test.each([
  ['<xs:redefine schemaLocation="other.xsd"/>', /xs:redefine is not supported/],
  [complex('It', value('A', 'd:Gone')), /the type Gone is not defined in "urn:data"/],
  [complex('It', value('A', 'nowhere:B')), /no xmlns:nowhere declaration/],
  [complex('It', '<xs:element name="A" maxOccurs="many"/>'), /maxOccurs="many" is not a count/],
  [
    '<xs:complexType name="It"><xs:complexContent><xs:extension base="d:It"/></xs:complexContent></xs:complexType>',
    /derives from itself/,
  ],
])('%s is an error with its file and line', async (markup, message) => {
  const text = asmxWith(markup);
  await expect(importTexts(text)).rejects.toMatchObject({
    name: 'ImportError',
    file: expect.stringMatching(/0\.wsdl$/),
    line: lineOf(text, markup),
    message: expect.stringMatching(message),
  });
});

test.each([
  [complex('It', '<xs:element name="A" type="xs:int" fixed="1"/>'), /fixed="1" is not kept/],
  [
    complex(
      'It',
      `<xs:sequence maxOccurs="2">${value('A', 'xs:int')}${value('B', 'xs:int')}</xs:sequence>`,
    ),
    /not kept as a group/,
  ],
])('%s is a warning with its line', async (markup, message) => {
  const text = asmxWith(markup);
  expect((await importTexts(text)).warnings).toMatchObject([
    { line: lineOf(text, markup), message: expect.stringMatching(message) },
  ]);
});

test('an ASMX service with a policy says so, and does not start', async () => {
  const { warnings, services } = await importTexts(wsdl({ asmx: true, policy: '<sp:Wss10/>' }));
  expect(services[0].guards).toEqual(['the WS-Policy of its WSDL']);
  expect(warnings).toMatchObject([
    { message: expect.stringMatching(/WS-Policy is not carried over/) },
  ]);
});
