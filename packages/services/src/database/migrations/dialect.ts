import type { QueryRunner } from 'typeorm';

const sqlServer = {
  mssql: true,
  dbo: 'dbo.',
  identity: 'int IDENTITY(1, 1) NOT NULL PRIMARY KEY',
  bytes: 'varbinary(max)',
};

// Without AUTOINCREMENT, SQLite gives a deleted row's id to the next.
const sqlite = {
  mssql: false,
  dbo: '',
  identity: 'INTEGER PRIMARY KEY AUTOINCREMENT',
  bytes: 'blob',
};

/** The few words in which the two databases' tables differ. Released migrations rely on them. */
export function dialectOf(runner: QueryRunner): typeof sqlServer {
  return runner.dataSource.options.type === 'mssql' ? sqlServer : sqlite;
}
