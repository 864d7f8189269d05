import type { QName, XmlElement } from '@samewire/core';
import { xmlSerializerLexical } from '../lexical/index.js';
import { ValueError } from '../lexical/value-error.js';
import { ns } from './namespaces.js';
import type { XmlReader } from './reader.js';

/** Toolkits older than the XML Schema standard use its drafts, and .NET still reads them. */
const draftNamespaces = [
  'http://www.w3.org/2000/10/XMLSchema-instance',
  'http://www.w3.org/1999/XMLSchema-instance',
];

/** A reader that stands on a start tag, or the same facts kept for later. */
export type StartTag = Pick<XmlReader, 'attributes' | 'lookupNamespace'>;

export function startTagOf({ attributes, inherited }: XmlElement): StartTag {
  return {
    attributes,
    lookupNamespace: (prefix) => (prefix === 'xml' ? ns.xml : inherited?.get(prefix)),
  };
}

export function isSchemaInstance(namespace: string): boolean {
  return namespace === ns.xsi || draftNamespaces.includes(namespace);
}

/** Whether the current element says `xsi:nil`. */
export function isNil(reader: Pick<XmlReader, 'attributes'>): boolean {
  for (const { name, namespace, value } of reader.attributes) {
    if (name === 'nil' ? namespace === ns.xsi : name === 'null' && isSchemaInstance(namespace)) {
      return xmlSerializerLexical.boolean.parse(value);
    }
  }
  return false;
}

/** The current element's `xsi:type`. */
export function xsiType(reader: StartTag): QName | undefined {
  for (const { name, namespace, value } of reader.attributes) {
    if (name === 'type' && isSchemaInstance(namespace)) return resolveQName(value, reader);
  }
  return undefined;
}

export function resolveQName(text: string, scope: Pick<XmlReader, 'lookupNamespace'>): QName {
  const colon = text.lastIndexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const namespace = scope.lookupNamespace(prefix);
  if (namespace === undefined) {
    throw new ValueError(`the prefix ${JSON.stringify(prefix.slice(0, 60))} is not declared`);
  }
  return { name: text.slice(colon + 1), namespace };
}

/** A name from a message, for an error or a warning. */
export function describeName({ name, namespace }: QName): string {
  return `<${name.slice(0, 80)} xmlns='${namespace.slice(0, 200)}'>`;
}
