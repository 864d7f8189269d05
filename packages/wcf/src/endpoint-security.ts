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
  const authentication = authenticatorsFor(where, binding, own ?? service.authentication);
  return { authentication, requireTls: service.requireTls || hasTls(binding) };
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

function hasTls(binding: Binding): boolean {
  const { security } = bindingOptions(binding);
  return security === 'transport' || security === 'transportWithMessageCredential';
}

/** net.tcp and pipes have no HTTP headers, so only TLS or the message can carry credentials. */
export function checkFramed(where: string, binding: Binding, security: EndpointSecurity): void {
  const secured = hasTls(binding);
  const carried = secured ? ['anonymous', 'certificate', 'usernameToken'] : ['anonymous'];
  const kinds = security.authentication?.map(({ kind }) => kind);
  const inTls = "{ kind: 'netTcp', security: 'transport', clientCredential: 'certificate' }";
  if (kinds && !kinds.some((kind) => carried.includes(kind))) {
    throw new TypeError(
      `${where}: its binding cannot carry ${kinds.join(' or ')} credentials, so nothing would ` +
        `guard this endpoint. Give it the binding ${inTls} and clientCertificate(), or to leave ` +
        'it open, authentication: anonymous().',
    );
  }
  if (security.requireTls && !secured) {
    throw new TypeError(
      `${where}: the service has requireTls, and this endpoint has no TLS. Give it a netTcp ` +
        "binding with the security mode 'transport', or remove it.",
    );
  }
}
