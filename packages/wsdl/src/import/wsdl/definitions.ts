import type { QName } from '@samewire/core';
import {
  childOf,
  childrenOf,
  type DocumentElement,
  qnameKey,
  requiredAttribute,
  resolveQName,
  textOf,
} from '../../documents/document-element.js';
import { targetNamespaceOf } from '../../documents/document-source.js';
import { ImportError } from '../../documents/import-error.js';
import type { LoadedDescription } from '../../documents/load-description.js';
import { descriptionNs } from '../../documents/namespaces.js';

type Kind = 'message' | 'portType' | 'binding' | 'service';

export interface Definition extends QName {
  readonly element: DocumentElement;
}

/** The messages, port types, bindings and services of all of a description's WSDL files. */
export interface Definitions {
  all(kind: Kind): Definition[];
  /** The definition that one of the element's attributes names. */
  get(kind: Kind, from: DocumentElement, attribute: string): Definition;
}

export function indexDefinitions({ definitions, missing }: LoadedDescription): Definitions {
  const index = new Map<string, Definition>();
  for (const root of definitions) {
    for (const kind of ['message', 'portType', 'binding', 'service']) {
      for (const element of wsdlChildren(root, kind)) {
        const name = { name: nameOf(element), namespace: targetNamespaceOf(root) };
        const key = kind + qnameKey(name);
        if (!index.has(key)) index.set(key, { ...name, element });
      }
    }
  }
  return {
    all: (kind) => [...index.values()].filter(({ element }) => element.name === kind),
    get(kind, from, attribute) {
      const name = resolveQName(from, requiredAttribute(from, attribute));
      const found = index.get(kind + qnameKey(name));
      if (found) return found;
      const reason = missing.get(name.namespace);
      throw new ImportError(
        from,
        `the ${kind} ${name.name} is not defined in "${name.namespace}"${reason ? `: ${reason}` : '.'}`,
      );
    },
  };
}

export function wsdlChildren(parent: DocumentElement, name: string): DocumentElement[] {
  return childrenOf(parent, descriptionNs.wsdl, name);
}

export function wsdlChild(parent: DocumentElement, name: string): DocumentElement | undefined {
  return childOf(parent, descriptionNs.wsdl, name);
}

/** The SOAP 1.1 or 1.2 extensions with this name. */
export function soapChildren(parent: DocumentElement, name: string): DocumentElement[] {
  return [descriptionNs.soap11, descriptionNs.soap12].flatMap((namespace) =>
    childrenOf(parent, namespace, name),
  );
}

export function nameOf(element: DocumentElement): string {
  return requiredAttribute(element, 'name');
}

export function documentationOf(element: DocumentElement): string | undefined {
  const documentation = wsdlChild(element, 'documentation');
  return (documentation && textOf(documentation).trim()) || undefined;
}
