import type { Row } from '../reader/data-record.js';
import { sql } from '../statements/sql.js';
import { type FeedSql, formatVersion, objectName, quoted, type TableName } from './feed-sql.js';

const now = `CAST((julianday('now') - 2440587.5) * 86400000 AS INTEGER)`;
const id = (name: string) => quoted('sqlite', name);

/** SQLite has one writer at a time, so triggers write to the log in the order of the commits. */
export function sqliteFeed(table: TableName): FeedSql {
  if (table.schema.toLowerCase() !== 'dbo') {
    throw new RangeError(`SQLite has no schema ${table.schema}. Name the table alone.`);
  }
  const own = (role: string) => objectName(role, table);
  const source = id(table.name);
  const [info, log, rivals] = [id(own('')), id(own('Log')), id(own('Rivals'))];
  const triggers = ['Insert', 'Update', 'Delete'].map(own);

  return {
    keyQuery: sql`SELECT name, type FROM pragma_table_info(${table.name}) WHERE pk > 0 ORDER BY pk`,
    keyColumn: ({ name, type }) => ({ name: String(name), type: sameType(String(type)) }),
    presence: sql`SELECT
      EXISTS (SELECT 1 FROM sqlite_master WHERE name = ${own('')} COLLATE NOCASE) AS Installed,
      (SELECT COUNT(*) FROM sqlite_master WHERE type = 'trigger'
        AND tbl_name = ${table.name} COLLATE NOCASE
        AND name COLLATE NOCASE IN (${sql.list(triggers)})) = ${triggers.length} AS Watching`,

    uniqueQuery: sql`SELECT i.name AS owner, c.name, c.coll
      FROM pragma_index_list(${table.name}) AS i, pragma_index_xinfo(i.name) AS c
      WHERE i."unique" AND i.origin <> 'pk' AND NOT i.partial AND c."key"`,

    create(key, unique) {
      const columns = key.map(({ name }) => id(name));
      const definitions = key.map(({ name, type }) => `${id(name)} ${type}`).join(', ');
      const of = (row: string) => columns.map((column) => `${row}.${column}`).join(', ');
      const same = (a: string, b: string) =>
        columns.map((column) => `${a}.${column} IS ${b}.${column}`).join(' AND ');
      const note = (kind: string, row: string, rest = '') =>
        `INSERT INTO ${log} (SamewireKind, ${columns.join(', ')})\n    SELECT ${kind}, ${of(row)}${rest}`;
      const trigger = (role: string, when: string, body: string[]) =>
        `CREATE TRIGGER ${id(own(role))} ${when} ON ${source}\n` +
        `BEGIN\n${body.map((statement) => `  ${statement};\n`).join('')}END`;

      // REPLACE deletes the rows that hold a unique value, and fires no trigger for them. So they
      // are listed before each write, and those that are gone after it are reported.
      const conflicts = conflictsOf(unique);
      const ifUnique = (...statements: string[]) => (conflicts.length > 0 ? statements : []);
      const listRivals = [
        `DELETE FROM ${rivals}`,
        `INSERT INTO ${rivals} SELECT ${of('t')} FROM ${source} AS t WHERE ${conflicts.join(' OR ')}`,
      ];
      const forgetOld = ifUnique(`DELETE FROM ${rivals} WHERE ${same('OLD', rivals)}`);
      const gone = `NOT EXISTS (SELECT 1 FROM ${source} AS t WHERE ${same('t', 'r')})`;
      const noteRivals = ifUnique(note(`'D'`, 'r', ` FROM ${rivals} AS r WHERE ${gone}`));

      return [
        `CREATE TABLE ${info} (FormatVersion int NOT NULL, FeedId text NOT NULL)`,
        `INSERT INTO ${info} VALUES (${formatVersion}, lower(hex(randomblob(16))))`,
        `CREATE TABLE ${log} (
  SamewirePosition INTEGER PRIMARY KEY,
  SamewireKind char(1) NOT NULL,
  SamewireAt bigint NOT NULL DEFAULT (${now}),
  ${definitions}
)`,
        ...ifUnique(
          `CREATE TABLE ${rivals} (${definitions})`,
          trigger('BeforeInsert', 'BEFORE INSERT', listRivals),
          trigger('BeforeUpdate', 'BEFORE UPDATE', listRivals),
        ),
        trigger('Insert', 'AFTER INSERT', [...noteRivals, note(`'I'`, 'NEW')]),
        trigger('Update', 'AFTER UPDATE', [
          ...forgetOld,
          ...noteRivals,
          note(`'D'`, 'OLD', ` WHERE NOT (${same('OLD', 'NEW')})`),
          note(`CASE WHEN ${same('OLD', 'NEW')} THEN 'U' ELSE 'I' END`, 'NEW'),
        ]),
        trigger('Delete', 'AFTER DELETE', [...forgetOld, note(`'D'`, 'OLD')]),
      ];
    },
    drop: [
      ...[...triggers, own('BeforeInsert'), own('BeforeUpdate')].map(
        (name) => `DROP TRIGGER IF EXISTS ${id(name)}`,
      ),
      ...[rivals, log, info].map((name) => `DROP TABLE IF EXISTS ${name}`),
    ],
    script: (statements) => ['BEGIN IMMEDIATE', ...statements, 'COMMIT;\n'].join(';\n'),
    source: sql.raw(source),
    info: sql.raw(info),
    log: sql.raw(log),
    now: sql.raw(now),
  };
}

/** For each unique index on plain columns, the condition that the row `t` collides with `NEW`. */
function conflictsOf(unique: readonly Row[]): string[] {
  return [...new Set(unique.map(({ owner }) => owner))]
    .map((index) => unique.filter(({ owner }) => owner === index))
    .filter((columns) => columns.every(({ name }) => name !== null))
    .map((columns) =>
      columns
        .map(({ name, coll }) => [id(String(name)), id(String(coll))])
        .map(([column, collation]) => `t.${column} = NEW.${column} COLLATE ${collation}`)
        .join(' AND '),
    );
}

/** A column of this type stores a key, and gives it back, just as the table's own does. */
function sameType(declared: string): string {
  // Outside a STRICT table, ANY would make 7 of '007'.
  if (/^(any)?$/i.test(declared)) return '';
  return /^\w+(\([\d, ]+\))?$/.test(declared) ? declared : id(declared);
}
