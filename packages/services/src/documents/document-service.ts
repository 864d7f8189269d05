import {
  type Category,
  type DocumentCard,
  type DocumentKey,
  IProjectDocuments,
} from '@samewire/contracts';
import { type Handlers, implement, type ServiceOptions } from '@samewire/runtime';
import { filled, invalid, notFound, present, storable } from '../refusals.js';
import type {
  CardFields,
  DocumentRepository,
  StoredCard,
  StoredCategory,
} from './document-repository.js';

/** A level is two elements deep, and a WCF client's reader quota may be as low as 32. */
const mostLevels = 10;

export function documentService(documents: DocumentRepository, options?: ServiceOptions) {
  async function cardAt(key: DocumentKey | null) {
    const { CardId } = present('DocumentKey', key);
    const card = await documents.card(CardId);
    if (!card) throw notFound('DocumentCard', CardId);
    return card;
  }

  async function categoryAt(id: number) {
    const category = await documents.category(id);
    if (!category) throw notFound('Category', id);
    return category;
  }

  async function checkRoomBelow(parentId: number | null) {
    for (let id = parentId, level = 1; id !== null; id = (await categoryAt(id)).ParentId) {
      if (++level <= mostLevels) continue;
      const message = `Categories nest ${mostLevels} deep at most; choose a higher parentId.`;
      throw invalid('parentId', 'TooLong', message, mostLevels);
    }
  }

  const handlers: Handlers<typeof IProjectDocuments> = {
    async GetCategories() {
      // No category is ever deleted, so those that are read second include every card's.
      const cards = await documents.cards({ Disciplines: [] });
      return treeOf(await documents.categories(), cards);
    },

    async AddCategory({ parentId, code, description }) {
      const Code = filled('code', code, 20);
      const Description = storable('description', description, 200);
      await checkRoomBelow(parentId);
      const Id = await documents.addCategory({ ParentId: parentId, Code, Description });
      return { Id, Code, Description, ChildNodes: [], DocumentCardList: [] };
    },

    FindDocumentCards: ({ filter }) => documents.cards(filter ?? { Disciplines: [] }),

    async AddDocumentCard({ card }) {
      const fields = fieldsOf(present('card', card));
      await categoryAt(fields.CategoryId);
      return documents.addCard(fields);
    },

    GetDocumentCard: ({ key }) => cardAt(key),

    GetDocumentFiles: async ({ key }) => (await cardAt(key)).Files,

    async DeleteDocumentCard({ key }) {
      const { CardId } = present('DocumentKey', key);
      if (!(await documents.removeCard(CardId))) throw notFound('DocumentCard', CardId);
    },
  };
  return implement(IProjectDocuments, handlers, options);
}

function fieldsOf(card: DocumentCard): CardFields {
  return {
    CategoryId: card.CategoryId,
    Number: filled('Number', card.Number, 50),
    Title: storable('Title', card.Title, 200),
    Revision: card.Revision ?? null,
    Disciplines: card.Disciplines,
    Files: (card.Files ?? []).map((file, index) => {
      const { Name, FileType } = present(`Files[${index}]`, file);
      return { Name: filled(`Files[${index}].Name`, Name, 255), FileType };
    }),
  };
}

function treeOf(categories: readonly StoredCategory[], cards: readonly StoredCard[]): Category[] {
  const nodes = new Map<number, Category>();
  for (const { Id, Code, Description } of categories) {
    nodes.set(Id, { Id, Code, Description, ChildNodes: [], DocumentCardList: [] });
  }
  const top: Category[] = [];
  for (const { Id, ParentId } of categories) {
    (ParentId === null ? top : nodes.get(ParentId)!.ChildNodes!).push(nodes.get(Id)!);
  }
  for (const card of cards) nodes.get(card.CategoryId)!.DocumentCardList!.push(card);
  return top;
}
