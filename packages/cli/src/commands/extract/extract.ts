import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { recordedCases, recordedDataSets } from '@samewire/migrate';
import { generateDataSets, generateJestCases } from '@samewire/wsdl';
import { Command, InvalidArgumentError } from 'commander';
import { findConfig } from '../../config/load-config.js';
import { counted, type Terminal } from '../../terminal.js';
import { writePrivate } from '../replay/write-private.js';

interface Options {
  readonly project: string;
  readonly dataSets?: boolean;
  readonly tests?: string;
  readonly cases: number;
}

export function extractCommand(terminal: Terminal): Command {
  return new Command('extract')
    .description('Writes into a project, and replaces no file. It sends no request.')
    .argument('<recording...>', 'from serve --record, a HAR file, or a WCF message log (.svclog)')
    .requiredOption('--project <folder>', 'the folder of a samewire.config.ts')
    .option('--data-sets', 'write data-sets.ts, with the schema of each recorded DataSet')
    .option('--tests <operation>', 'write Jest cases for this operation')
    .option('--cases <n>', 'how many cases at most', parseCount, 5)
    .action(async (recordings: string[], options: Options) => {
      const config = findConfig(options.project);
      if (!config) throw new Error(`There is no project at ${options.project}.`);
      if (!options.dataSets && options.tests === undefined)
        throw new Error('Say what to extract: --data-sets, or --tests OPERATION.');
      if (options.dataSets) await writeDataSets(recordings, dirname(config), terminal);
      if (options.tests !== undefined)
        await writeTests(recordings, config, options.tests, options.cases, terminal);
    });
}

function checkNew(path: string): string {
  if (existsSync(path)) throw new Error(`${path} exists already. Move or delete it first.`);
  return path;
}

async function writeDataSets(recordings: string[], folder: string, terminal: Terminal) {
  const file = checkNew(join(folder, 'data-sets.ts'));
  const sets = await recordedDataSets(recordings, (text) => terminal.warn(`warning: ${text}`));
  if (sets.length === 0) throw new Error('No recorded message has a DataSet with its schema.');
  writeFileSync(file, await generateDataSets(sets));
  terminal.print(`Wrote ${file}, with ${counted(sets.length, 'schema')}.`);
}

async function writeTests(
  recordings: string[],
  config: string,
  operation: string,
  most: number,
  terminal: Terminal,
) {
  const stem = join(dirname(config), 'tests', operation.replace(/[^\p{L}\p{N}_.-]+/gu, '-'));
  const [file, folder] = [checkNew(`${stem}.test.cjs`), checkNew(`${stem}.cases`)];
  const cases = await recordedCases(recordings, operation, most);
  if (cases.length === 0) throw new Error(`No whole call of ${operation} was recorded.`);
  mkdirSync(folder, { recursive: true });
  const listed = cases.map(({ title, recording }, at) => {
    writePrivate(join(folder, `${at + 1}.jsonl`), recording);
    return { title, file: `${basename(folder)}/${at + 1}.jsonl` };
  });
  const project = relative(dirname(file), resolve(config)).replaceAll('\\', '/');
  writePrivate(file, await generateJestCases(operation, project, listed));
  terminal.print(`Wrote ${file}, with ${counted(cases.length, 'case')}.`);
  terminal.warn(`warning: ${folder} holds recorded data. Read it before you commit it.`);
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number from 1 to 999.');
}
