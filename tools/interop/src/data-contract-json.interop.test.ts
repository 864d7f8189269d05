import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from './folders.js';
import { hasDotnet } from './wcf-client/dotnet-client.js';

const recording = '../../packages/codecs/src/data-contract-json/recorded/dotnet.json';

const present = hasDotnet();
if (!present)
  console.warn('Skipping DataContractJsonSerializer: install the .NET 10 SDK to run it.');

(present ? it : it.skip)(
  'DataContractJsonSerializer still writes and reads as recorded',
  () => {
    const folder = mkdtempSync(join(tmpdir(), 'samewire-json-'));
    try {
      const fresh = join(folder, 'dotnet.json');
      execFileSync(join(interopFolder, 'data-contract-json/record.sh'), [fresh], { stdio: 'pipe' });
      expect(readFileSync(fresh, 'utf8')).toBe(
        readFileSync(join(interopFolder, recording), 'utf8'),
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  180_000,
);
