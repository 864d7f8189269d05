import { type DocumentElement, ImportError } from '@samewire/wsdl';
import { all, attribute, named, simpleName } from './elements.js';

/** The three documents of an .edmx: the tables, the classes, and what maps one onto the other. */
export interface EdmxParts {
  readonly store: DocumentElement;
  readonly conceptual: DocumentElement;
  readonly mapping: DocumentElement | undefined;
}

export function partsOf(root: DocumentElement): EdmxParts {
  const [store] = all(root, 'Runtime', 'StorageModels', 'Schema');
  const [conceptual] = all(root, 'Runtime', 'ConceptualModels', 'Schema');
  const [mapping] = all(root, 'Runtime', 'Mappings', 'Mapping', 'EntityContainerMapping');
  if (store && conceptual) return { store, conceptual, mapping };
  throw new ImportError(
    root,
    all(root, 'DataServices').length > 0
      ? 'it describes an OData service, and no database.'
      : 'it lacks <StorageModels> or <ConceptualModels> in its <Runtime>.',
  );
}

/** The element of a kind that a reference such as `Self.Order` names. */
export function declared(schema: DocumentElement, kind: string, reference: string | undefined) {
  return named(all(schema, kind), simpleName(reference));
}

/** A class and those that it derives from, nearest first. */
export function lineage(conceptual: DocumentElement, reference: string | undefined) {
  const found: DocumentElement[] = [];
  let type = declared(conceptual, 'EntityType', reference);
  for (; type && !found.includes(type);) {
    found.push(type);
    type = declared(conceptual, 'EntityType', attribute(type, 'BaseType'));
  }
  return found;
}
