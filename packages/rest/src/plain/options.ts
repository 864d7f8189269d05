import { type HttpEndpointOptions, httpEndpointSchema, parseOptions } from '@samewire/http';
import { z } from 'zod';

/** The options of `rest()`, besides those that every endpoint takes. */
export interface RestOptions extends HttpEndpointOptions {
  /**
   * The path before each service's routes, by its contract's name, as in
   * `{ IContacts: 'v1/contacts' }`. An empty prefix puts them directly below the endpoint's path.
   * By default the service's name.
   */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** False switches off `openapi.json` and `help`. */
  readonly documentation?: boolean;
  /** These three head the OpenAPI document and the help page. */
  readonly title?: string;
  readonly version?: string;
  readonly description?: string;
}

const schema = httpEndpointSchema.extend({
  prefixes: z
    .record(z.string(), z.string().regex(/^[^{}*?#]*$/, 'expected a path with no variables'))
    .default({}),
  documentation: z.boolean().default(true),
  title: z.string().optional(),
  version: z.string().default('1.0'),
  description: z.string().optional(),
});

export type RestSettings = z.output<typeof schema>;

export function settingsOf(path: string, options: RestOptions): RestSettings {
  return parseOptions(schema, path, options);
}
