import { type Infer, type RecordType, t } from '@samewire/core';

export const namespace = 'urn:samewire:documents';

/** Databases hold the names of these. */
export const FileType = t.enum('FileType', ['Other', 'Pdf', 'Drawing', 'Spreadsheet', 'Text'], {
  namespace,
});
export type FileType = Infer<typeof FileType>;

/** Databases hold the bits of these, so a new one goes at the end. */
export const Disciplines = t.flags(
  'Disciplines',
  ['Architectural', 'Civil', 'Structural', 'Mechanical', 'Electrical', 'Piping'],
  { namespace },
);
export type Disciplines = Infer<typeof Disciplines>;

/** A file of a card. One that `AddDocumentCard` lists has no content, and the size 0. */
export const DocumentFile = t.record(
  'DocumentFile',
  {
    Id: t.int,
    Name: t.string,
    FileType,
    Size: t.field(t.long, { doc: 'The bytes of content that are stored for it.' }),
  },
  { namespace },
);
export type DocumentFile = Infer<typeof DocumentFile>;

/** The record of one document, with its files. */
export const DocumentCard = t.record(
  'DocumentCard',
  {
    Id: t.int,
    CategoryId: t.int,
    Number: t.string,
    Title: t.string,
    Revision: t.field(t.nullable(t.int), { doc: 'Null for a draft.' }),
    Disciplines,
    Files: t.array(DocumentFile),
  },
  { namespace },
);
export type DocumentCard = Infer<typeof DocumentCard>;

/** A node in the tree of categories, which may be ten levels deep. */
export interface Category {
  Id: number;
  Code?: string | null;
  Description?: string | null;
  ChildNodes?: (Category | null)[] | null;
  DocumentCardList?: (DocumentCard | null)[] | null;
}
export const Category: RecordType<Category> = t.record(
  'Category',
  () => ({
    Id: t.int,
    Code: t.string,
    Description: t.string,
    ChildNodes: t.array(Category),
    DocumentCardList: t.array(DocumentCard),
  }),
  { namespace },
);

/**
 * What `FindDocumentCards` looks for. A .NET data member cannot be both absent and nil, so a
 * DataContract client declares this type twice, once without `Revision`.
 */
export const DocumentFilter = t.record(
  'DocumentFilter',
  {
    CategoryId: t.nullable(t.int),
    Revision: t.field(t.optional(t.nullable(t.int)), { doc: 'Absent for any; null for drafts.' }),
    Disciplines: t.field(Disciplines, { doc: 'Cards that have any of these. None for all cards.' }),
    FileType: t.nullable(FileType),
  },
  { namespace },
);
export type DocumentFilter = Infer<typeof DocumentFilter>;

/**
 * Names one card. It is a bare body, so a WCF client's message contract has `IsWrapped = false`.
 */
export const DocumentKey = t.record('DocumentKey', { CardId: t.int }, { namespace });
export type DocumentKey = Infer<typeof DocumentKey>;
