import { type Authenticator, authenticatorsFor } from '@samewire/security';
import { type Binding, bindingOptions } from '@samewire/soap';
import type { WcfSettings } from './options.js';

/** What guards one address. */
export type EndpointSecurity = Pick<WcfSettings, 'authentication' | 'requireTls'>;

/** `own` is the endpoint's `authentication`, which replaces the service's. */
export function endpointSecurity(
  where: string,
  binding: Binding,
  own: readonly Authenticator[] | undefined,
  service: EndpointSecurity,
): EndpointSecurity {
  const { security } = bindingOptions(binding);
  const authentication = authenticatorsFor(where, binding, own ?? service.authentication);
  const requireTls =
    service.requireTls || security === 'transport' || security === 'transportWithMessageCredential';
  return { authentication, requireTls };
}

/** A service's description is no message, so a token in one cannot guard it. */
export function metadataSecurity(
  own: readonly Authenticator[] | undefined,
  { authentication, requireTls }: EndpointSecurity,
): EndpointSecurity {
  const inHttp = (own ?? authentication)?.filter(({ kind }) => kind !== 'usernameToken');
  return { authentication: inHttp?.length ? inHttp : undefined, requireTls };
}

export function sameSecurity(a: EndpointSecurity, b: EndpointSecurity): boolean {
  const [first, second] = [a.authentication ?? [], b.authentication ?? []];
  const alike = first.length === second.length && first.every((each) => second.includes(each));
  return alike && a.requireTls === b.requireTls;
}

/** Sockets and WebSockets check no credentials, so an endpoint there must ask for none. */
export function checkUnguarded(where: string, { authentication, requireTls }: EndpointSecurity) {
  if (!requireTls && !authentication?.some(({ kind }) => kind !== 'anonymous')) return;
  throw new TypeError(
    `${where}: authentication and TLS are checked only for HTTP requests, so nothing would guard ` +
      'this endpoint. To leave it open, give it authentication: anonymous(), with no requireTls.',
  );
}
