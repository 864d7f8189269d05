import type { XmlElement, XmlNode } from '@samewire/core';
import { isTypeAttribute } from './namespaces.js';
import type { ReaderLimits, Token, XmlReader } from './reader.js';
import { XmlTextReader } from './text-reader.js';

/** After `start`: the whole element as a tree, with the prefixes that it inherits. */
export function readElement(reader: XmlReader): XmlElement {
  return readNode(reader, 'start', 1) as XmlElement;
}

/** The node that `token` begins. Elements down to `scopedLevels` get their `inherited` prefixes. */
export function readNode(
  reader: XmlReader,
  token: Exclude<Token, 'end' | 'eof'>,
  scopedLevels = 0,
): XmlNode {
  if (token !== 'start') {
    reader.countItems(1);
    const { name, text } = reader;
    return token === 'instruction' ? { kind: token, name, text } : { kind: token, text };
  }
  const { name, namespace, prefix, isEmpty } = reader;
  reader.countItems(reader.attributes.length);
  const attributes = [...reader.attributes];
  const element: XmlElement = {
    kind: 'element',
    name,
    namespace,
    prefix,
    attributes,
    children: [],
  };
  // The value of `i:type` has a prefix, which must still mean something if the element is moved.
  if (scopedLevels > 0 || attributes.some(isTypeAttribute)) {
    // Not enumerable, so that equal elements compare and print alike wherever they stood.
    Object.defineProperty(element, 'inherited', { value: reader.namespaces(), writable: true });
  }
  for (let next; (next = reader.next()) !== 'end' && next !== 'eof';) {
    element.children.push(readNode(reader, next, scopedLevels - 1));
  }
  if (!isEmpty && element.children.length === 0) element.expanded = true;
  return element;
}

const generous: ReaderLimits = { maxDepth: 1000, maxItems: Infinity, maxAttributes: Infinity };

/**
 * Parses a document or one element, for an `XmlNode` member or a fault's detail.
 *
 * @example
 * ```ts
 * const order = parseXml('<Order><Id>7</Id></Order>');
 * const ids = xmlChildren(order, 'Id').map(xmlText);
 * ```
 */
export function parseXml(text: string, limits = generous): XmlElement {
  const reader = documentReader(text, limits);
  reader.nextContent();
  const root = readNode(reader, 'start') as XmlElement;
  reader.nextContent();
  return root;
}

/** For text that a handler holds, which may have come from a file with a byte order mark. */
export function documentReader(text: string, limits = generous): XmlTextReader {
  return new XmlTextReader(text.replace(/^\uFEFF/, ''), limits);
}
