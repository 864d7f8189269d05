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

/** A WCF binding: the name of its kind, such as `'basicHttp'`, or an object with its settings. */
export type Binding = BindingOptions['kind'] | BindingOptions;

/** How the messages of a binding that we serve look. */
export interface MessageVersion {
  readonly soap: SoapVersion;
  readonly addressing: 'none' | '1.0' | '2004-08';
}

export function bindingOptions(binding: Binding): BindingOptions {
  return typeof binding === 'string' ? { kind: binding } : binding;
}

export function messageVersionOf(binding: Binding): MessageVersion {
  const { kind, soap = '1.2', addressing = '1.0' } = bindingOptions(binding);
  if (kind === 'basicHttp') return { soap: soap11, addressing: 'none' };
  if (kind !== 'custom') return { soap: soap12, addressing: '1.0' };
  return { soap: soap === '1.1' ? soap11 : soap12, addressing };
}
