import { builtInContracts, dataContractNs } from '@samewire/codecs';
import { type Field, type RecordType, t, type Type } from '@samewire/core';
import { requiredAttribute, textOf } from '../../documents/document-element.js';
import { ImportError } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import { child, nameIn, type SchemaNode } from '../schema/schema-node.js';
import { globalName } from '../schema/schema-set.js';
import { uniqueName } from '../unique-name.js';
import { builtInType } from '../xml-serializer/built-in-types.js';
import { actualType, annotation, isAnnotated } from './annotations.js';
import { importCollection } from './collections.js';
import type { ContractImporter } from './contract-importer.js';
import {
  collectionItem,
  isReference,
  messageNamespace,
  selfSerialization,
  sequenceItems,
  specialType,
} from './shapes.js';
import { enumerationOf, typeFits } from './subset.js';

const underlyingTypes = ['sbyte', 'byte', 'short', 'ushort', 'uint', 'long', 'ulong'] as const;

export function importContractType(types: ContractImporter, node: SchemaNode): Type {
  const { schemas } = types;
  if (node.name === 'simpleType') {
    const facets = enumerationOf(node);
    return facets?.length ? importEnum(types, node, facets) : importRestriction(types, node);
  }
  const special = specialType(schemas, node);
  if (special) return special;
  const self = selfSerialization(schemas, node);
  if (self === 'ISerializable' && isSystemType(schemas.lineage(node)[0]!, 'Exception'))
    return importException(types, node);
  if (self) return keptAsXml(types, node, `writes its own XML, as an ${self}`);
  if (!schemas.lineage(node).every((type) => typeFits(schemas, type))) {
    return keptAsXml(types, node, 'is not a data contract');
  }
  const item = collectionItem(node);
  return item ? importCollection(types, node, item) : importClass(types, node);
}

function isSystemType(node: SchemaNode, name = globalName(node).name): boolean {
  const own = globalName(node);
  return own.name === name && own.namespace === `${dataContractNs.clr}System`;
}

function importException(types: ContractImporter, node: SchemaNode): Type {
  const baseNode = types.schemas.baseOf(node);
  if (!baseNode) return t.exception();
  const base = types.type(baseNode) as RecordType;
  const { name, options, wireName } = types.naming(node);
  if (!isSystemType(node)) {
    types.warn(
      node,
      `${name} is an exception. If its GetObjectData adds entries, add them as members.`,
    );
  }
  const dataContract = { clrNamespace: undefined, name: wireName };
  return t.exception(name, undefined, { ...options, base, dataContract });
}

function keptAsXml(types: ContractImporter, node: SchemaNode, reason: string): Type {
  const name = node.attributes.get('name') ?? actualType(node)?.name;
  types.warn(
    node,
    `${name ?? 'This type'} ${reason}. Its values are XML nodes, and it is published as any XML.`,
  );
  return t.array(t.xmlNode, node.global ? { name: types.naming(node).name } : {});
}

function importRestriction(types: ContractImporter, node: SchemaNode): Type {
  const restriction = child(node, 'restriction');
  const baseName = restriction && nameIn(restriction, 'base');
  const base = baseName && builtInType(baseName);
  const { name, namespace } = globalName(node);
  if (name !== 'StreamBody' || namespace !== messageNamespace) {
    types.warn(node, `${name} is published as the type that it is made from.`);
  }
  const naming = types.naming(node);
  return t.restriction(naming.name, base?.kind === 'primitive' ? base : t.string, naming.options);
}

function importEnum(
  types: ContractImporter,
  node: SchemaNode,
  facets: readonly SchemaNode[],
): Type {
  const flags = child(node, 'list') !== undefined;
  const numbers = new Map<string, bigint>();
  for (const [index, facet] of facets.entries()) {
    const stated = annotation(facet, 'EnumerationValue');
    const text = stated && textOf(stated).trim();
    if (stated && !/^-?\d+$/.test(text!)) {
      throw new ImportError(stated, `the EnumerationValue "${text}" is not a whole number.`);
    }
    const usual = flags ? 1n << BigInt(index) : BigInt(index);
    numbers.set(facet.attributes.get('value') ?? '', text ? BigInt(text) : usual);
  }
  const { name, options, wireName } = types.naming(node);
  const underlying = underlyingTypes.find(
    (each) => builtInContracts[each].name === actualType(node)?.name,
  );
  const dataContract = definedIfAny({ name: wireName, underlying });
  const settings = defined({ ...options, dataContract, values: Object.fromEntries(numbers) });
  const members = [...numbers.keys()];
  return flags ? t.flags(name, members, settings) : t.enum(name, members, settings);
}

function importClass(types: ContractImporter, node: SchemaNode): RecordType {
  const baseNode = types.schemas.baseOf(node);
  const base = baseNode && (types.type(baseNode) as RecordType);
  const { name, options, wireName } = types.naming(node);
  const elements = sequenceItems(node);
  const names = elements.map((element) => requiredAttribute(element, 'name'));
  const sorted = names.every((each, index) => index === 0 || names[index - 1]! < each);
  const dataContract = definedIfAny({
    name: wireName,
    isReference: (!base && isReference(node)) || undefined,
    ordered: sorted ? undefined : true,
  });

  const fields = (): Record<string, Field> => {
    // A subclass may have a member with the name of one in its base.
    const inherited = new Set<string>();
    for (let each = base; each; each = each.base)
      for (const key of each.fields.keys()) inherited.add(key);
    const entries = elements.map((element, index) => {
      const own = names[index]!;
      const key = uniqueName(own, (k) => inherited.has(k) || (k !== own && names.includes(k)));
      inherited.add(key);
      return [key, types.member(element, { name: unless(own, key) })] as const;
    });
    return Object.fromEntries(entries);
  };
  const settings = defined({ ...options, dataContract });
  if (!base && isAnnotated(node, 'IsValueType')) return t.struct(name, fields, settings);
  return t.record(name, fields, defined({ ...settings, base }));
}
