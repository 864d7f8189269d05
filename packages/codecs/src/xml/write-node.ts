import type { XmlAttribute, XmlElement, XmlNode } from '@samewire/core';
import { at } from '../errors.js';
import { describeValue } from '../lexical/index.js';
import { ValueError } from '../lexical/value-error.js';
import { isLocalName } from './names.js';
import { ns } from './namespaces.js';
import { XmlTextWriter } from './text-writer.js';
import type { XmlWriter } from './writer.js';

const unwritable = /[\x00-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

/** Writes raw XML from a handler, checking all that could make the message malformed. */
export function writeNode(writer: XmlWriter, value: unknown): void {
  const node = value as XmlNode | null | undefined;
  switch (node?.kind) {
    case 'element':
      return writeElement(writer, node);
    case 'text':
      return writer.text(string(node.text));
    case 'cdata':
      return writer.cdata(literal(node.text));
    case 'comment':
      return writer.comment(literal(node.text, /--|-$/));
    case 'instruction':
      if (/^xml$/i.test(node.name)) throw new ValueError('an instruction cannot be named xml');
      return writer.instruction(localName(node.name), literal(node.text, /\?>/));
    default:
      throw new ValueError(
        `expected an XML node, but found ${describeValue(value)}; make one with xmlElement() or parseXml()`,
      );
  }
}

export function writeAttribute(writer: XmlWriter, value: unknown): void {
  const attribute = value as XmlAttribute | null | undefined;
  if (attribute?.kind !== 'attribute') {
    throw new ValueError(`expected an XML attribute, but found ${describeValue(value)}`);
  }
  const name = localName(attribute.name);
  const namespace = string(attribute.namespace);
  const text = string(attribute.value);
  if (namespace !== ns.xmlns && name !== 'xmlns') {
    return writer.attribute(name, namespace, text, prefixFor(attribute.prefix, namespace));
  }
  const prefix = name === 'xmlns' ? '' : name;
  if (prefix !== '' && text === '') throw new ValueError(`the prefix ${prefix} needs a namespace`);
  writer.declare(prefixFor(prefix, text), text);
}

/**
 * Returns a node's markup, like .NET's `OuterXml`.
 *
 * @example
 * ```ts
 * formatXml(xmlElement('Note', {}, ['a < b'])); // <Note>a &lt; b</Note>
 * ```
 */
export function formatXml(node: XmlNode): string {
  const writer = new XmlTextWriter();
  writeNode(writer, node);
  return writer.toString();
}

function writeElement(writer: XmlWriter, element: XmlElement): void {
  const { attributes, children } = element;
  const namespace = string(element.namespace);
  writer.start(localName(element.name), namespace, prefixFor(element.prefix, namespace));
  try {
    if (!Array.isArray(attributes) || !Array.isArray(children)) {
      throw new ValueError('an element needs arrays of attributes and children');
    }
    for (const attribute of attributes) writeAttribute(writer, attribute);
    for (const child of children) writeNode(writer, child);
  } catch (error) {
    throw at(error, element.name);
  }
  writer.end(element.expanded === true || children.length > 0);
}

function prefixFor(prefix: string, namespace: string): string {
  if (namespace === ns.xml && (prefix === 'xml' || prefix === '')) return 'xml';
  if (prefix === 'xml' || prefix === 'xmlns' || namespace === ns.xml || namespace === ns.xmlns) {
    throw new ValueError('the prefixes xml and xmlns, and their namespaces, are reserved');
  }
  return prefix === '' ? '' : localName(prefix);
}

function string(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new ValueError(`expected a string in an XML node, but found ${describeValue(value)}`);
}

function localName(value: unknown): string {
  if (isLocalName(string(value))) return value as string;
  throw new ValueError(`${describeValue(value)} is not an XML name`);
}

function literal(value: unknown, terminator?: RegExp): string {
  const text = string(value);
  if (!unwritable.test(text) && !terminator?.test(text)) return text;
  throw new ValueError(`${describeValue(text)} can only be written as a text node`);
}
