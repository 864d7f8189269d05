import type { SessionStore } from '@samewire/runtime';
import { z } from 'zod';
import { type CorsOptions, corsSchema } from '../browsers/cors.js';
import { type EndpointOptions, endpointSchema, withMethods } from './endpoint-options.js';

/** Which operations have a cookie session, and where the sessions are kept. */
export interface SessionOptions {
  /**
   * The operations that have a session, besides those with `session: true`. A WSDL does not show
   * this.
   */
  readonly operations?: 'all' | readonly string[];
  /**
   * Where sessions are kept. By default all endpoints share one store, as the services of one site
   * do.
   */
  readonly store?: SessionStore;
  /** How long a session lasts without a call. By default 20. */
  readonly idleMinutes?: number;
  /** The session cookie's name. By default `ASP.NET_SessionId`. */
  readonly cookieName?: string;
}

/** What every endpoint that answers HTTP requests takes. */
export interface HttpEndpointOptions extends EndpointOptions {
  /** Cookie sessions, as ASP.NET gives them to ASMX, and to WCF under `aspNetCompatibilityEnabled`. */
  readonly sessions?: SessionOptions;
  /** The pages of other origins that may call. Without it, or such `customHeaders`, none can. */
  readonly cors?: CorsOptions;
  /**
   * Headers for every answer, as IIS's `<customHeaders>`. If `Access-Control-Allow-Origin` is among
   * them, a preflight that no operation takes is answered with 200.
   */
  readonly customHeaders?: Readonly<Record<string, string>>;
  /** Compresses XML, JSON and text for callers that accept gzip. Off by default. */
  readonly gzip?: boolean;
  /** Sends SOAP faults with the status 200, without which Silverlight cannot read them. */
  readonly silverlightFaults?: boolean;
}

const sessionsSchema = z
  .strictObject({
    operations: z.union([z.literal('all'), z.array(z.string())]).default([]),
    store: withMethods<SessionStore>('load', 'save', 'delete').optional(),
    idleMinutes: z.number().positive().default(20),
    cookieName: z
      .string()
      .regex(/^[\w.-]+$/)
      .default('ASP.NET_SessionId'),
  })
  .prefault({});

const headerName = z
  .string()
  .regex(
    /^(?!(content-(length|type|encoding)|transfer-encoding|connection)$)[\w!#$%&'*+.^`|~-]+$/i,
  );

export const httpEndpointSchema = endpointSchema.extend({
  sessions: sessionsSchema,
  cors: corsSchema.optional(),
  customHeaders: z
    .record(headerName, z.string().regex(/^[\t -~]*$/, 'expected one line of ASCII'))
    .optional(),
  gzip: z.boolean().default(false),
  silverlightFaults: z.boolean().default(false),
});

export type HttpEndpointSettings = z.output<typeof httpEndpointSchema>;
