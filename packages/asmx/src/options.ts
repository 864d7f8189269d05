import type { QName } from '@samewire/core';
import { type Limits, limitsSchema } from '@samewire/http';
import type { Logger, SessionStore } from '@samewire/runtime';
import { z } from 'zod';

/** What `<webServices><protocols>` says in web.config, with the same defaults. */
export interface AsmxProtocols {
  /** On by default. */
  readonly soap11?: boolean;
  /** On by default. */
  readonly soap12?: boolean;
  /** Off by default. */
  readonly httpGet?: boolean;
  /** By default `localhost`: only for callers on this machine, and not in the WSDL. */
  readonly httpPost?: boolean | 'localhost';
  /** The help page, `?wsdl` and `?disco`. On by default. */
  readonly documentation?: boolean;
}

export interface AsmxScriptOptions {
  /** The CLR namespace of the service's class and types, which `/js` and `__type` show. */
  readonly clrNamespace?: string;
  /** The full CLR name for `__type`, by contract type name, where that namespace does not give it. */
  readonly typeNames?: Readonly<Record<string, string>>;
  /** As `[GenerateScriptType]`: types that get a `__type` besides those of parameters and results. */
  readonly generateTypes?: readonly string[];
}

export interface AsmxSessionOptions {
  /** Those that have a session besides the contract's own. A WSDL does not say which do. */
  readonly operations?: 'all' | readonly string[];
  /** By default one in memory, which all endpoints share as the services of one site do. */
  readonly store?: SessionStore;
  /** By default 20. */
  readonly idleMinutes?: number;
  /** By default `ASP.NET_SessionId`. */
  readonly cookieName?: string;
}

export interface AsmxOptions {
  readonly protocols?: AsmxProtocols;
  /** As `[ScriptService]`: JSON calls and the `/js` proxy. Off by default. */
  readonly script?: boolean | AsmxScriptOptions;
  readonly sessions?: AsmxSessionOptions;
  /**
   * What becomes of an element that .NET would drop: by default it is dropped with a warning.
   * `lenient` takes it if its local name fits a member, and `strict` faults.
   */
  readonly reading?: 'default' | 'lenient' | 'strict';
  /** Puts the message and stack of an unexpected error in its fault. Off by default. */
  readonly includeErrorDetail?: boolean;
  /** Undeclared headers that handlers or interceptors deal with, so `mustUnderstand` is met. */
  readonly understoodHeaders?: readonly QName[];
  readonly limits?: Partial<Limits>;
  /**
   * The proxies whose `Forwarded` and `X-Forwarded-*` headers count: addresses, subnets or
   * `loopback`. By default those of the Express app's `trust proxy`, else none.
   */
  readonly trustProxy?: string | readonly string[];
  /** The service's address in the WSDL, whatever address the caller used. */
  readonly publicUrl?: string;
  readonly logger?: Logger;
}

const withMethods = <Shape>(...names: string[]) =>
  z.custom<Shape>(
    (value) => names.every((name) => typeof Reflect.get(Object(value), name) === 'function'),
    `expected an object with the methods ${names.join(', ')}`,
  );

const schema = z.strictObject({
  protocols: z
    .strictObject({
      soap11: z.boolean().default(true),
      soap12: z.boolean().default(true),
      httpGet: z.boolean().default(false),
      httpPost: z.literal([true, false, 'localhost']).default('localhost'),
      documentation: z.boolean().default(true),
    })
    .prefault({}),
  script: z
    .union([
      z.boolean(),
      z.strictObject({
        clrNamespace: z.string().optional(),
        typeNames: z.record(z.string(), z.string()).optional(),
        generateTypes: z.array(z.string()).optional(),
      }),
    ])
    .default(false),
  sessions: z
    .strictObject({
      operations: z.union([z.literal('all'), z.array(z.string())]).default([]),
      store: withMethods<SessionStore>('load', 'save', 'delete').optional(),
      idleMinutes: z.number().positive().default(20),
      cookieName: z
        .string()
        .regex(/^[\w.-]+$/)
        .default('ASP.NET_SessionId'),
    })
    .prefault({}),
  reading: z.enum(['default', 'lenient', 'strict']).default('default'),
  includeErrorDetail: z.boolean().default(false),
  understoodHeaders: z.array(z.object({ name: z.string(), namespace: z.string() })).default([]),
  limits: limitsSchema.prefault({}),
  trustProxy: z.union([z.string(), z.array(z.string())]).optional(),
  publicUrl: z.url({ protocol: /^https?$/ }).optional(),
  logger: withMethods<Logger>('info', 'warn', 'error').optional(),
});

export type AsmxSettings = z.output<typeof schema>;

export function settingsOf(path: string, options: AsmxOptions): AsmxSettings {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new TypeError(`The options of ${path} are wrong. ${problems.join('; ')}.`);
}
