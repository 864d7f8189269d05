import { type Endpoint, limitsSchema, pathMatcher, send, targetOf } from '@samewire/http';
import express from 'express';

export const pagePath = '/app';

const policy =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Serves the built contacts page from `folder`, and sends a browser there from the root. */
export function contactsPage(folder: string): Endpoint {
  const below = pathMatcher(pagePath);
  const headers = new Map([
    ['Content-Security-Policy', policy],
    ['X-Content-Type-Options', 'nosniff'],
  ]);
  const files = express()
    .disable('x-powered-by')
    // Otherwise a refusal, such as of a range, would show its stack.
    .set('env', 'production')
    .use(pagePath, express.static(folder, { setHeaders: (answer) => answer.setHeaders(headers) }));

  const middleware = (...[request, response, next]: Parameters<Endpoint>) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') next();
    else if (below(targetOf(request)) !== undefined) files(request, response);
    else if (request.url === '/' && request.headers.accept?.includes('text/html')) {
      send(response, { status: 302, headers: ['Location', `.${pagePath}/`, 'Vary', 'Accept'] });
    } else next();
  };
  return Object.assign(middleware, { path: pagePath, limits: limitsSchema.parse({}) });
}
