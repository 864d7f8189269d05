import type { WcfFormat, WebOptions } from '@samewire/core';
import {
  type CorsOptions,
  corsSchema,
  type EndpointOptions,
  endpointSchema,
  parseOptions,
} from '@samewire/http';
import { z } from 'zod';

/** Named as the settings of WCF's `<webHttp>` behaviour. */
export interface WebHttpOptions extends EndpointOptions {
  /** For operations where neither they nor the contract name one. `xmlSerializer` has no JSON. */
  readonly format?: WcfFormat;
  /** By default `bare`. */
  readonly defaultBodyStyle?: WebOptions['bodyStyle'];
  /** By default `xml`. */
  readonly defaultOutgoingResponseFormat?: 'xml' | 'json';
  /** The answer's format follows `Accept`, and then the request's own format. Off by default. */
  readonly automaticFormatSelection?: boolean;
  /** By default `help` is a page unless an operation has that address. */
  readonly helpEnabled?: boolean;
  /** For ASP.NET AJAX callers: wrapped JSON requests, and answers in `{"d":…}`. */
  readonly enableWebScript?: boolean;
  /** Without it, a preflight goes to the contract's own OPTIONS operation, if there is one. */
  readonly cors?: CorsOptions;
}

const schema = endpointSchema.extend({
  format: z.enum(['dataContract', 'xmlSerializer']).default('dataContract'),
  defaultBodyStyle: z.enum(['bare', 'wrapped', 'wrappedRequest', 'wrappedResponse']).optional(),
  defaultOutgoingResponseFormat: z.enum(['xml', 'json']).optional(),
  automaticFormatSelection: z.boolean().default(false),
  helpEnabled: z.boolean().optional(),
  enableWebScript: z.boolean().default(false),
  cors: corsSchema.optional(),
});

export type WebHttpSettings = z.output<typeof schema>;

export function settingsOf(path: string, options: WebHttpOptions): WebHttpSettings {
  return parseOptions(schema, path, options);
}
