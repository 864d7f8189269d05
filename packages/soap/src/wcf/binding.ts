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

/** A WCF binding. It can describe more than we serve, so that nothing is weakened in silence. */
export interface BindingOptions {
  readonly kind: (typeof bindingKinds)[number];
  /** By default `none`, for every kind. */
  readonly security?: (typeof securityModes)[number];
  /** By default `text`. */
  readonly encoding?: 'text' | 'mtom' | 'binary';
  /** For a `custom` binding over HTTP. By default 1.2. */
  readonly soap?: SoapVersion['number'];
  /** For a `custom` binding over HTTP. By default 1.0. */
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
  const { kind, security = 'none', encoding = 'text', requires = [] } = bindingOptions(binding);
  return [
    ...(['basicHttp', 'wsHttp', 'custom'].includes(kind) ? [] : [`${kind}Binding`]),
    ...(security === 'none' ? [] : [`the security mode ${security}`]),
    ...(encoding === 'text' ? [] : [`the ${encoding} encoding`]),
    ...requires,
  ];
}

export function messageVersionOf(binding: Binding): MessageVersion {
  const { kind, soap = '1.2', addressing = '1.0' } = bindingOptions(binding);
  if (kind === 'basicHttp') return { soap: soap11, addressing: 'none' };
  if (kind !== 'custom') return { soap: soap12, addressing: '1.0' };
  return { soap: soap === '1.1' ? soap11 : soap12, addressing };
}
