import { Disciplines, type DocumentFilter } from '@samewire/contracts';
import { transactionScope } from '@samewire/runtime';
import type { Database } from '@samewire/sql';
import type { SelectQueryBuilder } from 'typeorm';
import { foundRow } from '../database/found-row.js';
import { cardEntity, type CardRow, categoryEntity, fileEntity } from './document-entities.js';
import type { DocumentRepository, StoredCard } from './document-repository.js';

type CardQuery = SelectQueryBuilder<CardRow>;

export function sqlDocuments({ orm }: Database): DocumentRepository {
  const categories = orm.getRepository(categoryEntity);
  const cards = orm.getRepository(cardEntity);
  const files = orm.getRepository(fileEntity);

  /** One statement, so that a card comes with all its files also outside a transaction. */
  async function read(narrow: (query: CardQuery) => void): Promise<StoredCard[]> {
    const query = cards.createQueryBuilder('card').leftJoinAndSelect('card.Files', 'attached');
    narrow(query);
    const rows = await query.orderBy('card.Id').addOrderBy('attached.Id').getMany();
    return rows.map((row) => ({
      ...row,
      Disciplines: namesOf(row.Disciplines),
      Files: row.Files.map(({ CardId, ...file }) => file),
    }));
  }

  return {
    categories: () => categories.find({ order: { Id: 'ASC' } }),
    category: (Id) => categories.findOneBy({ Id }),
    addCategory: async (fields) => idOf(await categories.insert({ ...fields })),
    cards: (filter) => read((query) => applyFilter(query, filter)),
    card: async (id) => (await read((query) => query.where('card.Id = :id', { id })))[0] ?? null,
    // It reads nothing back, since the range locks of that would deadlock two callers.
    addCard: ({ Files, ...fields }) =>
      transactionScope(async () => {
        const bits = bitsOf(fields.Disciplines);
        const CardId = idOf(await cards.insert({ ...fields, Disciplines: bits }));
        const card: StoredCard = { ...fields, Id: CardId, Disciplines: namesOf(bits), Files: [] };
        for (const file of Files) {
          const Id = idOf(await files.insert({ ...file, CardId, Size: 0n }));
          card.Files.push({ ...file, Id, Size: 0n });
        }
        return card;
      }),
    // Its files and their content go with it, by their foreign keys.
    removeCard: async (Id) => foundRow(await cards.delete({ Id })),
  };
}

function idOf({ identifiers }: { identifiers: Record<string, unknown>[] }): number {
  return identifiers[0]!.Id as number;
}

function bitsOf(names: readonly string[]): number {
  const set = Disciplines.members.filter(({ name }) => names.includes(name));
  return set.reduce((bits, { value }) => bits | Number(value), 0);
}

function namesOf(bits: number): Disciplines {
  const set = Disciplines.members.filter(({ value }) => bits & Number(value));
  return set.map(({ name }) => name) as Disciplines;
}

function applyFilter(query: CardQuery, filter: DocumentFilter): void {
  const { CategoryId, Revision, Disciplines, FileType } = filter;
  if (CategoryId != null) query.andWhere('card.CategoryId = :CategoryId', { CategoryId });
  if (Revision === null) query.andWhere('card.Revision IS NULL');
  else if (Revision !== undefined) query.andWhere('card.Revision = :Revision', { Revision });
  if (Disciplines.length > 0) {
    query.andWhere('(card.Disciplines & :bits) <> 0', { bits: bitsOf(Disciplines) });
  }
  if (FileType != null) {
    const having = query.subQuery().select('other.CardId').from(fileEntity, 'other');
    const ids = having.where('other.FileType = :FileType').getQuery();
    query.andWhere(`card.Id IN ${ids}`, { FileType });
  }
}
