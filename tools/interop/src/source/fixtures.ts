import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Facts, importFacts } from '@samewire/source';
import { interopFolder } from '../folders.js';

/** The folders whose facts are recorded, by the name of the recording. */
export const fixtures = {
  asmx: 'asmx/services',
  'asmx-published': 'asmx/published',
  math: 'math',
  inline: 'source/inline',
  'wcf-client': 'wcf-client',
  'wcf-channels': 'wcf-channels',
  'secure-client': 'secure-client',
  'stream-client': 'stream-client',
  'web-http': 'web-http',
  'mono-host': 'source/mono-host',
  'data-contracts': 'source/data-contracts',
  schemas: 'source/schemas',
  shop: 'source/shop',
  site: 'source/site',
  basic: 'source/basic',
  extras: 'source/extras',
  rules: 'source/rules',
};

export type Fixture = keyof typeof fixtures;

export const folderOf = (name: Fixture) => join(interopFolder, fixtures[name]);
export const factsFileOf = (name: Fixture) =>
  join(interopFolder, 'source/recorded', `${name}.json`);

export function recordedFacts(name: Fixture): Facts {
  return JSON.parse(readFileSync(factsFileOf(name), 'utf8')) as Facts;
}

/** A fixture as `samewire import` reads it, with no need of .NET. */
export function importFixture(name: Fixture, options?: Parameters<typeof importFacts>[2]) {
  return importFacts(recordedFacts(name), folderOf(name), options);
}
