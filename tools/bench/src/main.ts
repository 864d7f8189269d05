import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loads } from './loads.js';
import { measure, type Settings } from './measure.js';
import { type RunningPeer, serveAsPeer, startPeer } from './peer-process.js';
import { peers, publishedWsdl } from './peers.js';
import { measureReaderMemory, readAsChild } from './reader-memory.js';
import { formatTable, type Row, rowsOf } from './report.js';

interface Options extends Settings {
  readonly load?: readonly string[];
  readonly json?: boolean;
  readonly reader?: boolean;
}

function upTo(max: number, kind: 'number' | 'whole number') {
  return (text: string) => {
    const value = Number(text);
    if (value > 0 && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} above 0 and up to ${max}.`);
  };
}

function readOptions(): Options {
  const names = loads.map(({ name }) => name);
  return new Command('npm run bench --')
    .description('Measures Samewire beside its peers, one process each, in turn, on loopback.')
    .addOption(new Option('--load <names...>', 'the loads to run, by default all').choices(names))
    .option('--seconds <n>', 'the length of one turn in a round', upTo(60, 'number'), 2)
    .option('--rounds <n>', 'rounds for each server and load', upTo(25, 'whole number'), 5)
    .option('--connections <n>', 'calls in flight', upTo(256, 'whole number'), 8)
    .option('--json', 'print every round as JSON')
    .option('--reader', "measure the data reader's memory over a million rows instead")
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .parse()
    .opts<Options>();
}

async function main({ load: chosen, json, reader, ...settings }: Options): Promise<number> {
  if (reader) return measureReaderMemory(fileURLToPath(import.meta.url));
  const wsdl = await publishedWsdl();
  const rows: Row[] = [];
  for (const load of loads.filter(({ name }) => chosen?.includes(name) ?? true)) {
    console.error(`Measuring ${load.name}…`);
    // New processes for each load, so that its figures do not depend on the loads before it.
    const running: RunningPeer[] = [];
    try {
      for (const peer of peers) {
        running.push(await startPeer(fileURLToPath(import.meta.url), peer, wsdl));
      }
      rows.push(...rowsOf(load, await measure(load, running, settings)));
    } finally {
      await Promise.all(running.map((peer) => peer.stop()));
    }
  }

  const machine = { node: process.version, cpu: cpus()[0]?.model, cores: availableParallelism() };
  if (json) console.log(JSON.stringify({ machine, settings, rows }, null, 2));
  else {
    const { rounds, seconds, connections } = settings;
    console.log(`\n${formatTable(rows)}\n`);
    console.log(`Medians of ${rounds} rounds of ${seconds} s, with ${connections} connections.`);
    console.log(`Node ${machine.node} on ${machine.cores} cores of ${machine.cpu}.`);
  }
  return rows.some(({ met }) => met === false) ? 1 : 0;
}

const { BENCH_PEER, BENCH_DATABASE, BENCH_TABLE } = process.env;
if (BENCH_PEER) serveAsPeer(BENCH_PEER);
else if (BENCH_DATABASE && BENCH_TABLE) await readAsChild(BENCH_DATABASE, BENCH_TABLE);
else {
  process.exitCode = await main(readOptions()).catch((error: Error) => {
    console.error(error.message);
    return 2;
  });
}
