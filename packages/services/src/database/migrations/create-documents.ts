import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dialectOf } from './dialect.js';

const content = Buffer.from('Drawings are numbered by category.\n');

export class CreateDocuments implements MigrationInterface {
  readonly name = 'CreateDocuments1797638400002';

  async up(runner: QueryRunner): Promise<void> {
    const { dbo, identity, bytes } = dialectOf(runner);
    await runner.query(`
      CREATE TABLE ${dbo}DocumentCategory (
        Id ${identity},
        ParentId int NULL REFERENCES ${dbo}DocumentCategory (Id),
        Code nvarchar(20) NOT NULL,
        Description nvarchar(200) NULL
      )`);
    await runner.query(`
      CREATE TABLE ${dbo}DocumentCard (
        Id ${identity},
        CategoryId int NOT NULL REFERENCES ${dbo}DocumentCategory (Id),
        Number nvarchar(50) NOT NULL,
        Title nvarchar(200) NULL,
        Revision int NULL,
        Disciplines int NOT NULL
      )`);
    await runner.query(`
      CREATE TABLE ${dbo}DocumentFile (
        Id ${identity},
        CardId int NOT NULL REFERENCES ${dbo}DocumentCard (Id) ON DELETE CASCADE,
        Name nvarchar(255) NOT NULL,
        FileType nvarchar(20) NOT NULL,
        Size bigint NOT NULL
      )`);
    // Content is in pieces, since the drivers hold a whole value in memory.
    await runner.query(`
      CREATE TABLE ${dbo}DocumentFileContent (
        FileId int NOT NULL REFERENCES ${dbo}DocumentFile (Id) ON DELETE CASCADE,
        Piece int NOT NULL,
        Bytes ${bytes} NOT NULL,
        PRIMARY KEY (FileId, Piece)
      )`);
    await runner.query(`CREATE INDEX IX_DocumentCard_Category ON ${dbo}DocumentCard (CategoryId)`);
    await runner.query(`CREATE INDEX IX_DocumentFile_Card ON ${dbo}DocumentFile (CardId)`);
    await addSamples(runner);
  }

  async down(runner: QueryRunner): Promise<void> {
    const { dbo } = dialectOf(runner);
    for (const table of ['FileContent', 'File', 'Card', 'Category']) {
      await runner.query(`DROP TABLE ${dbo}Document${table}`);
    }
  }
}

/** The tables are new, so rows that are added one by one get the ids 1, 2, 3 and so on. */
async function addSamples(runner: QueryRunner): Promise<void> {
  const { mssql, dbo } = dialectOf(runner);
  const hex = content.toString('hex');
  const samples = {
    'DocumentCategory (ParentId, Code, Description)': [
      `NULL, 'GEN', 'General'`,
      `NULL, 'ENG', 'Engineering'`,
      `2, 'STR', 'Structures'`,
      `3, 'FND', 'Foundations'`,
      `2, 'ELE', 'Electrical'`,
    ],
    'DocumentCard (CategoryId, Number, Title, Revision, Disciplines)': [
      `1, 'GEN-001', 'Numbering rules', 1, 0`,
      `3, 'STR-101', 'Deck plan', 2, 5`,
      `4, 'FND-201', 'Pile layout', NULL, 6`,
      `5, 'ELE-301', 'Lighting', NULL, 16`,
    ],
    'DocumentFile (CardId, Name, FileType, Size)': [
      `1, 'numbering.txt', 'Text', ${content.length}`,
      `2, 'deck.dwg', 'Drawing', 0`,
      `2, 'deck.pdf', 'Pdf', 0`,
      `3, 'piles.dwg', 'Drawing', 0`,
    ],
    'DocumentFileContent (FileId, Piece, Bytes)': [`1, 0, ${mssql ? `0x${hex}` : `x'${hex}'`}`],
  };
  for (const [table, rows] of Object.entries(samples)) {
    for (const row of rows) await runner.query(`INSERT INTO ${dbo}${table} VALUES (${row})`);
  }
}
