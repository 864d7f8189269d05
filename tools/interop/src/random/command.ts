// npx jiti tools/interop/src/random/command.ts --seed 2 --contracts 300 --values 20
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { compareWithDotnet } from './compare.js';
import type { Family } from './contracts.js';

process.env.TZ ??= 'America/New_York';

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    contracts: { type: 'string', default: '100' },
    values: { type: 'string', default: '10' },
    family: { type: 'string', multiple: true },
    mono: { type: 'boolean' },
    out: { type: 'string' },
  },
});

const { agreed, disagreements } = await compareWithDotnet({
  seed: Number(options.seed),
  contracts: Number(options.contracts),
  values: Number(options.values),
  families: options.family as Family[] | undefined,
  runtime: options.mono ? 'mono' : 'dotnet',
});
disagreements.sort((a, b) => a.given.length - b.given.length);
console.log({ agreed, disagreements: disagreements.length });
if (options.out) writeFileSync(options.out, JSON.stringify(disagreements, undefined, 2));
else for (const shortest of disagreements.slice(0, 3)) console.log(shortest);
process.exitCode = disagreements.length > 0 ? 1 : 0;
