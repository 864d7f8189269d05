import { createHash } from 'node:crypto';
import { SqlError } from '../errors.js';
import type { Row } from '../reader/data-record.js';
import { sql } from '../statements/sql.js';
import { isTypeName } from '../values/sql-type.js';
import {
  batchSize,
  type FeedSql,
  formatVersion,
  type KeyColumn,
  objectName,
  quoted,
  type TableName,
} from './feed-sql.js';

const now = `DATEDIFF_BIG(millisecond, CAST('19700101' AS datetime2), SYSUTCDATETIME())`;
/** Passes over open transactions' rows, with READ_COMMITTED_SNAPSHOT on or off. */
const committedOnly = 'WITH (READPAST, READCOMMITTEDLOCK)';
const id = (name: string) => quoted('mssql', name);
const literal = (text: string) => `N'${text.replaceAll("'", "''")}'`;

/**
 * A number that a trigger takes says nothing of when its transaction commits, and a counter that
 * did would make writers wait for each other. So the trigger writes to a queue, and a change gets
 * its position only when a follower finds it committed and moves it to the log.
 */
export function sqlServerFeed(table: TableName): FeedSql {
  const own = (role: string, name = table.name) =>
    quoted('mssql', table.schema, objectName(role, { ...table, name }));
  const source = quoted('mssql', table.schema, table.name);
  const [info, log, queue] = [own(''), own('Log'), own('Queue')];
  const order = own('Order', plainName(table.name));
  const [trigger, collect] = [own('Trigger'), own('Collect')];

  function createTrigger(columns: readonly string[]): string {
    // Old code's SET ROWCOUNT would reach into the trigger, and its counts would reach old code.
    return `CREATE TRIGGER ${trigger} ON ${source} AFTER INSERT, UPDATE, DELETE AS
BEGIN
  SET NOCOUNT ON;
  SET ROWCOUNT 0;
  INSERT INTO ${queue} (SamewireKind, ${columns.join(', ')})
  SELECT CASE WHEN d.${columns[0]} IS NULL THEN 'I' WHEN i.${columns[0]} IS NULL THEN 'D' ELSE 'U' END,
    ${columns.map((column) => `COALESCE(i.${column}, d.${column})`).join(', ')}
  FROM inserted AS i FULL JOIN deleted AS d
    ON ${columns.map((column) => `i.${column} = d.${column}`).join(' AND ')};
END`;
  }

  function createCollect(columns: readonly string[], definitions: string): string {
    const carried = ['SamewireKind', ...columns];
    return `CREATE PROCEDURE ${collect} AS
BEGIN
  SET NOCOUNT ON;
  SET XACT_ABORT ON;
  DECLARE @count int = 0, @lock int, @top bigint, @more int = 1, @last bigint;
  IF EXISTS (SELECT 1 FROM ${queue} ${committedOnly})
  BEGIN
    DECLARE @seen TABLE (Entry bigint NOT NULL PRIMARY KEY);
    DECLARE @moved TABLE (SamewireEntry bigint NOT NULL, SamewireKind char(1) NOT NULL,
      ${definitions});
    DECLARE @resource nvarchar(255) = CONCAT(N'samewire.feed.', (SELECT FeedId FROM ${info}));
    BEGIN TRANSACTION;
    EXEC @lock = sp_getapplock @Resource = @resource, @LockMode = 'Exclusive',
      @LockOwner = 'Transaction', @LockTimeout = -1;
    IF @lock >= 0
    BEGIN
      INSERT INTO @seen SELECT TOP (${batchSize}) SamewireEntry FROM ${queue} ${committedOnly}
      ORDER BY SamewireEntry;
      SELECT @top = MAX(Entry) FROM @seen;
      -- A scan can pass over an entry that commits a moment later, and then meet a later change of
      -- the same row. Once a scan finds nothing new, no entry lacks one that came before it.
      WHILE @more > 0
      BEGIN
        INSERT INTO @seen SELECT SamewireEntry FROM ${queue} ${committedOnly}
        WHERE SamewireEntry < @top AND SamewireEntry NOT IN (SELECT Entry FROM @seen);
        SET @more = @@ROWCOUNT;
      END;
      DELETE FROM ${queue} ${committedOnly}
      OUTPUT deleted.SamewireEntry, ${carried.map((column) => `deleted.${column}`).join(', ')}
      INTO @moved (SamewireEntry, ${carried.join(', ')})
      WHERE SamewireEntry IN (SELECT TOP (${batchSize}) Entry FROM @seen ORDER BY Entry);
      SELECT @last = COALESCE(MAX(SamewirePosition), 0) FROM ${log};
      INSERT INTO ${log} (SamewirePosition, SamewireAt, ${carried.join(', ')})
      SELECT @last + ROW_NUMBER() OVER (ORDER BY SamewireEntry),
        ${now}, ${carried.join(', ')}
      FROM @moved;
      SET @count = @@ROWCOUNT;
    END;
    COMMIT TRANSACTION;
  END;
  SELECT @count AS Moved;
END`;
  }

  return {
    keyQuery: sql`SELECT c.name, TYPE_NAME(c.system_type_id) AS type, c.max_length, c.precision,
        c.scale, c.collation_name
      FROM sys.indexes AS i
      JOIN sys.index_columns AS k ON k.object_id = i.object_id AND k.index_id = i.index_id
      JOIN sys.columns AS c ON c.object_id = k.object_id AND c.column_id = k.column_id
      WHERE i.is_primary_key = 1 AND k.key_ordinal > 0 AND i.object_id = OBJECT_ID(${source})
      ORDER BY k.key_ordinal`,
    keyColumn: (row) => keyColumn(row, source),
    presence: sql`SELECT
      (SELECT COUNT(*) FROM sys.tables
        WHERE name = ${objectName('', table)} AND schema_id = SCHEMA_ID(${table.schema})) AS Installed,
      (SELECT COUNT(*) FROM sys.triggers WHERE name = ${objectName('Trigger', table)}
        AND parent_id = OBJECT_ID(${source}) AND is_disabled = 0) AS Watching`,

    create(key) {
      const columns = key.map(({ name }) => id(name));
      const definitions = key.map(({ name, type }) => `${id(name)} ${type} NOT NULL`).join(', ');
      // READPAST passes over row locks only, and a wider lock would hold up other writers too.
      const rowLocksOnly =
        `ALTER TABLE ${queue} SET (LOCK_ESCALATION = DISABLE); ` +
        `ALTER INDEX ALL ON ${queue} SET (ALLOW_PAGE_LOCKS = OFF)`;
      return [
        `CREATE TABLE ${info} (FormatVersion int NOT NULL PRIMARY KEY, FeedId char(32) NOT NULL)`,
        `INSERT INTO ${info}
VALUES (${formatVersion}, LOWER(REPLACE(CAST(NEWID() AS char(36)), '-', '')))`,
        // An identity column would change the @@IDENTITY of old code.
        `CREATE SEQUENCE ${order} AS bigint START WITH 1`,
        `CREATE TABLE ${queue} (
  SamewireEntry bigint NOT NULL DEFAULT (NEXT VALUE FOR ${order}) PRIMARY KEY,
  SamewireKind char(1) NOT NULL,
  ${definitions}
)`,
        `IF @@VERSION NOT LIKE 'Babelfish%' EXEC (${literal(rowLocksOnly)})`,
        `CREATE TABLE ${log} (
  SamewirePosition bigint NOT NULL PRIMARY KEY,
  SamewireKind char(1) NOT NULL,
  SamewireAt bigint NOT NULL,
  ${definitions}
)`,
        createCollect(columns, definitions),
        createTrigger(columns),
      ];
    },
    drop: [
      `DROP TRIGGER IF EXISTS ${trigger}`,
      `DROP PROCEDURE IF EXISTS ${collect}`,
      ...[queue, log, info].map((name) => `DROP TABLE IF EXISTS ${name}`),
      `DROP SEQUENCE IF EXISTS ${order}`,
    ],
    script(statements) {
      // One batch, since a tool goes on after a GO, and would make a trigger that has no queue.
      const inBatch = statements.map((text) =>
        /^CREATE (TRIGGER|PROCEDURE)/.test(text) ? `EXEC (${literal(text)})` : text,
      );
      const whole = ['SET XACT_ABORT ON', 'BEGIN TRANSACTION', ...inBatch, 'COMMIT TRANSACTION'];
      return `${whole.join(';\n')};\n`;
    },
    collect: sql.raw(`EXEC ${collect}`),
    source: sql.raw(source),
    info: sql.raw(info),
    log: sql.raw(log),
    now: sql.raw(now),
  };
}

/** Babelfish cannot take a number from a sequence whose name needs quoting. */
function plainName(name: string): string {
  if (/^\w+$/.test(name)) return name;
  return createHash('sha256').update(name.toLowerCase()).digest('hex').slice(0, 16);
}

function keyColumn(row: Row, source: string): KeyColumn {
  const name = String(row.name);
  const type = row.type === 'numeric' ? 'decimal' : String(row.type ?? 'a CLR type');
  if (!isTypeName(type)) {
    throw new SqlError('other', `${source}: a change feed cannot carry the key ${name} (${type}).`);
  }
  if (type === 'decimal') return { name, type: `decimal(${row.precision},${row.scale})` };
  if (/^(datetime2|datetimeoffset|time)$/.test(type))
    return { name, type: `${type}(${row.scale})` };
  if (!/(char|binary)$/.test(type)) return { name, type };
  const length = Number(row.max_length) / (type.startsWith('n') ? 2 : 1);
  // The database's own collation may have another code page, which would lose letters.
  const collation = row.collation_name ? ` COLLATE ${row.collation_name}` : '';
  return { name, type: `${type}(${length})${collation}` };
}
