import type { DocumentElement } from './document-element.js';

export const maxDocumentBytes = 64 * 1024 * 1024;

/** What an import, an include or a discovery file asks for. */
export interface Reference {
  readonly from: DocumentElement;
  readonly location: string | undefined;
  /** The target namespace that the document should have, where it is known. */
  readonly namespace: string | undefined;
  readonly kind: 'wsdl' | 'import' | 'include';
}

/** The root elements that answer a reference, or why there are none. */
export type Found = { readonly roots: readonly DocumentElement[] } | { readonly reason: string };

/** Where documents come from. One document is always the same root element. */
export interface DocumentSource {
  entry(): Promise<DocumentElement>;
  find(reference: Reference): Promise<Found>;
}

export function targetNamespaceOf(root: DocumentElement): string {
  return root.attributes.get('targetNamespace') ?? '';
}
