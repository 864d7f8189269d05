import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from 'node:fs/promises';
import { nillable, wsdl } from '../../../../wsdl/src/import/test-descriptions.js';
import { run } from '../../program.js';

const folder = mkdtempSync(join(tmpdir(), 'samewire-serializer-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function importing(out, ...flags) {
  const file = join(folder, 'Shop.wsdl');
  await writeFile(file, wsdl({ operations: { Put: [nillable('text', 'xs:string')] } }));
  const lines = [];
  const print = (line) => lines.push(line);
  await run(['import', file, '--out', join(folder, out), ...flags], { print, warn: print });
  return lines.join('\n');
}

test('the import prints the serializer that it chose, and --serializer overrules it', async () => {
  expect(await importing('a')).toContain(
    'IShop has the serializer dataContract. If that is wrong: --serializer IShop=xmlSerializer',
  );
  expect(await importing('b', '--serializer', 'IShop=XmlSerializer')).toContain(
    'has the serializer xmlSerializer',
  );
  expect(readFileSync(join(folder, 'b/contract.ts'), 'utf8')).toContain("format: 'xmlSerializer'");
  expect(await importing('c', '--serializer', 'json')).toContain(
    'Give dataContract or xmlSerializer',
  );
}, 120_000);
