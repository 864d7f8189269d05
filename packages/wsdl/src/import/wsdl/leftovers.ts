import { type Field, t, type Type } from '@samewire/core';
import { isSet, nameIn, type SchemaNode } from '../schema/schema-node.js';
import { globalName } from '../schema/schema-set.js';
import { isEncodedArray } from '../xml-serializer/complex-types.js';
import { attributeMember, slotMember } from '../xml-serializer/fields.js';
import { isInTypedSet } from '../xml-serializer/signatures.js';
import type { TypeImporter } from '../xml-serializer/type-importer.js';

export interface LeftoverSettings {
  readonly namespace: string;
  /** Where the publisher puts the result elements of HTTP GET and POST. */
  readonly literalNamespace: string;
  /** The components that the HTTP GET and POST messages name. */
  readonly http: readonly SchemaNode[];
  /** The namespaces whose types are for SOAP encoding. */
  readonly isEncoded: (namespace: string) => boolean;
}

/** Imports what no operation has: every global type, and the unused elements and attributes. */
export function importLeftovers(types: TypeImporter, settings: LeftoverSettings) {
  const { schemas } = types;
  const ownRoots = new Set(settings.http.filter((node) => isOwnRoot(types, node, settings)));
  const remade = settings.http.filter((node) => !ownRoots.has(node));
  // A SOAP message may refer to such a root too, but only a declaration tells HTTP GET of it.
  const isUsed = (node: SchemaNode) => types.used.has(node) && !ownRoots.has(node);
  // An encoded service has a literal copy of each type for HTTP GET, which the publisher remakes.
  const copies = [...schemas.reachedFrom(settings.http)].filter(
    ({ schema }) =>
      schema.namespace === settings.literalNamespace && schema.namespace !== settings.namespace,
  );
  const skipped = new Set([...remade, ...copies, ...[...types.used].filter(isUsed)]);

  const globalTypes = schemas.globals('type').flatMap((node): Type[] => {
    if (skipped.has(node) && !types.has(node)) return [];
    const encoded = isEncodedArray(node) || settings.isEncoded(node.schema.namespace);
    const type = types.run(encoded, () => types.type(node));
    return type.kind === 'dataSet' || type.kind === 'dataTable' ? [] : [type];
  });

  const candidates = [...schemas.globals('element'), ...schemas.globals('attribute')]
    .filter((node) => !skipped.has(node) && !isInTypedSet(schemas, node))
    .map((node) => ({
      node,
      field: types.run(false, () => declare(types, node, settings.namespace)),
    }));
  // One may have turned out to be another's reference. One that leads back to itself stays, since
  // nothing else may hold it.
  const declarations = candidates
    .filter(({ node }) => !isUsed(node) || schemas.reachedFrom([node]).has(node))
    .map(({ field }) => field);
  return { globalTypes, declarations };
}

/** A result element that is not named after its type comes from `[XmlRoot]`. */
function isOwnRoot(types: TypeImporter, node: SchemaNode, settings: LeftoverSettings): boolean {
  const type = node.name === 'element' && types.schemas.find('type', nameIn(node, 'type'));
  if (!type) return false;
  const { name, namespace } = globalName(node);
  return name !== globalName(type).name || namespace !== settings.literalNamespace;
}

export function declare(types: TypeImporter, node: SchemaNode, namespace: string): Field {
  const owner = { name: '', namespace, encoded: false };
  const once = { min: 1, max: 1 };
  const leaf = { kind: 'element', node, declaration: node, ...once } as const;
  if (isSet(node, 'abstract')) types.warn(node, 'This element is not published as abstract.');
  const { name, field } =
    node.name === 'attribute'
      ? attributeMember(types, node, owner)
      : slotMember(types, { leaves: [leaf], choice: false, ...once }, owner);
  return t.field(field, { xml: { name } });
}
