import type { XmlAttribute, XmlElement, XmlNode } from '@samewire/core';
import { at } from '../../errors.js';
import { expectArray } from '../../handler-values.js';
import { describeValue, ValueError } from '../../lexical/index.js';
import { drop, type ReadState } from '../../xml-serializer/state.js';
import { isTypeAttribute, ns } from '../../xml/namespaces.js';
import { readElement, readNode } from '../../xml/read-node.js';
import type { XmlReader } from '../../xml/reader.js';
import { describeName } from '../../xml/schema-instance.js';
import { writeAttribute, writeNode } from '../../xml/write-node.js';
import type { XmlWriter } from '../../xml/writer.js';
import type { XmlContract } from '../mapping/contracts.js';
import { dataContractNs } from '../mapping/namespaces.js';

const kindOf = (node: unknown): unknown => Reflect.get(Object(node), 'kind');

/** `i:type`, `z:Id` and their like, which speak to the serializer and are no part of a value. */
export function isSerializerAttribute({ namespace }: XmlAttribute): boolean {
  return namespace === ns.xsi || namespace === dataContractNs.serialization;
}

export function writeRawXml(writer: XmlWriter, value: unknown, { holds }: XmlContract): void {
  if (holds === 'element' && kindOf(value) !== 'element') {
    throw new ValueError(`expected an XML element, but found ${describeValue(value)}`);
  }
  if (holds !== 'nodes') return writeNode(writer, value);
  for (const [index, node] of expectArray(value).entries()) {
    try {
      if (kindOf(node) === 'attribute') writeAttribute(writer, node);
      else writeNode(writer, withTypePrefixes(node as XmlNode));
    } catch (error) {
      throw at(error, index);
    }
  }
}

/** The node with the prefix of each `i:type` in it declared, where an element around it did that. */
function withTypePrefixes(node: XmlNode, declared: readonly string[] = []): XmlNode {
  if (kindOf(node) !== 'element') return node;
  const element = node as XmlElement;
  const { attributes, children, inherited } = element;
  if (!Array.isArray(attributes) || !Array.isArray(children)) return node;
  const own = attributes.filter((each) => each?.namespace === ns.xmlns).map(({ name }) => name);
  const [name, local] =
    attributes
      .find((each) => each && isTypeAttribute(each))
      ?.value.trim()
      .split(':') ?? [];
  const value = local && ![...declared, ...own].includes(name!) && inherited?.get(name!);
  const added = value
    ? [{ kind: 'attribute', name: name!, namespace: ns.xmlns, prefix: 'xmlns', value } as const]
    : [];
  const inScope = [...declared, ...own, ...added.map((each) => each.name)];
  const inner = children.map((child) => withTypePrefixes(child, inScope));
  return { ...element, attributes: [...attributes, ...added], children: inner };
}

export function readRawXml(state: ReadState, { holds, name }: XmlContract): unknown {
  const { reader } = state;
  if (holds === 'nodes') return readNodes(reader);
  let node: XmlNode | undefined;
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (node) {
      const what = token === 'start' ? describeName(reader) : 'text';
      drop(state, () => `${what} comes after the one node that an ${name} holds`);
      if (token === 'start') reader.skip();
    } else if (token === 'start') node = readElement(reader);
    else if (holds === 'node') node = readNode(reader, 'text');
    else throw new ValueError('expected an element, but found text');
  }
  if (node || holds === 'node') return node ?? null;
  throw new ValueError('expected an element, but found nothing; send i:nil for null');
}

/** As .NET's `XmlNode[]`: the element's own attributes, and then all that it holds. */
export function readNodes(reader: XmlReader): (XmlNode | XmlAttribute)[] {
  const nodes: (XmlNode | XmlAttribute)[] = reader.attributes.filter(
    (attribute) => attribute.namespace !== ns.xmlns && !isSerializerAttribute(attribute),
  );
  reader.countItems(nodes.length);
  for (let token; (token = reader.next()) !== 'end' && token !== 'eof';) {
    nodes.push(readNode(reader, token, 1));
  }
  return nodes;
}
