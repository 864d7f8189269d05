import { type Logger, transactionScope } from '@samewire/runtime';
import type { Engine } from '../engine/engine.js';
import { exclusively } from '../engine/exclusive.js';
import { closedError, SqlError } from '../errors.js';
import type { Row } from '../reader/data-record.js';
import { type Dialect, sql, type Sql } from '../statements/sql.js';
import { ChangeLog, type FeedStatus, parsePosition } from './change-log.js';
import type { FeedSql, TableName } from './feed-sql.js';
import { type Follower, type FollowOptions, notEnabled, PollingFollower } from './follower.js';
import { sqlServerFeed } from './sql-server-feed.js';
import { sqliteFeed } from './sqlite-feed.js';

/** What a feed needs of its database. */
interface Statements {
  readonly dialect: Dialect;
  readonly name: string;
  query(statement: Sql): Promise<Row[]>;
  execute(statement: Sql): Promise<number>;
}

/**
 * Reports the committed changes of one table, whichever program made them, in place of
 * `SqlDependency`. The table needs a primary key. Only `enable` adds anything to the database, and
 * no method joins the ambient transaction.
 *
 * @example
 * ```ts
 * const feed = db.changeFeed('dbo', 'Contact');
 * await feed.enable();
 * await feed.follow({ onChanges: (changes) => console.log(changes), onMissed: () => {} });
 * ```
 */
export class ChangeFeed {
  readonly #sql: FeedSql;
  readonly #log: ChangeLog;

  constructor(
    private readonly database: Statements,
    private readonly engine: Engine,
    table: TableName,
    private readonly logger: Logger | undefined,
  ) {
    this.#sql = database.dialect === 'mssql' ? sqlServerFeed(table) : sqliteFeed(table);
    const name = database.dialect === 'mssql' ? `${table.schema}.${table.name}` : table.name;
    this.#log = new ChangeLog(engine, this.#sql, `The change feed of ${name} in ${database.name}`);
  }

  status(): Promise<FeedStatus> {
    return this.#log.status();
  }

  /** Leaves a working feed as it is, and takes no lock then. A broken one is made anew. */
  async enable(): Promise<void> {
    if ((await this.status()) === 'enabled') return;
    const create = await this.#create();
    await this.#alter((status) => (status === 'enabled' ? [] : [...this.#sql.drop, ...create]));
  }

  /** Removes all that `enable` added, with the entries. */
  async disable(): Promise<void> {
    await this.#alter(() => this.#sql.drop);
  }

  /** What `enable` and `disable` do, for someone else to read and run. It changes nothing. */
  async scripts(): Promise<{ enable: string; disable: string }> {
    const { script, drop } = this.#sql;
    return { enable: script(await this.#create()), disable: script(drop) };
  }

  /** After every change that has been committed so far. Take it before you read the table. */
  async position(): Promise<string> {
    await this.#checkEnabled();
    return this.#log.position();
  }

  /** Resolves once it is following, and then retries whatever fails until it is closed. */
  async follow(options: FollowOptions): Promise<Follower> {
    checkOptions(options);
    await this.#checkEnabled();
    const position = options.from ?? (await this.#log.position());
    if (this.engine.closed) throw closedError();
    return new PollingFollower(this.#log, position, options, this.engine.closers, this.logger);
  }

  /** Removes entries of this age or more, except the newest, and gives their number. */
  async prune(olderThanMs: number): Promise<number> {
    if (!(olderThanMs >= 0 && olderThanMs <= Number.MAX_SAFE_INTEGER)) {
      throw new RangeError('prune takes an age in milliseconds, from 0 up.');
    }
    if ((await this.status()) === 'disabled') throw notEnabled(this.#log, 'disabled');
    return this.#log.prune(olderThanMs);
  }

  async #checkEnabled(): Promise<void> {
    const status = await this.status();
    if (status !== 'enabled') throw notEnabled(this.#log, status);
  }

  async #create(): Promise<string[]> {
    const { keyQuery, keyColumn, uniqueQuery, create } = this.#sql;
    const key = (await this.#log.rows(keyQuery)).map(keyColumn);
    if (key.length === 0) {
      const problem = 'there is no such table, or it has no primary key to name its rows by';
      throw new SqlError('other', `${this.#log.label} cannot be made: ${problem}.`);
    }
    const columns = await this.#log.sourceColumns();
    const spelt = (name: string) => columns.list[columns.find(name) ?? -1]?.name ?? name;
    return create(
      key.map(({ name, type }) => ({ name: spelt(name), type })),
      uniqueQuery ? await this.#log.rows(uniqueQuery) : [],
    );
  }

  /** The status is asked under the lock, since another host may be doing the same. */
  #alter(statementsFor: (status: FeedStatus) => readonly string[]): Promise<void> {
    const { database } = this;
    const work = async () => {
      const status = await this.#log.status((query) => database.query(query));
      for (const text of statementsFor(status)) await database.execute(sql.raw(text));
    };
    // On SQLite any transaction is exclusive, and a schema change would check every foreign key.
    return database.dialect === 'sqlite'
      ? transactionScope(work, { option: 'requiresNew' })
      : exclusively(this.engine, work);
  }
}

function checkOptions({ from, onChanges, onMissed, intervalMs, retentionMs }: FollowOptions): void {
  if (typeof onChanges !== 'function' || typeof onMissed !== 'function') {
    throw new TypeError('follow needs onChanges, and onMissed for when changes have been lost.');
  }
  if (from !== undefined) parsePosition(from);
  if (intervalMs !== undefined && !(intervalMs >= 1 && intervalMs < 2 ** 31)) {
    throw new RangeError('follow: intervalMs must be at least 1, and below 2^31.');
  }
  if (retentionMs !== undefined && !(retentionMs >= 0)) {
    throw new RangeError('follow: retentionMs must be at least 0. Infinity never prunes.');
  }
}
