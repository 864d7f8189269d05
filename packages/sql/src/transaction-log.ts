import { randomBytes } from 'node:crypto';
import { currentTransaction, type TransactionLog } from '@samewire/runtime';
import type { Source } from './engine/cursor.js';
import { collect, type Engine } from './engine/engine.js';
import { exclusively } from './engine/exclusive.js';
import { SqlError } from './errors.js';
import { render, sql, type Sql } from './statements/sql.js';

const formatVersion = 1;

/** Outcomes in the database itself, so that a commit and the note of it are one write. */
export async function openTransactionLog(
  engine: Engine,
  table = 'SamewireTransaction',
): Promise<TransactionLog> {
  const { dialect, name } = engine.driver;
  const firstRow = async (source: Source) => (await collect(source)).sets[0]?.rows[0];
  const apart = (statement: Sql) => firstRow(engine.openApart(render(statement, dialect)));
  const ambient = async (statement: Sql) =>
    firstRow(await engine.open(render(statement, dialect), currentTransaction()));

  const settings = sql.id('dbo', table);
  const outcomes = sql.id('dbo', `${table}Outcome`);
  // Babelfish's OBJECT_ID would miss a table that was made while this host waited for the lock.
  const exists =
    dialect === 'mssql'
      ? sql`SELECT 1 FROM sys.tables WHERE name = ${table} AND schema_id = SCHEMA_ID('dbo')`
      : sql`SELECT 1 FROM sqlite_master WHERE name = ${table}`;
  // SQL Server would otherwise take keys that differ in case for the same.
  const collation = dialect === 'mssql' ? sql`COLLATE Latin1_General_CS_AS` : sql``;

  // A host that finds the tables takes no lock, and needs no right to create any.
  if (!(await apart(exists))) {
    await exclusively(engine, async () => {
      if (await ambient(exists)) return;
      await ambient(sql`CREATE TABLE ${outcomes} (
        TransactionKey varchar(200) ${collation} NOT NULL PRIMARY KEY,
        IsCommitted bit NOT NULL,
        SettledAt bigint NOT NULL)`);
      await ambient(sql`CREATE INDEX ${sql.id(`IX_${table}`)} ON ${outcomes} (SettledAt)`);
      await ambient(sql`CREATE TABLE ${settings} (
        FormatVersion int NOT NULL PRIMARY KEY,
        Secret varbinary(32) NOT NULL)`);
      await ambient(sql`INSERT INTO ${settings} (FormatVersion, Secret)
        VALUES (${formatVersion}, ${randomBytes(32)})`);
    });
  }
  const [version, secret] = (await apart(sql`SELECT FormatVersion, Secret FROM ${settings}`)) ?? [];
  if (version !== formatVersion) {
    throw new SqlError(
      'other',
      `The transaction log in ${name} has the format ${version ?? 'none'}, but this version of ` +
        `Samewire reads ${formatVersion}. Run the same version on all of its hosts.`,
    );
  }

  const typed = (key: string) => sql.typed(key, 'varchar(200)');
  const insert = (key: string, committed: boolean) =>
    sql`INSERT INTO ${outcomes} (TransactionKey, IsCommitted, SettledAt)
      VALUES (${typed(key)}, ${committed}, ${Date.now()})`;
  const outcome = async (key: string) =>
    (
      await apart(sql`SELECT IsCommitted FROM ${outcomes} WHERE TransactionKey = ${typed(key)}`)
    )?.[0];

  return {
    secret: async () => Uint8Array.from(secret as Uint8Array),
    async record(key) {
      if (!currentTransaction()) throw new Error('An outcome is recorded inside its transaction.');
      await ambient(insert(key, true));
    },
    async resolve(key) {
      for (;;) {
        const settled = await outcome(key);
        if (settled !== undefined) return settled === true;
        try {
          // This waits for a commit that has written the key, and stops one that has not.
          await apart(insert(key, false));
          return false;
        } catch (error) {
          if (!SqlError.is(error, 'duplicate')) throw error;
        }
      }
    },
    async prune(olderThanMs) {
      const before = Math.floor(Date.now() - olderThanMs);
      await apart(sql`DELETE FROM ${outcomes} WHERE SettledAt <= ${before}`);
    },
  };
}
