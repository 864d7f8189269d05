import { collect, type Engine, type ResultSet } from '../engine/engine.js';
import { messageOf, SqlError } from '../errors.js';
import { Columns, type Row } from '../reader/data-record.js';
import { render, sql, type Sql } from '../statements/sql.js';
import { batchSize, type FeedSql, formatVersion } from './feed-sql.js';

/** One inserted, updated or deleted row. An update of the key is a `delete` and an `insert`. */
export interface Change {
  readonly kind: 'insert' | 'update' | 'delete';
  /** The primary key's columns, with the values that a query of the table gives. */
  readonly key: Row;
  /** Following from here gives the changes after this one. */
  readonly position: string;
}

/**
 * Whether a change feed is working. It is `broken` if its triggers have been dropped or switched
 * off.
 */
export type FeedStatus = 'enabled' | 'disabled' | 'broken';

export type Page =
  | { readonly changes: Change[]; readonly more: boolean }
  | { readonly missed: string; readonly position: string };

/** The ends of the log, which are 0 while it is empty. */
interface Head {
  readonly feedId: string;
  readonly first: bigint;
  readonly last: bigint;
}

const nothing: ResultSet = { columns: [], rows: [] };

function objectsOf(set = nothing): Row[] {
  const columns = new Columns(set.columns);
  return set.rows.map((row) => columns.toObject(row));
}

const kinds: Readonly<Record<string, Change['kind']>> = { I: 'insert', U: 'update', D: 'delete' };
/** How long pruning waits for SQLite's write lock when it can as well be done later. */
const briefMs = 20;

const positionOf = (feedId: string, number: bigint) => `${formatVersion}.${feedId}.${number}`;

export function parsePosition(position: string): { feedId: string; number: bigint } {
  const [, version, feedId, number] = /^(\d+)\.([\da-f]{32})\.(\d{1,18})$/.exec(position) ?? [];
  if (Number(version) === formatVersion) return { feedId: feedId!, number: BigInt(number!) };
  throw new RangeError(
    `${JSON.stringify(position)} is no position that this version of the change feed gives.`,
  );
}

/** Reads and prunes one table's log, always outside any transaction. */
export class ChangeLog {
  constructor(
    private readonly engine: Engine,
    private readonly dialect: FeedSql,
    /** For messages: "The change feed of …". */
    readonly label: string,
  ) {}

  async status(rows = (query: Sql) => this.rows(query)): Promise<FeedStatus> {
    const [found] = await rows(this.dialect.presence);
    if (!found?.Installed) return 'disabled';
    const [info] = await rows(sql`SELECT FormatVersion FROM ${this.dialect.info}`);
    if (info) this.#checkVersion(info);
    return info && found.Watching ? 'enabled' : 'broken';
  }

  /** After every change that has been committed so far. */
  async position(): Promise<string> {
    while (await this.#collect());
    const { feedId, last } = await this.#head();
    return positionOf(feedId, last);
  }

  async read(after: string): Promise<Page> {
    const from = parsePosition(after);
    const start = sql.typed(from.number, 'bigint');
    const entries = sql`SELECT * FROM ${this.dialect.log}
      WHERE SamewirePosition > ${start} AND SamewirePosition <= ${start} + ${batchSize}
      ORDER BY SamewirePosition`;
    // One round trip. The head comes last, so that it shows if the feed was made anew meanwhile.
    const steps = [this.dialect.collect ?? sql`SELECT 0`, entries, this.#headQuery()];
    const [moved, page, head] = await this.#sets(sql.join(steps, sql`;\n`));
    const backlog = moved?.rows[0]?.[0] === batchSize;
    const { columns, rows } = page ?? nothing;
    const { feedId, last } = this.#headOf(objectsOf(head));
    const missed = (why: string) => ({ missed: why, position: positionOf(feedId, last) });
    if (feedId !== from.feedId) return missed('the position is from another or an earlier feed');
    if (last < from.number) return missed('the database has gone back to an earlier state');

    const keyColumns = new Columns(columns.slice(3));
    const changes: Change[] = [];
    let number = from.number;
    for (const [stored, kind, , ...cells] of rows) {
      if (BigInt(stored as bigint) !== number + 1n) break;
      try {
        const key = keyColumns.toObject(cells);
        changes.push({ kind: kinds[String(kind)]!, key, position: positionOf(feedId, ++number) });
      } catch (error) {
        if (changes.length > 0) break;
        return missed(`a key cannot be read exactly. ${messageOf(error)}`);
      }
    }
    if (changes.length === 0 && number < last && !(await this.#has(number + 1n))) {
      return missed('the entries after the position have been pruned');
    }
    return { changes, more: backlog || number < last };
  }

  /** An entry that a read did not find is either gone, or was written just after that read. */
  async #has(number: bigint): Promise<boolean> {
    const entry = sql`SELECT 1 AS Found FROM ${this.dialect.log} WHERE SamewirePosition = ${number}`;
    return (await this.rows(entry)).length > 0;
  }

  /** Gives the number of entries that it removed. `briefly` gives way to SQLite's writers. */
  async prune(olderThanMs: number, briefly = false): Promise<number> {
    const { log, now } = this.dialect;
    const timeoutMs = briefly && this.engine.driver.dialect === 'sqlite' ? briefMs : undefined;
    while (await this.#collect());
    const { last } = await this.#head();
    for (let removed = 0; ;) {
      const { first } = await this.#head();
      const old = sql`FROM ${log} WHERE SamewirePosition < ${last}
        AND SamewirePosition < ${first + BigInt(batchSize)}
        AND SamewireAt <= ${now} - ${BigInt(Math.ceil(olderThanMs))}`;
      // Asked first, since on SQLite even a DELETE of nothing takes the write lock.
      const [found] = await this.rows(sql`SELECT COUNT(*) AS Entries ${old}`);
      if (!found?.Entries) return removed;
      const command = render(sql`DELETE ${old}`, this.engine.driver.dialect);
      const { outcome } = await collect(this.engine.openApart(command, timeoutMs));
      removed += outcome.counts.at(-1) ?? 0;
    }
  }

  /** As a query of the table names them. Babelfish's catalog has them in lower case. */
  async sourceColumns(): Promise<Columns> {
    const [set = nothing] = await this.#sets(sql`SELECT * FROM ${this.dialect.source} WHERE 1 = 0`);
    return new Columns(set.columns);
  }

  async rows(query: Sql): Promise<Row[]> {
    return objectsOf((await this.#sets(query))[0]);
  }

  async #sets(query: Sql): Promise<ResultSet[]> {
    const source = this.engine.openApart(render(query, this.engine.driver.dialect));
    return (await collect(source)).sets;
  }

  /** Whether there may be more to collect. */
  async #collect(): Promise<boolean> {
    if (!this.dialect.collect) return false;
    return (await this.rows(this.dialect.collect))[0]?.Moved === batchSize;
  }

  async #head(): Promise<Head> {
    return this.#headOf(await this.rows(this.#headQuery()));
  }

  #headQuery(): Sql {
    const { info, log } = this.dialect;
    return sql`SELECT FormatVersion, FeedId,
      (SELECT MIN(SamewirePosition) FROM ${log}) AS Oldest,
      (SELECT MAX(SamewirePosition) FROM ${log}) AS Newest FROM ${info}`;
  }

  #headOf([head]: readonly Row[]): Head {
    this.#checkVersion(head);
    const number = (cell: unknown) => BigInt((cell ?? 0) as bigint);
    return { feedId: String(head.FeedId), first: number(head.Oldest), last: number(head.Newest) };
  }

  #checkVersion(info: Row | undefined): asserts info is Row {
    if (info?.FormatVersion === formatVersion) return;
    throw new SqlError(
      'other',
      `${this.label} has the format ${info?.FormatVersion ?? 'none'}, but this version of ` +
        `Samewire reads ${formatVersion}. Run the same version on all of its hosts.`,
    );
  }
}
