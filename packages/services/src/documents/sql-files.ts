import type { ByteStream } from '@samewire/core';
import { currentTransaction, transactionScope } from '@samewire/runtime';
import type { Database } from '@samewire/sql';
import { cardEntity, fileEntity, pieceEntity } from './document-entities.js';
import type { FileFields, StoredCard } from './document-repository.js';
import type { Spooled } from './spool.js';

export type StoredFile = StoredCard['Files'][number];

/** The files' content. A file never changes once it is stored, and no id is used again. */
export interface FileRepository {
  hasCard(cardId: number): Promise<boolean>;
  file(id: number): Promise<StoredFile | null>;
  /** All of it or none, in the ambient transaction if there is one. Null if the card is gone. */
  add(cardId: number, fields: FileFields, upload: Spooled): Promise<StoredFile | null>;
  /** It holds no connection between pieces, and throws if the file is deleted meanwhile. */
  content(file: StoredFile): ByteStream;
}

/** Readers take pieces of any size, so this may change. */
const pieceBytes = 256 * 1024;

export function sqlFiles({ orm }: Database): FileRepository {
  const cards = orm.getRepository(cardEntity);
  const files = orm.getRepository(fileEntity);
  const pieces = orm.getRepository(pieceEntity);
  const hasCard = async (Id: number) => (await cards.findBy({ Id })).length > 0;
  return {
    hasCard,
    file: async (Id) => (await files.findBy({ Id }))[0] ?? null,
    add: (CardId, fields, upload) =>
      transactionScope(
        async () => {
          if (!(await hasCard(CardId))) return null;
          const Size = BigInt(upload.size);
          const { identifiers } = await files.insert({ ...fields, CardId, Size });
          const FileId = identifiers[0]!.Id as number;
          let Piece = 0;
          for await (const Bytes of upload.pieces(pieceBytes)) {
            await pieces.insert({ FileId, Piece: Piece++, Bytes });
          }
          return { ...fields, Id: FileId, Size };
        },
        currentTransaction() ? {} : { isolation: 'readCommitted' },
      ),
    async *content({ Id: FileId, Size }) {
      for (let Piece = 0, sent = 0n; sent < Size; Piece++) {
        const [row] = await pieces.findBy({ FileId, Piece });
        if (!row)
          throw new Error(
            `The file ${FileId} ends after ${sent} of its ${Size} bytes. It may have been deleted.`,
          );
        sent += BigInt(row.Bytes.length);
        yield row.Bytes;
      }
    },
  };
}
