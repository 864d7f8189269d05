import { ns } from '@samewire/codecs';
import type { QName } from '@samewire/core';
import {
  childrenOf,
  type DocumentElement,
  isElement,
  resolveQName,
  textOf,
} from '../../documents/document-element.js';
import { targetNamespaceOf } from '../../documents/document-source.js';
import type { LoadedSchema } from '../../documents/load-description.js';

export interface SchemaSettings {
  readonly namespace: string;
  /** It has no namespace of its own, so its unqualified names mean the including schema's. */
  readonly chameleon: boolean;
  readonly qualifiedElements: boolean;
  readonly qualifiedAttributes: boolean;
  /** Its text, if it is a document of its own. */
  readonly document?: string | undefined;
}

/** An element of a schema, without annotations. Its `name` is its kind, such as `complexType`. */
export interface SchemaNode extends DocumentElement {
  readonly children: readonly SchemaNode[];
  readonly schema: SchemaSettings;
  readonly global: boolean;
  readonly doc: string | undefined;
}

export function schemaComponents({ root, namespace }: LoadedSchema): readonly SchemaNode[] {
  const schema: SchemaSettings = {
    namespace,
    document: root.source,
    chameleon: targetNamespaceOf(root) !== namespace,
    qualifiedElements: root.attributes.get('elementFormDefault') === 'qualified',
    qualifiedAttributes: root.attributes.get('attributeFormDefault') === 'qualified',
  };
  const convert = (parent: DocumentElement): SchemaNode[] =>
    parent.children
      .filter((child) => child.namespace === ns.xsd && child.name !== 'annotation')
      .map((child) => ({
        ...child,
        children: convert(child),
        schema,
        global: parent === root,
        doc: documentation(child),
      }));
  return convert(root);
}

function documentation(element: DocumentElement): string | undefined {
  const texts = childrenOf(element, ns.xsd, 'annotation')
    .flatMap((annotation) => childrenOf(annotation, ns.xsd, 'documentation'))
    .map((part) => textOf(part).trim());
  return texts.join('\n').trim() || undefined;
}

/** The elements in its `appinfo`. */
export function annotationsOf({ content }: SchemaNode): DocumentElement[] {
  return content
    .filter((part) => typeof part !== 'string' && isElement(part, ns.xsd, 'annotation'))
    .flatMap((annotation) => childrenOf(annotation as DocumentElement, ns.xsd, 'appinfo'))
    .flatMap(({ children }) => children);
}

export function child(node: SchemaNode, ...kinds: string[]): SchemaNode | undefined {
  return node.children.find(({ name }) => kinds.includes(name));
}

export function isSet(node: SchemaNode, attribute: string): boolean {
  return ['true', '1'].includes(node.attributes.get(attribute)?.trim() ?? '');
}

export function resolveName(node: SchemaNode, text: string): QName {
  const { name, namespace } = resolveQName(node, text);
  return { name, namespace: namespace || (node.schema.chameleon ? node.schema.namespace : '') };
}

/** The name that an attribute such as `type` or `ref` holds. */
export function nameIn(node: SchemaNode, attribute: string): QName | undefined {
  const text = node.attributes.get(attribute);
  return text === undefined ? undefined : resolveName(node, text);
}

/** Whether an element's or attribute's name is in its schema's namespace. */
export function isQualified(declaration: SchemaNode): boolean {
  const { attributes, global, name, schema } = declaration;
  if (global || attributes.has('form')) return global || attributes.get('form') === 'qualified';
  return name === 'element' ? schema.qualifiedElements : schema.qualifiedAttributes;
}

/** A complex type's `extension` or `restriction`. */
export function derivationOf(type: SchemaNode): SchemaNode | undefined {
  const content = child(type, 'complexContent', 'simpleContent');
  return content && child(content, 'extension', 'restriction');
}

export function isMixed(type: SchemaNode): boolean {
  const content = child(type, 'complexContent');
  return isSet(type, 'mixed') || (content !== undefined && isSet(content, 'mixed'));
}

export function withDescendants(node: SchemaNode): SchemaNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}
