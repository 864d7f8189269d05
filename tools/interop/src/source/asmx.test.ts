import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapService } from '@samewire/soap';
import { importWsdl, publishWsdl } from '@samewire/wsdl';
import { lostInPublishing } from '../published-wsdl/comparison.js';
import { withFrameworkDataSet } from '../published-wsdl/mono.js';
import { recordedWsdlPath, serviceNames } from '../recordings.js';
import { folderOf, importFixture } from './fixtures.js';

// ../asmx-recorded.test.ts holds the same services to Mono's answers.
const services = [
  ...serviceNames().map((name) => [name, 'asmx', recordedWsdlPath(name)]),
  ...['Catalog', 'Pairs', 'Remote'].map((name) => [
    name,
    'asmx-published',
    join(folderOf('asmx-published'), `${name}.wsdl`),
  ]),
];

let imported;
beforeAll(async () => {
  imported = {
    asmx: await importFixture('asmx'),
    'asmx-published': await importFixture('asmx-published'),
  };
});

it.each(services)("publishes all that Mono's WSDL of %s has", async (name, fixture, path) => {
  const { contract, operations } = imported[fixture].services.find((it) => it.className === name);
  const { address, protocols } = (await importWsdl(path)).services[0];
  const published = publishWsdl(mapService(contract), { address, protocols });
  expect(operations.filter(({ leftOut }) => leftOut)).toEqual([]);
  expect(lostInPublishing(withFrameworkDataSet(readFileSync(path, 'utf8')), published)).toEqual([]);
});
