import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Endpoint, parseOptions } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { functionSchema, type TlsOptions } from '@samewire/security';
import { z } from 'zod';
import type { SocketOptions } from './channels/serve-channels.js';
import type { HealthOptions } from './monitoring/health.js';

/** What `startHost()` serves, and where it listens. */
export interface HostOptions extends SocketOptions {
  readonly endpoints: readonly Endpoint[];
  /** The services that `drain` waits for and disposes of. By default those of the endpoints. */
  readonly services?: readonly Service[];
  /** The address to listen on. By default 127.0.0.1, which other machines cannot reach. */
  readonly host?: string;
  /** The HTTP port. 0 picks a free one. */
  readonly port: number;
  /** Serves HTTPS with this certificate: on `httpsPort`, or else on `port` in place of HTTP. */
  readonly tls?: TlsOptions | undefined;
  /** Serves HTTPS here, and plain HTTP on `port`, as an IIS site with both bindings does. */
  readonly httpsPort?: number | undefined;
  /** For the endpoints that have no `trustProxy` of their own. */
  readonly trustProxy?: string | readonly string[] | undefined;
  /** `/healthz` and `/readyz`, which come before every endpoint. False leaves them out. */
  readonly health?: HealthOptions | false | undefined;
  /**
   * Handles the requests that no endpoint takes. By default an Express app that lists the endpoints
   * at `/`.
   */
  readonly app?: (request: IncomingMessage, response: ServerResponse) => void;
}

const isEndpoint = (value: unknown) => typeof value === 'function' && 'limits' in value;
const checkedByItsUser = z.unknown().optional();

// A key that is passed over could be `tls`, and the host would then serve plain HTTP.
const schema = z.strictObject({
  endpoints: z.array(
    z.custom(isEndpoint, 'expected an endpoint, as asmx(…), wcf(…) or rest(…) makes one'),
  ),
  port: z.int().min(0).max(65535),
  httpsPort: z.int().min(0).max(65535).optional(),
  host: z.string().min(1).optional(),
  app: functionSchema().optional(),
  services: z.array(z.unknown()).optional(),
  tls: checkedByItsUser,
  tcp: checkedByItsUser,
  pipe: checkedByItsUser,
  trustProxy: checkedByItsUser,
  health: checkedByItsUser,
  logger: checkedByItsUser,
} satisfies Record<keyof HostOptions, z.ZodType>);

export function checkHostOptions(options: HostOptions): void {
  parseOptions(schema, 'the host', options);
  if (options.httpsPort !== undefined && !options.tls) {
    throw new TypeError(
      'An HTTPS port needs a certificate. Give "tls", or --tls-cert or --tls-pfx.',
    );
  }
  checkPaths(options.endpoints);
}

function checkPaths(endpoints: readonly Endpoint[]): void {
  const seen = new Set<string>();
  for (const { path } of endpoints) {
    if (seen.has(path.toLowerCase())) throw new Error(`Two endpoints have the path ${path}.`);
    seen.add(path.toLowerCase());
  }
}
