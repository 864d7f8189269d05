import type { Disciplines, DocumentFilter, FileType } from '@samewire/contracts';

export interface CategoryFields {
  ParentId: number | null;
  Code: string;
  Description: string | null;
}

export interface StoredCategory extends CategoryFields {
  Id: number;
}

export interface FileFields {
  Name: string;
  FileType: FileType;
}

export interface CardFields {
  CategoryId: number;
  Number: string;
  Title: string | null;
  Revision: number | null;
  Disciplines: Disciplines;
  Files: FileFields[];
}

export interface StoredCard extends CardFields {
  Id: number;
  Files: (FileFields & { Id: number; Size: bigint })[];
}

/** Every method works in the ambient transaction. Lists are in the order of their ids. */
export interface DocumentRepository {
  categories(): Promise<StoredCategory[]>;
  category(id: number): Promise<StoredCategory | null>;
  addCategory(fields: CategoryFields): Promise<number>;
  cards(filter: DocumentFilter): Promise<StoredCard[]>;
  card(id: number): Promise<StoredCard | null>;
  addCard(fields: CardFields): Promise<StoredCard>;
  /** False if no card has the id. */
  removeCard(id: number): Promise<boolean>;
}
