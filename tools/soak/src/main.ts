import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { runSoak, type SoakOptions } from './run-soak.js';

function upToADay(text: string): number {
  if (/^\d+$/.test(text) && +text > 0 && +text <= 86_400) return +text;
  throw new InvalidArgumentError('Give a whole number from 1 to 86400.');
}

const options = new Command('npm run soak --')
  .description('Keeps a host under mixed load with failing clients, and watches it for leaks.')
  .option('--seconds <n>', 'of measured load', upToADay, 600)
  .option('--warm-up <n>', 'seconds of load before that', upToADay, 90)
  .option('--rate <n>', 'new clients a second', upToADay, 10)
  .option('--leak', 'makes the host keep each call, to show that the run can fail')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts<SoakOptions>();

const folder = mkdtempSync(join(tmpdir(), 'samewire-soak-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));

try {
  const problems = await runSoak(folder, options);
  console.log([...problems.slice(0, 20), `${problems.length} problems.`].join('\n'));
  process.exit(problems.length > 0 ? 1 : 0);
} catch (error) {
  console.error(`The run did not finish. ${(error as Error).message}`);
  process.exit(2);
}
