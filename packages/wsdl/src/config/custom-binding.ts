import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { channelSettings, combined } from './binding-channel.js';
import { customSecurity, securityElements } from './binding-security.js';
import { bindingLimits } from './limits.js';
import type { PlannedLimits, WebSettings } from './planned.js';
import type { Settings } from './settings.js';

export interface ConfiguredBinding {
  readonly options: BindingOptions;
  /** It is webHttp, and `options` tell only of its security and its other needs. */
  readonly web: boolean;
  readonly webSettings?: WebSettings;
  readonly limits: PlannedLimits;
}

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

  const version = settings.word(encoding, 'messageVersion', [...versions.keys()]) ?? 'Default';
  const compression = settings.word(encoding, 'compressionFormat', ['None', 'GZip', 'Deflate']);
  const requires = [
    ...others.map(({ name }) => name),
    ...(version === 'None' ? ['messages with no envelope'] : []),
    ...(transport || others.length > 0 ? [] : ['a transport, which the file does not name']),
    ...(compression && compression !== 'None' ? [`${compression} compression`] : []),
  ];
  const wire = wireOf(transport, encoding, versions.get(version)!);
  const options = combined(
    wire,
    { requires },
    customSecurity(settings, parts, transport),
    channelSettings(settings, wire, binding, transport),
  );
  const limits = bindingLimits(settings, binding, { transport, encoding });
  return { options, web: encoding?.name === 'webMessageEncoding', limits };
}

/** With its usual encoding and versions, a transport other than HTTP is the standard binding's. */
function wireOf(
  transport: DocumentElement | undefined,
  element: DocumentElement | undefined,
  version: Pick<BindingOptions, 'soap' | 'addressing'>,
): BindingOptions {
  const kind = transports.get(transport?.name ?? '') ?? 'custom';
  const encoding = element ? encodings.get(element.name) : kind === 'custom' ? undefined : 'binary';
  if (kind === 'custom') return { kind, encoding, ...version };
  const isUsual = encoding === 'binary' && Object.keys(version).length === 0;
  if (isUsual || kind === 'netMsmq') return { kind };
  return { kind: 'custom', transport: kind === 'netTcp' ? 'tcp' : 'pipe', encoding, ...version };
}
