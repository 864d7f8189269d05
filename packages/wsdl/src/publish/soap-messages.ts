import { type ElementMapping, wireName } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import type { MessageMapping, OperationMapping } from '@samewire/soap';
import { wrapperType } from './complex-types.js';
import { addMessage, type Description } from './description.js';
import { markup, type Markup } from './markup.js';
import { globalElement } from './members.js';
import type { ObjectCandidates } from './object-candidates.js';
import type { TypeWriter } from './type-writer.js';

export interface SoapMessages {
  readonly operation: OperationMapping;
  readonly input: QName;
  readonly output: QName | undefined;
  readonly inputHeaders: readonly HeaderMessage[];
  readonly outputHeaders: readonly HeaderMessage[];
}

export interface HeaderMessage {
  readonly header: ElementMapping;
  readonly message: QName;
  readonly part: string;
}

/** Adds an operation's messages, and with them its elements and types. */
export function addSoapMessages(
  description: Description,
  candidates: ObjectCandidates,
  operation: OperationMapping,
  protocol: string,
): SoapMessages {
  const { key, request, response, scope } = operation;
  const writer = scope.encoded ? description.encoded : description.literal;
  if (!scope.encoded) candidates.meet(operation);
  const add = (message: MessageMapping, direction: string) => {
    const parts = bodyParts(writer, message, {
      style: operation.style,
      resultName: message === response ? `${key}Result` : undefined,
      namespace: description.service.contract.namespace,
    });
    candidates.write();
    return addMessage(description, key + protocol + direction, parts);
  };
  const input = add(request, 'In');
  const output = response && add(response, 'Out');

  const added: HeaderMessage[] = [];
  const addHeader = (header: ElementMapping): HeaderMessage => {
    const { name, namespace, type } = header;
    const twin = added.find(
      ({ header: other }) =>
        other.name === name && other.namespace === namespace && other.type === type,
    );
    if (twin) return twin;
    const part = scope.encoded ? typedPart(writer, header) : elementPart(writer, name, header);
    added.push({ header, message: addMessage(description, key + name, [part]), part: name });
    return added.at(-1)!;
  };
  const inputHeaders = request.headers.map(addHeader);
  const outputHeaders = response?.headers.map(addHeader) ?? [];
  return { operation, input, output, inputHeaders, outputHeaders };
}

export interface BodyPlace {
  readonly style: 'document' | 'rpc';
  /** In a response, the name of the result's part. */
  readonly resultName: string | undefined;
  /** The contract's. */
  readonly namespace: string;
}

/** The parts of a body in the XmlSerializer format. */
export function bodyParts(writer: TypeWriter, message: MessageMapping, place: BodyPlace): Markup[] {
  const { wrapper, members } = message;
  const { encoded } = writer.scope;
  if (wrapper && place.style === 'document') {
    const { name, namespace } = wrapper;
    writer.declare(encoded ? 'type' : 'element', wrapper, message, undefined, () =>
      encoded
        ? wrapperType(writer, members, namespace, name)
        : markup('s:element', { name }, wrapperType(writer, members, namespace)),
    );
    return [markup('wsdl:part', { name: 'parameters', [encoded ? 'type' : 'element']: wrapper })];
  }
  return members.flatMap((member) => {
    if (member.role !== 'content') return [];
    const name = wireName((member.key === 'result' && place.resultName) || member.key);
    // A part cannot offer a choice, so it shows the first alternative.
    const [element] = member.elements;
    if (!element) {
      const namespace = member.field.xml.namespace ?? place.namespace;
      return member.any ? wildcardPart(writer, name, namespace) : [];
    }
    if (wrapper || encoded) return typedPart(writer, element);
    for (const alternative of member.elements) globalElement(writer, alternative);
    return elementPart(writer, name, element);
  });
}

export function typedPart(writer: TypeWriter, { name, type }: ElementMapping): Markup {
  return markup('wsdl:part', { name, type: writer.name(type) });
}

export function elementPart(writer: TypeWriter, name: string, element: ElementMapping): Markup {
  return markup('wsdl:part', { name, element: globalElement(writer, element) });
}

/** A body that may hold anything has no element to name, so .NET gives its part a type. */
function wildcardPart(writer: TypeWriter, name: string, namespace: string): Markup {
  const type = { name: 'any', namespace };
  for (let number = 1; writer.scope.find(type.name, namespace); number++)
    type.name = `any${number}`;
  const content = markup('s:any', { minOccurs: '0', maxOccurs: 'unbounded' });
  writer.declare('type', type, 'wildcard', undefined, () =>
    markup('s:complexType', { name: type.name, mixed: 'true' }, markup('s:sequence', {}, content)),
  );
  return markup('wsdl:part', { name, type });
}
