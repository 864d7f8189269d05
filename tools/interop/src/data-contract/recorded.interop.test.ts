import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { hasDotnet } from '../wcf-client/dotnet-client.js';

const present = hasDotnet();
if (!present) console.warn('Skipping DataContractSerializer: install the .NET 10 SDK to run it.');

(present ? it : it.skip)(
  'DataContractSerializer still answers as recorded, on .NET 10 and on Mono',
  () => {
    const folder = join(interopFolder, 'data-contract');
    const fresh = mkdtempSync(join(tmpdir(), 'data-contract-'));
    try {
      execFileSync('sh', [join(folder, 'record.sh'), fresh], { timeout: 280_000 });
      for (const file of ['dotnet.jsonl', 'mono.jsonl', 'xml-serializer.jsonl']) {
        const lines = (from) => readFileSync(join(from, file), 'utf8').split('\n');
        expect(lines(fresh)).toEqual(lines(join(folder, 'recorded')));
      }
    } finally {
      rmSync(fresh, { recursive: true });
    }
  },
);
