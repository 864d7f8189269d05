import type { QName } from '@samewire/core';
import {
  type HttpEndpointOptions,
  httpEndpointSchema,
  parseOptions,
  type SessionOptions,
} from '@samewire/http';
import { z } from 'zod';

/** What `<webServices><protocols>` says in web.config, with the same defaults. */
export interface AsmxProtocols {
  /** Accepts SOAP 1.1. On by default. */
  readonly soap11?: boolean;
  /** Accepts SOAP 1.2. On by default. */
  readonly soap12?: boolean;
  /** Accepts calls such as `GET /Shop.asmx/Add?x=1&y=2`. Off by default. */
  readonly httpGet?: boolean;
  /**
   * Accepts form posts. The default, `localhost`, accepts them only from this machine, and leaves
   * them out of the WSDL.
   */
  readonly httpPost?: boolean | 'localhost';
  /** The help page, `?wsdl` and `?disco`. On by default. */
  readonly documentation?: boolean;
}

/** The CLR names that script clients see, which no WSDL shows. */
export interface AsmxScriptOptions {
  /** The CLR namespace of the service's class and types, which `/js` and `__type` show. */
  readonly clrNamespace?: string;
  /** The full CLR name for `__type`, by contract type name, where that namespace does not give it. */
  readonly typeNames?: Readonly<Record<string, string>>;
  /** As `[GenerateScriptType]`: types that get a `__type` besides those of parameters and results. */
  readonly generateTypes?: readonly string[];
}

/** Which operations have a cookie session, and where the sessions are kept. */
export type AsmxSessionOptions = SessionOptions;

/** The options of `asmx()`, besides those that every endpoint takes. */
export interface AsmxOptions extends HttpEndpointOptions {
  readonly protocols?: AsmxProtocols;
  /** As `[ScriptService]`: JSON calls and the `/js` proxy. Off by default. */
  readonly script?: boolean | AsmxScriptOptions;
  /**
   * Serves the `[WebMethod]`s of an `.aspx` page: JSON calls at `/Page.aspx/Method`, and the
   * `PageMethods` proxy at `/js`. The page itself is left to the next middleware or the old server.
   */
  readonly pageMethods?: boolean;
  /**
   * Undeclared headers that your code handles, so that `mustUnderstand` on them causes no fault.
   */
  readonly understoodHeaders?: readonly QName[];
}

const schema = httpEndpointSchema.extend({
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
  pageMethods: z.boolean().default(false),
  understoodHeaders: z.array(z.object({ name: z.string(), namespace: z.string() })).default([]),
});

export type AsmxSettings = z.output<typeof schema>;

export function settingsOf(path: string, options: AsmxOptions): AsmxSettings {
  return parseOptions(schema, path, options);
}
