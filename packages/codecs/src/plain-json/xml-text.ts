import { t, type XmlAttribute, type XmlNode } from '@samewire/core';
import { XmlSyntaxError } from '../errors.js';
import type { JsonNode } from '../json/json-node.js';
import { badValue, ValueError } from '../lexical/value-error.js';
import { parseXml } from '../xml/read-node.js';
import { formatXml } from '../xml/write-node.js';
import { type Codec, type Codecs, type PlainReadState, stringOf } from './codec.js';

function parse(state: PlainReadState, markup: string) {
  try {
    return parseXml(markup, state.limits);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    throw new ValueError(`it is not well-formed XML: ${error.message.replace(/\.$/, '')}`);
  }
}

/** An element, text, a comment or an instruction, as its markup. */
export const anyNode = {
  read(state: PlainReadState, node: JsonNode): XmlNode {
    const { children } = parse(state, `<x>${stringOf(node, 'XML in a string')}</x>`);
    if (children.length <= 1) return children[0] ?? { kind: 'text', text: '' };
    throw new ValueError(`expected one XML node, but found ${children.length}`);
  },
  write: (value: unknown): string => JSON.stringify(formatXml(value as XmlNode)),
};

export const element: Codec = {
  read: (state, node) => parse(state, stringOf(node, 'XML in a string')),
  write(value) {
    if ((value as XmlNode | undefined)?.kind === 'element') return anyNode.write(value);
    throw badValue(value, 'an XML element', 'make one with xmlElement() or parseXml()');
  },
};

const text = t.required(t.string);
const textOrEmpty = t.field(t.string, { default: '' });

/** An attribute has no markup of its own. */
export const attributeShape = t.record('XmlAttribute', {
  name: text,
  namespace: textOrEmpty,
  prefix: textOrEmpty,
  value: text,
});

export function attributeCodec(codecs: Codecs): Codec {
  const shape = codecs.ofType(attributeShape);
  return {
    read(state, node): XmlAttribute {
      const { name, namespace, prefix, value } = shape.read(state, node) as XmlAttribute;
      return { kind: 'attribute', name, namespace: namespace ?? '', prefix: prefix ?? '', value };
    },
    write: shape.write,
  };
}

/** A part of the untyped content that an `object` may hold. */
export function contentCodec(codecs: Codecs): Codec {
  const attribute = attributeCodec(codecs);
  return {
    read: (state, node) => (node.kind === 'object' ? attribute : anyNode).read(state, node),
    write: (value, state) =>
      (value as XmlAttribute | undefined)?.kind === 'attribute'
        ? attribute.write(value, state)
        : anyNode.write(value),
  };
}
