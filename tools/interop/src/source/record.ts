// npx jiti tools/interop/src/source/record.ts [NAME…] has Roslyn read the fixtures again.
import { writeFileSync } from 'node:fs';
import { readFacts } from '@samewire/source';
import { factsFileOf, type Fixture, fixtures, folderOf } from './fixtures.js';

const chosen = process.argv.slice(2);
for (const name of (chosen.length > 0 ? chosen : Object.keys(fixtures)) as Fixture[]) {
  // One line for each type, method and body keeps a change of a fixture easy to review.
  const parts = Object.entries(await readFacts(folderOf(name))).map(([key, value]) => {
    if (typeof value !== 'object') return `"${key}":${value}`;
    const lines = Array.isArray(value)
      ? value.map((each) => JSON.stringify(each))
      : Object.entries(value).map((entry) => entry.map((it) => JSON.stringify(it)).join(':'));
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    return `"${key}":${open}\n${lines.join(',\n')}\n${close}`;
  });
  writeFileSync(factsFileOf(name), `{${parts.join(',\n')}}\n`);
}
