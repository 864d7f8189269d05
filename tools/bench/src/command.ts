import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Cost, Figures, Rate } from './figures.js';
import { type Format, formats } from './formats.js';
import { loads } from './loads.js';
import { measureCosts, measureRates, measureStartUps, type Settings } from './measure.js';
import { sectionsOf } from './output/tables.js';
import { writeDocs } from './output/write-docs.js';
import { peers, subject } from './peers.js';
import { Workbench } from './servers/workbench.js';
import { countMisses } from './targets.js';

interface Options extends Settings {
  readonly load?: readonly string[];
  readonly format?: Format;
  readonly peer?: readonly string[];
  readonly json?: boolean;
  readonly write?: boolean;
  readonly reader?: boolean;
  readonly bulk?: boolean;
}

function upTo(max: number, kind: 'number' | 'whole number') {
  return (text: string) => {
    const value = Number(text);
    if (value > 0 && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} above 0 and up to ${max}.`);
  };
}

function readOptions(): Options {
  const namesOf = (all: readonly { name: string }[]) => all.map(({ name }) => name);
  const only = (flags: string, what: string, choices: string[]) =>
    new Option(flags, `only ${what}`).choices(choices).conflicts('write');
  return new Command('npm run bench --')
    .description('Measures Samewire beside its peers, one core each, in turn, on loopback.')
    .addOption(only('--load <names...>', 'these', [...namesOf(loads), 'growth', 'start-up']))
    .addOption(only('--format <name>', 'this format', Object.keys(formats)))
    .addOption(only('--peer <names...>', 'Samewire and these', namesOf(peers)))
    .option('--seconds <n>', 'the length of one turn in a round', upTo(60, 'number'), 0.5)
    .option('--rounds <n>', 'rounds for each server and load', upTo(25, 'whole number'), 6)
    .option('--json', 'print the figures as JSON')
    .option('--write', 'put the figures and their chart in docs/evidence/performance.md')
    .option('--reader', "measure the data reader's memory over a million rows instead")
    .option('--bulk', 'measure a bulk copy of a million rows beside SqlBulkCopy instead')
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .parse()
    .opts<Options>();
}

/** `main` is the built script that was started. It gives 1 if a target is missed. */
export async function runCommand(main: string): Promise<number> {
  const options = readOptions();
  if (options.reader) return (await import('./reader-memory.js')).measureReaderMemory(main);
  if (options.bulk) return (await import('./bulk-copy.js')).measureBulkCopy(main);
  const root = join(main, '../../../..');
  const bench = new Workbench(main);
  // The .NET servers would outlive this process.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => void bench.close().then(() => process.kill(process.pid, signal)));
  }
  const figures = await measureAll(bench, root, options).finally(() => bench.close());
  const sections = Object.values(sectionsOf(figures)).filter(Boolean);
  console.log(options.json ? JSON.stringify(figures, null, 2) : `\n${sections.join('\n\n')}`);
  if (options.write) writeDocs(root, figures);
  return countMisses(figures) > 0 ? 1 : 0;
}

async function measureAll(bench: Workbench, root: string, options: Options): Promise<Figures> {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
  const wanted = peers.filter(
    (peer) => peer === subject || (options.peer?.includes(peer.name) ?? true),
  );
  console.error('Preparing the servers…');
  await bench.prepare(root, wanted);
  for (const note of bench.notes) console.error(note);

  const chosen = (name: string) => options.load?.includes(name) ?? true;
  const some = loads.filter(({ name }) => chosen(name));
  const rates: Rate[] = [];
  const costs: Cost[] = [];
  for (const format of options.format ? [options.format] : (Object.keys(formats) as Format[])) {
    if (some.length > 0) rates.push(...(await measureRates(bench, format, some, options)));
    if (chosen('growth')) costs.push(...(await measureCosts(bench, format, options)));
  }
  const startUps = chosen('start-up') ? await measureStartUps(bench) : [];

  const versions = [`Node ${process.versions.node}`, ...bench.versions].join(', ');
  const busiest = Math.round(100 * Math.max(0, ...rates.map((rate) => rate.generatorCpu)));
  const conditions = [
    `Measured on ${machine} (${process.platform}), with ${versions}.`,
    `Figures are medians of ${options.rounds} rounds of ${options.seconds} s, with their range.`,
    ...(rates.length > 0 ? [`The load generator took at most ${busiest}% of a core.`] : []),
    ...bench.notes,
  ];
  return { conditions, rates, startUps, costs };
}
