import type { WcfFormat, WebOptions } from '@samewire/core';
import {
  type CorsOptions,
  type HttpEndpointOptions,
  httpEndpointSchema,
  parseOptions,
} from '@samewire/http';
import { z } from 'zod';

/** Named as the settings of WCF's `<webHttp>` behaviour. */
export interface WebHttpOptions extends HttpEndpointOptions {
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
  /**
   * JSONP: a GET whose answer is JSON may name a function to wrap it in. Any page can then read the
   * answer, so as in WCF a signed-in caller is refused. Off by default.
   */
  readonly crossDomainScriptAccessEnabled?: boolean;
  /** The query parameter that names the function of a JSONP call. By default `callback`. */
  readonly callbackParameter?: string;
  /** With `buffered` a result's stream is gathered first, and so has a length. By default `streamed`. */
  readonly transferMode?: 'buffered' | 'streamed';
  /** Without it, a preflight goes to the contract's own OPTIONS operation, if there is one. */
  readonly cors?: CorsOptions;
}

const schema = httpEndpointSchema.extend({
  format: z.enum(['dataContract', 'xmlSerializer']).default('dataContract'),
  defaultBodyStyle: z.enum(['bare', 'wrapped', 'wrappedRequest', 'wrappedResponse']).optional(),
  defaultOutgoingResponseFormat: z.enum(['xml', 'json']).optional(),
  automaticFormatSelection: z.boolean().default(false),
  helpEnabled: z.boolean().optional(),
  crossDomainScriptAccessEnabled: z.boolean().default(false),
  callbackParameter: z.string().min(1).default('callback'),
  transferMode: z.enum(['buffered', 'streamed']).default('streamed'),
  enableWebScript: z.boolean().default(false),
});

export type WebHttpSettings = z.output<typeof schema>;

export function settingsOf(path: string, options: WebHttpOptions): WebHttpSettings {
  return parseOptions(schema, path, options);
}
