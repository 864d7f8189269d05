import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { subset } from '@samewire/core';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { AllDataContracts } from './data-contracts.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { buildSchemaTool, recordedSchemasFolder, schemasIn } from './dotnet-schemas.js';
import { loadUrlInZeep, run } from './tools.js';
import { documentsOf, Encoded, Orders, Parts, publishShop, Remote } from './wcf-contracts.js';

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-wcf-'))));
afterEach(() => rmSync(folder, { recursive: true, force: true }));

const present = hasDotnet();
if (!present) console.warn("Skipping .NET's schema exporter: install the .NET 10 SDK to run it.");

(present ? describe : describe.skip)('.NET 10', () => {
  let tool;
  beforeAll(async () => (tool = await buildSchemaTool()));
  afterAll(() => tool?.remove());

  it('still exports the recorded schemas', async () => {
    await tool.run('export', folder);
    expect(schemasIn(folder)).toEqual(schemasIn(recordedSchemasFolder));
  });

  // Its importer refuses every dictionary, even in its own schemas, so both sides lose that note.
  function classesOf(schemas) {
    for (const [index, schema] of schemas.entries()) {
      const plain = schema.replace(/<IsDictionary.*?<\/IsDictionary>/g, '');
      writeFileSync(join(folder, `xsd${index}.xsd`), plain);
    }
    return tool.run('import', folder);
  }

  it('imports the same classes from our schemas as from its own', async () => {
    const classes = await classesOf(documentsOf(publishShop([AllDataContracts]), 'xsd'));
    expect(classes).toContain('class Employee : Shop.Person');
    expect(classes).toBe(await classesOf(schemasIn(recordedSchemasFolder)));
  });
});

describe('from a running service', () => {
  let endpoint;
  let address;
  const server = createServer((request, response) =>
    endpoint(request, response, () => response.writeHead(404).end()),
  );
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    address = `http://127.0.0.1:${server.address().port}/Shop.svc`;
  });
  afterAll(() => server.close());

  function serve(contracts, options = {}) {
    const services = contracts.map((each) => {
      const idle = Object.keys(each.operations).map((key) => [key, () => {}]);
      return implement(each, Object.fromEntries(idle));
    });
    endpoint = wcf('/Shop.svc', services, options);
  }

  it.each(['wsdl', 'singleWsdl'])('zeep finds every operation in ?%s', async (query) => {
    const endpoints = [
      { binding: 'basicHttp', contract: 'IOrders' },
      { address: 'parts', binding: 'wsHttp', contract: 'IParts' },
      { address: 'remote', binding: 'basicHttp', contract: 'IRemote' },
    ];
    serve([Orders, Parts, Remote], { endpoints });
    expect(await loadUrlInZeep(`${address}?${query}`)).toEqual([
      ...['Ping', 'Find', 'Place', 'Forget'].map((name) => `BasicHttpBinding_IOrders.${name}`),
      'WSHttpBinding_IParts.Count',
      'BasicHttpBinding_IRemote.Divide',
    ]);
  });

  it('zeep reads an encoded contract', async () => {
    serve([Encoded]);
    expect(await loadUrlInZeep(`${address}?wsdl`)).toEqual(['BasicHttpBinding_IEncoded.Sum']);
  });

  // It writes an empty proxy for a ?wsdl of several files, even for one that .NET Framework wrote.
  it.each(['?singleWsdl', '/mex'])("Mono's svcutil makes a proxy of %s", async (suffix) => {
    serve([subset(Orders, 'IOrders', ['Find', 'Ping', 'Forget'])]);
    const proxy = join(folder, 'Proxy.cs');
    await run('svcutil', [`-o:${proxy}`, address + suffix]);
    const references = ['-r:System.ServiceModel', '-r:System.Runtime.Serialization'];
    await run('mcs', ['-t:library', ...references, proxy]);
    const source = readFileSync(proxy, 'utf8');
    expect(source).toContain('class OrdersClient');
    expect(source).toContain('Action="urn:orders/IHealth/Ping"');
    expect(source).toMatch(/class PageOfOrder\w+ /);
  });
});
