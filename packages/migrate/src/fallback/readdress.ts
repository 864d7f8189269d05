import type { IncomingMessage } from 'node:http';
import { unescape } from 'node:querystring';
import type { ListeningPorts } from '@samewire/http';
import type { OldAddress } from './old-address.js';

/** Whether a request asks for a WSDL, a schema, a disco document or the page that links to them. */
export function asksForDescription({ method, headers }: IncomingMessage, target: string): boolean {
  if (method === 'POST') {
    const action = `${headers['content-type']} ${String(headers.soapaction)}`;
    return /\/mex\/?$/i.test(target) || action.includes('/transfer/Get');
  }
  const named = /\?(?:wsdl|singlewsdl|disco|xsd|schema)(?:[=&]|$)|\.(?:asmx|svc|wsdl|disco)$/i;
  return method === 'GET' && named.test(target);
}

/** The places that hold an address. A namespace or an action may look the same, and must stay. */
const addresses =
  /(\s(?:location|schemaLocation|ref|docRef|address|href)\s*=\s*["']|[<:](?:Address|Location)>\s*)((?:https?|wss?|net\.tcp):\/\/[^/\s"'<>?]+)([^\s"'<>?]*)/gi;

export interface Readdressing {
  readonly old: OldAddress;
  /** The path that was asked for at the old server. */
  readonly asked: string;
  /** The scheme, host and any proxy's prefix that the caller used. */
  readonly base: string;
  readonly ports: ListeningPorts;
  /** Whether this host takes the net.tcp calls to a path. */
  servesTcp(path: string): boolean;
  warn(message: string): void;
}

/** Puts this host's address in place of the old server's, so that clients do not bypass us. */
export function readdress(document: string, terms: Readdressing): string {
  const { old, asked, base, ports } = terms;
  const plain = (path: string) => unescape(path).toLowerCase().replace(/\/$/, '');
  const service = plain(/^.*?\.(?:asmx|svc)(?=\/|$)/i.exec(asked)?.[0] ?? asked);
  // WCF names its machine, whatever it was called by. That name shows in the service's own address.
  const own = new Set([old.url.origin]);
  for (const [, , origin, path] of document.matchAll(addresses)) {
    if (`${plain(path!)}/`.startsWith(`${service}/`)) own.add(origin!.toLowerCase());
  }
  const used = new URL(base);
  const isSecure = (origin: string) => /^(?:https|wss):/i.test(origin);
  const namesUsedScheme = [...document.matchAll(addresses)].some(
    ([, , origin]) => own.has(origin!.toLowerCase()) && isSecure(origin!) === isSecure(base),
  );
  function baseFor(origin: string): string | undefined {
    if (isSecure(origin) === isSecure(base)) return base;
    if (ports.https === undefined) return namesUsedScheme ? undefined : base;
    const [scheme, port] = isSecure(origin) ? ['https', ports.https] : ['http', ports.http];
    return new URL(`${scheme}://${used.hostname}:${port}`).origin;
  }
  return document.replace(addresses, (whole, start: string, origin: string, path: string) => {
    if (/^net/i.test(origin)) {
      return terms.servesTcp(path)
        ? `${start}net.tcp://${used.hostname}:${ports.tcp}${path}`
        : whole;
    }
    const here = own.has(origin.toLowerCase()) ? old.pathHere(path) : undefined;
    if (here === undefined) return whole;
    const ours = baseFor(origin);
    if (ours) return start + (/^ws/i.test(origin) ? ours.replace('http', 'ws') : ours) + here;
    terms.warn(
      `The old server's description still names ${origin}, since this host serves only one of ` +
        'HTTP and HTTPS. Clients that use that address bypass it. Add --https-port.',
    );
    return whole;
  });
}
