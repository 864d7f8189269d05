import type { ConnectOptions } from '@samewire/client';
import type { ReplayOptions } from '@samewire/migrate';
import { z } from 'zod';

/** What `smokeChecks` compares, and against which servers. */
export interface SmokeOptions {
  /** The folder that holds `samewire.config.ts`. The other paths are relative to it. */
  readonly folder: string | URL;
  /** The descriptions that the old clients were built for. */
  readonly wsdl: readonly string[];
  /** A folder of files that `samewire replay` reads. */
  readonly recordings?: string | undefined;
  /** The old server's origin. Without it, `calls` are not compared. */
  readonly oldServer?: string | undefined;
  /** The origin of a running host. Without it, the config is served on a free loopback port. */
  readonly newServer?: string | undefined;
  /**
   * Inputs to send to both servers, as `samewire call` takes them, by `Name` or `Contract.Name`.
   * Each call has a new client and no session. An empty list skips the operation.
   */
  readonly calls?: Readonly<Record<string, readonly (object | string)[]>>;
  /** Member paths whose differences are not reported. */
  readonly ignore?: readonly string[];
  /** For the clients that make the `calls`, such as `credentials`. */
  readonly connect?: ConnectOptions;
  /** For the recordings, such as `except` or `headers`. */
  readonly replay?: Omit<ReplayOptions, 'target' | 'operations' | 'ignore'>;
}

/** One check, for a test runner to run as a test. */
export interface SmokeCheck {
  readonly name: string;
  /** Why it cannot run. */
  readonly skip?: string | undefined;
  /** Rejects with what is wrong. */
  run(): Promise<void>;
}

const isOrigin = (text: string) => /^https?:\/\/[^/?#@]+\/?$/i.test(text) && URL.canParse(text);
// A variable that is set but empty counts as unset.
const origin = z
  .string()
  .trim()
  .refine((text) => !text || isOrigin(text), 'expected an origin, such as http://127.0.0.1:8080')
  .optional();

const schema = z.strictObject({
  folder: z.custom((value) => typeof value === 'string' || URL.canParse(String(value))),
  wsdl: z.array(z.string()).min(1),
  recordings: z.string().optional(),
  oldServer: origin,
  newServer: origin,
  calls: z.record(z.string(), z.array(z.union([z.string(), z.looseObject({})]))).optional(),
  ignore: z.array(z.string()).optional(),
  connect: z.looseObject({}).optional(),
  replay: z.looseObject({}).optional(),
});

export function checkOptions(options: SmokeOptions): SmokeOptions {
  const issue = schema.safeParse(options).error?.issues[0];
  if (issue) {
    throw new Error(`smokeChecks: ${z.core.toDotPath(issue.path) || 'options'}: ${issue.message}`);
  }
  const [oldServer, newServer] = [options.oldServer, options.newServer].map((text) =>
    text?.trim() ? new URL(text).origin : undefined,
  );
  if (oldServer && oldServer === newServer) {
    throw new Error('smokeChecks: the old server is the new one, so nothing could differ.');
  }
  return { ...options, oldServer, newServer };
}
