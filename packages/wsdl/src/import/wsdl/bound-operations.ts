import type { QName } from '@samewire/core';
import {
  childOf,
  type DocumentElement,
  requiredAttribute,
  resolveQName,
} from '../../documents/document-element.js';
import { ImportError, type Warn } from '../../documents/import-error.js';
import { descriptionNs } from '../../documents/namespaces.js';
import {
  type Definitions,
  documentationOf,
  nameOf,
  soapChildren,
  wsdlChild,
  wsdlChildren,
} from './definitions.js';
import type { Port } from './endpoints.js';

export interface Part {
  readonly at: DocumentElement;
  readonly name: string;
  readonly element: QName | undefined;
  readonly type: QName | undefined;
}

export interface BoundFault {
  readonly at: DocumentElement;
  readonly name: string;
  readonly parts: readonly Part[];
}

export interface BoundMessage {
  /** The port type's `input` or `output`. */
  readonly at: DocumentElement;
  /** The WSDL message's. */
  readonly name: string;
  readonly parts: readonly Part[];
  readonly headers: readonly { readonly part: Part; readonly namespace: string | undefined }[];
  readonly namespace: string | undefined;
  readonly encoded: boolean;
}

/** What a port type and its binding together say of an operation. It knows no serializer. */
export interface BoundOperation {
  readonly at: DocumentElement;
  readonly port: Port;
  /** The port type's operation, which the SOAP 1.1 and 1.2 bindings share. */
  readonly abstract: DocumentElement;
  readonly name: string;
  /** What tells overloads apart. */
  readonly messageName: string;
  readonly doc: string | undefined;
  readonly action: string;
  readonly style: 'document' | 'rpc';
  readonly parameterOrder: readonly string[] | undefined;
  /** The server starts it, so its request is the port type's output. */
  readonly isCallback: boolean;
  readonly request: BoundMessage;
  readonly response: BoundMessage | undefined;
  readonly faults: readonly BoundFault[];
}

export function boundOperations(
  definitions: Definitions,
  port: Port,
  warn: Warn,
  { callbacks = false } = {},
) {
  const binding = port.binding.element;
  const abstracts = wsdlChildren(port.portType.element, 'operation');
  const unbound = new Set(abstracts);
  const operations = wsdlChildren(binding, 'operation').flatMap((at): BoundOperation[] => {
    const name = nameOf(at);
    const overloads = [...unbound].filter((other) => nameOf(other) === name);
    const alike = overloads.filter((other) => inputName(other) === inputName(at));
    const abstract =
      alike.find((other) => startOf(other) === startOf(at)) ?? alike[0] ?? overloads[0];
    if (!abstract) throw new ImportError(at, `${port.portType.name} has no operation ${name}.`);
    unbound.delete(abstract);
    const isCallback = startOf(abstract) === 'output';
    if (!startOf(abstract) || (isCallback && !callbacks)) {
      const why = isCallback
        ? 'the server starts it, and ASMX has no callbacks'
        : 'it has no message';
      warn(abstract, `${name} is left out: ${why}.`);
      return [];
    }
    const settings = soapChildren(at, 'operation')[0]?.attributes;
    const style =
      settings?.get('style') ?? soapChildren(binding, 'binding')[0]?.attributes.get('style');
    const directions = isCallback ? ['output', 'input'] : ['input', 'output'];
    const [request, response] = directions.map((direction) => {
      const message = wsdlChild(abstract, direction);
      return message && bindMessage(definitions, message, wsdlChild(at, direction), warn);
    });
    return [
      {
        at,
        port,
        abstract,
        name,
        messageName: inputName(abstract),
        doc: documentationOf(abstract) ?? documentationOf(at),
        action: settings?.get('soapAction') ?? '',
        style: style === 'rpc' ? 'rpc' : 'document',
        parameterOrder: words(abstract.attributes.get('parameterOrder')),
        isCallback,
        request: request!,
        response,
        // An ASMX service publishes no faults, so their messages need not even be defined.
        get faults() {
          return wsdlChildren(abstract, 'fault').map((fault) => ({
            at: fault,
            name: nameOf(fault),
            parts: messageParts(definitions, fault),
          }));
        },
      },
    ];
  });
  for (const operation of unbound) {
    warn(operation, `${nameOf(operation)} is not in the binding ${port.binding.name}.`);
  }
  return operations;
}

function startOf({ children }: DocumentElement): string | undefined {
  return children.find(({ name }) => name === 'input' || name === 'output')?.name;
}

function inputName(operation: DocumentElement): string {
  return wsdlChild(operation, 'input')?.attributes.get('name') ?? nameOf(operation);
}

function words(text: string | undefined): string[] | undefined {
  return text?.split(/\s+/).filter(Boolean);
}

function bindMessage(
  definitions: Definitions,
  abstract: DocumentElement,
  binding: DocumentElement | undefined,
  warn: Warn,
): BoundMessage {
  const partsOf = (from: DocumentElement) => messageParts(definitions, from);
  if (binding) {
    const multipart = childOf(binding, descriptionNs.mime, 'multipartRelated');
    if (multipart) throw new ImportError(multipart, 'MIME attachments are not supported.');
  }
  const headers = (binding ? soapChildren(binding, 'header') : []).map((header) => {
    const name = requiredAttribute(header, 'part');
    const part = partsOf(header).find((part) => part.name === name);
    if (!part) throw new ImportError(header, `the header's message has no part ${name}.`);
    for (const fault of soapChildren(header, 'headerfault')) {
      warn(fault, `The header fault of ${name} is not published.`);
    }
    return { part, namespace: header.attributes.get('namespace') };
  });
  const body = binding && soapChildren(binding, 'body')[0]?.attributes;
  const listed = words(body?.get('parts'));
  const parts = partsOf(abstract).filter(
    (part) => listed?.includes(part.name) ?? !headers.some((header) => header.part.at === part.at),
  );
  const encoded = body?.get('use') === 'encoded';
  const { name } = definitions.get('message', abstract, 'message');
  return { at: abstract, name, parts, headers, namespace: body?.get('namespace'), encoded };
}

function messageParts(definitions: Definitions, from: DocumentElement): Part[] {
  return wsdlChildren(definitions.get('message', from, 'message').element, 'part').map(readPart);
}

function readPart(at: DocumentElement): Part {
  const [element, type] = ['element', 'type'].map((attribute) => {
    const text = at.attributes.get(attribute);
    return text === undefined ? undefined : resolveQName(at, text);
  });
  return { at, name: nameOf(at), element, type };
}
