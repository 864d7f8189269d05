import { z } from 'zod';
import type { Endpoint } from '../endpoint.js';
import { targetOf } from '../exchange.js';
import { parseOptions } from '../options/endpoint-options.js';
import { limitsSchema } from '../options/limits.js';
import { pathMatcher } from '../request/match-path.js';
import { send } from '../response/send.js';

/** The text of the files in which a site says which Silverlight and Flash pages may call it. */
export interface PolicyFiles {
  readonly 'clientaccesspolicy.xml'?: string;
  readonly 'crossdomain.xml'?: string;
}

const text = z.string().regex(/^\s*</, "expected the file's XML, not its path").optional();
const schema = z.strictObject({ 'clientaccesspolicy.xml': text, 'crossdomain.xml': text });

/**
 * Serves cross-domain policy files at the root of the site, to any caller.
 *
 * @example
 * ```ts
 * const endpoints = policyFiles({ 'clientaccesspolicy.xml': '<access-policy>…</access-policy>' });
 * ```
 */
export function policyFiles(files: PolicyFiles): Endpoint[] {
  return Object.entries(parseOptions(schema, 'policyFiles', files)).flatMap(([name, given]) => {
    if (given === undefined) return [];
    // It goes out as UTF-8, whatever it was saved as.
    const body = given.trimStart().replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, '$1utf-8');
    const path = `/${name}`;
    const match = pathMatcher(path);
    const serve = (...[request, response, next]: Parameters<Endpoint>) =>
      match(targetOf(request)) === '' && /^(GET|HEAD)$/.test(request.method ?? '')
        ? send(response, { status: 200, contentType: 'text/xml', body })
        : next();
    return Object.assign(serve, { path, limits: limitsSchema.parse({}) });
  });
}
