import type { Dialect } from '../engine/driver.js';
import type { Row } from '../reader/data-record.js';
import { render, sql, type Sql } from '../statements/sql.js';

/** Of the objects in the database, and of positions. */
export const formatVersion = 1;

export interface TableName {
  readonly schema: string;
  readonly name: string;
}

export interface KeyColumn {
  readonly name: string;
  /** As `CREATE TABLE` takes it. */
  readonly type: string;
}

/**
 * What differs between the databases. On both, the log's positions count from 1 with no gap, and
 * its newest entry is never pruned. So a follower can tell by itself whether it has missed one.
 */
export interface FeedSql {
  /** A row for each column of the primary key, in its order. */
  readonly keyQuery: Sql;
  keyColumn(row: Row): KeyColumn;
  /** One row: `Installed`, and `Watching` if every trigger is there and on. */
  readonly presence: Sql;
  /** The columns of the other unique indexes, where `create` needs them. */
  readonly uniqueQuery?: Sql;
  create(key: readonly KeyColumn[], unique: readonly Row[]): string[];
  readonly drop: readonly string[];
  /** Statements as one text for a database tool, which takes effect whole or not at all. */
  script(statements: readonly string[]): string;
  /** Moves committed changes into the log, and selects how many. */
  readonly collect?: Sql;
  readonly source: Sql;
  readonly info: Sql;
  readonly log: Sql;
  /** The database's clock, in milliseconds since 1970. */
  readonly now: Sql;
}

/** The most entries that one statement reads, moves or prunes. */
export const batchSize = 1000;

const longestName = 128 - 'SamewireFeedBeforeInsert_'.length;

/** The role comes first, so that no two tables' objects can have one name. */
export function objectName(role: string, { name }: TableName): string {
  if (name.length > longestName) {
    throw new RangeError(`${name}: a change feed needs a name of up to ${longestName} characters.`);
  }
  return `SamewireFeed${role}_${name}`;
}

export function quoted(dialect: Dialect, ...name: [string, ...string[]]): string {
  return render(sql.id(...name), dialect).text;
}
