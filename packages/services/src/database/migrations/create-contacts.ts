import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dialectOf } from './dialect.js';

export class CreateContacts implements MigrationInterface {
  readonly name = 'CreateContacts1797638400001';

  async up(runner: QueryRunner): Promise<void> {
    const { mssql, dbo, identity } = dialectOf(runner);
    const existing: unknown[] = await runner.query(
      mssql
        ? `SELECT 1 AS Found WHERE OBJECT_ID(N'dbo.Contact') IS NOT NULL`
        : `SELECT 1 FROM sqlite_master WHERE name = 'Contact' COLLATE NOCASE`,
    );
    // A team's own table gets no change and no samples, even if it is empty.
    if (existing.length > 0) return;
    await runner.query(`
      CREATE TABLE ${dbo}Contact (
        ContactID ${identity},
        FirstName nvarchar(50) NULL,
        LastName nvarchar(50) NULL,
        Phone nvarchar(15) NULL
      )`);
    for (const row of [`'First', 'Sample', '555-0101'`, `'Second', 'Sample', '555-0102'`]) {
      await runner.query(`INSERT INTO ${dbo}Contact (FirstName, LastName, Phone) VALUES (${row})`);
    }
  }

  /** The table may be older than this migration, so it stays. */
  async down(): Promise<void> {}
}
