import { type ArrayType, type RecordType, t, type Type } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { descriptionNs } from '../../documents/namespaces.js';
import { defined, definedIfAny } from '../defined.js';
import { attributesOf, leavesOf, particleOf } from '../schema/content-model.js';
import {
  child,
  derivationOf,
  isMixed,
  isSet,
  nameIn,
  resolveName,
  type SchemaNode,
} from '../schema/schema-node.js';
import { defaultItemName, isEncodingNamespace } from './built-in-types.js';
import { namedField, slotMember, withKeys } from './fields.js';
import type { Slot } from './flatten.js';
import { needsOrder, ownMembers, slotsOf } from './members.js';
import { signatureType } from './signatures.js';
import type { TypeImporter } from './type-importer.js';

/** `hint` names the type if the schema does not. */
export function importComplexType(types: TypeImporter, node: SchemaNode, hint: string): Type {
  const signature = signatureType(types.schemas, node);
  if (signature) {
    if (node.global)
      types.warn(node, `${hint} is a ${signature.kind}, which has no name of its own.`);
    return signature;
  }
  if (isEncodedArray(node)) return importEncodedArray(types, node, hint);
  const items = arrayItems(types, node);
  if (!items || holdsItself(types, node)) return importRecord(types, node, hint);
  const { name, options } = types.naming(node, hint);
  const owner = { name, namespace: node.schema.namespace, encoded: types.encoded, array: true };
  const item = slotMember(types, items, owner);
  return t.array(namedField(item, defaultItemName(item.field.type)), { name, ...options });
}

export function isEncodedArray(type: SchemaNode): boolean {
  const derivation = derivationOf(type);
  const base = derivation && nameIn(derivation, 'base');
  return base?.name === 'Array' && isEncodingNamespace(base.namespace);
}

function importEncodedArray(types: TypeImporter, node: SchemaNode, hint: string): ArrayType {
  const { name, options } = types.naming(node, hint);
  const key = `{${descriptionNs.wsdl}}arrayType`;
  const attribute = attributesOf(types.schemas, node).find(({ attributes }) => attributes.has(key));
  let item: Type = t.object;
  if (attribute) {
    const text = attribute.attributes.get(key)!;
    if (text.includes(',')) {
      throw new ImportError(
        attribute,
        `${text} has several dimensions, which ASMX does not support. Use an array of arrays.`,
      );
    }
    const [itemName, , ...innerRanks] = text.split('[');
    item = types.named(resolveName(attribute, itemName!), attribute);
    item = innerRanks.reduce<Type>((inner) => t.array(inner), item);
  } else {
    const [leaf] = leavesOf(particleOf(types.schemas, node));
    if (leaf?.kind === 'element') item = types.declared(leaf.declaration, name);
  }
  return t.array(item, { name, ...options });
}

/** The items of a type that is nothing but one repeated element or choice. */
function arrayItems(types: TypeImporter, node: SchemaNode): Slot | undefined {
  // In SOAP encoding an array has a form of its own.
  if (types.encoded || node.name !== 'complexType') return undefined;
  const plain = node.children.length === 1 && !isMixed(node) && !isSet(node, 'abstract');
  if (!plain || derivationOf(node) || types.schemas.derivedFrom(node).length > 0) return undefined;
  const [slot, other] = slotsOf(types, node);
  if (!slot || other || slot.max === 1 || types.headerTypes.has(node)) return undefined;
  // .NET writes a class's choice inside a sequence, and an array's choice by itself.
  const isArray = slot.choice ? child(node, 'choice') : slot.leaves[0]!.kind === 'element';
  return isArray ? slot : undefined;
}

/** Only a record can refer to a type that is not built yet. */
function holdsItself(types: TypeImporter, array: SchemaNode): boolean {
  const itemTypes = (node: SchemaNode) =>
    (arrayItems(types, node)?.leaves ?? []).flatMap(
      (leaf) => (leaf.kind === 'element' && types.schemas.typeOf(leaf.declaration)) || [],
    );
  const reached = new Set(itemTypes(array));
  for (const node of reached) itemTypes(node).forEach((item) => reached.add(item));
  return reached.has(array);
}

function importRecord(types: TypeImporter, node: SchemaNode, hint: string): RecordType {
  const baseNode = types.schemas.lineage(node).at(-2);
  const base = baseNode && types.type(baseNode);
  if (base && base.kind !== 'record') {
    throw new ImportError(node, 'a type that derives from an encoded array is not supported.');
  }
  const { name, options } = types.naming(node, hint);
  const owner = { name, namespace: node.schema.namespace, encoded: types.encoded };
  const xml = definedIfAny({
    ...options.xml,
    ordered: needsOrder(types, node) || undefined,
    all: (!baseNode && child(derivationOf(node) ?? node, 'all') && true) || undefined,
  });
  const fields = () => withKeys(ownMembers(types, node, owner), inheritedKeys(base));
  const settings = defined({ ...options, xml });
  if (!base && isStruct(types, node)) return t.struct(name, fields, settings);
  const abstract = isSet(node, 'abstract') || undefined;
  return t.record(name, fields, defined({ ...settings, base, abstract }));
}

function inheritedKeys(base: RecordType | undefined): string[] {
  return base ? [...inheritedKeys(base.base), ...base.fields.keys()] : [];
}

/** ASMX spells out `minOccurs="1"` on a member that cannot be nil only if it is a value type. */
function isStruct(types: TypeImporter, node: SchemaNode): boolean {
  const { schemas } = types;
  if (!types.neverNull.has(node) || types.headerTypes.has(node)) return false;
  if (isSet(node, 'abstract') || schemas.derivedFrom(node).length > 0) return false;
  // A struct may lead back to itself only through a reference, such as an array.
  const held = (type: SchemaNode) =>
    leavesOf(particleOf(schemas, type))
      .flatMap((leaf) =>
        leaf.kind === 'element' && leaf.max === 1 ? (schemas.typeOf(leaf.declaration) ?? []) : [],
      )
      .filter((member) => member.name === 'complexType' && types.neverNull.has(member));
  const reached = new Set(held(node));
  for (const member of reached) held(member).forEach((inner) => reached.add(inner));
  return !reached.has(node);
}
