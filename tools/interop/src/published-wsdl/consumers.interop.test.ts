import { mapService } from '@samewire/soap';
import { publishWsdl } from '@samewire/wsdl';
import { Catalog } from './contracts.js';
import { SchemaFeatures } from './schema-features.js';
import { generateProxy, loadInZeep } from './tools.js';

jest.setTimeout(120_000);

const protocols = { soap11: true, soap12: true, httpGet: true, httpPost: true };

// Where our bytes are Mono's there is nothing to prove. These two have parts that Mono never writes.
describe.each([Catalog, SchemaFeatures])('the WSDL of $name', (contract) => {
  const wsdl = publishWsdl(mapService(contract), { address: 'http://localhost/S.asmx', protocols });
  const names = Object.entries(contract.operations).map(([key, { soap }]) => soap?.name ?? key);

  it('loads in zeep', async () => {
    const expected = names.map((name) => `${contract.name}Soap.${name}`);
    expect(await loadInZeep(wsdl)).toEqual(expect.arrayContaining(expected));
  });

  it("gives Mono's wsdl tool a proxy that compiles", async () => {
    const { source, messages } = await generateProxy(wsdl);
    expect(messages).not.toMatch(/validation|could not|ignored|skipped/i);
    for (const name of names) expect(source).toMatch(new RegExp(`public \\S+ ${name}\\(`));
  });
});
