import type { Logger } from '@samewire/runtime';
import type { DataSourceOptions } from 'typeorm';
import { Database, type Procedures } from './database.js';
import type { Driver } from './engine/driver.js';
import { Engine } from './engine/engine.js';
import { SqlError } from './errors.js';
import { isConnectionString, parseConnectionString } from './mssql/connection-string.js';
import type { DateClock } from './values/parameter.js';

/**
 * The options of `openDatabase()`. TypeORM is loaded only if `entities` or `migrations` is given.
 */
export interface DatabaseOptions {
  readonly entities?: DataSourceOptions['entities'];
  readonly migrations?: DataSourceOptions['migrations'];
  /** By default `migrations`, as in TypeORM. */
  readonly migrationsTable?: string;
  /** The transaction log is this table and `…Outcome`. By default `SamewireTransaction`. */
  readonly transactionTable?: string;
  /** What stands in for stored procedures on SQLite. SQL Server runs its own. */
  readonly procedures?: Procedures;
  /** For each wait on the database. By default `Command Timeout`, or 30,000. 0 is no limit. */
  readonly timeoutMs?: number;
  /**
   * Which clock's reading is stored for a JavaScript `Date`, by the `sql` tag and by TypeORM alike.
   * `local` matches what `DateTime.Now` has stored. Without it the tag stores UTC, while TypeORM's
   * own column types store local time on SQL Server.
   */
  readonly dates?: DateClock;
  /**
   * Cancels a call's statements once its `context.signal` aborts. It is off by default, since a
   * procedure that is cancelled outside a transaction stays half done.
   */
  readonly cancelAbandoned?: boolean;
  /** Gives an Entra ID token for each new connection, as `SqlConnection.AccessToken` does. */
  readonly accessToken?: () => string | Promise<string>;
  readonly logger?: Logger;
}

/**
 * Opens SQL Server by an ADO.NET connection string, or SQLite by the path of a file, which it
 * creates. `:memory:` is a temporary file that `close` removes. Open a database once, and share it.
 *
 * @example
 * ```ts
 * const db = await openDatabase(process.env.DATABASE ?? 'data/shop.db');
 * ```
 */
export async function openDatabase(
  source: string,
  options: DatabaseOptions = {},
): Promise<Database> {
  if (typeof source !== 'string' || source.trim() === '' || /^\w{2,}:(\w+:)?\/\//.test(source)) {
    throw new SqlError(
      'connection',
      "A database is a SQLite file's path, or a connection string such as " +
        '"Server=host,1433;Database=Shop;User ID=app;Password=…". URLs are not read.',
    );
  }
  // Each driver takes a while to load, so only the one in use is.
  if (!isConnectionString(source)) {
    const { openSqlite } = await import('./sqlite/sqlite-driver.js');
    return databaseOn(await openSqlite(source, options.timeoutMs), options);
  }
  const settings = parseConnectionString(source, options.accessToken !== undefined);
  const { openSqlServer } = await import('./mssql/pool.js');
  return databaseOn(await openSqlServer(settings, options), options);
}

export async function databaseOn(driver: Driver, options: DatabaseOptions): Promise<Database> {
  const engine = new Engine(driver, options);
  try {
    const module = (options.entities ?? options.migrations) && (await import('./orm/open-orm.js'));
    return new Database(engine, await module?.openOrm(engine, options), options);
  } catch (error) {
    await engine.close();
    throw error;
  }
}
