import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dialectOf } from './dialect.js';

export class CreateConfiguration implements MigrationInterface {
  readonly name = 'CreateConfiguration1797638400003';

  async up(runner: QueryRunner): Promise<void> {
    const { mssql, dbo } = dialectOf(runner);
    await runner.query(`
      CREATE TABLE ${dbo}ConfigurationSetting (
        [Key] nvarchar(100) NOT NULL PRIMARY KEY,
        [Value] nvarchar(4000) NULL
      )`);
    await runner.query(`
      INSERT INTO ${dbo}ConfigurationSetting ([Key], [Value]) VALUES
        ('Contacts.DialPrefix', NULL),
        ('Documents.Language', 'en'),
        ('Documents.ProjectName', 'Harbour bridge')`);
    if (!mssql) return;
    await runner.query(`
      CREATE PROCEDURE dbo.GetConfiguration @Prefix nvarchar(100) AS
      BEGIN
        SET NOCOUNT ON;
        SELECT [Key], [Value] FROM dbo.ConfigurationSetting
        WHERE LEFT([Key], LEN(@Prefix)) = @Prefix
        ORDER BY [Key];
      END`);
  }

  async down(runner: QueryRunner): Promise<void> {
    const { mssql, dbo } = dialectOf(runner);
    if (mssql) await runner.query('DROP PROCEDURE dbo.GetConfiguration');
    await runner.query(`DROP TABLE ${dbo}ConfigurationSetting`);
  }
}
