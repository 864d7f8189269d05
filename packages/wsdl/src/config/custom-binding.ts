import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { bindingLimits } from './binding-limits.js';
import type { ConfiguredBinding } from './bindings.js';
import { compact, type Settings } from './settings.js';

const transports = new Map<string, BindingOptions['kind']>([
  ['httpTransport', 'custom'],
  ['httpsTransport', 'custom'],
  ['tcpTransport', 'netTcp'],
  ['namedPipeTransport', 'netNamedPipe'],
  ['msmqTransport', 'netMsmq'],
]);

const encodings = new Map<string, BindingOptions['encoding']>([
  ['textMessageEncoding', undefined],
  ['webMessageEncoding', undefined],
  ['mtomMessageEncoding', 'mtom'],
  ['binaryMessageEncoding', 'binary'],
]);

const versions = new Map<string, Pick<BindingOptions, 'soap' | 'addressing'>>([
  ['Default', {}],
  ['Soap12WSAddressing10', {}],
  ['Soap12WSAddressingAugust2004', { addressing: '2004-08' }],
  ['Soap12', { addressing: 'none' }],
  ['Soap11WSAddressing10', { soap: '1.1' }],
  ['Soap11WSAddressingAugust2004', { soap: '1.1', addressing: '2004-08' }],
  ['Soap11', { soap: '1.1', addressing: 'none' }],
  ['None', {}],
]);

const securityElements = ['security', 'windowsStreamSecurity', 'sslStreamSecurity'];

/** A stack of binding elements. Any that is not known here is something that the binding needs. */
export function customBinding(
  settings: Settings,
  binding: DocumentElement | undefined,
): ConfiguredBinding {
  const parts = binding?.children ?? [];
  const transport = parts.find(({ name }) => transports.has(name));
  const encoding = parts.find(({ name }) => encodings.has(name));
  const others = parts.filter(
    (part) => part !== transport && part !== encoding && !securityElements.includes(part.name),
  );
  for (const part of parts) settings.take(part);

  const kind = transports.get(transport?.name ?? '') ?? 'custom';
  const version = settings.word(encoding, 'messageVersion', [...versions.keys()]) ?? 'Default';
  const requires = [
    ...others.map(({ name }) => name),
    ...(version === 'None' ? ['messages with no envelope'] : []),
    ...(transport || others.length > 0 ? [] : ['a transport, which the file does not name']),
  ];
  const options = compact({
    kind,
    security: securityOf(settings, parts, transport),
    encoding: encoding ? encodings.get(encoding.name) : kind === 'custom' ? undefined : 'binary',
    ...versions.get(version),
    requires: requires.length > 0 ? requires : undefined,
  } satisfies BindingOptions);
  const limits = bindingLimits(settings, binding, { transport, encoding });
  return { options, web: encoding?.name === 'webMessageEncoding', limits };
}

function securityOf(
  settings: Settings,
  parts: readonly DocumentElement[],
  transport: DocumentElement | undefined,
): BindingOptions['security'] {
  const message = parts.find(({ name }) => name === 'security');
  const scheme = settings.text(transport, 'authenticationScheme') ?? 'Anonymous';
  if (message) {
    const mode = settings.text(message, 'authenticationMode') ?? '';
    return /OverTransport$/i.test(mode) ? 'transportWithMessageCredential' : 'message';
  }
  const secures = ({ name }: DocumentElement) =>
    ['httpsTransport', 'msmqTransport', ...securityElements].includes(name);
  if (parts.some(secures)) return 'transport';
  return /^anonymous$/i.test(scheme) ? undefined : 'transportCredentialOnly';
}
