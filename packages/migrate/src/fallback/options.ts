import { parseOptions, withMethods } from '@samewire/http';
import type { Logger } from '@samewire/runtime';
import { z } from 'zod';

/** Where the old server is, and how requests are passed on to it. */
export interface FallbackOptions {
  /** The old server's origin, or the address of its application or of one of its services. */
  readonly url: string;
  /** Its address for the calls that came by HTTPS, where it serves both schemes. */
  readonly httpsUrl?: string;
  /** Its net.tcp port, such as `net.tcp://old-server:808`. With no HTTP, give that as `url`. */
  readonly tcpUrl?: string;
  /** The `Host` header: the `caller`'s, which is the default, that of the `url`, or this one. */
  readonly host?: string;
  /** How long the old server may take to answer, or pause. By default as long as the caller waits. */
  readonly timeoutMs?: number;
  /** How long connecting to the old server may take. By default 5,000. */
  readonly connectTimeoutMs?: number;
  /**
   * How long an unused connection is kept. Keep it below the old server's own limit. By default
   * 100,000.
   */
  readonly idleMs?: number;
  /** Calls that may wait for the old server at once. By default 4,096. */
  readonly maxCalls?: number;
  /** Adds `X-Forwarded-For`, `-Host` and `-Proto`. Off by default. */
  readonly forwardedHeaders?: boolean;
  /** Whether requests outside every endpoint's path go to the old server too. On by default. */
  readonly otherPaths?: boolean;
  /** A session that began on the old server goes on there, whatever has a handler. Off by default. */
  readonly keepSessions?: boolean;
  /** The certificates, as PEM, that an `https` server's must be signed by. */
  readonly ca?: string | Buffer;
}

/**
 * Which operations are shadowed, and how much work that may take. Shadow calls that do not fit are
 * dropped and counted. A call that the old server refused or redirected is not shadowed.
 */
export interface ShadowOptions {
  readonly operations: readonly string[];
  /** Where results go. By default the `record` file, or else `shadow.jsonl`. */
  readonly file?: string;
  /** Members whose differences are not counted or logged. */
  readonly ignore?: readonly string[];
  /**
   * The shadow calls that run at once. By default 4. They also pause for four times as long as they
   * occupied the event loop, so that real calls come first.
   */
  readonly concurrency?: number;
  /** Shadow calls that wait. One more is dropped. By default 200. */
  readonly maxWaiting?: number;
  /** How long one may wait, and how long it may run. By default 10,000. */
  readonly timeoutMs?: number;
}

/**
 * Which side answers each operation, and what is recorded. Name an operation by its handler's key,
 * or as `Contract.Operation`.
 */
export interface MigrationOptions {
  /** The old server, which gets the operations that have no handler. */
  readonly fallback?: string | FallbackOptions;
  /**
   * The part of an operation's calls, from 0 to 1, that goes to its handler. By default all. `*`
   * stands for every ported operation.
   */
  readonly shares?: Readonly<Record<string, number>>;
  /**
   * The error rate, from 0 to 1, past which an operation's later calls go to the old server until
   * the host restarts. `*` stands for every operation. No call is retried.
   */
  readonly guards?: Readonly<Record<string, number | GuardOptions>>;
  /** Operations that the old server answers, while their handlers run for comparison. */
  readonly shadow?: readonly string[] | ShadowOptions;
  /** The file that exchanges are appended to. */
  readonly record?: string;
  /** Members to take out of what is stored, by path. */
  readonly redact?: readonly string[];
  /** Credentials and cookies to leave in, by path. */
  readonly keep?: readonly string[];
  /** The most of one body that is recorded or shadowed. By default 4 MiB. */
  readonly maxBodyBytes?: number;
  readonly logger?: Logger;
}

/** When a guard trips. Server faults and lost answers are errors, and client faults are not. */
export interface GuardOptions {
  /** From 0 to 1. */
  readonly errorRate: number;
  /** How many of the handler's latest calls count. By default 100. */
  readonly window?: number;
  /** Fewer calls count as this many, so that one early error does not trip it. By default 20. */
  readonly minCalls?: number;
}

const count = z.int().positive();
const milliseconds = count.max(2 ** 31 - 1);
const texts = z.array(z.string().min(1));

const tcpOrigin = /^net\.tcp:\/\/(?:[\w.-]+|\[[\da-f:]+\])(?::\d{1,5})?\/?$/i;

/** Whether the old server has nothing but net.tcp. */
export const isTcpOnly = ({ url }: { readonly url: string }) => /^net\.tcp:/i.test(url);

const fallback = z.strictObject({
  url: z.string(),
  tcpUrl: z
    .string()
    .regex(tcpOrigin, 'expected an origin such as net.tcp://old-server:808')
    .optional(),
  httpsUrl: z
    .string()
    .regex(/^https:/i, 'expected an https URL')
    .optional(),
  host: z
    .string()
    .regex(/^[\w.:[\]-]+$/, 'expected caller, url, or a host such as orders.example:8080')
    .default('caller'),
  timeoutMs: milliseconds.optional(),
  connectTimeoutMs: milliseconds.default(21_000),
  idleMs: milliseconds.default(100_000),
  maxCalls: count.default(4096),
  forwardedHeaders: z.boolean().default(false),
  otherPaths: z.boolean().default(true),
  keepSessions: z.boolean().default(false),
  ca: z.union([z.string(), z.custom<Buffer>(Buffer.isBuffer)]).optional(),
});

const shadow = z.strictObject({
  operations: texts,
  file: z.string().min(1).optional(),
  ignore: texts.default([]),
  concurrency: count.default(4),
  maxWaiting: count.default(200),
  timeoutMs: milliseconds.default(10_000),
});

const fraction = 'expected a share from 0 to 1, such as 0.25';

const rate = 'expected a rate from 0 to below 1, such as 0.05';
const guard = z.strictObject({
  errorRate: z.number(rate).min(0, rate).lt(1, rate),
  window: count.max(100_000).default(100),
  minCalls: count.max(100_000).default(20),
});

// A map, since `__proto__` may be an operation's name.
const asMap = (given: unknown) =>
  typeof given === 'object' && given ? new Map(Object.entries(given)) : given;

const schema = z.strictObject({
  fallback: z
    .preprocess((given) => {
      const own = (typeof given === 'string' ? { url: given } : given) as FallbackOptions | null;
      return typeof own?.url === 'string' && isTcpOnly(own) ? { ...own, tcpUrl: own.url } : own;
    }, fallback)
    .optional(),
  guards: z
    .preprocess(
      asMap,
      z.map(
        z.string(),
        z.preprocess((given) => (typeof given === 'number' ? { errorRate: given } : given), guard),
      ),
    )
    .prefault({}),
  shares: z
    .preprocess(
      asMap,
      z.map(z.string(), z.number(fraction).min(0, fraction).max(1, fraction), {
        error: 'expected an object such as { Add: 0.25 }',
      }),
    )
    .prefault({}),
  shadow: z
    .preprocess((given) => (Array.isArray(given) ? { operations: given } : given), shadow)
    .prefault([]),
  record: z.string().min(1).optional(),
  redact: texts.default([]),
  keep: texts.default([]),
  maxBodyBytes: count.max(32 * 1024 * 1024).default(4 * 1024 * 1024),
  logger: withMethods<Logger>('info', 'warn', 'error').optional(),
});

export type MigrationSettings = z.output<typeof schema>;
export type FallbackSettings = z.output<typeof fallback>;
export type GuardSettings = z.output<typeof guard>;
export type ShadowSettings = z.output<typeof shadow>;

export function settingsOf(options: MigrationOptions): MigrationSettings {
  return parseOptions(schema, 'the migration', options);
}
