import type { Contract } from '@samewire/core';
import { type BindingOptions, channelShapeOf } from '@samewire/soap';
import type { DocumentElement } from '../../documents/document-element.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { assertionNs, transportUris } from '../../publish-wcf/assertions.js';
import { defined, unless } from '../defined.js';
import { type Definitions, soapChildren } from '../wsdl/definitions.js';
import { isHttpTransport, type Port } from '../wsdl/endpoints.js';
import { wcfNs } from './namespaces.js';
import type { Policy } from './policies.js';
import { importSecurity, within } from './security.js';

const microsoft = 'http://schemas.microsoft.com/';
const xmlsoap = 'http://schemas.xmlsoap.org/ws/';
const oasis = 'http://docs.oasis-open.org/';

type Carrier = keyof typeof transportUris;

/** What each assertion that we know stands for. Those of WS-SecurityPolicy are read together. */
const features = new Map([
  [`${wcfNs.addressingWsdl} UsingAddressing`, 'addressing'],
  [`${wcfNs.addressingMetadata} Addressing`, 'addressing'],
  [`${wcfNs.addressing2004}/policy UsingAddressing`, 'addressing2004'],
  [`${assertionNs.wsoma} OptimizedMimeSerialization`, 'mtom'],
  ['http://www.w3.org/2007/08/soap12-mtom-policy MTOM', 'mtom'],
  [`${assertionNs.msb} BinaryEncoding`, 'binary'],
  [`${assertionNs.msf} Streamed`, 'streamed'],
  [`${assertionNs.mswsp} Streamed`, 'streaming over WebSockets'],
  [`${assertionNs.mswsp} StreamedRequest`, 'streaming over WebSockets'],
  [`${assertionNs.mswsp} StreamedResponse`, 'streaming over WebSockets'],
  [`${microsoft}net/2006/06/duplex CompositeDuplex`, 'duplex'],
  [`${microsoft}ws/2005/05/routing/policy OneWay`, 'oneWay'],
  [`${xmlsoap}2005/02/rm/policy RMAssertion`, 'reliableSession'],
  [`${oasis}ws-rx/wsrmp/200702 RMAssertion`, 'reliableSession'],
  [`${microsoft}ws/2006/02/tx/oletx OleTxAssertion`, 'transactionFlow'],
  [`${xmlsoap}2004/10/wsat ATAssertion`, 'transactionFlow'],
  [`${oasis}ws-tx/wsat/2006/06 ATAssertion`, 'transactionFlow'],
]);

/** These have a setting of their own, so they are not among what a binding `requires`. */
const settings = ['addressing', 'addressing2004', 'mtom', 'binary', 'streamed'];

/** What a port's transport, policies and contract ask of its server. */
export function importBinding(port: Port, policy: Policy, contract: Contract): BindingOptions {
  const { assertions, missing } = policy;
  const { requires, unread, secureConversation, ...security } = importSecurity(
    assertions,
    port.address,
  );
  const found = new Set([
    ...unread.map(
      ({ name, namespace }) =>
        features.get(`${namespace} ${name}`) ?? `the policy assertion ${name} in "${namespace}"`,
    ),
    ...requires,
    ...missing.map((uri) => `the policy ${uri}, which the description does not hold`),
  ]);
  if (found.has('duplex')) found.delete('oneWay');
  const uri = soapChildren(port.binding.element, 'binding')[0]!.attributes.get('transport')?.trim();
  const carrier = isHttpTransport(uri)
    ? 'http'
    : (Object.keys(transportUris) as Carrier[]).find((each) => transportUris[each] === uri);
  if (!carrier) found.add(`the transport ${uri}`);

  const wire: Wire = {
    carrier,
    soap: port.protocol === 'soap11' ? '1.1' : '1.2',
    addressing: found.has('addressing') ? '1.0' : found.has('addressing2004') ? '2004-08' : 'none',
    encoding: (['binary', 'mtom'] as const).find((each) => found.has(each)) ?? 'text',
  };
  const federated = assertions.flatMap(within).some(({ name }) => name === 'IssuedToken');
  const ws = found.has('duplex') ? 'wsDualHttp' : federated ? 'wsFederationHttp' : 'wsHttp';
  const kind = kindOf(wire, port.binding.name, ws);
  const usual = channelShapeOf(kind, contract);
  const isCustom = kind === 'custom';
  const binding = defined<BindingOptions>({
    kind,
    ...security,
    secureConversation: unless(secureConversation, kind === 'wsHttp'),
    encoding: unless(wire.encoding, usual.encoding),
    transport: isCustom && (carrier === 'tcp' || carrier === 'pipe') ? carrier : undefined,
    transferMode: found.has('streamed') ? 'streamed' : undefined,
    webSockets: carrier === 'webSocket' && !usual.webSocket ? 'always' : undefined,
    soap: isCustom ? unless(wire.soap, '1.2') : undefined,
    addressing: isCustom ? unless(wire.addressing, '1.0') : undefined,
  });
  // Over plain HTTP, WCF has these from reliable sessions or secure conversation.
  if (!channelShapeOf(binding, contract).session) {
    if (contract.callback) found.add('duplex');
    if (contract.sessionMode === 'required') found.add('session');
  }
  const lacking = [...found].filter((each) => !settings.includes(each));
  return lacking.length > 0 ? { ...binding, requires: lacking } : binding;
}

interface Wire extends Required<Pick<BindingOptions, 'soap' | 'addressing' | 'encoding'>> {
  readonly carrier: Carrier | undefined;
}

/** Where two kinds look the same on the wire, the binding's name tells them apart. */
function kindOf(wire: Wire, name: string, ws: BindingOptions['kind']): BindingOptions['kind'] {
  const { carrier, soap, addressing, encoding } = wire;
  const isUsual = soap === '1.2' && addressing === '1.0';
  if (carrier === 'msmq') return 'netMsmq';
  if (carrier === 'tcp' || carrier === 'pipe') {
    if (!isUsual || encoding !== 'binary') return 'custom';
    return carrier === 'tcp' ? 'netTcp' : 'netNamedPipe';
  }
  if (!carrier || name.startsWith('CustomBinding_')) return 'custom';
  if (isUsual && (carrier === 'webSocket' || /^NetHttps?Binding_/.test(name))) return 'netHttp';
  if (carrier === 'webSocket' || encoding === 'binary') return 'custom';
  if (isUsual) return ws;
  return soap === '1.1' && addressing === 'none' ? 'basicHttp' : 'custom';
}

/** A policy may be attached to a binding or a port type, and to each operation and message. */
export function subjectsOf(
  definitions: Definitions,
  { binding, portType }: Port,
): DocumentElement[] {
  const withParts = (element: DocumentElement): DocumentElement[] => [
    element,
    ...(element.attributes.has('message')
      ? [definitions.get('message', element, 'message').element]
      : []),
    ...element.children
      .filter(({ namespace }) => namespace === descriptionNs.wsdl)
      .flatMap(withParts),
  ];
  return [binding.element, portType.element].flatMap(withParts);
}
