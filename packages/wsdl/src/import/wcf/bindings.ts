import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../../documents/document-element.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { defined, unless } from '../defined.js';
import { type Definitions, soapChildren, wsdlChildren } from '../wsdl/definitions.js';
import { isHttpTransport, type Port } from '../wsdl/endpoints.js';
import { wcfNs } from './namespaces.js';
import type { PolicyReader } from './policies.js';

const microsoft = 'http://schemas.microsoft.com/';
const xmlsoap = 'http://schemas.xmlsoap.org/ws/';
const oasis = 'http://docs.oasis-open.org/';

const transports = new Map<string, BindingOptions['kind']>([
  [`${microsoft}soap/tcp`, 'netTcp'],
  [`${microsoft}soap/named-pipe`, 'netNamedPipe'],
  [`${microsoft}soap/msmq`, 'netMsmq'],
  [`${microsoft}soap/websocket`, 'netHttp'],
]);

/** What each assertion that we know stands for. Those of WS-SecurityPolicy are read together. */
const features = new Map([
  [`${wcfNs.addressingWsdl} UsingAddressing`, 'addressing'],
  [`${wcfNs.addressingMetadata} Addressing`, 'addressing'],
  [`${wcfNs.addressing2004}/policy UsingAddressing`, 'addressing2004'],
  [`${xmlsoap}2004/09/policy/optimizedmimeserialization OptimizedMimeSerialization`, 'mtom'],
  ['http://www.w3.org/2007/08/soap12-mtom-policy MTOM', 'mtom'],
  [`${microsoft}ws/06/2004/mspolicy/netbinary1 BinaryEncoding`, 'binary'],
  [`${microsoft}ws/2006/05/framing/policy Streamed`, 'streaming'],
  [`${microsoft}net/2006/06/duplex CompositeDuplex`, 'duplex'],
  [`${microsoft}ws/2005/05/routing/policy OneWay`, 'oneWay'],
  [`${xmlsoap}2005/02/rm/policy RMAssertion`, 'reliableSession'],
  [`${oasis}ws-rx/wsrmp/200702 RMAssertion`, 'reliableSession'],
  [`${microsoft}ws/2006/02/tx/oletx OleTxAssertion`, 'transactionFlow'],
  [`${xmlsoap}2004/10/wsat ATAssertion`, 'transactionFlow'],
  [`${oasis}ws-tx/wsat/2006/06 ATAssertion`, 'transactionFlow'],
]);

const securityNamespaces = [
  `${xmlsoap}2005/07/securitypolicy`,
  `${oasis}ws-sx/ws-securitypolicy/200702`,
];
const httpAuthentication = `${microsoft}ws/06/2004/policy/http`;

/** These have a setting of their own, so they are not among what a binding `requires`. */
const settings = ['addressing', 'addressing2004', 'mtom', 'binary'];

/** What a port's transport, policies and contract ask of its server. */
export function importBinding(
  definitions: Definitions,
  policies: PolicyReader,
  port: Port,
  around: readonly DocumentElement[],
): BindingOptions {
  const { assertions, missing } = policies([...around, ...subjectsOf(definitions, port)]);
  const { security, requires: credentials, unread } = securityOf(assertions, port.address);
  const found = new Set([
    ...unread.map(
      ({ name, namespace }) =>
        features.get(`${namespace} ${name}`) ?? `the policy assertion ${name} in "${namespace}"`,
    ),
    ...credentials,
    ...missing.map((uri) => `the policy ${uri}, which the description does not hold`),
  ]);
  const dual = found.has('duplex');
  if (dual) found.delete('oneWay');
  const { element: portType } = port.portType;
  if (wsdlChildren(portType, 'operation').some(isCallback)) found.add('duplex');
  if (portType.attributes.get(`{${wcfNs.contract}}usingSession`) === 'true') found.add('session');

  const soap = port.protocol === 'soap11' ? '1.1' : '1.2';
  const addressing = found.has('addressing')
    ? '1.0'
    : found.has('addressing2004')
      ? '2004-08'
      : 'none';
  const encoding = (['binary', 'mtom'] as const).find((each) => found.has(each));
  const transport = soapChildren(port.binding.element, 'binding')[0]!.attributes.get('transport');
  let kind = transports.get(transport?.trim() ?? '') ?? 'custom';
  if (!isHttpTransport(transport)) {
    if (kind === 'custom') found.add(`the transport ${transport}`);
  } else if (encoding !== 'binary' && !port.binding.name.startsWith('CustomBinding_')) {
    const federated = assertions.some((assertion) => holds(assertion, 'IssuedToken'));
    if (soap === '1.1' && addressing === 'none') kind = 'basicHttp';
    if (soap === '1.2' && addressing === '1.0') {
      kind = dual ? 'wsDualHttp' : federated ? 'wsFederationHttp' : 'wsHttp';
    }
  }
  const requires = [...found].filter((each) => !settings.includes(each));
  return defined<BindingOptions>({
    kind,
    security,
    encoding,
    soap: kind === 'custom' ? unless(soap, '1.2') : undefined,
    addressing: kind === 'custom' ? unless(addressing, '1.0') : undefined,
    requires: requires.length > 0 ? requires : undefined,
  });
}

function isCallback({ children }: DocumentElement): boolean {
  return children.find(({ name }) => name === 'input' || name === 'output')?.name === 'output';
}

/** A policy may be attached to a binding or a port type, and to each operation and message. */
function subjectsOf(definitions: Definitions, { binding, portType }: Port): DocumentElement[] {
  const within = (element: DocumentElement): DocumentElement[] => [
    element,
    ...(element.attributes.has('message')
      ? [definitions.get('message', element, 'message').element]
      : []),
    ...element.children.filter(({ namespace }) => namespace === descriptionNs.wsdl).flatMap(within),
  ];
  return [binding.element, portType.element].flatMap(within);
}

function securityOf(assertions: readonly DocumentElement[], address: string | undefined) {
  const own = assertions.filter(({ namespace }) => securityNamespaces.includes(namespace));
  const has = (pattern: RegExp) => own.some(({ name }) => pattern.test(name));
  const http = assertions.filter(({ namespace }) => namespace === httpAuthentication);
  let security: BindingOptions['security'];
  let read = /^TransportBinding$/;
  const ofMessages = /Binding$|SupportingTokens$|^(Wss|Trust)\d+$|^(Signed|Encrypted)Parts$/;
  if (has(/^(Symmetric|Asymmetric)Binding$/)) [security, read] = ['message', ofMessages];
  else if (has(/^TransportBinding$/) && has(/SupportingTokens$/)) {
    [security, read] = ['transportWithMessageCredential', ofMessages];
  } else if (has(/^TransportBinding$/) || /^https:/i.test(address ?? '')) security = 'transport';
  else if (http.length > 0) security = 'transportCredentialOnly';

  const requires = http.map(({ name }) => name.charAt(0).toLowerCase() + name.slice(1));
  const transport = own.filter(({ name }) => name === 'TransportBinding');
  if (transport.some((each) => holds(each, 'RequireClientCertificate')))
    requires.push('clientCertificate');
  if (transport.some((each) => holds(each, 'WindowsTransportSecurity')))
    requires.push('windowsAuthentication');
  const unread = assertions.filter(
    (each) => !http.includes(each) && !(own.includes(each) && read.test(each.name)),
  );
  return { security, requires, unread };
}

/** Whether something inside has this name, or sets an attribute with it. */
function holds(element: DocumentElement, name: string): boolean {
  if (element.name === name || element.attributes.get(name) === 'true') return true;
  return element.children.some((child) => holds(child, name));
}
