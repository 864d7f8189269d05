import { pathToFileURL } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { loadCase, saveCase } from './saved-case.js';
import { supervise } from './supervise.js';
import { type Case, targetNames } from './target.js';

interface Flags {
  seconds: number;
  seed: number;
  caseMs: number;
  megabytes: number;
  out: string;
  again?: string;
}

function whole(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

function moduleOf(target: string): string {
  if (targetNames.includes(target)) return new URL(`targets/${target}.js`, import.meta.url).href;
  if (/\.m?js$/.test(target)) return pathToFileURL(target).href;
  throw new Error(`There is no target "${target}"; there are ${targetNames.join(', ')}.`);
}

const command = new Command('npm run fuzz --')
  .description('Feeds mutated real messages to our parsers, and saves each case that breaks one.')
  .argument('[targets...]', `${targetNames.join(', ')}, or a module's path (default: all)`)
  .option('--seconds <n>', 'for each target', whole, 300)
  .option('--seed <n>', 'the same seed gives the same cases', whole, 1)
  .option('--case-ms <n>', 'the CPU time that a case may take', whole, 500)
  .option('--megabytes <n>', 'the cap on the heap', whole, 256)
  .option('--out <folder>', 'for the cases that were found', 'data/fuzz')
  .option('--again <file>', 'runs a saved case')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const { out, again, ...limits } = command.opts<Flags>();

try {
  const saved = again === undefined ? undefined : loadCase(again);
  const named = command.args.length > 0 ? command.args : targetNames;
  const targets = (saved ? [saved.target] : named).map((name) => [name, moduleOf(name)] as const);
  for (const [target, module] of targets) {
    let findings = 0;
    const onFinding = (problem: string, found: Case) => {
      findings++;
      process.exitCode = 1;
      console.error(`${saveCase(out, target, problem, found)}: ${problem.slice(0, 1000)}\n`);
    };
    const figures = await supervise({ ...limits, module, only: saved?.found, onFinding });
    console.log(JSON.stringify({ target, seed: limits.seed, ...figures, findings }));
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
