import { parseQuery, type Query, splitPath, type WirePath } from '@samewire/codecs';
import { type Exchange, targetOf } from '@samewire/http';

/** What a request asks for, below its endpoint's path. */
export interface Address {
  /** Still escaped, and with no leading slash. */
  readonly relative: string;
  readonly path: WirePath;
  readonly query: Query;
}

/** The path that `Dispatcher` hands over is decoded, which would make a slash of `%2F`. */
export function addressReader(endpointPath: string): (exchange: Exchange) => Address {
  const depth = endpointPath.split('/').filter(Boolean).length;
  const own = new RegExp(`^(?:/+[^/]+){0,${depth}}/?`);
  return (exchange) => {
    const relative = targetOf(exchange.request).split('?', 1)[0]!.replace(own, '');
    return { relative, path: splitPath(relative), query: parseQuery(exchange.query) };
  };
}

/** The endpoint's address as callers know it, with no final slash. */
export function publicAddress(exchange: Exchange, path: string, publicUrl?: string): string {
  return (publicUrl ?? exchange.base + path).replace(/\/$/, '');
}
