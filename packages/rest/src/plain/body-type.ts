import type { Answer, Cors, Exchange } from '@samewire/http';
import { problem } from './problems.js';

/**
 * A browser lets any site post a form or a body with no type, with the user's cookies, and asks
 * nothing first. It does ask before it sends JSON, so only JSON may reach an operation.
 * A `raw` body may have any type, unless a page of another site posts it.
 */
export function refuseBodyType(
  exchange: Exchange,
  cors: Cors | undefined,
  raw: boolean,
): Answer | undefined {
  const { headers } = exchange;
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  if (encoding !== 'identity') {
    return problem(415, 'The body is compressed. Send it with no Content-Encoding.', {
      headers: ['Accept-Encoding', 'identity'],
    });
  }
  const { mediaType } = exchange.contentType;
  if (/^application\/([^/]+\+)?json$/.test(mediaType)) return undefined;
  const empty = !headers['transfer-encoding'] && !Number(headers['content-length']);
  const harmless = exchange.method !== 'POST' || !isCrossSite(exchange) || cors?.allows(exchange);
  if (raw) return harmless ? undefined : problem(403, 'A page of another site may not post here.');
  if (headers['content-type'] === undefined && empty && harmless) return undefined;
  return problem(415, 'Send the request with Content-Type: application/json.', {
    headers: ['Accept', 'application/json'],
  });
}

function isCrossSite(exchange: Exchange): boolean {
  const { origin, 'sec-fetch-site': site } = exchange.headers;
  if (site !== undefined) return site !== 'same-origin';
  return origin !== undefined && !`${exchange.base}/`.startsWith(`${origin}/`);
}
