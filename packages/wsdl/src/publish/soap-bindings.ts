import { ns, wireName } from '@samewire/codecs';
import {
  type MessageMapping,
  type OperationMapping,
  requestElementOf,
  type ServiceMapping,
} from '@samewire/soap';
import {
  abstractOperation,
  addBinding,
  type Description,
  overloadName,
  unusedName,
} from './description.js';
import { markup, type Markup } from './markup.js';
import { ObjectCandidates } from './object-candidates.js';
import type { PublishedProtocols } from './options.js';
import { addSoapMessages, type HeaderMessage, type SoapMessages } from './soap-messages.js';

const versions = {
  soap11: { protocol: 'Soap', prefix: 'soap', encoding: ns.soap11Encoding },
  soap12: { protocol: 'Soap12', prefix: 'soap12', encoding: ns.soap12Encoding },
};
type Version = (typeof versions)[keyof typeof versions];

export interface SoapBinding {
  readonly name: string;
  /** Both versions share that of the first. */
  readonly portType: string;
  readonly version: Version;
  readonly operations: readonly OperationMapping[];
}

export function soapBindings(
  service: ServiceMapping,
  protocols: PublishedProtocols,
): SoapBinding[] {
  const standard = `${service.name}Soap`;
  const groups = new Set(service.operations.map((operation) => operation.binding));
  if (groups.size === 0) groups.add(standard);
  const names = new Set<string>();
  const portTypes = new Map<string, string>();
  return (['soap11', 'soap12'] as const)
    .filter((key) => protocols[key])
    .flatMap((key) =>
      [...groups].map((group) => {
        const version = versions[key];
        const stem = group === standard ? service.name + version.protocol : group;
        const name = unusedName(wireName(stem), names);
        names.add(name);
        if (!portTypes.has(group)) portTypes.set(group, name);
        const operations = service.operations.filter((operation) => operation.binding === group);
        return { name, portType: portTypes.get(group)!, version, operations };
      }),
    );
}

export function addSoapBindings(description: Description, protocols: PublishedProtocols): void {
  const { contract } = description.service;
  const candidates = new ObjectCandidates(description.literal);
  const messagesOf = new Map<string, SoapMessages[]>();
  for (const binding of soapBindings(description.service, protocols)) {
    const { name, portType, version, operations } = binding;
    let messages = messagesOf.get(portType);
    if (!messages) {
      messages = operations.map((operation) =>
        addSoapMessages(description, candidates, operation, version.protocol),
      );
      messagesOf.set(portType, messages);
      const abstract = messages.map(({ operation, input, output }) =>
        abstractOperation(operation, input, output, parameterOrder(operation)),
      );
      description.portTypes.push(markup('wsdl:portType', { name }, abstract));
    }
    const needAction = version === versions.soap12 ? sharingAnElement(operations) : new Set();
    addBinding(description, { name, portType, prefix: version.prefix }, [
      markup(`${version.prefix}:binding`, {
        transport: 'http://schemas.xmlsoap.org/soap/http',
        style: contract.soap?.style === 'rpc' ? 'rpc' : undefined,
      }),
      ...messages.map((each) =>
        boundOperation(each, version, contract.namespace, needAction.has(each.operation)),
      ),
    ]);
  }
}

function parameterOrder({ style, scope, source, request, response }: OperationMapping) {
  if (style !== 'rpc' || !scope.encoded || source.out.size === 0) return undefined;
  const members = [...request.members, ...response!.members.slice(source.output ? 1 : 0)];
  const names = members.flatMap((member) =>
    member.role === 'content' ? (member.elements[0]?.name ?? []) : [],
  );
  return [...new Set(names)].join(' ');
}

/** Those that the first element of a request does not tell apart. */
function sharingAnElement(operations: readonly OperationMapping[]): Set<OperationMapping> {
  const byElement = new Map<string, OperationMapping[]>();
  for (const operation of operations) {
    const element = requestElementOf(operation);
    const key = element ? `${element.name} ${element.namespace}` : '';
    byElement.set(key, [...(byElement.get(key) ?? []), operation]);
  }
  return new Set([...byElement.values()].filter((group) => group.length > 1).flat());
}

function boundOperation(
  { operation, inputHeaders, outputHeaders }: SoapMessages,
  version: Version,
  serviceNamespace: string,
  needsAction: boolean,
): Markup {
  const { prefix } = version;
  const { encoded } = operation.scope;
  const rpc = operation.style === 'rpc';
  const use = encoded ? 'encoded' : 'literal';
  const encodingStyle = encoded ? version.encoding : undefined;

  const header = ({ header, message, part }: HeaderMessage) => {
    const literalNamespace = version === versions.soap12 ? header.namespace : undefined;
    const namespace = !rpc ? undefined : encoded ? serviceNamespace : literalNamespace;
    return markup(`${prefix}:header`, { message, part, use, encodingStyle, namespace });
  };
  const direction = (tag: string, message: MessageMapping, headers: readonly HeaderMessage[]) => {
    const namespace = rpc || encoded ? (message.wrapper?.namespace ?? serviceNamespace) : undefined;
    const body = markup(`${prefix}:body`, { use, namespace, encodingStyle });
    return markup(tag, { name: overloadName(operation) }, body, headers.map(header));
  };

  return markup(
    'wsdl:operation',
    { name: operation.name },
    markup(`${prefix}:operation`, {
      soapAction: operation.action,
      style: operation.style,
      soapActionRequired: needsAction ? 'true' : undefined,
    }),
    direction('wsdl:input', operation.request, inputHeaders),
    operation.response && direction('wsdl:output', operation.response, outputHeaders),
  );
}
