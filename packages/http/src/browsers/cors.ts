import { z } from 'zod';
import type { Exchange } from '../exchange.js';
import { transactionHeader } from '@samewire/runtime';

/** Which pages of other sites may call an endpoint from a browser. */
export interface CorsOptions {
  /** The pages that may call, such as `https://app.example`, or `*` for any. */
  readonly origins: readonly string[] | '*';
  /** Lets them send cookies. It needs a list of origins. */
  readonly credentials?: boolean;
  /** The request headers that they may send, besides `Transaction-Id`. By default any. */
  readonly headers?: readonly string[];
  /** The answer's headers that they may read, besides `Location` and declared ones. */
  readonly exposedHeaders?: readonly string[];
  /** How long a browser may keep a preflight's answer. By default 600. */
  readonly maxAgeSeconds?: number;
}

export const originSchema = z
  .string()
  .refine(
    (text) => URL.canParse(text) && new URL(text).origin === text,
    'expected an origin such as https://app.example, in lower case and with no path',
  );
const headerNames = z.array(z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'expected a header name'));

export const corsSchema = z
  .strictObject({
    origins: z.union([z.literal('*'), z.array(originSchema)]),
    credentials: z.boolean().default(false),
    headers: headerNames.optional(),
    exposedHeaders: headerNames.default([]),
    maxAgeSeconds: z.int().nonnegative().default(600),
  })
  .refine(
    ({ origins, credentials }) => origins !== '*' || !credentials,
    "credentials would let any site act as the user; list the origins instead of '*'",
  );

export class Cors {
  readonly #settings: z.output<typeof corsSchema>;
  readonly #exposed: string;
  readonly #preflightStatus: number;

  constructor(
    settings: z.output<typeof corsSchema>,
    declaredHeaders: readonly string[],
    preflightStatus = 204,
  ) {
    this.#preflightStatus = preflightStatus;
    this.#settings = settings;
    const exposed = new Set(['Location', ...declaredHeaders, ...settings.exposedHeaders]);
    this.#exposed = [...exposed].join(', ');
  }

  allows({ headers: { origin } }: Exchange): boolean {
    const { origins } = this.#settings;
    return origin !== undefined && (origins === '*' || origins.includes(origin));
  }

  /** Sets the headers on the response itself, so that refusals and errors carry them too. */
  mark(exchange: Exchange): void {
    const { response } = exchange;
    const { origins, credentials } = this.#settings;
    if (origins !== '*') response.appendHeader('Vary', 'Origin');
    if (origins !== '*' && !this.allows(exchange)) return;
    const allowed = origins === '*' ? origins : exchange.headers.origin!;
    response.setHeader('Access-Control-Allow-Origin', allowed);
    if (credentials) response.setHeader('Access-Control-Allow-Credentials', 'true');
    response.setHeader('Access-Control-Expose-Headers', this.#exposed);
  }

  /** Marks the response, and gives true if the request was a preflight, which has been answered. */
  answers(exchange: Exchange, methodsAt = (): readonly string[] => ['GET', 'POST']): boolean {
    this.mark(exchange);
    const methods = isPreflight(exchange) ? methodsAt() : [];
    if (methods.length > 0) this.#preflight(exchange, methods);
    return methods.length > 0;
  }

  #preflight(exchange: Exchange, methods: readonly string[]): void {
    const asked = exchange.headers['access-control-request-headers'];
    const allowed = this.#settings.headers;
    const headers = allowed ? ['Content-Type', transactionHeader, ...allowed].join(', ') : asked;
    exchange.response.appendHeader('Vary', 'Access-Control-Request-Headers');
    const granted = Object.entries({
      'Access-Control-Allow-Methods': methods.join(', '),
      'Access-Control-Max-Age': String(this.#settings.maxAgeSeconds),
      ...(headers && { 'Access-Control-Allow-Headers': headers }),
    });
    exchange.send({
      status: this.#preflightStatus,
      headers: this.allows(exchange) ? granted.flat() : [],
    });
  }
}

export function isPreflight({ method, headers }: Exchange): boolean {
  const { origin, 'access-control-request-method': asked } = headers;
  return method === 'OPTIONS' && origin !== undefined && asked !== undefined;
}

/** For an `Allow` header, in which `*` means nothing. */
export function spelledOut(methods: readonly string[]): string[] {
  const every = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
  return methods.includes('*') ? every : every.filter((each) => methods.includes(each));
}
