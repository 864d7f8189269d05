import { ns, wireName } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import { type BindingOptions, bindingOptions, messageVersionOf } from '@samewire/soap';
import { markup, type Markup } from '../publish/markup.js';
import type { Definitions } from './description.js';
import { assertionsOf, endpointReference, transportUri } from './policies.js';
import type { AbstractMessage, AbstractOperation, PortType } from './port-types.js';
import type { PublishedEndpoint } from './service.js';

const classNames: Record<BindingOptions['kind'], string> = {
  basicHttp: 'BasicHttpBinding',
  wsHttp: 'WSHttpBinding',
  custom: 'CustomBinding',
  wsDualHttp: 'WSDualHttpBinding',
  wsFederationHttp: 'WSFederationHttpBinding',
  netHttp: 'NetHttpBinding',
  netTcp: 'NetTcpBinding',
  netNamedPipe: 'NetNamedPipeBinding',
  netMsmq: 'NetMsmqBinding',
};

/** The name of its binding and its port, before a number makes either unique. */
export function endpointName({ name, bindingName, binding, contract }: PublishedEndpoint): string {
  const kind = bindingName ?? classNames[bindingOptions(binding).kind];
  return wireName(name || `${kind}_${contract.contract.name}`);
}

export function addBinding(
  wsdl: Definitions,
  name: string,
  endpoint: PublishedEndpoint,
  portType: PortType,
): void {
  const soap = soapPrefix(endpoint);
  const assertions = assertionsOf(endpoint);
  const id = `${name}_policy`;
  if (assertions.length > 0) {
    const alternatives = markup('wsp:ExactlyOne', {}, markup('wsp:All', {}, assertions));
    wsdl.policies.push(markup('wsp:Policy', { 'wsu:Id': id }, alternatives));
  }
  const transport = transportUri(endpoint);
  const rpc = portType.operations.some(({ mapping }) => mapping.style === 'rpc');
  const binding = markup(
    'wsdl:binding',
    { name, type: portType },
    assertions.length > 0 ? markup('wsp:PolicyReference', { URI: `#${id}` }) : undefined,
    markup(`${soap}:binding`, { transport, style: rpc ? 'rpc' : undefined }),
    portType.operations.map((operation) => boundOperation(operation, soap)),
  );
  wsdl.bindings.set(name, binding);
  if (portType.namespace !== wsdl.namespace) wsdl.imports.add(portType.namespace);
}

export function port(name: string, binding: QName, endpoint: PublishedEndpoint): Markup {
  return markup(
    'wsdl:port',
    { name, binding },
    markup(`${soapPrefix(endpoint)}:address`, { location: endpoint.address }),
    endpointReference(endpoint),
  );
}

function soapPrefix({ binding }: PublishedEndpoint): 'soap' | 'soap12' {
  return messageVersionOf(binding).soap.number === '1.1' ? 'soap' : 'soap12';
}

function boundOperation(operation: AbstractOperation, soap: string): Markup {
  const { mapping, messages } = operation;
  const { name, action, style, request, owner } = mapping;
  const encoded = request.format === 'xmlSerializer' && request.scope.encoded;
  const use = encoded ? 'encoded' : 'literal';
  const encoding = soap === 'soap' ? ns.soap11Encoding : ns.soap12Encoding;
  const encodingStyle = encoded ? encoding : undefined;

  const direction = (message: AbstractMessage) => {
    const wrapper = message.mapping.format === 'raw' ? undefined : message.mapping.wrapper;
    const namespace = style === 'rpc' ? (wrapper ?? owner).namespace : undefined;
    return markup(
      `wsdl:${message.direction}`,
      { name: message.name },
      message.headers.map((header) => markup(`${soap}:header`, { ...header, use, encodingStyle })),
      markup(`${soap}:body`, { use, namespace, encodingStyle }),
    );
  };
  // A fault's part is an element, so it is literal even where the operation is encoded.
  const faults = mapping.faults.map(({ name }) =>
    markup('wsdl:fault', { name }, markup(`${soap}:fault`, { name, use: 'literal' })),
  );
  return markup(
    'wsdl:operation',
    { name },
    markup(`${soap}:operation`, { soapAction: action, style }),
    messages.map(direction),
    faults,
  );
}
