import { readFileSync } from 'node:fs';
import { hasDotnet } from '../wcf-client/dotnet-client.js';
import { askDotnet, recordedFile } from './dotnet.js';

const present = hasDotnet();
if (!present) console.warn("Skipping .NET's binary XML: install the .NET 10 SDK to run it.");

(present ? it : it.skip)('.NET still writes binary XML, and reads ours, as recorded', async () => {
  expect((await askDotnet()).split('\n')).toEqual(readFileSync(recordedFile, 'utf8').split('\n'));
});
