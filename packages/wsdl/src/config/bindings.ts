import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import { defined, unless } from '../import/defined.js';
import { channelSettings, combined } from './binding-channel.js';
import { standardSecurity } from './binding-security.js';
import { type ConfiguredBinding, customBinding } from './custom-binding.js';
import { bindingLimits } from './limits.js';
import { keysOf, peek, select, type Settings } from './settings.js';

/** WCF's own bindings as they are with no settings. Most have security unless it is turned off. */
const standard = new Map<string, BindingOptions>([
  ['basicHttpBinding', { kind: 'basicHttp' }],
  ['basicHttpsBinding', { kind: 'basicHttp', security: 'transport' }],
  ['basicHttpContextBinding', { kind: 'basicHttp', requires: ['context'] }],
  ['wsHttpBinding', { kind: 'wsHttp', security: 'message' }],
  ['ws2007HttpBinding', { kind: 'wsHttp', security: 'message' }],
  ['wsHttpContextBinding', { kind: 'wsHttp', security: 'message', requires: ['context'] }],
  ['wsDualHttpBinding', { kind: 'wsDualHttp', security: 'message' }],
  ['wsFederationHttpBinding', { kind: 'wsFederationHttp', security: 'message' }],
  ['ws2007FederationHttpBinding', { kind: 'wsFederationHttp', security: 'message' }],
  ['netHttpBinding', { kind: 'netHttp' }],
  ['netHttpsBinding', { kind: 'netHttp', security: 'transport' }],
  ['netTcpBinding', { kind: 'netTcp', security: 'transport' }],
  ['netTcpContextBinding', { kind: 'netTcp', security: 'transport', requires: ['context'] }],
  ['netNamedPipeBinding', { kind: 'netNamedPipe', security: 'transport' }],
  ['netMsmqBinding', { kind: 'netMsmq', security: 'transport' }],
  ['webHttpBinding', { kind: 'custom' }],
]);

const encodings = { Text: 'text', Mtom: 'mtom', Binary: 'binary' } as const;

/** With no name, that is the default, which a named one inherits nothing from. */
export function findNamed(candidates: readonly DocumentElement[], name: string | undefined) {
  return candidates.filter((each) => peek(each, 'name') === name);
}

/** `type` is such as `basicHttpBinding`. `fallback` is a standard endpoint, which has the same settings. */
export function readBinding(
  settings: Settings,
  levels: readonly DocumentElement[],
  wanted: { type: string; name: string | undefined; fallback?: DocumentElement },
): ConfiguredBinding {
  const { type, name, fallback } = wanted;
  const all = select(levels, `system.serviceModel/bindings/${type}/binding`);
  const found = findNamed(all, name).at(-1);
  const element = name === undefined ? (fallback ?? found) : found;
  settings.take(element, 'name');
  const binding =
    type === 'customBinding'
      ? customBinding(settings, element)
      : standardBinding(settings, type, element);
  if (name === undefined || element) return binding;
  // It may stand in a parent folder's config, and may ask for security there.
  const lack = `the binding configuration ${JSON.stringify(name)}, which the file lacks`;
  return { ...binding, options: combined(binding.options, { requires: [lack] }) };
}

function standardBinding(
  settings: Settings,
  type: string,
  element: DocumentElement | undefined,
): ConfiguredBinding {
  const usual = standard.get(type);
  if (!usual) return { options: { kind: 'custom', requires: [type] }, web: false, limits: {} };
  const web = type === 'webHttpBinding';
  const [reliable] = select([element], 'reliableSession');
  const stated = settings.word(element, 'messageEncoding', keysOf(encodings));
  const encoding =
    stated && unless(encodings[stated], usual.kind === 'netHttp' ? 'binary' : 'text');
  const requires = [
    ...(settings.flag(reliable, 'enabled') ? ['reliableSession'] : []),
    ...(settings.flag(element, 'transactionFlow') ? ['transactionFlow'] : []),
  ];
  const options = combined(
    { kind: usual.kind, requires: usual.requires },
    standardSecurity(settings, usual, element),
    { encoding, requires },
    web ? {} : channelSettings(settings, usual, element),
  );
  const limits = bindingLimits(settings, element);
  if (!web) return { options, web, limits };
  const mode = settings.word(element, 'transferMode', [
    'Buffered',
    'Streamed',
    'StreamedRequest',
    'StreamedResponse',
  ]);
  const webSettings = defined({
    crossDomainScriptAccessEnabled:
      settings.flag(element, 'crossDomainScriptAccessEnabled') || undefined,
    transferMode: /^Streamed(Response)?$/.test(mode ?? '') ? undefined : ('buffered' as const),
  });
  return { options, web, webSettings, limits };
}
