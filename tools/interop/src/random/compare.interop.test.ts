import { spawnSync } from 'node:child_process';
import { compareWithDotnet } from './compare.js';

describe.each([
  ['dotnet', ['literal', 'text', 'binary', 'json'], undefined],
  ['mono', ['encoded'], ['encoded']],
])('%s', (runtime, formats, families) => {
  const installed = spawnSync(runtime, ['--version']).status === 0;
  if (!installed) console.warn(`Skipped: random messages on ${runtime}, which is not installed.`);

  (installed ? test : test.skip)(
    'writes and reads random messages of random contracts as we do',
    async () => {
      const batch = { seed: 1, contracts: 30, values: 5, runtime, families };
      const { agreed, disagreements } = await compareWithDotnet(batch);
      expect(disagreements.slice(0, 3)).toEqual([]);
      for (const format of formats) expect(agreed[`${format}: reads`]).toBeGreaterThan(150);
    },
    600_000,
  );
});
