import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  htmlReport,
  junitReport,
  replay,
  type ReplayOptions,
  type ReplayReport,
  textReport,
} from '@samewire/migrate';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption, collect, pairs, parseNames, parseSeconds } from '../arguments.js';
import { Reported } from '../reported.js';
import { suppliedValues } from './supplied-values.js';
import { writePrivate } from './write-private.js';

interface Options extends Pick<
  ReplayOptions,
  | 'target'
  | 'tcpTarget'
  | 'baseline'
  | 'only'
  | 'except'
  | 'ignore'
  | 'exact'
  | 'concurrency'
  | 'recordedHost'
  | 'follow'
  | 'portedOnly'
  | 'redact'
  | 'keep'
> {
  readonly project?: string;
  readonly fallback?: string;
  readonly watch?: boolean;
  readonly rollback?: true | 'conversation' | 'run';
  readonly header?: string[];
  readonly fill?: string[];
  readonly user?: string[];
  readonly secrets?: string;
  readonly compareHeader?: string[];
  readonly mapPath?: string[];
  readonly contract?: string;
  readonly allowOrigin?: string[];
  readonly timeout?: number;
  readonly json?: boolean;
  readonly junit?: string;
  readonly html?: string;
  readonly quiet?: boolean;
}

export function replayCommand(terminal: Terminal): Command {
  return new Command('replay')
    .description(
      'Sends each recorded request again, writes too: limit it with --only, or give the target a copy ' +
        'of the data. Exits 0 if all answers match, 1 if any differs, and 2 if nothing was compared or ' +
        'the run stopped. With no --target or --project it sends nothing, and reports the shadow results in the recording.',
    )
    .argument('<recording...>', 'from serve --record, a HAR file, or a WCF message log (.svclog)')
    .option('--target <origin>', 'the host under test, such as http://127.0.0.1:8080')
    .option('--tcp-target <origin>', 'its net.tcp port, if it is on another machine')
    .option('--project <folder>', "run this project's handlers here, in place of a target")
    .option('--fallback <url>', 'with --project: send pages and unported calls to the old server')
    .option('--watch', 'with --project: repeat the affected operations on each save')
    .addOption(
      new Option(
        '--rollback [each]',
        'with --project: undo what each conversation, or the run, wrote',
      ).choices(['conversation', 'run']),
    )
    .option('--only <operations>', 'replay just these, as GetOrders,Find*', parseNames)
    .option('--except <operations>', 'replay all but these', parseNames)
    .option('--baseline <origin>', 'also replay against the old server, to learn what is noise')
    .option(
      '--ignore <path>',
      'hide a member, as Id or "GetOrders:[*].Id"; may be repeated',
      collect,
    )
    .option('--exact', 'compare bytes, not values')
    .option('--compare-header <name>', 'compare this HTTP header too; may be repeated', collect)
    .option('--header <header>', 'send an HTTP header, as "Name: value"; may be repeated', collect)
    .option(
      '--fill <name=value>',
      'a value for a stand-in, or for a redacted member by its name; may be repeated',
      collect,
    )
    .option('--user <name=password>', "a recorded user's password; may be repeated", collect)
    .option('--secrets <file>', 'the same in a JSON file: { "users": {…}, "fill": {…} }')
    .option(
      '--follow <path>',
      'a member of answers that later requests use; may be repeated',
      collect,
    )
    .option('--ported-only', 'let operations that have no handler not fail the run')
    .option('--redact <path>', 'keep a member out of reports; may be repeated', collect)
    .option('--keep <path>', 'let reports show a credential; may be repeated', collect)
    .option(
      '--map-path <from=to>',
      "the target's path for a recorded one; may be repeated",
      collect,
    )
    .option('--recorded-host <host>', 'of a HAR file or a log, replay the calls to this host only')
    .option('--contract <source>', 'a WSDL, a config or a module, to name and list the operations')
    .addOption(allowOriginOption())
    .option('--concurrency <calls>', 'calls at once; by default 1', parseConcurrency)
    .option('--timeout <seconds>', 'how long a call may take; by default 30', parseSeconds)
    .option('--json', 'print the report as JSON')
    .option('--junit <file>', 'write a JUnit report')
    .option('--html <file>', 'write a report as one HTML page')
    .option('--quiet', 'show no progress')
    .action((recordings: string[], options: Options) => run(recordings, options, terminal));
}

async function run(recordings: string[], options: Options, terminal: Terminal): Promise<void> {
  const { target, baseline, only, except, ignore, exact, concurrency, recordedHost } = options;
  const { follow, portedOnly, redact, keep } = options;
  for (const file of [options.html, options.junit]) if (file) checkWritable(file, recordings);
  terminal.spareMemory?.();
  const stop = new AbortController();
  void terminal.stopRequested().then(() => stop.abort());
  const settings: ReplayOptions = {
    ...{ target, baseline, only, except, ignore, exact, concurrency, recordedHost },
    headers: Object.fromEntries(pairs(options.header, ':', '--header takes "Name: value".')),
    ...{ follow, portedOnly, redact, keep },
    ...suppliedValues(options),
    paths: Object.fromEntries(pairs(options.mapPath, '=', '--map-path takes /from=/to.')),
    tcpTarget: options.tcpTarget,
    compareHeaders: options.compareHeader,
    timeoutMs: options.timeout,
    operations: options.contract
      ? await (
          await import('./operations.js')
        ).knownOperations(options.contract, options.allowOrigin)
      : [],
    onProgress: options.quiet ? undefined : progress(terminal),
    signal: stop.signal,
  };
  if (options.project === undefined) {
    if (options.watch ?? options.rollback ?? options.fallback)
      throw new Error('--watch, --rollback and --fallback need --project.');
    return finish(await replay(recordings, settings), options, terminal);
  }

  if (target !== undefined) throw new Error('--project and --target both name a host. Give one.');
  const { findConfig, loadConfig } = await import('../../config/load-config.js');
  const { replayProject } = await import('./project.js');
  const file = findConfig(options.project);
  if (!file) throw new Error(`There is no project at ${options.project}.`);
  const rollback = options.rollback === true ? 'conversation' : options.rollback;
  const own = {
    rollback,
    fallback: options.fallback,
    warn: (text: string) => terminal.warn(`warning: ${text}`),
  } as const;
  if (rollback && options.fallback !== undefined) {
    own.warn('--rollback does not undo what calls that go to --fallback write on the old server.');
  }
  // The handlers may leave a pool or a timer open, or a promise unhandled.
  await terminal.outliveStrayErrors();
  if (!options.watch) {
    const report = await replayProject(recordings, await loadConfig(file), settings, own);
    return finish(report, options, terminal);
  }
  const { watchProject } = await import('./watch.js');
  const again: Parameters<typeof watchProject>[1] = async (config, focus) => {
    const report = await replayProject(recordings, config, { ...settings, focus }, own);
    // A run of a few operations must not replace the reports of a whole one.
    show(report, focus ? { json: options.json } : options, terminal);
    if (report.problem) throw new Error(report.problem);
  };
  return watchProject(file, again, terminal, stop.signal);
}

function finish(report: ReplayReport, options: Options, terminal: Terminal): void {
  show(report, options, terminal);
  if (report.problem) throw new Error(report.problem);
  if (report.outcome === 'differing') throw new Reported();
}

function show(report: ReplayReport, options: Options, terminal: Terminal): void {
  for (const warning of report.warnings) terminal.warn(`warning: ${warning}`);
  const text = options.json ? JSON.stringify(report, null, 2) : textReport(report);
  if (text) terminal.print(text);
  if (options.html) writePrivate(options.html, htmlReport(report));
  if (options.junit) writePrivate(options.junit, junitReport(report));
}

/** A line now and then, which reads as well in a CI log as on a terminal. */
function progress(terminal: Terminal): ReplayOptions['onProgress'] {
  let wait = 1000;
  let next = Date.now() + wait;
  return ({ matching, differing, failed, skipped }, fraction) => {
    if (Date.now() < next) return;
    wait = Math.min(wait * 1.5, 10_000);
    next = Date.now() + wait;
    const share = `${Math.floor(fraction * 100)}%`.padStart(4);
    terminal.warn(
      `${share}  ${matching} matching, ${differing + failed} differing, ${skipped} skipped`,
    );
  };
}

/** Found out now, and not after a run that cannot be repeated. */
function checkWritable(file: string, recordings: readonly string[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(existsSync(file) ? file : dirname(file), constants.W_OK);
    if (!existsSync(file)) return;
    if (statSync(file).isDirectory()) throw new Error('it is a folder.');
    const isIt = (each: string) => existsSync(each) && realpathSync(each) === realpathSync(file);
    if (recordings.some(isIt) || /\.(?:jsonl|har|svclog)$/i.test(file))
      throw new Error('it is a recording.');
  } catch (cause) {
    throw new Error(`Cannot write a report to ${file}: ${(cause as Error).message}`, { cause });
  }
}

function parseConcurrency(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 256) return Number(text);
  throw new InvalidArgumentError('Give a number from 1 to 256.');
}
