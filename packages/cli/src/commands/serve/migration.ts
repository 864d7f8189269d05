import type { Endpoint } from '@samewire/http';
import { type Migration, migration, type MigrationOptions } from '@samewire/migrate';
import { defaultLogger, type Logger, type Service } from '@samewire/runtime';
import { type Command, InvalidArgumentError } from 'commander';
import type { Config } from '@samewire/samewire';
import { commandLine, counted, type Terminal } from '../../terminal.js';
import { collect, parseSeconds, parseNames } from '../arguments.js';

export interface MigrationFlags {
  readonly fallback?: string;
  readonly fallbackHttps?: string;
  readonly fallbackTcp?: string;
  readonly fallbackHost?: string;
  /** In milliseconds. */
  readonly fallbackTimeout?: number;
  readonly keepSessions?: boolean;
  readonly share?: [string, number][];
  readonly guard?: [string, number][];
  readonly shadow?: string[];
  readonly record?: string;
  readonly redact?: string[];
  readonly keep?: string[];
}

export function addMigrationFlags(command: Command): Command {
  return command
    .option('--fallback <url>', 'pass operations that have no handler to this old server')
    .option('--fallback-tcp <url>', 'its net.tcp port, such as net.tcp://old-server:808')
    .option('--fallback-https <url>', 'its address for the calls that came by HTTPS')
    .option(
      '--fallback-host <host>',
      "its Host header: caller (the default), url, or a host's name",
    )
    .option(
      '--fallback-timeout <seconds>',
      'how long it may take; by default no limit',
      parseSeconds,
    )
    .option('--keep-sessions', 'let sessions that began on the old server go on there')
    .option('--share <operation=share>', "a handler's part of the calls, as Add=10%", parseShares)
    .option(
      '--guard <operation=rate>',
      'past this error rate, go back to the old server; as Add=5%',
      parseShares,
    )
    .option('--shadow <operations>', 'let the old server answer these, and compare', parseNames)
    .option('--record <file>', 'append every exchange, and shadow results, to this file')
    .option('--redact <path>', 'keep a member out of recordings; may be repeated', collect)
    .option('--keep <path>', 'leave a credential in recordings; may be repeated', collect);
}

function parseShares(text: string, earlier: [string, number][] = []): [string, number][] {
  const shares = parseNames(text).map((each): [string, number] => {
    const [, name, digits, percent] = /^(.+?)\s*=\s*(\d*\.?\d+)(%?)$/.exec(each) ?? [];
    const share = Number(digits) / (percent ? 100 : 1);
    if (name !== undefined && share <= 1) return [name, share];
    throw new InvalidArgumentError('Write it as Add=10% or Add=0.1.');
  });
  return [...earlier, ...shares];
}

/** The config's `migration` with the flags over it. Nothing where neither asks for anything. */
export function migrationOptions(
  config: Config,
  flags: MigrationFlags & { readonly mock?: boolean; readonly messageLog?: string },
): MigrationOptions | undefined {
  const own = config.migration ?? {};
  const given = typeof own.fallback === 'string' ? { url: own.fallback } : own.fallback;
  const url = flags.fallback ?? given?.url ?? flags.fallbackTcp;
  if (url !== undefined && flags.mock) {
    throw new Error(
      '--mock and a fallback both answer the operations that have no handler. Use one of them.',
    );
  }
  const fallback =
    url === undefined
      ? given
      : {
          ...given,
          url,
          tcpUrl: flags.fallbackTcp ?? given?.tcpUrl,
          httpsUrl: flags.fallbackHttps ?? given?.httpsUrl,
          host: flags.fallbackHost ?? given?.host,
          timeoutMs: flags.fallbackTimeout ?? given?.timeoutMs,
          keepSessions: flags.keepSessions ?? given?.keepSessions,
        };
  if (
    !fallback &&
    (flags.fallbackHost ?? flags.fallbackTimeout ?? flags.keepSessions) !== undefined
  ) {
    throw new Error('--fallback-host, --fallback-timeout and --keep-sessions need --fallback.');
  }
  if (!fallback && flags.fallbackHttps) throw new Error('--fallback-https needs --fallback.');
  const settings = Array.isArray(own.shadow) ? {} : own.shadow;
  const options = {
    ...own,
    fallback,
    shadow: flags.shadow ? { ...settings, operations: flags.shadow } : own.shadow,
    shares: flags.share ? { ...own.shares, ...Object.fromEntries(flags.share) } : own.shares,
    guards: flags.guard ? { ...own.guards, ...Object.fromEntries(flags.guard) } : own.guards,
    record: flags.record ?? own.record,
    redact: flags.redact ? [own.redact ?? [], flags.redact].flat() : own.redact,
    keep: flags.keep ? [own.keep ?? [], flags.keep].flat() : own.keep,
  };
  if ((flags.redact ?? flags.keep) && options.record === undefined && !options.shadow) {
    if (flags.messageLog ?? config.messageLog)
      return migrationOptions(config, { ...flags, redact: undefined, keep: undefined });
    throw new Error('--redact and --keep need --record or --shadow, or --message-log.');
  }
  return Object.values(options).some((value) => value !== undefined) ? options : undefined;
}

const isLoopback = (host: string) => /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(host);

/** `listen` is where this server is about to listen. */
export function startMigration(
  endpoints: readonly Endpoint[],
  options: MigrationOptions,
  listen: { readonly host?: string; readonly port: number; readonly tls?: object },
  terminal: Terminal,
): Migration {
  const url = urlOf(options);
  const { host = '127.0.0.1', port } = listen;
  if (url) {
    const everywhere = host === '0.0.0.0' || host === '::';
    const plain = (name: string) => name.replace(/^localhost$/i, '127.0.0.1').replace(/[[\]]/g, '');
    const isHere = plain(url.hostname) === plain(host) || (everywhere && isLoopback(url.hostname));
    if (isHere && Number(url.port || (url.protocol === 'https:' ? 443 : 80)) === port) {
      throw new Error(
        `The fallback ${url.origin} is this server itself. Name the old server, or use another --port.`,
      );
    }
    if (url.protocol === 'https:' && !listen.tls && !isLoopback(host)) {
      terminal.warn(
        'warning: The old server has HTTPS and this one has not, so what callers send to it now ' +
          'travels in the clear. Add --tls-cert, unless a proxy in front ends TLS.',
      );
    }
    if (isLoopback(url.hostname) && !isLoopback(host)) {
      terminal.warn(
        'warning: The old server will take every caller for a local one, to whom ASP.NET shows ' +
          'error details and allows form posts. Set customErrors to On, and remove HttpPostLocalhost.',
      );
    }
  }
  // What is wrong from the start is said as other warnings are, and what happens later is logged.
  let starting = true;
  const log = options.logger ?? defaultLogger();
  const logger: Logger = {
    info: (fields, message) => log.info(fields, message),
    warn: (fields, text) => (starting ? terminal.warn(`warning: ${text}`) : log.warn(fields, text)),
    error: (fields, message) => log.error(fields, message),
  };
  const front = migration(endpoints, { ...options, logger });
  starting = false;
  return front;
}

function urlOf({ fallback }: MigrationOptions): URL | undefined {
  const text = typeof fallback === 'object' ? fallback.url : fallback;
  return text !== undefined && URL.canParse(text) ? new URL(text) : undefined;
}

/** What `serve` prints under the services. */
export function describeMigration(front: Migration, options: MigrationOptions): string[] {
  const name = (service: Service, operation: string) => `${service.contract.name}.${operation}`;
  const url = urlOf(options);
  const lines = url ? [`The old server is ${url.protocol}//${url.host}`] : [];
  for (const { service, operation, share, shadowed } of url ? front.operations : []) {
    if (shadowed) lines.push(`  ${name(service, operation)} is shadowed.`);
    else if (share < 1 && service.handlers.has(operation)) {
      const percent = Number((share * 100).toPrecision(10));
      lines.push(`  The handler of ${name(service, operation)} gets ${percent}% of its calls.`);
    }
  }
  if (options.record !== undefined) lines.push(`Recording to ${options.record}`);
  const file = front.shadowFile;
  if (file !== undefined) lines.push(`To see shadow results: ${commandLine('replay', file)}`);
  return lines;
}

/** Closes the migration's files, and says what came of it. */
export async function endMigration(front: Migration, terminal: Terminal): Promise<void> {
  await front.close();
  const { old, new: here, failed, shadow, unrecorded } = front.counts();
  terminal.print(`Answered: ${here} here, ${old} by the old server, ${failed} failed.`);
  if (front.shadowFile !== undefined) {
    const parts = Object.entries(shadow).map(([outcome, count]) => `${count} ${outcome}`);
    terminal.print(`Shadow calls: ${parts.join(', ')}.`);
  }
  if (unrecorded > 0) terminal.warn(`warning: ${counted(unrecorded, 'exchange')} went unrecorded.`);
}
