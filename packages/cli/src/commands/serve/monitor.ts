import { type HealthOptions, readLogLevel, startMonitor } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import { type LogLevel, logLevels, type Service } from '@samewire/runtime';
import {
  logMessages,
  type Migration,
  type OperationCounters,
  statusOf,
  statusPage,
  watchServices,
} from '@samewire/migrate';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Config } from '@samewire/samewire';
import { parseHost, parsePort } from '../arguments.js';

export interface MonitorFlags {
  readonly logLevel?: LogLevel;
  readonly metricsPort?: number;
  readonly metricsHost?: string;
  readonly health: boolean;
  readonly messageLog?: string;
  readonly messageLogLevel?: 'transport' | 'service';
  readonly messageLogMax?: number;
  readonly redact?: string[];
  readonly keep?: string[];
}

export function addMonitorFlags(command: Command): Command {
  const logLevel = new Option('--log-level <level>', "by default the config's, LOG_LEVEL or info");
  const level = new Option('--message-log-level <level>', 'by default transport');
  return command
    .addOption(logLevel.choices(logLevels))
    .option(
      '--metrics-port <n>',
      'serve Prometheus metrics and the status page on this port',
      parsePort,
    )
    .option('--metrics-host <address>', 'where the metrics listen; by default 127.0.0.1', parseHost)
    .option('--no-health', 'leave /healthz and /readyz to the endpoints')
    .option('--message-log <file>', 'append requests and replies of every transport to this file')
    .addOption(level.choices(['transport', 'service']))
    .option('--message-log-max <n>', 'requests to log; by default 10000', parseCount);
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

export function healthOf(config: Config, flags: MonitorFlags): HealthOptions | false | undefined {
  return flags.health && config.health;
}

/** Starts what the config and the flags over it ask for. `lines` say what that is. */
export async function startMonitoring(
  config: Config,
  flags: MonitorFlags,
  endpoints: readonly Endpoint[],
  migration: Migration | undefined,
  services: readonly Service[],
) {
  const port = flags.metricsPort ?? config.metrics?.port;
  const host = flags.metricsHost ?? config.metrics?.host;
  if (port === undefined && (host ?? config.metrics) !== undefined) {
    throw new Error('Metrics need a port: add --metrics-port, or metrics.port to the config.');
  }
  const logged = messageLogOf(config, flags, endpoints);
  const usualLevel = readLogLevel(process.env);
  const logLevel = flags.logLevel ?? config.logLevel ?? usualLevel;
  const metrics = port === undefined ? undefined : { ...config.metrics, port, host };
  const log = logged && logMessages(logged);
  const alone = metrics && !migration ? watchServices(services) : undefined;
  const source = migration ?? alone;
  const status = source && {
    counters: () => source.counters(),
    page: (all: readonly object[]) => statusPage(statusOf(all as OperationCounters[])),
  };
  const monitor = await startMonitor({ logLevel, metrics, migration, status }).catch(
    async (error) => {
      alone?.close();
      await log?.close();
      throw error;
    },
  );
  return {
    lines: [
      ...(monitor.metricsUrl
        ? [
            `Metrics are at ${monitor.metricsUrl}`,
            `The status page is at ${new URL('status', monitor.metricsUrl).href}`,
          ]
        : []),
      ...(logged ? [`Logging messages to ${logged.file}`] : []),
    ],
    close: async () => void (await Promise.all([monitor.close(), log?.close(), alone?.close()])),
  };
}

function messageLogOf({ messageLog: own }: Config, flags: MonitorFlags, all: readonly Endpoint[]) {
  if (!own && flags.messageLog === undefined) {
    if ((flags.messageLogLevel ?? flags.messageLogMax) === undefined) return undefined;
    throw new Error('--message-log-level and --message-log-max need --message-log.');
  }
  const cookies = all.flatMap(({ routing }) => routing?.sessions?.cookieName ?? []);
  return {
    ...own,
    file: flags.messageLog ?? own!.file,
    level: flags.messageLogLevel ?? own?.level,
    maxMessages: flags.messageLogMax ?? own?.maxMessages,
    redact: [own?.redact ?? [], flags.redact ?? []].flat(),
    keep: [own?.keep ?? [], flags.keep ?? []].flat(),
    sessionCookies: [own?.sessionCookies ?? [], cookies].flat(),
  };
}
