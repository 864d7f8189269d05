import { readFileSync } from 'node:fs';
import { mapService } from '@samewire/soap';
import { importWsdl, publishWsdl } from '@samewire/wsdl';
import { lostInPublishing } from './comparison.js';
import { withFrameworkDataSet } from './mono.js';
import { recordedWsdlPath, serviceNames } from '../recordings.js';

/** Services whose bytes differ although nothing is lost, and why. */
const otherBytes = new Map([
  ['Bindings', 'HTTP lists the methods in C# order, which several SOAP bindings hide'],
  ['Encoded', "the root's prefixes are in the order of a hash table"],
  ['Styles', "a bare parameter's part is named after its element"],
]);

async function roundTrip(name: string) {
  const path = recordedWsdlPath(name);
  const { contract, address, protocols } = (await importWsdl(path)).services[0]!;
  return {
    original: withFrameworkDataSet(readFileSync(path, 'utf8')),
    published: publishWsdl(mapService(contract), { address: address!, protocols }),
  };
}

const names = serviceNames();

it.each(names)('loses nothing of %s', async (name) => {
  const { original, published } = await roundTrip(name);
  expect(lostInPublishing(original, published)).toEqual([]);
});

it.each(names.filter((name) => !otherBytes.has(name)))("has Mono's bytes for %s", async (name) => {
  const { original, published } = await roundTrip(name);
  expect(published).toBe(original);
});

it.each([...otherBytes])('differs in bytes for %s: %s', async (name) => {
  const { original, published } = await roundTrip(name);
  expect(published).not.toBe(original);
});
