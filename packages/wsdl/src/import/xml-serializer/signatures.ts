import { ns, readDataSetSchema } from '@samewire/codecs';
import { type DataSet, t, type Type } from '@samewire/core';
import { descriptionNs } from '../../documents/namespaces.js';
import { child, isMixed, nameIn, type SchemaNode } from '../schema/schema-node.js';
import type { SchemaSet } from '../schema/schema-set.js';

/** The .NET class that a complex type stands for, when it has the shape that .NET gives one. */
export function signatureType(schemas: SchemaSet, type: SchemaNode): Type | undefined {
  const [first, second, third] = child(type, 'sequence', 'choice')?.children ?? [];
  if (!first || third || schemas.derivedFrom(type).length > 0) return undefined;
  const attributes = type.children.length > 1;

  if (second?.name === 'any') {
    if (nameIn(first, 'ref')?.namespace === ns.xsd) return attributes ? undefined : t.dataSet;
    if (wildcardOf(first) !== ns.xsd || wildcardOf(second) !== descriptionNs.diffgram) {
      return undefined;
    }
    return second.attributes.get('minOccurs') === '0' ? t.dataSet : t.dataTable;
  }

  const once = [first, type.children[0]!].every(({ attributes }) =>
    ['minOccurs', 'maxOccurs'].every((bound) => (attributes.get(bound) ?? '1') === '1'),
  );
  if (second || first.name !== 'any' || !once || attributes || type.global) return undefined;
  const namespace = wildcardOf(first) ?? '##any';
  if (namespace === '##any') return isMixed(type) ? t.xmlNode : t.xmlElement;
  return isDataSetNamespace(schemas, namespace) ? typedDataSet(schemas, namespace) : undefined;
}

const typedSets = new WeakMap<SchemaSet, Map<string, Type>>();

/** With its tables, if their schema is a document of its own that a DataSet can read. */
function typedDataSet(schemas: SchemaSet, namespace: string): Type {
  const known = typedSets.get(schemas) ?? new Map<string, Type>();
  typedSets.set(schemas, known);
  if (!known.has(namespace)) {
    const element = schemas
      .globals('element')
      .find((node) => node.schema.namespace === namespace && isDataSetElement(node));
    known.set(namespace, t.typedDataSet(namespace, tablesIn(element?.schema.document)));
  }
  return known.get(namespace)!;
}

/** Whether a typed DataSet that has been imported holds this part of its schema. */
export function isInTypedSet(schemas: SchemaSet, { schema }: SchemaNode): boolean {
  const type = typedSets.get(schemas)?.get(schema.namespace);
  return type?.kind === 'dataSet' && type.schema !== undefined;
}

function tablesIn(document: string | undefined): DataSet | undefined {
  try {
    return document === undefined ? undefined : readDataSetSchema(document);
  } catch {
    // Its messages bring their schema, so the set works without one.
    return undefined;
  }
}

function wildcardOf(node: SchemaNode): string | undefined {
  return node.name === 'any' ? node.attributes.get('namespace') : undefined;
}

/** ASMX publishes a typed DataSet's schema at `?schema=`, and people often leave that unsaved. */
function isDataSetNamespace(schemas: SchemaSet, namespace: string): boolean {
  if (/^##|\s/.test(namespace)) return false;
  const elements = schemas.globals('element').filter((node) => node.schema.namespace === namespace);
  if (elements.length === 0) return namespace.endsWith('.xsd');
  return elements.some(isDataSetElement);
}

function isDataSetElement({ attributes }: SchemaNode): boolean {
  return attributes.get(`{${descriptionNs.msdata}}IsDataSet`) === 'true';
}
