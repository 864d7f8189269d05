import type { Database } from '../database.js';
import type { Command } from '../engine/driver.js';
import { databaseOn, type DatabaseOptions } from '../open-database.js';
import { chunksOf } from '../reader/fake-reader.js';
import { isCall, quoteName } from '../statements/sql.js';
import { formatType } from '../values/sql-type.js';
import { type Link, type Links, sqlServerDriver } from './sql-server-driver.js';

/** A statement that a `recordingDatabase()` would have sent. */
export interface RecordedStatement {
  /** The T-SQL. A procedure's call, which is sent as no text, is written as an `EXEC`. */
  readonly text: string;
  /** Its parameters as `sp_executesql` is told of them: `@0 int, @1 nvarchar(50)`. */
  readonly declarations: string;
}

/** The options of `recordingDatabase()`. */
export interface RecordingOptions extends DatabaseOptions {
  /** The rows that a statement gives. By default it gives none, and changes one row. */
  readonly answer?: (text: string) => readonly object[] | undefined;
}

/**
 * Stands in for SQL Server in a test. It connects to nothing, and collects the T-SQL that it would
 * have sent, including TypeORM's.
 */
export async function recordingDatabase(
  options: RecordingOptions = {},
): Promise<{ database: Database; statements: RecordedStatement[] }> {
  const statements: RecordedStatement[] = [];
  async function take(): Promise<Link> {
    let inTransaction = false;
    return {
      async *run(command) {
        const statement = record(command);
        const { text } = statement;
        statements.push(statement);
        if (/^SET TRANSACTION .*; BEGIN TRANSACTION$/.test(text)) inTransaction = true;
        if (/^(COMMIT|ROLLBACK) TRANSACTION$/.test(text)) inTransaction = false;
        const rows = options.answer?.(text) ?? ownAnswer(text);
        if (rows?.length) yield* chunksOf(rows);
        yield { outcome: { counts: [1] } };
      },
      state: () => (inTransaction ? 'inTransaction' : 'idle'),
      announced: () => undefined,
      onLost() {},
      close() {},
      release() {},
    };
  }
  // It brings a part of the driver, which importing this module should not load.
  const { bulkLoadWriter } = await import('./tds/rows.js');
  const links: Links = {
    key: statements,
    name: 'a recording',
    timeoutMs: 0,
    take,
    bulkWriter: (table, columns, hints) => bulkLoadWriter(table, columns, hints, Buffer.alloc(5)),
    close: async () => {},
  };
  return { database: await databaseOn(sqlServerDriver(links), options), statements };
}

/** What TypeORM and the transaction log must be told before they go on. */
function ownAnswer(text: string): object[] | undefined {
  if (text.includes('DB_NAME()')) return [{ db_name: 'Recording' }];
  if (text.includes('SCHEMA_NAME()')) return [{ schema_name: 'dbo' }];
  if (!text.startsWith('SELECT FormatVersion, Secret')) return undefined;
  return [{ FormatVersion: 1, Secret: new Uint8Array(32) }];
}

function record(command: Command): RecordedStatement {
  const parameters = [...command.parameters.entries()];
  const declarations = parameters
    .map(
      ([name, { type, table }]) =>
        `@${name} ${table ? `${quoteName(table.typeName, 'mssql')} READONLY` : formatType(type)}`,
    )
    .join(', ');
  if (!isCall(command)) return { text: command.text, declarations };
  const args = parameters.map(
    ([name, { output }]) => ` @${name} = @${name}${output ? ' OUTPUT' : ''}`,
  );
  return { text: `EXEC ${command.procedure}${args.join(',')}`, declarations };
}
