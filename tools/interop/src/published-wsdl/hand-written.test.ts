import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapHttpOperations, mapService } from '@samewire/soap';
import { publishDisco, publishWsdl } from '@samewire/wsdl';
import { Catalog, handWritten } from './contracts.js';
import { publishedFolder, publishedOrigin, withFrameworkDataSet } from './mono.js';

const protocols = { soap11: true, soap12: true, httpGet: true, httpPost: true };
const recorded = (file: string) => readFileSync(join(publishedFolder, file), 'utf8');

describe.each(handWritten)('$name', (contract) => {
  const options = { address: `${publishedOrigin}/${contract.name}.asmx`, protocols };

  it("has the bytes of Mono's WSDL for the same C#", () => {
    const expected = withFrameworkDataSet(recorded(`${contract.name}.wsdl`));
    expect(publishWsdl(mapService(contract), options)).toBe(expected);
  });

  it("has the bytes of Mono's discovery file", () => {
    expect(publishDisco(mapService(contract), options)).toBe(recorded(`${contract.name}.disco`));
  });
});

it('marks a byte[] parameter, which HTTP GET takes as repeated numbers', () => {
  const pack = mapHttpOperations(mapService(Catalog)).find((each) => each.operation.key === 'Pack');
  expect(pack?.parameters).toMatchObject([
    { name: 'data', repeated: true, bytes: true, type: { name: 'unsignedByte' } },
  ]);
});
