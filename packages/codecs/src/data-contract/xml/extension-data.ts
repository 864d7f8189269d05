import { type XmlAttribute, type XmlElement, type XmlNode, xmlText } from '@samewire/core';
import { at } from '../../errors.js';
import { ns } from '../../xml/namespaces.js';
import { readNode } from '../../xml/read-node.js';
import { resolveQName, startTagOf } from '../../xml/schema-instance.js';
import { WcfTextWriter } from '../../xml/wcf-text-writer.js';
import { writeAttribute, writeNode } from '../../xml/write-node.js';
import { dataContractNs } from '../mapping/namespaces.js';
import { isSerializerAttribute } from './raw-xml.js';
import { charactersPerItem, type GraphReadState, readMarks } from './read-state.js';
import type { Identified } from './unknown-value.js';
import { writeQName } from './text-codecs.js';
import type { UnknownMember, UnknownValue } from './unknown-value.js';
import { GraphWriteState } from './write-state.js';
import type { ContractWriters } from './write-types.js';

/** What a record keeps under `extensionData`. Another format may keep its own kind there. */
export interface XmlExtensionData {
  readonly format: 'xml';
  readonly members: PlacedMember[];
}

export interface PlacedMember extends UnknownMember {
  /** How many of the class's own members come before it. */
  readonly place: number;
}

export function unknownMembers(kept: unknown): readonly PlacedMember[] | undefined {
  const data = kept as XmlExtensionData | undefined;
  return data?.format === 'xml' ? data.members : undefined;
}

/** After a start tag. */
export function readUnknown(state: GraphReadState, place: number): PlacedMember {
  const element = readNode(state.reader, 'start', Infinity) as XmlElement;
  return { ...toMember(state, element, { weight: 0 }), place };
}

/** The weight of what it holds is added to `total`. */
function toMember(
  state: GraphReadState,
  element: XmlElement,
  total: { weight: number },
): UnknownMember {
  const { name, namespace } = element;
  const { nil, type, id, ref } = readMarks(element.attributes);
  total.weight += 1 + Math.floor((name.length + namespace.length) / charactersPerItem);
  if (ref !== undefined) {
    const before = state.copied;
    const shared = state.follow(ref);
    total.weight += state.copied - before;
    return { name, namespace, value: { id: ref, shared } };
  }
  if (nil) return { name, namespace, value: null };
  const value: UnknownValue = { type: type ? resolveQName(type, startTagOf(element)) : undefined };
  if (id === undefined) {
    fill(state, value, element, total);
    return { name, namespace, value };
  }
  const shared = state.define(id);
  const own = { weight: 0 };
  fill(state, (shared.unknown = value), element, own);
  total.weight += shared.weight = own.weight;
  return { name, namespace, value: { id, shared } };
}

function fill(
  state: GraphReadState,
  value: UnknownValue,
  element: XmlElement,
  total: { weight: number },
): void {
  const attributes = element.attributes.filter((each) => !isSerializerAttribute(each));
  const elements = element.children.filter((child) => child.kind === 'element');
  const hasText = element.children.some(
    (child) => child.kind === 'cdata' || (child.kind === 'text' && /[^ \t\r\n]/.test(child.text)),
  );
  const hasAttributes = attributes.some(({ namespace }) => namespace !== ns.xmlns);
  if (hasAttributes || (hasText && elements.length > 0)) {
    value.nodes = [...(hasAttributes ? attributes : []), ...element.children];
  } else if (elements.length > 0) {
    value.members = elements.map((child) => toMember(state, child, total));
    return;
  } else if (hasText && value.type?.name === 'QName' && value.type.namespace === ns.xsd) {
    value.qname = resolveQName(xmlText(element).trim(), startTagOf(element));
  } else {
    value.text = xmlText(element);
  }
  total.weight += weightOf(element);
}

function weightOf(node: XmlNode | XmlAttribute): number {
  const text = ('name' in node ? node.name : '') + ('text' in node ? node.text : '');
  const size = text.length + (node.kind === 'attribute' ? node.value.length : 0);
  const parts = node.kind === 'element' ? [...node.attributes, ...node.children] : [];
  return parts.reduce(
    (sum, part) => sum + weightOf(part),
    1 + Math.floor(size / charactersPerItem),
  );
}

const extensionType = { name: 'extension data', isReference: false };

export function writeUnknown(
  writers: ContractWriters,
  state: GraphWriteState,
  members: readonly UnknownMember[],
): void {
  writeMembers(state, members, function writeShared({ shared: { type, value, unknown } }) {
    if (type) return writers.writeAs(state, type, value, unknown?.type !== undefined);
    // As in .NET, what only unknown members share is written in full for each.
    state.enter(unknown, extensionType);
    writeValue(state, unknown!, writeShared);
    state.leave();
  });
}

/** An unknown value as a document, to be read when a known member turns out to refer to it. */
export function replay(value: UnknownValue): string {
  const writer = new WcfTextWriter();
  writer.start('value', dataContractNs.serialization, 'z');
  writeValue(new GraphWriteState(writer), value, ({ id }) =>
    writer.attribute('Ref', dataContractNs.serialization, id, 'z'),
  );
  writer.end();
  return writer.toString();
}

type SharedWriter = (value: { readonly id: string; readonly shared: Identified }) => void;

function writeMembers(
  state: GraphWriteState,
  members: readonly UnknownMember[],
  writeShared: SharedWriter,
): void {
  const { writer } = state;
  for (const { name, namespace, value } of members) {
    const own = value && 'shared' in value ? value.shared.unknown : value;
    // A name in no namespace undeclares the default one, so its element needs a prefix.
    const unqualified = own?.type?.namespace === '' || own?.qname?.namespace === '';
    try {
      writer.start(
        name,
        namespace,
        unqualified ? writer.lookupPrefix(namespace) || 'q' : undefined,
      );
      if (value === null) state.writeNil();
      else if ('shared' in value) writeShared(value);
      else writeValue(state, value, writeShared);
      writer.end();
    } catch (error) {
      throw at(error, name);
    }
  }
}

function writeValue(state: GraphWriteState, value: UnknownValue, writeShared: SharedWriter): void {
  const { writer } = state;
  const { type, text, qname, members, nodes = [] } = value;
  for (const node of nodes) if (node.kind === 'attribute') writeAttribute(writer, node);
  if (type) state.writeType(type);
  if (text) writer.text(text);
  if (qname) writeQName(writer, qname);
  if (members) writeMembers(state, members, writeShared);
  for (const node of nodes) if (node.kind !== 'attribute') writeNode(writer, node);
}
