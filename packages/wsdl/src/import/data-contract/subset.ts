import { ns } from '@samewire/codecs';
import { isReferenceType, type QName } from '@samewire/core';
import {
  child,
  derivationOf,
  isMixed,
  isQualified,
  isSet,
  nameIn,
  type SchemaNode,
} from '../schema/schema-node.js';
import { globalName, type SchemaSet } from '../schema/schema-set.js';
import { isAnnotated, typeNameOf } from './annotations.js';
import {
  builtInContract,
  collectionItem,
  dictionaryParts,
  isInfrastructure,
  isOptional,
  isRepeated,
  selfSerialization,
  sequenceItems,
  serializerAttribute,
  specialType,
} from './shapes.js';

// The subset is svcutil's, less what the DataContract format would publish or write differently.
// Each check looks at one component alone: the global types that it names get their own.

export function typeFits(schemas: SchemaSet, type: SchemaNode): boolean {
  if (isInfrastructure(type) || (type.global && builtInContract(globalName(type)))) return true;
  if (type.name === 'simpleType') return type.global && enumerationOf(type) !== undefined;
  if (specialType(schemas, type) || selfSerialization(schemas, type)) return true;
  if (!type.global || !isPlainSequence(type)) return false;
  const base = schemas.baseOf(type);
  const derivation = derivationOf(type);
  if (derivation && (derivation.name !== 'extension' || !base || collectionItem(base)))
    return false;

  if (base && selfSerialization(schemas, base)) return false;

  const item = collectionItem(type);
  const parts = dictionaryParts(type);
  if (item && (!isOptional(item) || item.attributes.get('maxOccurs') !== 'unbounded')) return false;
  if (item && holdsItself(schemas, type)) return false;
  const members = parts ?? sequenceItems(type);
  const names = new Set(members.map(({ attributes }) => attributes.get('name')));
  return (
    names.size === members.length &&
    members.every((member) => !member.attributes.has('ref')) &&
    members.every((member) => elementFits(schemas, member, member === item))
  );
}

/** The element around a message's parts. Unlike members, they may be in other namespaces. */
export function wrapperFits(schemas: SchemaSet, type: SchemaNode): boolean {
  const bare = type.children.every(({ name }) => name === 'sequence');
  return (
    bare && isPlainSequence(type) && sequenceItems(type).every((part) => elementFits(schemas, part))
  );
}

export function elementFits(schemas: SchemaSet, use: SchemaNode, isItem = false): boolean {
  if (use.name !== 'element' || nameIn(use, 'ref')?.namespace === ns.xsd) return false;
  // XmlSerializer spells out maxOccurs="1", and DataContractSerializer never does.
  const isKnown = schemas.dataMembers.has(use);
  if (isRepeated(use) ? !isItem : use.attributes.has('maxOccurs') && !isKnown) return false;
  const element = schemas.declarationOf(use);
  if (['default', 'fixed', 'abstract'].some((name) => element.attributes.has(name))) return false;
  if (element.attributes.has('substitutionGroup')) return false;
  if (schemas.substitutionGroup(element).length > 1) return false;
  if (!isQualified(element) && element.schema.namespace !== '') return false;

  const inline = child(element, 'complexType', 'simpleType');
  const name = typeNameOf(element);
  if (inline ? !typeFits(schemas, inline) : name && !nameFits(schemas, name)) return false;
  // The format writes null as nil, which this element would not allow.
  const leavesOutNull = !isKnown && isOptional(use) && !isItem && !isSet(element, 'nillable');
  return !leavesOutNull || Boolean(inline) || (name !== undefined && isValueType(schemas, name));
}

export function nameFits(schemas: SchemaSet, name: QName): boolean {
  return builtInContract(name) !== undefined || schemas.find('type', name) !== undefined;
}

/** The `enumeration` facets of an enum or of flags. An enum with no members has none. */
export function enumerationOf(type: SchemaNode): readonly SchemaNode[] | undefined {
  const list = child(type, 'list');
  const restricted = list ? child(list, 'simpleType') : type;
  const restriction = restricted && child(restricted, 'restriction');
  const base = restriction && nameIn(restriction, 'base');
  if (base?.name !== 'string' || base.namespace !== ns.xsd) return undefined;
  const facets = restriction!.children;
  if (list && facets.length === 0) return undefined;
  return facets.every(({ name }) => name === 'enumeration') ? facets : undefined;
}

function isValueType(schemas: SchemaSet, name: QName): boolean {
  const known = builtInContract(name);
  if (known) return !isReferenceType(known);
  const type = schemas.find('type', name)!;
  return type.name === 'simpleType' || isAnnotated(type, 'IsValueType');
}

function isPlainSequence(type: SchemaNode): boolean {
  if (isMixed(type) || isSet(type, 'abstract') || child(type, 'simpleContent')) return false;
  const once = ({ attributes }: SchemaNode) =>
    ['minOccurs', 'maxOccurs'].every((bound) => (attributes.get(bound) ?? '1') === '1');
  return (derivationOf(type) ?? type).children.every((node) =>
    node.name === 'sequence' ? once(node) : serializerAttribute(node) !== undefined,
  );
}

function holdsItself(schemas: SchemaSet, collection: SchemaNode): boolean {
  const held = (type: SchemaNode) => {
    const item = collectionItem(type);
    const parts = dictionaryParts(type) ?? (item ? [item] : []);
    return parts.flatMap((part) => schemas.find('type', nameIn(part, 'type')) ?? []);
  };
  const reached = new Set(held(collection));
  for (const type of reached) held(type).forEach((inner) => reached.add(inner));
  return reached.has(collection);
}
