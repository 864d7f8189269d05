import { ValueError } from '../../lexical/index.js';
import { ns } from '../../xml/namespaces.js';
import { prepareTag, type XmlWriter } from '../../xml/writer.js';
import {
  type DataContract,
  type DataElement,
  type DataMember,
  derivedContracts,
} from '../mapping/contracts.js';
import { dataContractNs } from '../mapping/namespaces.js';
import { isPrimitive, textCodec } from './text-codecs.js';
import { GraphWriteState, type ValueWriter } from './write-state.js';
import type { ContractWriters } from './write-types.js';
import { zeroTest } from './zero-values.js';

function hasMembers(type: DataContract): boolean {
  return 'isReference' in type || isPrimitive(type, 'dateTimeOffset');
}

/** What is declared above a type's elements, so that each need not. It is empty for none. */
export function childNamespace(type: DataContract): string {
  return hasMembers(type) && !('serializable' in type && type.serializable) ? type.namespace : '';
}

/** Writes a whole element, which declares the namespace `declared` even when it is nil. */
export function elementWriter(
  writers: ContractWriters,
  element: DataElement,
  declared = '',
): ValueWriter {
  const tag = prepareTag(element.name, element.namespace);
  const { type, nillable } = element;
  const write = writers.value(type);
  const needsPrefix = prefixTest(writers, element);
  const whole: ValueWriter = (state, value) => {
    const { writer } = state;
    const nil = nillable && (value === null || value === undefined);
    if (!nil && needsPrefix?.(writer, value)) writer.start(tag.name, tag.namespace, 'q');
    else writer.startTag(tag);
    if (declared !== '') writer.ensurePrefix(declared);
    if (nil) state.writeNil();
    else write(state, value);
    writer.end();
  };
  const codec = textCodec(type);
  if (!codec) return whole;
  const { format, textType } = codec;
  if (codec.plain) {
    return (state, value) => {
      if (value === null || value === undefined) whole(state, value);
      else state.writer.plainElement(tag, format(value), textType);
    };
  }
  return (state, value) => {
    if (value === null || value === undefined) whole(state, value);
    else state.writer.textElement(tag, format(value));
  };
}

/** Writes a member of a class, or nothing where it is left out. */
export function memberWriter(writers: ContractWriters, member: DataMember): ValueWriter {
  const write = elementWriter(writers, member, childNamespace(member.type));
  const { field, isRequired, emitDefaultValue } = member;
  if (emitDefaultValue && !field.optional && field.default === undefined) return write;
  const isZero = emitDefaultValue ? undefined : zeroTest(member);
  return (state, given) => {
    const value = orDefault(member, given);
    if (!isAbsent(member, value) && !isZero?.(value)) return write(state, value);
    if (!isRequired) return;
    const why = isZero ? 'emitDefaultValue: false leaves out this value' : 'it has no value';
    throw new ValueError(`it is required, but ${why}`);
  };
}

/** A .NET reader knows nothing of a member's default, so it is always written. */
export function orDefault({ field }: DataElement, value: unknown): unknown {
  return value === undefined && !field.optional ? field.default : value;
}

export function isAbsent({ field, nillable }: DataElement, value: unknown): boolean {
  return field.optional && (value === undefined || (value === null && !nillable));
}

export type RootWriter = (writer: XmlWriter, value: unknown) => void;

/** Writes a whole element in a run of its own: a document, a part of a body, a fault's detail. */
export function rootWriter(writers: ContractWriters, element: DataElement): RootWriter {
  const { name, namespace, type } = element;
  const tag = prepareTag(name, namespace);
  const declared = childNamespace(type);
  const content = rootContentWriter(writers, element);
  const needsPrefix = prefixTest(writers, element);
  const qname = isPrimitive(type, 'qname');
  const builtIn = namespace === dataContractNs.serialization && (qname || type.kind === 'object');
  const prefix = builtIn ? 'z' : qname ? 'q' : undefined;
  const codec = textCodec(type);
  return (writer, value) => {
    const present = value !== null && value !== undefined;
    if (codec?.plain && present) {
      return writer.plainElement(tag, codec.format(value), codec.textType);
    }
    if (prefix || (present && needsPrefix?.(writer, value))) {
      writer.start(name, namespace, prefix ?? 'q');
    } else writer.startTag(tag);
    if (declared !== '') writer.ensurePrefix(declared);
    content(writer, value);
    writer.end();
  };
}

/** The same into an element that is already started, as a header is. */
export function rootContentWriter(writers: ContractWriters, element: DataElement): RootWriter {
  const { type, nillable } = element;
  const write = writers.value(type);
  return (writer, value) => {
    const state = new GraphWriteState(writer);
    if (nillable && (value === null || value === undefined)) return state.writeNil();
    const actual = type.kind === 'object' ? writers.actualType(type, value) : type;
    if (hasMembers(actual) || actual.kind === 'object') writer.declare('i', ns.xsi);
    write(state, value);
  };
}

/**
 * A name in no namespace undeclares the default one, so its element needs a prefix. .NET sees to
 * that for a QName. For an `i:type` it fails, or moves the element out of its namespace.
 */
function prefixTest(
  writers: ContractWriters,
  { type, namespace }: DataElement,
): ((writer: XmlWriter, value: unknown) => boolean) | undefined {
  if (namespace === '') return undefined;
  if (isPrimitive(type, 'qname')) return () => true;
  const subtypes = type.kind === 'class' ? derivedContracts(type) : [];
  if (type.kind !== 'object' && subtypes.every((each) => each.namespace !== '')) return undefined;
  return (writer, value) => {
    if (writer.lookupPrefix(namespace)) return false;
    const actual = writers.actualType(type, value);
    if (isPrimitive(actual, 'qname')) return Object(Object(value).value).namespace === '';
    return actual !== type && actual.namespace === '';
  };
}
