import { wireName, type XmlScope } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import type { OperationMapping, ServiceMapping } from '@samewire/soap';
import { documentation, markup, type Markup } from './markup.js';
import { SchemaSet } from './schema-set.js';
import { TypeWriter } from './type-writer.js';

/** A WSDL while each protocol adds its sections. */
export interface Description {
  readonly service: ServiceMapping;
  readonly address: string;
  readonly schemas: SchemaSet;
  readonly literal: TypeWriter;
  readonly encoded: TypeWriter;
  readonly messages: Map<string, Markup>;
  readonly portTypes: Markup[];
  readonly bindings: Markup[];
  readonly ports: Markup[];
}

export function startDescription(service: ServiceMapping, address: string): Description {
  const schemas = new SchemaSet();
  const headers = service.operations
    .flatMap(({ request, response }) => [...request.headers, ...(response?.headers ?? [])])
    .map((header) => header.type);
  const writer = (scope: XmlScope) =>
    new TypeWriter(schemas, scope, headers, service.contract.knownTypes);
  return {
    service,
    address,
    schemas,
    literal: writer(service.literal),
    encoded: writer(service.encoded),
    messages: new Map(),
    portTypes: [],
    bindings: [],
    ports: [],
  };
}

/** The name, or as in .NET the name with the first number that makes it free. */
export function unusedName(name: string, taken: { has(name: string): boolean }): string {
  let unused = name;
  for (let number = 1; taken.has(unused); number++) unused = name + number;
  return unused;
}

function ownName({ service }: Description, name: string): QName {
  return { name, namespace: service.contract.namespace };
}

export function addMessage(description: Description, stem: string, parts: Markup[]): QName {
  const name = unusedName(wireName(stem), description.messages);
  description.messages.set(name, markup('wsdl:message', { name }, parts));
  return ownName(description, name);
}

/** Overloads share the operation's name, so their inputs and outputs carry the message name. */
export function overloadName({ key, name }: OperationMapping): string | undefined {
  return wireName(key) === name ? undefined : wireName(key);
}

export function abstractOperation(
  operation: OperationMapping,
  input: QName,
  output: QName | undefined,
  parameterOrder?: string,
): Markup {
  const name = overloadName(operation);
  return markup(
    'wsdl:operation',
    { name: operation.name, parameterOrder },
    documentation(operation.source.doc),
    markup('wsdl:input', { name, message: input }),
    output && markup('wsdl:output', { name, message: output }),
  );
}

/** Adds a binding and its port. `prefix` is that of the protocol's own elements. */
export function addBinding(
  description: Description,
  binding: { name: string; portType: string; prefix: string },
  content: Markup[],
): void {
  const { name, portType, prefix } = binding;
  const type = ownName(description, portType);
  description.bindings.push(markup('wsdl:binding', { name, type }, content));
  const address = markup(`${prefix}:address`, { location: description.address });
  const port = markup('wsdl:port', { name, binding: ownName(description, name) }, address);
  description.ports.push(port);
}
