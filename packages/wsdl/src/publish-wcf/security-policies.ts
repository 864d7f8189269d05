import { bindingOptions, type BindingOptions, type Transport } from '@samewire/soap';
import { markup, type Markup } from '../publish/markup.js';
import { assertion, assertionNs, httpSchemes } from './assertions.js';
import type { PublishedEndpoint } from './service.js';

type Credential = NonNullable<BindingOptions['clientCredential']>;

const policy = (...assertions: Markup[]) => markup('wsp:Policy', {}, assertions);
const plain = (...names: string[]) => names.map((name) => markup(`sp:${name}`));

export function securityAssertions(endpoint: PublishedEndpoint, transport: Transport): Markup[] {
  const { kind, security, clientCredential = 'none' } = bindingOptions(endpoint.binding);
  const inMessage = security === 'transportWithMessageCredential';
  const stated = clientCredential === 'none' ? (endpoint.credentials ?? []) : [clientCredential];
  const credentials = inMessage ? [] : stated;
  // With no such policy a generated client has the security mode None, and refuses an https address.
  const isSecured =
    inMessage || security === 'transport' || /^(https|wss):/i.test(endpoint.address);
  const token = transport === 'http' ? httpsToken(credentials) : streamToken(credentials);
  const isBasicProfile = kind === 'basicHttp' || kind === 'netHttp';
  const binding = policy(
    markup('sp:TransportToken', {}, policy(token)),
    markup('sp:AlgorithmSuite', {}, policy(...plain('Basic256'))),
    markup('sp:Layout', {}, policy(...plain(inMessage && isBasicProfile ? 'Lax' : 'Strict'))),
    ...(inMessage ? plain('IncludeTimestamp') : []),
  );
  return [
    ...(transport === 'http' ? httpAuthentication(credentials) : []),
    ...(isSecured ? [assertion('sp', 'TransportBinding', binding)] : []),
    ...(inMessage && clientCredential === 'userName' ? usernameToken(isBasicProfile) : []),
  ];
}

function httpAuthentication(credentials: readonly Credential[]): Markup[] {
  const schemes = httpSchemes
    .filter(([credential]) => credentials.includes(credential))
    .map(([, name]) => assertion('http', name));
  return schemes.length > 1 ? [markup('wsp:ExactlyOne', {}, schemes)] : schemes;
}

/** A certificate is not required where a caller may bring something else. */
const needsCertificate = (credentials: readonly Credential[]) =>
  credentials.length === 1 && credentials[0] === 'certificate';

function httpsToken(credentials: readonly Credential[]): Markup {
  return markup('sp:HttpsToken', {
    RequireClientCertificate: String(needsCertificate(credentials)),
  });
}

/** How net.tcp or a pipe secures its stream. */
function streamToken(credentials: readonly Credential[]): Markup {
  if (credentials.includes('windows')) {
    const level = { ...markup('msf:ProtectionLevel'), text: 'EncryptAndSign' };
    return assertion('msf', 'WindowsTransportSecurity', level);
  }
  const demand = needsCertificate(credentials) ? [markup('msf:RequireClientCertificate')] : [];
  return assertion('msf', 'SslTransportSecurity', ...demand);
}

/** svcutil gives the standard binding only for these exact versions, and otherwise a custom one. */
function usernameToken(isBasicProfile: boolean): Markup[] {
  const token = markup(
    'sp:UsernameToken',
    { 'sp:IncludeToken': `${assertionNs.sp}/IncludeToken/AlwaysToRecipient` },
    policy(...plain('WssUsernameToken10')),
  );
  const tokens = assertion('sp', 'SignedSupportingTokens', policy(token));
  if (isBasicProfile) return [tokens, assertion('sp', 'Wss10', policy())];
  const trust = plain('MustSupportIssuedTokens', 'RequireClientEntropy', 'RequireServerEntropy');
  return [tokens, assertion('sp', 'Wss11', policy()), assertion('sp', 'Trust10', policy(...trust))];
}
