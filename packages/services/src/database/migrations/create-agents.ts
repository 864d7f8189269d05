import type { MigrationInterface, QueryRunner } from 'typeorm';
import { dialectOf } from './dialect.js';

const demo = `'6f1d3c52-8a47-4be0-9d15-7c20e4a9b301'`;
const other = `'6f1d3c52-8a47-4be0-9d15-7c20e4a9b302'`;
const group = (number: number) => `'b84e07a9-52c6-4f3d-a871-0d9f6e35c40${number}'`;

const samples = {
  'Agent (Id, UserName, DisplayName, SipAddress)': [
    `${demo}, 'demo', 'Demo Agent', 'sip:demo@example.com'`,
    `${other}, 'demo2', 'Second Demo Agent', 'sip:demo2@example.com'`,
  ],
  'AgentGroup (Id, Name, IsFormal)': [
    `${group(1)}, 'Billing', 1`,
    `${group(2)}, 'Help desk', 1`,
    `${group(3)}, 'Reception', 0`,
    `${group(4)}, 'Returns', 1`,
    `${group(5)}, 'Switchboard', 0`,
  ],
  'AgentGroupMember (AgentId, GroupId)': [
    ...[1, 2, 3, 5].map((number) => `${demo}, ${group(number)}`),
    ...[2, 3, 4].map((number) => `${other}, ${group(number)}`),
  ],
};

export class CreateAgents implements MigrationInterface {
  readonly name = 'CreateAgents1797638400004';

  async up(runner: QueryRunner): Promise<void> {
    const { mssql, dbo } = dialectOf(runner);
    // SQLite compares by case, and people write names and GUIDs in either.
    const anyCase = mssql ? '' : ' COLLATE NOCASE';
    const [guid, name] = [`uniqueidentifier${anyCase}`, `nvarchar(256)${anyCase}`];
    await runner.query(`
      CREATE TABLE ${dbo}SamewireUser (
        Name ${name} NOT NULL PRIMARY KEY,
        PasswordHash nvarchar(256) NOT NULL
      )`);
    await runner.query(`
      CREATE TABLE ${dbo}Agent (
        Id ${guid} NOT NULL PRIMARY KEY,
        UserName ${name} NOT NULL UNIQUE,
        DisplayName nvarchar(256) NULL,
        SipAddress nvarchar(450) NULL
      )`);
    await runner.query(`
      CREATE TABLE ${dbo}AgentGroup (
        Id ${guid} NOT NULL PRIMARY KEY,
        Name ${name} NOT NULL,
        IsFormal bit NOT NULL
      )`);
    await runner.query(`
      CREATE TABLE ${dbo}AgentGroupMember (
        AgentId ${guid} NOT NULL REFERENCES ${dbo}Agent (Id) ON DELETE CASCADE,
        GroupId ${guid} NOT NULL REFERENCES ${dbo}AgentGroup (Id) ON DELETE CASCADE,
        PRIMARY KEY (AgentId, GroupId)
      )`);
    await runner.query(`
      CREATE INDEX IX_AgentGroupMember_Group ON ${dbo}AgentGroupMember (GroupId)`);
    // A team's own table of states is used as it is.
    const createIfAbsent = mssql
      ? `IF OBJECT_ID(N'dbo.AgentGroupSignInStates') IS NULL CREATE TABLE`
      : 'CREATE TABLE IF NOT EXISTS';
    await runner.query(`
      ${createIfAbsent} ${dbo}AgentGroupSignInStates (
        AgentId ${guid} NOT NULL,
        GroupId ${guid} NOT NULL,
        State tinyint NOT NULL,
        PRIMARY KEY (AgentId, GroupId)
      )`);
    for (const [table, rows] of Object.entries(samples)) {
      for (const row of rows) await runner.query(`INSERT INTO ${dbo}${table} VALUES (${row})`);
    }
  }

  /** The table of states may be older than this migration, so it stays. */
  async down(runner: QueryRunner): Promise<void> {
    const { dbo } = dialectOf(runner);
    for (const table of ['AgentGroupMember', 'AgentGroup', 'Agent', 'SamewireUser']) {
      await runner.query(`DROP TABLE ${dbo}${table}`);
    }
  }
}
