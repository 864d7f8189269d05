import { column } from '@samewire/sql';
import { EntitySchema } from 'typeorm';
import type { StoredCard, StoredCategory } from './document-repository.js';

export type FileRow = StoredCard['Files'][number] & { CardId: number; Card?: CardRow };
export type CardRow = Omit<StoredCard, 'Disciplines' | 'Files'> & {
  Disciplines: number;
  Files: FileRow[];
};

const Id = column('int', { primary: true, generated: 'increment' });

export const categoryEntity = new EntitySchema<StoredCategory>({
  name: 'DocumentCategory',
  schema: 'dbo',
  tableName: 'DocumentCategory',
  columns: {
    Id,
    ParentId: column('int', { nullable: true }),
    Code: column('nvarchar(20)'),
    Description: column('nvarchar(200)', { nullable: true }),
  },
});

export const cardEntity = new EntitySchema<CardRow>({
  name: 'DocumentCard',
  schema: 'dbo',
  tableName: 'DocumentCard',
  columns: {
    Id,
    CategoryId: column('int'),
    Number: column('nvarchar(50)'),
    Title: column('nvarchar(200)', { nullable: true }),
    Revision: column('int', { nullable: true }),
    Disciplines: column('int'),
  },
  relations: { Files: { type: 'one-to-many', target: 'DocumentFile', inverseSide: 'Card' } },
});

export const fileEntity = new EntitySchema<FileRow>({
  name: 'DocumentFile',
  schema: 'dbo',
  tableName: 'DocumentFile',
  columns: {
    Id,
    CardId: column('int'),
    Name: column('nvarchar(255)'),
    FileType: column('nvarchar(20)'),
    Size: column('bigint'),
  },
  relations: {
    Card: { type: 'many-to-one', target: 'DocumentCard', joinColumn: { name: 'CardId' } },
  },
});

export const pieceEntity = new EntitySchema<{ FileId: number; Piece: number; Bytes: Uint8Array }>({
  name: 'DocumentFileContent',
  schema: 'dbo',
  tableName: 'DocumentFileContent',
  columns: {
    FileId: column('int', { primary: true }),
    Piece: column('int', { primary: true }),
    Bytes: column('varbinary(max)'),
  },
});
