import { dataContractNs, defaultPattern, genericName, ns } from '@samewire/codecs';
import { type ArrayType, type CollectionOptions, type QName, t } from '@samewire/core';
import { qnameKey, requiredAttribute } from '../../documents/document-element.js';
import { defined, definedIfAny, unless } from '../defined.js';
import type { SchemaNode } from '../schema/schema-node.js';
import { globalName } from '../schema/schema-set.js';
import type { ContractImporter } from './contract-importer.js';
import { dictionaryParts, isReference } from './shapes.js';

/** A collection or a dictionary. It has a name only if it is not what `T[]` or `Dictionary` gives. */
export function importCollection(
  types: ContractImporter,
  node: SchemaNode,
  item: SchemaNode,
): ArrayType {
  const nameOf = (element: SchemaNode) => requiredAttribute(element, 'name');
  const parts = dictionaryParts(node);
  if (!parts) {
    const itemName = unless(nameOf(item), types.contractName(item).name);
    const options = optionsOf(types, node, argumentName(types, item), { itemName });
    return t.array(types.content(item), options);
  }
  const [key, value] = parts as [SchemaNode, SchemaNode];
  const names = parts.map((part) => argumentName(types, part));
  const name = genericName(defaultPattern('KeyValue', names), names);
  const options = optionsOf(
    types,
    node,
    { name, namespace: dataContractNs.arrays },
    {
      itemName: unless(nameOf(item), name),
      keyName: unless(nameOf(key), 'Key'),
      valueName: unless(nameOf(value), 'Value'),
    },
  );
  return t.dictionary(types.content(key), types.content(value), options);
}

/** `int?` counts as the generic `Nullable<int>`. */
function argumentName(types: ContractImporter, element: SchemaNode): QName {
  const plain = types.contractName(element);
  if (!types.content(element).nullable) return plain;
  return { name: genericName('NullableOf{0}{#}', [plain]), namespace: dataContractNs.system };
}

function optionsOf(
  types: ContractImporter,
  node: SchemaNode,
  item: QName,
  elementNames: CollectionOptions['dataContract'],
): CollectionOptions {
  const builtIn = item.namespace === ns.xsd || item.namespace === dataContractNs.serialization;
  const namespace = builtIn ? dataContractNs.arrays : item.namespace;
  const usual = qnameKey({ name: `ArrayOf${item.name}`, namespace });
  const custom = definedIfAny({ ...elementNames, isReference: isReference(node) || undefined });
  if (!custom && usual === qnameKey(globalName(node))) return {};
  const { name, options, wireName } = types.naming(node);
  return defined({ name, ...options, dataContract: definedIfAny({ name: wireName, ...custom }) });
}
