import { builtInContracts, dataContractNs, ns } from '@samewire/codecs';
import { type PrimitiveName, type QName, t, type Type } from '@samewire/core';
import { qnameKey } from '../../documents/document-element.js';
import { child, derivationOf, isMixed, nameIn, type SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';
import { signatureType } from '../xml-serializer/signatures.js';
import { annotation, isAnnotated } from './annotations.js';

/** Where WCF defines the stand-ins for a `Stream` and for an untyped `Message`. */
export const messageNamespace = 'http://schemas.microsoft.com/Message';

// DataContractSerializer never writes these, so a schema that has one is not its work.
const neverExported = ['date', 'time', 'hexBinary'];

const builtIn = new Map<string, Type>([
  ...Object.entries(builtInContracts)
    .filter(([primitive]) => !neverExported.includes(primitive))
    .map(([primitive, name]) => [qnameKey(name), t[primitive as PrimitiveName]] as const),
  [qnameKey({ name: 'anyURI', namespace: ns.xsd }), t.xsd('anyURI')],
  [qnameKey({ name: 'anyType', namespace: ns.xsd }), t.object],
]);

export function builtInContract(name: QName): Type | undefined {
  return builtIn.get(qnameKey(name));
}

/** Whether WCF publishes this component by itself. */
export function isInfrastructure({ schema }: SchemaNode): boolean {
  return schema.namespace === dataContractNs.serialization || schema.namespace === messageNamespace;
}

/** The particles of a complex type's own sequence. */
export function sequenceItems(type: SchemaNode): readonly SchemaNode[] {
  return child(derivationOf(type) ?? type, 'sequence')?.children ?? [];
}

export function isRepeated(particle: SchemaNode): boolean {
  const most = particle.attributes.get('maxOccurs')?.trim() ?? '1';
  return most === 'unbounded' || Number(most) > 1;
}

export function isOptional(particle: SchemaNode): boolean {
  return Number(particle.attributes.get('minOccurs') ?? '1') === 0;
}

/** The one repeated element of a collection or a dictionary. */
export function collectionItem(type: SchemaNode): SchemaNode | undefined {
  const [item, other] = sequenceItems(type);
  const alone = item?.name === 'element' && !other && !derivationOf(type);
  return alone && isRepeated(item) ? item : undefined;
}

/** A dictionary's key and value elements. */
export function dictionaryParts(type: SchemaNode): readonly SchemaNode[] | undefined {
  const item = isAnnotated(type, 'IsDictionary') ? collectionItem(type) : undefined;
  const pair = item && child(item, 'complexType');
  const parts = pair && sequenceItems(pair);
  return parts?.length === 2 ? parts : undefined;
}

/** The name of an attribute of the serializer's own: `Id`, `Ref` or `FactoryType`. */
export function serializerAttribute(node: SchemaNode): string | undefined {
  const ref = node.name === 'attribute' ? nameIn(node, 'ref') : undefined;
  return ref?.namespace === dataContractNs.serialization ? ref.name : undefined;
}

export function isReference(type: SchemaNode): boolean {
  return (derivationOf(type) ?? type).children.some((node) => serializerAttribute(node) === 'Ref');
}

/** `XmlElement`, `XmlNode[]`, a `DataSet` or a `DataTable`, which are all declared in place. */
export function specialType(schemas: SchemaSet, type: SchemaNode): Type | undefined {
  if (type.global || type.name !== 'complexType') return undefined;
  const [any, other] = sequenceItems(type);
  if (any?.name === 'any' && !other && !any.attributes.has('namespace')) {
    if (type.children.length === 1 && !isRepeated(any)) return t.xmlElement;
    if (isRepeated(any) && isMixed(type)) return t.array(t.xmlNode);
  }
  return signatureType(schemas, type);
}

/** The interface by which a class writes its own XML, where its schema says nothing of that XML. */
export function selfSerialization(schemas: SchemaSet, type: SchemaNode): string | undefined {
  if (type.name !== 'complexType') return undefined;
  const root = schemas.lineage(type)[0]!;
  if (root.children.some((node) => serializerAttribute(node) === 'FactoryType')) {
    return 'ISerializable';
  }
  const items = sequenceItems(type);
  const open = (item: SchemaNode) =>
    item.name === 'any' || nameIn(item, 'ref')?.namespace === ns.xsd;
  const opaque = type.global && root === type && items.length > 0 && items.every(open);
  return opaque || annotation(type, 'ActualType') ? 'IXmlSerializable' : undefined;
}
