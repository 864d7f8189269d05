import { dataContractNs } from '@samewire/codecs';
import { annotationsOf, type SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';

const isOwn = (namespace: string) =>
  namespace.startsWith(dataContractNs.serialization) || namespace.startsWith(dataContractNs.clr);

/** Whether DataContractSerializer's exporter has been at work, as its namespaces and notes show. */
export function hasDataContractMarks({ nodes }: SchemaSet): boolean {
  return nodes.some(
    (node) =>
      isOwn(node.schema.namespace) || annotationsOf(node).some((each) => isOwn(each.namespace)),
  );
}

/** Takes the elements within these components for data members, however they are spelled. */
export function assumeDataMembers(schemas: SchemaSet, components: Iterable<SchemaNode>): void {
  for (const node of components) {
    if (node.name === 'element') schemas.dataMembers.add(node);
    assumeDataMembers(schemas, node.children);
  }
}
