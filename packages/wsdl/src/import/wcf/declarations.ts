import { type Field, t } from '@samewire/core';
import { annotation } from '../data-contract/annotations.js';
import type { ContractImporter } from '../data-contract/contract-importer.js';
import { isInfrastructure } from '../data-contract/shapes.js';
import { elementFits } from '../data-contract/subset.js';
import { defined, unless } from '../defined.js';
import { child, nameIn, type SchemaNode } from '../schema/schema-node.js';
import { globalName, type SchemaSet } from '../schema/schema-set.js';
import type { Part } from '../wsdl/bound-operations.js';
import { componentOf } from '../wsdl/parameters.js';

/** The global elements and attributes that neither these parts nor any type leads to. */
export function unusedDeclarations(schemas: SchemaSet, parts: readonly Part[]): SchemaNode[] {
  const named = parts.flatMap((part) => componentOf(schemas, part) ?? []);
  const used = new Set([...named, ...schemas.reachedFrom([...named, ...schemas.globals('type')])]);
  return [...schemas.globals('element'), ...schemas.globals('attribute')].filter(
    (node) => !used.has(node) && !isInfrastructure(node),
  );
}

/** Nothing for an element that the publisher makes by itself, or that the format cannot hold. */
export function dataContractDeclaration(
  types: ContractImporter,
  node: SchemaNode,
  usualNamespace: string,
  xmlSerializerTypes: ReadonlySet<SchemaNode>,
): Field[] {
  const { schemas } = types;
  const { name, namespace } = globalName(node);
  const type = schemas.typeOf(node);
  const foreign = type !== undefined && xmlSerializerTypes.has(type);
  // Every data contract has an element of its own name.
  const typeName = nameIn(node, 'type');
  if (!foreign && typeName?.name === name && typeName.namespace === namespace) return [];
  const inline = child(node, 'complexType');
  if (inline && (annotation(inline, 'ActualType') || name === 'ArrayOfXmlNode')) return [];
  if (foreign || !elementFits(schemas, node)) {
    types.warn(node, `The ${node.name} ${name} is not published: no imported operation uses it.`);
    return [];
  }
  const dataContract = defined({ name, namespace: unless(namespace, usualNamespace) });
  return [t.field(types.content(node), { dataContract })];
}
