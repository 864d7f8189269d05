import { unescape } from 'node:querystring';
import type { Fault } from '@samewire/core';
import { type Exchange, routeKey } from '@samewire/http';
import {
  actionMismatch,
  actionNotSupported,
  destinationUnreachable,
  type IncomingMessage,
  missingAction,
  repeatedHeader,
  soap11,
} from '@samewire/soap';
import type { Listener } from '../listener.js';
import type { Target } from './target.js';

export type Addressed = Pick<IncomingMessage, 'version' | 'addressing'>;

/** Finds the operation that a request means, or the fault that says why there is none. */
export function route(listener: Listener, message: Addressed, exchange?: Exchange): Target | Fault {
  const mismatch = exchange && takeHttpAction(listener, message, exchange);
  const { version, addressing } = message;
  const { action, repeated } = addressing;
  if (repeated) return repeatedHeader(repeated, version);
  const target = mismatch ?? addressMismatch(listener, message) ?? listener.find(action);
  if (target) return target;
  if (action === undefined && version.addressing !== 'none') return missingAction(version);
  return actionNotSupported(action ?? '', version);
}

/** WCF's address filter. What comes before the endpoint's path is the mount's or a proxy's. */
function addressMismatch(
  { path, settings }: Listener,
  { version, addressing }: Addressed,
): Fault | undefined {
  const { addressFilterMode: mode = 'any', publicUrl } = settings;
  if (mode === 'any' || version.addressing === 'none') return undefined;
  const { to = '' } = addressing;
  if (!URL.canParse(to)) return destinationUnreachable(to, version);
  const stepsOf = (given: string) => `/${routeKey(given)}/`.replace('//', '/');
  const named = stepsOf(new URL(to).pathname);
  const below = path.slice(settings.servicePath.length);
  const own = publicUrl ? [path, new URL(publicUrl).pathname + below] : [path];
  const fits = own
    .map(stepsOf)
    .some((each) => (mode === 'exact' ? named.endsWith(each) : named.includes(each)));
  return fits ? undefined : destinationUnreachable(to, version);
}

/** A message with no addressing takes HTTP's action. Any other must agree with it. */
export function takeHttpAction(
  listener: Listener,
  { version, addressing }: Addressed,
  exchange: Exchange,
): Fault | undefined {
  const inHttp = httpAction(
    version.soap === soap11 ? exchange.headers.soapaction : exchange.contentType.action,
  );
  if (version.addressing === 'none') {
    // WCF unescapes the header, so an action that has an escape of its own is tried as it came.
    const exact = inHttp && listener.find(inHttp.sent)?.operation.action === inHttp.sent;
    addressing.action = exact ? inHttp.sent : inHttp?.meant;
    return undefined;
  }
  const { action = '' } = addressing;
  const agrees = !inHttp?.sent || action === inHttp.sent || action === inHttp.meant;
  return agrees ? undefined : actionMismatch(action, inHttp.meant, version);
}

function httpAction(header: unknown): { sent: string; meant: string } | undefined {
  if (typeof header !== 'string') return undefined;
  const quoted = header.length > 1 && header.startsWith('"') && header.endsWith('"');
  const sent = quoted ? header.slice(1, -1) : header;
  if (!/[%\x80-\xff]/.test(sent)) return { sent, meant: sent };
  // A header reaches Node as Latin-1, whereas clients send UTF-8, escaped or not.
  return { sent, meant: unescape(Buffer.from(sent, 'latin1').toString()) };
}
