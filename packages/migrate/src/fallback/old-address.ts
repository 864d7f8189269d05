import { unescape } from 'node:querystring';

export interface OldAddress {
  readonly url: URL;
  /** A request's target at the old server. None for one that would climb out of its folder. */
  targetFor(target: string): string | undefined;
  /** The reverse. None for a path of the old server's that no request to this host leads to. */
  pathHere(path: string): string | undefined;
}

/** Works out what the path of the fallback's URL means, given the paths that are served here. */
export function oldAddress(given: string, paths: readonly string[]): OldAddress {
  const url = parse(given);
  const own = url.pathname.replace(/\/+$/, '');
  const lower = unescape(own).toLowerCase();
  const served = paths.map((path) => unescape(path).replace(/\/$/, '').toLowerCase());
  const unchanged = {
    url,
    targetFor: (target: string) => target,
    pathHere: (path: string) => path,
  };
  if (own === '' || served.some((path) => `${path}/`.startsWith(`${lower}/`))) return unchanged;

  const tail = served.find((path) => path !== '' && lower.endsWith(path));
  if (tail !== undefined || !/\.(asmx|svc)$/.test(lower)) {
    const steps = own.split('/');
    const folder = steps.slice(0, steps.length - (tail ?? '').split('/').length + 1).join('/');
    const targetFor = (target: string) => (climbs(target) ? undefined : folder + target);
    return { url, targetFor, pathHere: (path) => below(folder, path) };
  }

  // The service has another name there.
  const [renamed, other] = new Set(
    served.flatMap((path) => /^.*\.(?:asmx|svc)(?=\/|$)/.exec(path) ?? []),
  );
  if (renamed === undefined || other !== undefined) {
    throw new TypeError(
      `The fallback ${url.origin}${own} is a service that is none of ${paths.join(', ')}. ` +
        "Give the old server's origin, or the folder that holds its services.",
    );
  }
  const start = new RegExp(`^(?:/+[^/?]+){${renamed.split('/').length - 1}}`);
  const targetFor = (target: string) => {
    const [head = ''] = start.exec(target) ?? [];
    const isService = unescape(head).replace(/\/+/g, '/').toLowerCase() === renamed;
    return isService ? own + target.slice(head.length) : target;
  };
  const name = paths.find((path) => path.toLowerCase().startsWith(renamed)) ?? renamed;
  const pathHere = (path: string) => {
    const rest = below(own, path);
    return rest === undefined ? path : name.slice(0, renamed.length) + rest;
  };
  return { url, targetFor, pathHere };
}

function below(start: string, path: string): string | undefined {
  const rest = path.slice(start.length);
  return path.toLowerCase().startsWith(start.toLowerCase()) && /^(?:[/?]|$)/.test(rest)
    ? rest
    : undefined;
}

/** IIS takes a backslash for a slash, and may unescape twice. */
function climbs(target: string): boolean {
  return /[/\\]\.\.(?:[/\\;]|$)/.test(unescape(unescape(target.split('?', 1)[0]!)));
}

function parse(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    const shown = JSON.stringify(given.replace(/[^/]*@/, ''));
    throw new TypeError(`The fallback must be a URL such as http://old-server:8080, not ${shown}.`);
  }
  if (url.username || url.password) {
    throw new TypeError(
      "The fallback's URL cannot hold credentials, since callers' own are passed on. Remove them.",
    );
  }
  if (!/^(\?(wsdl|singlewsdl|disco))?$/i.test(url.search)) {
    throw new TypeError("The fallback's URL cannot have a query, since callers' own is passed on.");
  }
  return url;
}
