import { contract, operation, t } from '@samewire/core';
import {
  Category,
  DocumentCard,
  DocumentFile,
  DocumentFilter,
  DocumentKey,
  namespace,
} from './document-types.js';
import { InvalidValue, NotFound } from './faults.js';
import { reads, writes } from './transactions.js';

const element = { name: 'DocumentKey' };

/**
 * One message for several operations, which only their actions tell apart. It is a bare element of
 * a named type, since the XmlSerializer cannot make a proxy whose methods share a wrapper.
 */
const byKey = {
  input: { key: t.field(DocumentKey, { xml: element, dataContract: element }) },
  faults: { InvalidValue, NotFound },
  soap: { parameters: 'bare' },
  wcf: { request: { name: 'DocumentKeyMessage', wrapped: false } },
} as const;

/** Keeps document cards in a tree of categories. */
export const IProjectDocuments = contract(
  'IProjectDocuments',
  { namespace, soap: { service: 'ProjectDocumentService' } },
  {
    GetCategories: operation({
      doc: 'Gives the top categories, with all the categories and cards below them.',
      output: t.array(Category),
      action: `${namespace}/GetCategories`,
      ...reads,
    }),
    AddCategory: operation({
      doc: 'Adds a category below another, or at the top.',
      input: { parentId: t.nullable(t.int), code: t.string, description: t.string },
      output: Category,
      faults: { InvalidValue, NotFound },
      action: `${namespace}/AddCategory`,
      ...writes,
    }),
    FindDocumentCards: operation({
      doc: 'Gives the cards that meet all that the filter says.',
      input: { filter: DocumentFilter },
      output: t.array(DocumentCard),
      action: `${namespace}/FindDocumentCards`,
      ...reads,
    }),
    AddDocumentCard: operation({
      doc: 'Stores a card and its files under new ids, and gives it back with those.',
      input: { card: DocumentCard },
      output: DocumentCard,
      faults: { InvalidValue, NotFound },
      action: `${namespace}/AddDocumentCard`,
      ...writes,
    }),
    GetDocumentCard: operation({
      ...byKey,
      output: DocumentCard,
      action: `${namespace}/GetDocumentCard`,
      ...reads,
    }),
    GetDocumentFiles: operation({
      ...byKey,
      output: t.array(DocumentFile),
      action: `${namespace}/GetDocumentFiles`,
      ...reads,
    }),
    DeleteDocumentCard: operation({
      doc: 'Deletes a card with its files and their content.',
      ...byKey,
      action: `${namespace}/DeleteDocumentCard`,
      ...writes,
    }),
  },
);
