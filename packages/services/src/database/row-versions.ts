import { defaultLogger, type Logger } from '@samewire/runtime';
import { type Database, sql } from '@samewire/sql';

/** The setting changes what the team's other programs read too, so a host never changes it. */
export async function warnIfReadsWait(database: Database, logger: Logger = defaultLogger()) {
  if (database.dialect !== 'mssql') return;
  const versioned = await database.scalar(
    sql`SELECT is_read_committed_snapshot_on FROM sys.databases WHERE name = DB_NAME()`,
  );
  if (versioned !== false) return;
  logger.warn(
    {},
    'A read will wait for any open transaction that has written to its table, and fail after the ' +
      'Command Timeout. To avoid that, run ALTER DATABASE CURRENT SET READ_COMMITTED_SNAPSHOT ON.',
  );
}
