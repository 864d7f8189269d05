import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { defined } from '../import/defined.js';
import { keysOf, peek, select, type Settings } from './settings.js';

export type Security = Pick<
  BindingOptions,
  'security' | 'clientCredential' | 'secureConversation' | 'requires'
>;

const modes = {
  None: undefined,
  Transport: 'transport',
  Message: 'message',
  Both: 'message',
  TransportWithMessageCredential: 'transportWithMessageCredential',
  TransportCredentialOnly: 'transportCredentialOnly',
} as const;

const credentials = {
  None: 'none',
  Basic: 'basic',
  Digest: 'digest',
  Ntlm: 'ntlm',
  Windows: 'windows',
  Certificate: 'certificate',
  UserName: 'userName',
  IssuedToken: 'issuedToken',
  InheritedFromHost: undefined,
} as const;

/** The `<security>` of one of WCF's own bindings, whose defaults differ from kind to kind. */
export function standardSecurity(
  settings: Settings,
  usual: BindingOptions,
  binding: DocumentElement | undefined,
): Security {
  const { kind } = usual;
  const [element] = select([binding], 'security');
  const mode = settings.word(element, 'mode', keysOf(modes));
  const security = mode ? modes[mode] : usual.security;
  const inMessage = security === 'transportWithMessageCredential';
  const [used] = select([element], inMessage ? 'message' : 'transport');
  for (const detail of security === 'message' ? [] : (element?.children ?? [])) {
    if (security && detail === used) continue;
    settings.leave(detail, undefined, 'It has no effect in this security mode.');
  }
  if (!security || security === 'message' || kind === 'netMsmq') return defined({ security });

  // webHttp is read as a custom binding.
  const isBasic = kind === 'basicHttp' || kind === 'netHttp' || kind === 'custom';
  const stated = settings.word(used, 'clientCredentialType', keysOf(credentials));
  const type = stated ?? (isBasic ? (inMessage ? 'UserName' : 'None') : 'Windows');
  const requires = [
    ...(type === 'InheritedFromHost'
      ? ['the credentials that IIS asks for (InheritedFromHost)']
      : []),
    ...extendedProtection(used),
  ];
  // net.tcp always has it, and has no setting for it.
  const conversation = kind === 'netTcp' ? true : settings.flag(used, 'establishSecurityContext');
  return defined({
    security,
    clientCredential: credentials[type] ?? 'none',
    secureConversation: inMessage ? conversation : undefined,
    requires,
  });
}

const schemes = new Map<string, Security['clientCredential']>([
  ['basic', 'basic'],
  ['digest', 'digest'],
  ['ntlm', 'ntlm'],
  ['negotiate', 'windows'],
  ['integratedwindowsauthentication', 'windows'],
]);

const overTransport = new Map<string, Security['clientCredential']>([
  ['usernameovertransport', 'userName'],
  ['certificateovertransport', 'certificate'],
  ['kerberosovertransport', 'windows'],
  ['sspinegotiatedovertransport', 'windows'],
  ['issuedtokenovertransport', 'issuedToken'],
]);

export const securityElements = ['security', 'windowsStreamSecurity', 'sslStreamSecurity'];

/** What the elements of a `<customBinding>` ask of a caller. */
export function customSecurity(
  settings: Settings,
  parts: readonly DocumentElement[],
  transport: DocumentElement | undefined,
): Security {
  const named = (wanted: string) => parts.find(({ name }) => name === wanted);
  const tls = named('httpsTransport') ?? named('sslStreamSecurity');
  const given = (settings.text(transport, 'authenticationScheme') ?? 'Anonymous').split(',');
  const words = given.map((each) => each.trim().toLowerCase());
  const inTransport = [
    ...(words.includes('anonymous') ? [] : words.flatMap((each) => schemes.get(each) ?? [])),
    ...(settings.flag(tls, 'requireClientCertificate') ? ['certificate' as const] : []),
    ...(named('windowsStreamSecurity') ? ['windows' as const] : []),
  ];
  const unknown = words.some((each) => each !== 'anonymous' && !schemes.has(each));
  const needs = (others: readonly string[]) => [
    ...others.map((each) => `${each} credentials as well`),
    ...(unknown ? ['the credentials that IIS asks for (authenticationScheme)'] : []),
    ...extendedProtection(transport),
  ];

  const message = named('security');
  if (message) {
    const modeOf = (at?: DocumentElement) => settings.text(at, 'authenticationMode')?.toLowerCase();
    const secureConversation = modeOf(message) === 'secureconversation' || undefined;
    const [first] = secureConversation
      ? select([message], 'secureConversationBootstrap')
      : [message];
    const clientCredential = overTransport.get(modeOf(first) ?? '');
    if (!clientCredential) return { security: 'message' };
    const security = 'transportWithMessageCredential';
    return defined({
      security,
      clientCredential,
      secureConversation,
      requires: needs(inTransport),
    });
  }
  const [clientCredential = 'none', ...others] = inTransport;
  const requires = needs(others);
  if (tls ?? named('windowsStreamSecurity') ?? named('msmqTransport')) {
    return { security: 'transport', clientCredential, requires };
  }
  if (clientCredential === 'none') return { requires };
  return { security: 'transportCredentialOnly', clientCredential, requires };
}

function extendedProtection(transport: DocumentElement | undefined): string[] {
  const [policy] = select([transport], 'extendedProtectionPolicy');
  return /^always$/i.test(peek(policy, 'policyEnforcement') ?? '') ? ['extended protection'] : [];
}
