import { existsSync, readFileSync, statSync } from 'node:fs';
import { decodeText } from '@samewire/http';
import { messageOf } from '@samewire/runtime';
import {
  type OperationCounters,
  recordedCounters,
  replayedCounters,
  type ReplayReport,
  statusOf,
  statusText,
  watchServices,
} from '@samewire/migrate';
import { Command } from 'commander';
import { buildServices } from '../../config/build-services.js';
import { findConfig, loadConfig } from '../../config/load-config.js';
import type { Terminal } from '../../terminal.js';

export function statusCommand(terminal: Terminal): Command {
  return new Command('status')
    .description(
      'Adds up what its sources say. With none, it reads the project in this folder, and asks the ' +
        "config's metrics port or else reads the config's recording.",
    )
    .argument(
      '[source...]',
      "a running host's metrics port as a URL, a project, a recording, or what replay --json printed",
    )
    .option('--json', 'print the status as JSON')
    .action(async (sources: string[], { json }: { json?: boolean }) => {
      const counters: OperationCounters[][] = [];
      // The files say what was, a project what is written, and a host what runs.
      const rank = (source: string) => (isUrl(source) ? 2 : findConfig(source) ? 1 : 0);
      for (const source of sources.toSorted((one, other) => rank(one) - rank(other)))
        counters.push(await countersOf(source));
      const status = statusOf(sources.length > 0 ? counters.flat() : await ofThisFolder());
      terminal.print(json ? JSON.stringify(status, null, 2) : statusText(status));
    });
}

const isUrl = (source: string) => /^https?:\/\//i.test(source);

async function countersOf(source: string): Promise<OperationCounters[]> {
  if (isUrl(source)) return ofHost(source);
  const file = findConfig(source);
  if (file) return (await ofProject(file)).counters;
  if (!existsSync(source)) throw new Error(`Cannot read ${source}: there is no such file.`);
  const text = statSync(source).size < 2 ** 26 ? decodeText(readFileSync(source), undefined) : '';
  if (!/^\s*\{\s*"version":\s*1,\s*"outcome"/.test(text)) return recordedCounters(source);
  try {
    return replayedCounters(JSON.parse(text) as ReplayReport);
  } catch (cause) {
    throw new Error(`Cannot read ${source}: it is not a whole report of replay --json.`, { cause });
  }
}

async function ofHost(url: string): Promise<OperationCounters[]> {
  const answer = await fetch(new URL('/status/counters', url), {
    signal: AbortSignal.timeout(10_000),
  }).catch((cause: Error) => {
    throw new Error(
      `${new URL(url).origin} cannot be reached: ${messageOf(cause.cause ?? cause)}`,
      { cause },
    );
  });
  const { version, counters } = Object(await answer.json().catch(() => undefined)) as {
    version?: number;
    counters: OperationCounters[];
  };
  if (version === 1) return counters;
  throw new Error(`${new URL(url).origin} has no status. Give the port of serve --metrics-port.`);
}

async function ofProject(file: string) {
  const config = await loadConfig(file);
  const running = buildServices(config, { handlers: undefined, mock: false, warn() {} });
  const watched = watchServices(running.map(({ service }) => service));
  watched.close();
  // Flags may change the shares, so only a running host or its recording knows them.
  const counters = watched
    .counters()
    .map((each) => ({ ...each, routing: { ported: each.routing!.ported } }));
  return { config, counters };
}

async function ofThisFolder(): Promise<OperationCounters[]> {
  const { config, counters } = await ofProject(findConfig('.')!);
  const { metrics, migration: { record } = {} } = config;
  const live =
    metrics?.port && (await ofHost(`http://127.0.0.1:${metrics.port}`).catch(() => undefined));
  if (live) return live;
  return [
    ...(record !== undefined && existsSync(record) ? await recordedCounters(record) : []),
    ...counters,
  ];
}
