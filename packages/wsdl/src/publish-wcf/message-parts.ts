import { type DataContractShape, type DataElement, wireName } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import type { WcfFaultMapping, WcfMessageMapping, WcfOperationMapping } from '@samewire/soap';
import { unusedName } from '../publish/description.js';
import { markup, type Markup } from '../publish/markup.js';
import { xsd } from '../publish/simple-types.js';
import { bodyParts, elementPart, typedPart } from '../publish/soap-messages.js';
import { typeInPlace } from './data-contract-types.js';
import type { DataContractWriter } from './data-contract-writer.js';
import type { Writers } from './description.js';

export interface MessageParts {
  readonly body: Markup[];
  readonly headers: Markup[];
}

/** The parts of a message, whose elements and types it adds to the schemas. */
export function messageParts(
  writers: Writers,
  operation: WcfOperationMapping,
  message: WcfMessageMapping,
): MessageParts {
  const { style, owner } = operation;
  const resultName = message === operation.response ? `${operation.name}Result` : undefined;
  if (message.format === 'raw') {
    const name = resultName ?? wireName(operation.source.wcf?.messageParameter ?? 'request');
    const part = markup('wsdl:part', { name, type: anyBody(writers) });
    return { body: [part], headers: [] };
  }
  // WCF describes a stream itself, and alike in both formats.
  const { stream } = message;
  const streamed =
    stream &&
    dataContractBody(
      writers.dataContracts,
      { wrapper: stream.wrapper, members: [stream.part], headers: [] },
      style,
    );
  if (message.format === 'dataContract') {
    const writer = writers.dataContracts;
    return {
      body: streamed ?? distinct(dataContractBody(writer, message, style)),
      headers: distinct(message.headers.map((header) => dataElementPart(writer, header))),
    };
  }
  const { encoded } = message.scope;
  const writer = encoded ? writers.encoded : writers.literal;
  const body =
    streamed ?? bodyParts(writer, message, { style, resultName, namespace: owner.namespace });
  const headers = message.headers.map((header) =>
    encoded ? typedPart(writer, header) : elementPart(writer, wireName(header.key), header),
  );
  return { body: distinct(body), headers: distinct(headers) };
}

export function faultPart(writers: Writers, fault: WcfFaultMapping): Markup {
  if (fault.format === 'xmlSerializer') return elementPart(writers.literal, 'detail', fault.detail);
  const element = writers.dataContracts.globalElement({ ...fault.detail, nillable: true });
  return markup('wsdl:part', { name: 'detail', element });
}

function dataContractBody(
  writer: DataContractWriter,
  message: DataContractShape,
  style: WcfOperationMapping['style'],
): Markup[] {
  const { wrapper, members } = message;
  if (style === 'rpc') {
    return members.map((member) => {
      writer.addContent(member);
      // A part needs a type with a name, which XML and DataSets lack.
      const type = typeInPlace(member.type)
        ? xsd('anyType')
        : writer.name(writer.typeName(member.type));
      return markup('wsdl:part', { name: member.name, type });
    });
  }
  if (!wrapper) return members.map((member) => dataElementPart(writer, member));
  writer.schemas.declare('element', wrapper, message, () => {
    const parameters = members.map((member) => parameter(writer, member, wrapper.namespace));
    const type = markup('s:complexType', {}, markup('s:sequence', {}, parameters));
    return markup('s:element', { name: wrapper.name }, type);
  });
  return [markup('wsdl:part', { name: 'parameters', element: wrapper })];
}

function parameter(writer: DataContractWriter, member: DataElement, home: string): Markup {
  const { dataContract, required } = member.field;
  const occurs = { minOccurs: (dataContract?.isRequired ?? required) ? undefined : '0' };
  writer.addContent(member);
  if (member.namespace === home) return writer.element(member, occurs);
  writer.schemas.import(member.namespace, home);
  return markup('s:element', { ...occurs, ref: writer.globalElement(member) });
}

function dataElementPart(writer: DataContractWriter, element: DataElement): Markup {
  return markup('wsdl:part', { name: element.name, element: writer.globalElement(element) });
}

/** The type by which .NET's tools know a `Message`. */
function anyBody({ schemas }: Writers): QName {
  const type = { name: 'MessageBody', namespace: 'http://schemas.microsoft.com/Message' };
  const any = markup('s:any', { minOccurs: '0', maxOccurs: 'unbounded', namespace: '##any' });
  schemas.declare('type', type, anyBody, () =>
    markup('s:complexType', { name: type.name }, markup('s:sequence', {}, any)),
  );
  return type;
}

/** Elements of one name in two namespaces still need parts of different names. */
function distinct(parts: readonly Markup[]): Markup[] {
  const taken = new Set<string>();
  return parts.map((part) => {
    const name = unusedName(part.attributes['name'] as string, taken);
    taken.add(name);
    return { ...part, attributes: { ...part.attributes, name } };
  });
}
