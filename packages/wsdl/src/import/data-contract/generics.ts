import { dataContractNs, genericName } from '@samewire/codecs';
import { ContractError, type FieldSource, type QName, t } from '@samewire/core';
import { childrenOf, type DocumentElement } from '../../documents/document-element.js';
import type { SchemaNode } from '../schema/schema-node.js';
import { globalName, type SchemaSet } from '../schema/schema-set.js';
import { annotation } from './annotations.js';
import type { ContractImporter } from './contract-importer.js';
import { builtInContract, collectionItem, selfSerialization } from './shapes.js';
import { typeFits } from './subset.js';

export interface Generic {
  /** Its name without the hash, for TypeScript. */
  readonly readable: string;
  readonly pattern: string;
  /** None where the pattern and these would not give its name. */
  readonly typeArguments: FieldSource[] | undefined;
}

export function genericOf(types: ContractImporter, node: SchemaNode): Generic | undefined {
  const generic = annotation(node, 'GenericType');
  if (!generic) return undefined;
  const { schemas } = types;
  const parameters = parametersOf(generic);
  const defined = (parameter: DocumentElement) => {
    const name = expandedName(withoutNullable(parameter));
    const type = schemas.find('type', name);
    if (name && builtInContract(name)) return true;
    return type !== undefined && typeFits(schemas, type) && !selfSerialization(schemas, type);
  };
  const exact =
    parameters.length > 0 &&
    expandedName(generic)?.name === globalName(node).name &&
    parameters.every(defined) &&
    !needsItself(schemas, node);
  if (!exact) {
    types.warn(node, `${globalName(node).name} keeps its name, but is not published as a generic.`);
  }
  const argument = (parameter: DocumentElement) => {
    const inner = withoutNullable(parameter);
    const type = types.named(expandedName(inner)!, inner);
    return inner === parameter ? type : t.nullable(type);
  };
  return {
    readable: readableName(generic) || globalName(node).name,
    pattern: patternOf(generic),
    typeArguments: exact ? parameters.map(argument) : undefined,
  };
}

function parametersOf(generic: DocumentElement): DocumentElement[] {
  return childrenOf(generic, dataContractNs.serialization, 'GenericParameter');
}

function patternOf(generic: DocumentElement): string {
  return generic.attributes.get('Name') ?? '';
}

function withoutNullable(parameter: DocumentElement): DocumentElement {
  const nullable =
    patternOf(parameter) === 'NullableOf{0}{#}' &&
    parameter.attributes.get('Namespace') === dataContractNs.system;
  return (nullable && parametersOf(parameter)[0]) || parameter;
}

function expandedName(generic: DocumentElement): QName | undefined {
  const names = parametersOf(generic).map(expandedName);
  if (!names.every((name) => name !== undefined)) return undefined;
  try {
    const name = genericName(patternOf(generic), names);
    return { name, namespace: generic.attributes.get('Namespace') ?? '' };
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

function readableName(generic: DocumentElement): string {
  const names = parametersOf(generic).map(readableName);
  return patternOf(generic).replace(/\{([^}]*)\}/g, (_, index: string) => {
    const name = names[Number(index)] ?? '';
    return name.charAt(0).toUpperCase() + name.slice(1);
  });
}

/** As in `class Node : Tree<Node>`. A type's arguments, base and items are built before it. */
function needsItself(schemas: SchemaSet, start: SchemaNode): boolean {
  const needs = (type: SchemaNode): SchemaNode[] => {
    const generic = annotation(type, 'GenericType');
    const names = (generic ? parametersOf(generic) : []).map(withoutNullable).map(expandedName);
    return [
      ...names.flatMap((name) => schemas.find('type', name) ?? []),
      ...(collectionItem(type) ? schemas.referencesOf(type) : []),
      ...schemas.lineage(type).slice(0, -1),
    ];
  };
  const reached = new Set(needs(start));
  for (const type of reached) needs(type).forEach((other) => reached.add(other));
  return reached.has(start);
}
