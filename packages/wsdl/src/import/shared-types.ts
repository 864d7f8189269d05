import type { Type } from '@samewire/core';
import type { DocumentElement } from '../documents/document-element.js';
import { annotationsOf, type SchemaNode, withDescendants } from './schema/schema-node.js';
import { globalName, outline, type SchemaSet } from './schema/schema-set.js';

/** The tags of `ObjectValue`, which a type's own tag must not be confused with. */
const reservedNames = (
  'string guid char boolean sbyte byte short ushort int uint float double long ulong decimal ' +
  'dateTime bytes qname xml'
).split(' ');

type Format = 'xmlSerializer' | 'dataContract';

/** The types of one import. A type that several descriptions define alike is built once. */
export class SharedTypes {
  /** The names that types have claimed. */
  readonly names = new Set(reservedNames);
  readonly #earlier: SchemaSet[] = [];
  readonly #originals = new Map<SchemaNode, SchemaNode>();
  readonly #types = {
    xmlSerializer: new Map<SchemaNode, Type>(),
    dataContract: new Map<SchemaNode, Type>(),
  };

  /** Call it for each description, before importing from it. */
  add(schemas: SchemaSet): void {
    for (const earlier of this.#earlier) {
      for (const [node, twin] of twins(schemas, earlier)) {
        if (!this.#originals.has(node)) this.#originals.set(node, this.#original(twin));
      }
    }
    this.#earlier.push(schemas);
  }

  get(format: Format, node: SchemaNode): Type | undefined {
    return this.#types[format].get(this.#original(node));
  }

  set(format: Format, node: SchemaNode, type: Type): void {
    this.#types[format].set(this.#original(node), type);
  }

  #original(node: SchemaNode): SchemaNode {
    return this.#originals.get(node) ?? node;
  }
}

/** The components that are the same in both, with all that they lead to. */
function twins(schemas: SchemaSet, earlier: SchemaSet): Map<SchemaNode, SchemaNode> {
  const found = new Map<SchemaNode, SchemaNode>();
  for (const kind of ['type', 'element', 'attribute', 'group', 'attributeGroup'] as const) {
    for (const node of schemas.globals(kind)) {
      const twin = earlier.find(kind, globalName(node));
      if (twin && fingerprint(schemas, node) === fingerprint(earlier, twin)) found.set(node, twin);
    }
  }
  for (let before = Infinity; found.size < before;) {
    before = found.size;
    for (const node of found.keys()) {
      if (!schemas.referencesOf(node).every((other) => found.has(other))) found.delete(node);
    }
  }
  return found;
}

function fingerprint(schemas: SchemaSet, node: SchemaNode): string {
  const markup = (part: DocumentElement | string): unknown =>
    typeof part === 'string'
      ? part.trim() || []
      : [[part.name, [...part.attributes].sort(), part.content.flatMap(markup)]];
  return JSON.stringify([
    outline(node),
    node.schema.qualifiedElements,
    node.schema.qualifiedAttributes,
    schemas.substitutionGroup(node).map(globalName),
    withDescendants(node).map((each) => annotationsOf(each).map(markup)),
  ]);
}
