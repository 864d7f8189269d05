import { join } from 'node:path';
import { importWsdl } from '../import-wsdl.js';
import {
  complex,
  nillable,
  schema,
  serialization,
  value,
  withFiles,
  wsdl,
} from '../test-descriptions.js';

async function contractOf(sketch, serializers?) {
  const { wcfServices } = await withFiles({ 'a.wsdl': wsdl(sketch) }, (folder) =>
    importWsdl(join(folder, 'a.wsdl'), { serializers }),
  );
  return wcfServices[0].contracts[0];
}

const formatOf = async (sketch, serializers?) =>
  (await contractOf(sketch, serializers)).wcf?.format ?? 'dataContract';

const marks = schema(serialization, '<xs:element name="int" nillable="true" type="xs:int"/>');
const taking = (member, more = {}) => ({
  operations: { Put: [member] },
  types: complex('Line', nillable('Name', 'xs:string')),
  ...more,
});
// Mono's WCF declares a parameter of a class in this way.
const mono = value('line', 'd:Line');
const spelledOut = '<xs:element minOccurs="0" maxOccurs="1" name="line" type="d:Line"/>';

it.each([
  ['dataContract', taking(mono, { schemas: marks })],
  ['xmlSerializer', taking(mono)],
  ['xmlSerializer', taking(spelledOut, { schemas: marks })],
])('the marks of data contracts outweigh only a missing nillable: %s', async (format, sketch) => {
  expect(await formatOf(sketch)).toBe(format);
});

it('the user overrules the choice, for one contract or for all', async () => {
  const usual = taking(nillable('line', 'd:Line'));
  expect(await formatOf(usual, { '*': 'xmlSerializer' })).toBe('xmlSerializer');
  expect(await formatOf(usual, { '*': 'xmlSerializer', IShop: 'dataContract' })).toBe(
    'dataContract',
  );
  const { wcf, operations } = await contractOf(taking(spelledOut), { IShop: 'dataContract' });
  expect(wcf?.format).toBeUndefined();
  expect(operations.Put.input.get('line')).toMatchObject({
    type: { kind: 'record' },
    required: false,
  });
});

it('a choice that cannot be followed is an error', async () => {
  const types = complex('Line', '', '', '<xs:attribute name="id" type="xs:int"/>');
  await expect(formatOf(taking(mono, { types }), { '*': 'dataContract' })).rejects.toThrow(
    /Put cannot have the DataContractSerializer: the type Line/,
  );
  await expect(formatOf({}, { Shop: 'dataContract' })).rejects.toThrow(/contracts are IShop/);
});
