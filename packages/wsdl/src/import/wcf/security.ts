import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../../documents/document-element.js';
import { assertionNs, httpSchemes } from '../../publish-wcf/assertions.js';
import { isTrue } from './namespaces.js';

type Credential = NonNullable<BindingOptions['clientCredential']>;

export interface ImportedSecurity extends Pick<
  BindingOptions,
  'security' | 'clientCredential' | 'secureConversation'
> {
  /** What the policy asks for besides. */
  readonly requires: readonly string[];
  /** The assertions that say nothing of this, or that were not understood. */
  readonly unread: readonly DocumentElement[];
}

const securityNamespaces = [
  assertionNs.sp,
  'http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702',
];
const ofMessages = /Binding$|SupportingTokens$|^(Wss|Trust)\d+$|^(Signed|Encrypted)Parts$/;

const transportCredentials = new Map<string, Credential>([
  ...httpSchemes.map(([credential, name]) => [name, credential] as const),
  ['HttpBasicAuthentication', 'basic'],
  ['HttpDigestAuthentication', 'digest'],
  ['WindowsTransportSecurity', 'windows'],
  ['RequireClientCertificate', 'certificate'],
]);

const messageCredentials = new Map<string, Credential>([
  ['UsernameToken', 'userName'],
  ['X509Token', 'certificate'],
  ['KerberosToken', 'windows'],
  ['SpnegoContextToken', 'windows'],
  ['IssuedToken', 'issuedToken'],
  ['SamlToken', 'issuedToken'],
]);

/** Reads WS-SecurityPolicy and HTTP's schemes. What a binding cannot say stays a demand. */
export function importSecurity(
  assertions: readonly DocumentElement[],
  address = '',
): ImportedSecurity {
  const own = assertions.filter(({ namespace }) => securityNamespaces.includes(namespace));
  const named = (pattern: RegExp) => own.filter(({ name }) => pattern.test(name));
  const http = assertions.filter(
    ({ name, namespace }) => namespace === assertionNs.http && transportCredentials.has(name),
  );
  const others = (read: readonly DocumentElement[]) =>
    assertions.filter((each) => !http.includes(each) && !read.includes(each));
  if (named(/^(Symmetric|Asymmetric)Binding$/).length > 0) {
    return { security: 'message', requires: [], unread: others(named(ofMessages)) };
  }

  const transport = named(/^TransportBinding$/);
  const inTransport = [...http, ...transport].flatMap(within);
  const demanded = inTransport.flatMap(({ name, attributes }) => [
    name,
    ...(isTrue(attributes.get('RequireClientCertificate')) ? ['RequireClientCertificate'] : []),
  ]);
  const credentials = [
    ...new Set(demanded.flatMap((name) => transportCredentials.get(name) ?? [])),
  ];
  const foreign = inTransport
    .filter(({ name }) => name === 'TransportToken')
    .flatMap(tokensIn)
    .filter(({ name }) => !/^(Https?Token|(Ssl|Windows)TransportSecurity)$/.test(name))
    .map(({ name }) => `the transport token ${name}`);

  const supporting = named(/SupportingTokens$/);
  if (transport.length > 0 && supporting.length > 0) {
    const { requires, ...message } = messageCredential(supporting);
    return {
      security: 'transportWithMessageCredential',
      ...message,
      requires: [...requires, ...credentials.map(besides), ...foreign],
      unread: others(named(ofMessages)),
    };
  }
  const [clientCredential = 'none', ...more] = credentials;
  const rest = { requires: [...more.map(besides), ...foreign], unread: others(transport) };
  if (transport.length > 0 || /^(https|wss):/i.test(address)) {
    return { security: 'transport', clientCredential, ...rest };
  }
  return http.length > 0
    ? { security: 'transportCredentialOnly', clientCredential, ...rest }
    : rest;
}

const besides = (credential: Credential) => `${credential} credentials as well`;

/** With secure conversation, the caller's own token is in the policy that begins it. */
function messageCredential(supporting: readonly DocumentElement[]) {
  const lists = supporting.flatMap(within).filter(({ name }) => name.endsWith('SupportingTokens'));
  const tokens = new Set(lists.flatMap(tokensIn).map(({ name }) => name));
  const secureConversation = tokens.delete('SecureConversationToken');
  const credentials = [...tokens].flatMap((name) => messageCredentials.get(name) ?? []);
  const [clientCredential, ...more] = new Set(credentials);
  const unusual = supporting
    .flatMap(within)
    .filter(({ name }) => name === 'HashPassword' || name === 'NoPassword');
  const requires = [
    ...more.map(besides),
    ...[...tokens]
      .filter((name) => !messageCredentials.has(name) && !ofMessages.test(name))
      .map((name) => `the token ${name}`),
    ...unusual.map(({ name }) => `a UsernameToken with ${name}`),
  ];
  return { clientCredential, secureConversation, requires };
}

/** The assertions in an element's nested policy. */
function tokensIn({ children }: DocumentElement): DocumentElement[] {
  return children.flatMap((child) =>
    ['Policy', 'ExactlyOne', 'All'].includes(child.name) ? tokensIn(child) : [child],
  );
}

export function within(element: DocumentElement): DocumentElement[] {
  return [element, ...element.children.flatMap(within)];
}
