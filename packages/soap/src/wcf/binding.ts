import { soap11, soap12, type SoapVersion } from '../versions.js';

export const bindingKinds = [
  'basicHttp',
  'wsHttp',
  'custom',
  'wsDualHttp',
  'wsFederationHttp',
  'netHttp',
  'netTcp',
  'netNamedPipe',
  'netMsmq',
] as const;

export const securityModes = [
  'none',
  'transport',
  'message',
  'transportWithMessageCredential',
  'transportCredentialOnly',
] as const;

export const clientCredentials = [
  'none',
  'basic',
  'certificate',
  'windows',
  'userName',
  'ntlm',
  'digest',
  'issuedToken',
] as const;

export const transferModes = [
  'buffered',
  'streamed',
  'streamedRequest',
  'streamedResponse',
] as const;

export type Transport = 'http' | 'tcp' | 'pipe';

/** A WCF binding. It can describe more than we serve, so that nothing is weakened in silence. */
export interface BindingOptions {
  readonly kind: (typeof bindingKinds)[number];
  /** By default `none`, for every kind. */
  readonly security?: (typeof securityModes)[number];
  /**
   * As `clientCredentialType`: the message's under `transportWithMessageCredential`, and otherwise
   * the transport's. WCF's default differs by binding, so a mode is served only once this is stated.
   */
  readonly clientCredential?: (typeof clientCredentials)[number];
  /** As `establishSecurityContext`. It is on by default for message credentials on wsHttp and netTcp. */
  readonly secureConversation?: boolean;
  /** By default `binary` for netTcp, netNamedPipe and netHttp, and `text` for the others. */
  readonly encoding?: 'text' | 'mtom' | 'binary';
  /** For a `custom` binding. By default `http`. */
  readonly transport?: Transport;
  /**
   * Over HTTP a `t.stream` is streamed unless this says otherwise. Over net.tcp and pipes the
   * default is `buffered`, and any other means that there is no session.
   */
  readonly transferMode?: (typeof transferModes)[number];
  /** For netHttp, where the default is `whenDuplex`, and for a `custom` binding over HTTP. */
  readonly webSockets?: 'whenDuplex' | 'always' | 'never';
  /** As `receiveTimeout`: a session ends after so long with no message. By default ten minutes. */
  readonly idleTimeoutMs?: number;
  /** For a `custom` binding. By default 1.2. */
  readonly soap?: SoapVersion['number'];
  /** For a `custom` binding. By default 1.0. */
  readonly addressing?: 'none' | '1.0' | '2004-08';
  /** Whatever else it needs, by .NET's name: `reliableSession`, `transactionFlow`, `duplex`… */
  readonly requires?: readonly string[];
}

export type Binding = BindingOptions['kind'] | BindingOptions;

/** How the messages of a binding that we serve look. */
export interface MessageVersion {
  readonly soap: SoapVersion;
  readonly addressing: 'none' | '1.0' | '2004-08';
}

export function bindingOptions(binding: Binding): BindingOptions {
  return typeof binding === 'string' ? { kind: binding } : binding;
}

/** What we lack to serve or call a binding. It is empty when we can. */
export function bindingGaps(binding: Binding): string[] {
  const { kind, requires = [] } = bindingOptions(binding);
  return [
    ...(['wsDualHttp', 'wsFederationHttp', 'netMsmq'].includes(kind) ? [`${kind}Binding`] : []),
    ...channelGaps(binding),
    ...securityGaps(bindingOptions(binding)),
    ...requires,
  ];
}

/** Without HTTP's headers, only WS-Addressing can carry an action. */
function channelGaps(binding: Binding): string[] {
  const { kind, transport = 'http', webSockets = 'never', encoding } = bindingOptions(binding);
  const { soap, addressing } = messageVersionOf(binding);
  const plainHttp = transport === 'http' && webSockets === 'never' && !kind.startsWith('net');
  const gaps = [
    encoding === 'mtom' && !plainHttp && 'the mtom encoding on anything but plain HTTP',
    addressing === 'none' &&
      transport !== 'http' &&
      `the ${transport} transport with no addressing`,
    addressing === 'none' && webSockets !== 'never' && 'WebSockets with no addressing',
    encoding === 'binary' && addressing === 'none' && 'the binary encoding with no addressing',
    encoding === 'binary' && soap === soap11 && 'the binary encoding with SOAP 1.1',
  ];
  return gaps.filter((gap) => gap !== false);
}

/** The credentials that we check over HTTP, in each mode that we serve. */
const servedCredentials: Partial<Record<string, readonly string[]>> = {
  none: ['none'],
  transport: ['none', 'basic', 'certificate', 'windows'],
  transportCredentialOnly: ['none', 'basic', 'windows'],
  transportWithMessageCredential: ['userName'],
};

/** The same over net.tcp, where TLS is an upgrade of the connection. A pipe has none. */
const servedOverTcp: typeof servedCredentials = {
  none: ['none'],
  transport: ['none', 'certificate'],
  transportWithMessageCredential: ['userName'],
};

function securityGaps(options: BindingOptions): string[] {
  const { kind, security = 'none', transport = 'http', clientCredential } = options;
  const mode = `the security mode ${security}`;
  if (security === 'none' && clientCredential === undefined) return [];
  const overHttp =
    ['basicHttp', 'wsHttp', 'netHttp', 'custom'].includes(kind) && transport === 'http';
  const overTcp = kind === 'netTcp' || (kind === 'custom' && transport === 'tcp');
  const table = overHttp || security === 'none' ? servedCredentials : overTcp ? servedOverTcp : {};
  const served = table[security];
  // It is the default of netTcp and netNamedPipe, so few know that they have it.
  if (!overHttp && security === 'transport' && clientCredential === 'windows') {
    return [`${mode} with windows credentials (Windows transport security)`];
  }
  if (!served) return [mode];
  if (clientCredential === undefined) return [`${mode} with no clientCredential stated`];
  const { secureConversation = kind === 'wsHttp' || kind === 'netTcp' } = options;
  const conversation = security === 'transportWithMessageCredential' && secureConversation;
  return [
    ...(served.includes(clientCredential) ? [] : [`${clientCredential} credentials in ${mode}`]),
    ...(conversation ? ['secure conversation (establishSecurityContext)'] : []),
  ];
}

export function messageVersionOf(binding: Binding): MessageVersion {
  const { kind, soap = '1.2', addressing = '1.0' } = bindingOptions(binding);
  if (kind === 'basicHttp') return { soap: soap11, addressing: 'none' };
  if (kind !== 'custom') return { soap: soap12, addressing: '1.0' };
  return { soap: soap === '1.1' ? soap11 : soap12, addressing };
}
