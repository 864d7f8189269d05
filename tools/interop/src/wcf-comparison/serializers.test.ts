import { asmx } from '@samewire/asmx';
import { connect } from '@samewire/client';
import { parseXml } from '@samewire/codecs';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement, mockHandlers } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { generateProject, importWsdl } from '@samewire/wsdl';
import { recordedWsdlPath } from '../recordings.js';
import { IExtras, serializerEndpoints } from './serializers.js';

// comparison.test.ts has the bytes. These are the same features in the client and in descriptions.

const hosts = [];
async function serve(...endpoints) {
  hosts.push(await startHost({ port: 0, endpoints }));
  return hosts.at(-1).origin;
}
afterAll(() => Promise.all(hosts.map((host) => host.close())));

let address;
beforeAll(async () => (address = `${await serve(...serializerEndpoints())}/Extras.svc`));

test('the client sends and reads a header array', async () => {
  const onResponse = jest.fn();
  const options = { soapHeaders: { Tag: ['a', 'b'] }, onResponse };
  expect(await connect(IExtras, address).Tags({ Count: 0 }, options)).toEqual({ Count: 2 });
  expect(onResponse.mock.calls[0][0].soapHeaders).toEqual({ Tag: ['a', 'b'] });
});

test('an exception in the published WSDL is imported as one', async () => {
  const [imported] = (await importWsdl(`${address}?wsdl`)).wcfServices[0].contracts;
  await expect(connect(imported, address).Refuse({ plain: true })).rejects.toMatchObject({
    value: { Message: 'Outer.', InnerException: { Message: 'Inner.' } },
  });
});

test('raw XML keeps the prefix that an i:type names', async () => {
  const nodes = t.array(t.xmlNode, { name: 'Nodes' });
  const Echo = operation({ input: { e: nodes }, output: nodes });
  const service = implement(contract('S', {}, { Echo }), { Echo: ({ e }) => e });
  const replies = [];
  const inspectors = [{ afterReceiveReply: (reply) => void replies.push(reply.text) }];
  const { children } = parseXml(
    '<e xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="urn:x"><M i:type="x:y"/></e>',
  );
  const client = connect(service.contract, `${await serve(wcf('/S.svc', service))}/S.svc`, {
    inspectors,
  });
  await client.Echo({ e: children });
  expect(replies[0]).toMatch(/<M [^>]*xmlns:x="urn:x"/);
});

test('a typed DataSet keeps its schema through import and publishing', async () => {
  const imported = async (address) => (await importWsdl(address)).services[0].contract;
  const setOf = ({ operations }) => operations.EchoLibrary.output.type;
  const first = await imported(recordedWsdlPath('TypedDataSets'));
  expect(setOf(first).schema.tables).toMatchObject([{ name: 'Book', keys: [{ columns: ['Id'] }] }]);

  const ours = await serve(asmx('/TypedDataSets.asmx', implement(first, mockHandlers(first))));
  expect(setOf(await imported(`${ours}/TypedDataSets.asmx?wsdl`)).schema).toEqual(
    setOf(first).schema,
  );

  const project = await generateProject({ services: [{ contract: first, endpoints: [] }] });
  expect(project.files['contract.ts']).toContain('const LibrarySchema: DataSet');
});
