import { z } from 'zod';
import { parsePathPattern, wildcard } from '../compare/member-path.js';
import { isSendable } from '../fallback/passed-headers.js';
import type { Counts } from '../report/report.js';
import type { KnownOperation } from './name-operation.js';

/** Where `replay()` sends requests, and what it counts as a difference. */
export interface ReplayOptions {
  /** An origin, such as `http://127.0.0.1:8080`. Without one, stored shadow results are reported. */
  readonly target?: string | undefined;
  /** The target's net.tcp port, such as `net.tcp://new:808`. A target on this machine tells its own. */
  readonly tcpTarget?: string | undefined;
  /**
   * The old server's origin. Each request is sent there too, and a member that differs from the
   * recording is excused in that exchange. One that varies in five exchanges, and in half of its
   * operation's, is excused in all.
   */
  readonly baseline?: string | undefined;
  /** The operations to replay, as `Name` or `Service.Name`, with `*` for any letters. */
  readonly only?: readonly string[] | undefined;
  readonly except?: readonly string[] | undefined;
  /** Member paths whose differences are not reported. */
  readonly ignore?: readonly string[] | undefined;
  /** Requires bodies to have the same bytes, once they are decompressed. */
  readonly exact?: boolean | undefined;
  /** Sent with each request, in place of any recorded ones. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Values for what was redacted from requests: by stand-in, or by the member's name. */
  readonly fill?: Readonly<Record<string, string>> | undefined;
  /** Each user's password, by name. That user's failed sign-ins are sent with a wrong one. */
  readonly users?: Readonly<Record<string, string>> | undefined;
  /** Member paths in answers whose values later requests use, besides tokens and new ids. */
  readonly follow?: readonly string[] | undefined;
  /** Member paths to keep out of the report, besides credentials. */
  readonly redact?: readonly string[] | undefined;
  /** Member paths of credentials that the report may show. */
  readonly keep?: readonly string[] | undefined;
  /** Calls of operations that the target has no handler for do not fail the run. */
  readonly portedOnly?: boolean | undefined;
  /** Replays only the conversations that call one of these operations, but those whole. */
  readonly focus?: readonly string[] | undefined;
  /**
   * Replays one conversation at a time, each inside this function, which may roll it back. The
   * recordings are then held in memory.
   */
  readonly eachConversation?: ((replay: () => Promise<void>) => Promise<void>) | undefined;
  /** Further HTTP headers of the answers to compare. */
  readonly compareHeaders?: readonly string[] | undefined;
  /** From the start of a recorded path to the start of the target's. */
  readonly paths?: Readonly<Record<string, string>> | undefined;
  /** Of a HAR file or a log that names several hosts, the one whose calls are replayed. */
  readonly recordedHost?: string | undefined;
  /** Calls under way at once. By default 1. */
  readonly concurrency?: number | undefined;
  /** For each call. By default 30,000. */
  readonly timeoutMs?: number | undefined;
  readonly operations?: readonly KnownOperation[] | undefined;
  /** Called after each exchange. `fraction` is of the files' bytes. */
  readonly onProgress?: ((totals: Readonly<Counts>, fraction: number) => void) | undefined;
  /** Ends the run early, with a report of what was done. */
  readonly signal?: AbortSignal | undefined;
}

const texts = z.array(z.string().min(1)).default([]);
// zod's own record would drop a key named __proto__.
const pairs = z
  .custom<Record<string, string>>(
    (value) =>
      typeof value === 'object' &&
      value !== null &&
      Object.values(value).every((each) => typeof each === 'string'),
    'expected an object of strings',
  )
  .default({})
  .transform((each) => Object.entries(each));

const schema = z.strictObject({
  target: z.string().optional(),
  tcpTarget: z
    .string()
    .regex(/^net\.tcp:\/\/[\w.:[\]-]+\/?$/i, 'expected an origin such as net.tcp://new:808')
    .optional(),
  baseline: z.string().optional(),
  // An empty list must not come to mean all: that would repeat every write.
  only: z.array(z.string().min(1)).min(1).optional(),
  except: texts,
  ignore: texts,
  exact: z.boolean().default(false),
  headers: pairs,
  fill: pairs,
  users: pairs,
  follow: texts,
  redact: texts,
  keep: texts,
  portedOnly: z.boolean().default(false),
  focus: z.array(z.string().min(1)).min(1).optional(),
  eachConversation: z.custom<ReplayOptions['eachConversation']>().optional(),
  compareHeaders: texts,
  paths: pairs,
  recordedHost: z.string().optional(),
  concurrency: z.int().min(1).max(256).default(1),
  timeoutMs: z
    .number()
    .positive()
    .max(2 ** 31 - 1)
    .default(30_000),
  operations: z.array(z.custom<KnownOperation>()).default([]),
  onProgress: z.custom<ReplayOptions['onProgress']>().optional(),
  signal: z.custom<AbortSignal>().optional(),
});

export type Settings = ReturnType<typeof checkOptions>;

export function checkOptions(options: ReplayOptions) {
  const { data, error } = schema.safeParse(options);
  if (!data) {
    const { path, message } = error.issues[0]!;
    throw new Error(`replay: ${z.core.toDotPath(path) || 'the options'}: ${message}`);
  }
  const [target, baseline] = [originOf('target', data.target), originOf('baseline', data.baseline)];
  if (baseline && !target)
    throw new Error('A baseline needs a target to compare with. Add --target.');
  if (baseline && baseline.origin === target?.origin) {
    throw new Error(
      'The baseline is the target, so every mistake would pass for noise. Give the old server.',
    );
  }
  for (const [name, value] of data.headers) {
    if (!isSendable(name, value))
      throw new Error(`The header "${name}" has a character that HTTP does not allow.`);
  }
  for (const pair of data.paths) {
    if (!pair.every((path) => /^\/\S*$/.test(path))) {
      throw new Error(
        `"${pair.join('=')}" does not map a path. Write it as /Old/Shop.asmx=/Shop.asmx.`,
      );
    }
  }
  const named = (text: string) => ({ text, pattern: wildcard(text) });
  return {
    ...data,
    target,
    baseline,
    only: data.only?.map(named),
    focus: data.focus?.map(named),
    follow: data.follow.map(parsePathPattern),
    except: data.except.map(named),
    ignore: data.ignore.map(parsePathPattern),
  };
}

function originOf(role: string, text: string | undefined): URL | undefined {
  if (text === undefined) return undefined;
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) throw new Error(`The ${role} must be an origin, such as http://127.0.0.1:8080.`);
  if (url.username || url.password)
    throw new Error(`The ${role} must not hold credentials. Give them with --header.`);
  if (url.pathname !== '/' || url.search) {
    throw new Error(
      `The ${role} must be an origin alone, ${url.origin}, since each request keeps its recorded path. --map-path changes a path.`,
    );
  }
  return url;
}
