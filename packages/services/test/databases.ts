import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase, sql, type Sql } from '@samewire/sql';

const server = process.env.TEST_DATABASE;

export const databases = server ? ['SQLite', 'SQL Server'] : ['SQLite'];

export async function run(source: string, ...statements: Sql[]): Promise<void> {
  const database = await openDatabase(source);
  try {
    for (const statement of statements) await database.execute(statement);
  } finally {
    await database.close();
  }
}

/** Each store gives a new, empty database, so the tables that TEST_DATABASE has are never touched. */
export function scratchDatabases() {
  if (!server) {
    console.warn('TEST_DATABASE is not set, so the services are not tested on SQL Server.');
  }
  const folder = mkdtempSync(join(tmpdir(), 'samewire-services-'));
  const cleanUps: (() => Promise<void>)[] = [];
  const uniqueName = () => `samewire_services_${randomBytes(5).toString('hex')}`;
  const stores: Record<string, () => Promise<string>> = {
    SQLite: async () => join(folder, `${uniqueName()}.db`),
    async 'SQL Server'() {
      const name = uniqueName();
      await run(server!, sql`CREATE DATABASE ${sql.id(name)}`);
      cleanUps.push(() => run(server!, sql`DROP DATABASE ${sql.id(name)}`));
      return `${server};Database=${name}`;
    },
  };
  async function removeAll(): Promise<void> {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    rmSync(folder, { recursive: true, force: true });
  }
  return { folder, stores, cleanUps, removeAll };
}
