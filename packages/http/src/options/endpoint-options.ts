import type { Logger } from '@samewire/runtime';
import { type Authentication, authenticationSchema } from '@samewire/security';
import { z } from 'zod';
import { inspectorsSchema, type MessageInspector } from '../inspectors/inspector-run.js';
import { type Limits, limitsSchema } from './limits.js';
import { unknownKey } from './misspelling.js';

/** What every kind of endpoint takes. */
export interface EndpointOptions {
  /** How callers prove who they are, such as `basic({ users })`. By default none has to. */
  readonly authentication?: Authentication;
  /** Refuses plain HTTP, except on loopback or from a trusted proxy that ends TLS. Off by default. */
  readonly requireTls?: boolean;
  /**
   * What becomes of an element that .NET would drop: by default it is dropped with a warning.
   * `lenient` takes it if its local name fits a member, and `strict` faults.
   */
  readonly reading?: 'default' | 'lenient' | 'strict';
  /** Puts the message and stack of an unexpected error in its fault. Off by default. */
  readonly includeErrorDetail?: boolean;
  readonly limits?: Partial<Limits>;
  /**
   * The proxies whose `Forwarded` and `X-Forwarded-*` headers count: addresses, subnets or
   * `loopback`. By default the host's, or those of the Express app's `trust proxy`, else none.
   */
  readonly trustProxy?: string | readonly string[];
  /** The endpoint's address in its description, whatever address the caller used. */
  readonly publicUrl?: string;
  /** They see, and may change, each request before it is read and each reply before it is sent. */
  readonly inspectors?: readonly MessageInspector[];
  readonly logger?: Logger;
}

export const withMethods = <Shape>(...names: string[]) =>
  z.custom<Shape>(
    (value) => names.every((name) => typeof Reflect.get(Object(value), name) === 'function'),
    `expected an object with the methods ${names.join(', ')}`,
  );

export const endpointSchema = z.strictObject({
  authentication: authenticationSchema.optional(),
  requireTls: z.boolean().default(false),
  reading: z.enum(['default', 'lenient', 'strict']).default('default'),
  includeErrorDetail: z.boolean().default(false),
  limits: limitsSchema.prefault({}),
  trustProxy: z.union([z.string(), z.array(z.string())]).optional(),
  publicUrl: z.url({ protocol: /^https?$/ }).optional(),
  inspectors: inspectorsSchema.optional(),
  logger: withMethods<Logger>('info', 'warn', 'error').optional(),
});

export type EndpointSettings = z.output<typeof endpointSchema>;

export function parseOptions<Settings>(
  schema: z.ZodType<Settings>,
  path: string,
  options: unknown,
): Settings {
  const parsed = schema.safeParse(options, { error: explainUnknownKeys });
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new TypeError(`The options of ${path} are wrong. ${problems.join('; ')}.`);
}

/** For zod's `error`, whose own message names only the key that is wrong. */
export function explainUnknownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys' || !(issue.inst instanceof z.ZodObject)) return undefined;
  const known = Object.keys(issue.inst.shape);
  return issue.keys.map((key) => unknownKey(key, known)).join('; ');
}
