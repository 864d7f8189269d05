import type { QName } from '@samewire/core';
import { ImportError, type ImportWarning } from './import-error.js';

/** An element of a WSDL, schema or config file. It is also the location of an error. */
export interface DocumentElement extends QName {
  readonly file: string;
  readonly line: number;
  /** Keyed by name, or by `{namespace}name` when qualified. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The prefixes in scope. The default namespace has the empty one. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly children: readonly DocumentElement[];
  /** Its children and the text between them. */
  readonly content: readonly (DocumentElement | string)[];
  /** Of a root: the whole document. */
  readonly source?: string;
  /** Of a root: what was guessed in reading it. */
  readonly guesses?: readonly ImportWarning[];
}

export function isElement(element: DocumentElement, namespace: string, name: string): boolean {
  return element.name === name && element.namespace === namespace;
}

export function childrenOf(parent: DocumentElement, namespace: string, name: string) {
  return parent.children.filter((child) => isElement(child, namespace, name));
}

export function childOf(parent: DocumentElement, namespace: string, name: string) {
  return parent.children.find((child) => isElement(child, namespace, name));
}

export function textOf(element: DocumentElement): string {
  return element.content.map((part) => (typeof part === 'string' ? part : textOf(part))).join('');
}

export function requiredAttribute(element: DocumentElement, name: string): string {
  const value = element.attributes.get(name)?.trim();
  if (value) return value;
  throw new ImportError(element, `<${element.name}> needs a "${name}" attribute.`);
}

/** Resolves a name such as `tns:Order` that stands in one of the element's attributes. */
export function resolveQName(element: DocumentElement, text: string): QName {
  const written = text.trim();
  const colon = written.indexOf(':');
  const prefix = written.slice(0, Math.max(colon, 0));
  const namespace = element.prefixes.get(prefix);
  if (namespace === undefined) {
    throw new ImportError(
      element,
      `the prefix of "${written}" has no xmlns:${prefix} declaration.`,
    );
  }
  return { name: written.slice(colon + 1), namespace };
}

export function qnameKey({ name, namespace }: QName): string {
  return `{${namespace}}${name}`;
}
