import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { runChaos } from './run-chaos.js';

interface Flags {
  clients: number;
  transactions: number;
  killEvery: number;
  minutes: number;
  database?: string;
  isolation?: string;
  sabotage?: boolean;
  json?: boolean;
}

function count(text: string): number {
  if (/^[1-9]\d{0,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

const levels = ['serializable', 'snapshot', 'repeatableRead', 'readCommitted'];

const flags = new Command('npm run chaos --')
  .description('Runs transactions across both hosts while killing them, then audits the database.')
  .option('--clients <n>', 'callers at once', count, 50)
  .option('--transactions <n>', 'in all', count, 2000)
  .option('--kill-every <n>', 'commits between kills', count, 150)
  .option('--minutes <n>', 'gives up after this long', count, 20)
  .option('--database <source>', 'as DATABASE; the rows stay in it (default: a temporary file)')
  .addOption(new Option('--isolation <level>', "(default: the hosts' own)").choices(levels))
  .option('--sabotage', 'skips a write in each transaction, to show that the audit can fail')
  .option('--json', 'prints the report as JSON')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts<Flags>();

const folder = mkdtempSync(join(tmpdir(), 'samewire-chaos-'));
const stopping = new AbortController();
const stop = (why: string) => () => stopping.abort(new Error(why));
process.on('SIGINT', stop('It was interrupted.')).on('SIGTERM', stop('It was told to stop.'));
const limitMs = Math.min(flags.minutes * 60_000, 2 ** 31 - 1);
setTimeout(stop(`It took over ${flags.minutes} minutes; see --minutes.`), limitMs).unref();

try {
  const report = await runChaos({
    ...flags,
    root: fileURLToPath(new URL('../../..', import.meta.url)),
    database: flags.database ?? join(folder, 'chaos.db'),
    signal: stopping.signal,
  });
  const { problems, ...figures } = report;
  if (flags.json) console.log(JSON.stringify(report));
  else {
    console.table(figures);
    console.log([...problems.slice(0, 20), `${problems.length} problems.`].join('\n'));
  }
  process.exitCode = problems.length > 0 ? 1 : 0;
} catch (error) {
  console.error(`The run did not finish. ${(error as Error).message}`);
  process.exitCode = 2;
} finally {
  stopping.abort();
  rmSync(folder, { recursive: true, force: true });
}
