import { parseQuery, PathError, type Routed, type RouteTable, splitPath } from '@samewire/codecs';

/** A value may spell another route's literal: `orders/{id}` with the id `all` is `orders/all`. */
export function checkRoute<Route extends Routed & { readonly key: string }>(
  routes: RouteTable<Route>,
  own: Route,
  method: string,
  target: string,
): void {
  const [path = '', query = ''] = target.split('?');
  const reached = routes.match(method, splitPath(path), parseQuery(query))?.entry ?? own;
  if (reached === own) return;
  throw new PathError(
    `with these values its address would call ${reached.key}, at "${reached.template.text}"; ` +
      'give one of them another URI template',
  );
}

/** A route's address below the service's, whose own query it keeps. */
export function addressOf({ origin, pathname, search }: URL, prefix: string, target: string): URL {
  const url = new URL(origin + pathname.replace(/\/?$/, '/') + (prefix && `${prefix}/`) + target);
  url.search = [url.search, search].flatMap((each) => each.slice(1) || []).join('&');
  return url;
}
