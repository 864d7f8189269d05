import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contract, operation, t } from '@samewire/core';
import { importWsdl } from '@samewire/wsdl';
import { asFramework, recordedSchemasFolder, schemasIn } from '../published-wsdl/dotnet-schemas.js';
import { lostInPublishingWcf } from '../published-wsdl/wcf-comparison.js';
import {
  documentsOf,
  Encoded,
  Orders,
  Parts,
  publishShop,
  Remote,
} from '../published-wsdl/wcf-contracts.js';

/** Saves the documents in one folder, imports them, and publishes the result. */
async function roundTrip(documents) {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-round-trip-'));
  try {
    const files = documents.map((_, index) => join(folder, `${index}.xml`));
    files.forEach((file, index) => writeFileSync(file, documents[index]));
    const entry = files[documents.findIndex((text) => text.includes('<wsdl:service '))];
    const { wcfServices, warnings } = await importWsdl(entry);
    const [{ contracts, endpoints }] = wcfServices;
    const sketches = endpoints.map(({ contract, binding, name }) => ({
      contract: contracts.find((each) => each.name === contract),
      binding,
      name,
    }));
    const published = documentsOf(publishShop(sketches), 'wsdl', 'xsd');
    return { contracts, warnings, published, lost: lostInPublishingWcf(documents, published) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("the schemas of .NET's exporter import as data contracts, and lose nothing", async () => {
  const [empty] = documentsOf(publishShop([contract('IAll', {}, {})]), 'wsdl');
  const schemas = schemasIn(recordedSchemasFolder).map((text) =>
    asFramework(text).replace(/^.*?<\?xml.*?\?>/, ''),
  );
  const types = `<wsdl:types>${schemas.join('')}</wsdl:types>`;
  const wsdl = empty.replace(/<wsdl:types ?\/>|<wsdl:types>.*<\/wsdl:types>/, () => types);
  const { contracts, warnings, lost } = await roundTrip([wsdl]);
  expect(contracts[0].knownTypes.map(({ name }) => name)).toContain('BoxOfColor');
  expect(contracts[0].wcf).toBeUndefined();
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/^IAll has no operations/) }]);
  // .NET Framework has neither of these.
  expect(lost.filter((line) => !/dateOnly|timeOnly/.test(line))).toEqual([]);
});

test.each([
  ['both formats on two bindings', [Orders, { contract: Parts, binding: 'wsHttp' }]],
  ['rpc', [Remote]],
  ['SOAP encoding', [Encoded]],
])('our own description of %s loses nothing', async (_, sketches) => {
  const { lost, warnings } = await roundTrip(documentsOf(publishShop(sketches), 'wsdl', 'xsd'));
  expect([...lost, ...warnings]).toEqual([]);
});

test('a stream is published as one again', async () => {
  const namespace = 'http://schemas.microsoft.com/Message';
  const output = t.required(t.restriction('StreamBody', t.bytes, { namespace }));
  const files = contract('IFiles', {}, { Get: operation({ output }) });
  const { lost, published } = await roundTrip(documentsOf(publishShop([files]), 'wsdl', 'xsd'));
  expect(lost).toEqual([]);
  expect(published.join()).toMatch(/<xs:element name="GetResult" type="\w+:StreamBody"/);
});
