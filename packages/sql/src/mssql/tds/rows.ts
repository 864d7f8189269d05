import type { BulkHints, BulkWriter, Column } from '../../engine/driver.js';
import { valueError } from '../../errors.js';
import { quoteName } from '../../statements/sql.js';
import type { DeclaredType, SqlValue } from '../../values/sql-type.js';
import { ByteWriter } from './bytes.js';
import { codePageOf } from './code-pages.js';
import { type Encoding, encodingOf, narrowBytes } from './write-values.js';

const hintNames = {
  keepNulls: 'KEEP_NULLS',
  checkConstraints: 'CHECK_CONSTRAINTS',
  fireTriggers: 'FIRE_TRIGGERS',
  tableLock: 'TABLOCK',
} satisfies Record<keyof BulkHints, string>;

/** Of one statement's rows. Each statement costs a round trip, and up to three are in memory. */
const batchBytes = 1 << 22;

/** In a row that we send, XML is text. */
export function rowEncoding(type: DeclaredType, collation: Buffer): Encoding {
  return encodingOf(type.name === 'xml' ? { name: 'nvarchar' } : type, collation);
}

export function writeRow(
  writer: ByteWriter,
  columns: readonly (Encoding & { readonly name: string })[],
  row: readonly SqlValue[],
  number: number,
): void {
  let at = 0;
  try {
    for (; at < columns.length; at++) columns[at]!.write(writer, row[at]!);
  } catch (error) {
    throw valueError(`Row ${number}, column ${columns[at]!.name}`, error);
  }
}

function bulkEncoding(
  { codePage, type = { name: 'sql_variant' } }: Pick<Column, 'codePage'> & { type?: DeclaredType },
  collation: Buffer,
): Encoding {
  if (!codePage || codePage === codePageOf(collation)) return rowEncoding(type, collation);
  // A column with a code page of its own gets Unicode, once that is known to lose nothing.
  const wide = encodingOf({ name: 'nvarchar' }, collation);
  return {
    ...wide,
    write(to, value) {
      if (value !== null) narrowBytes(value as string, codePage, type);
      wide.write(to, value);
    },
  };
}

/** MS-TDS 2.2.6.1: a statement that names the columns, and then the rows as a result set. */
export function bulkLoadWriter(
  table: string,
  given: readonly Column[],
  hints: BulkHints,
  collation: Buffer,
): BulkWriter {
  const columns = given.map((column) => ({ ...column, ...bulkEncoding(column, collation) }));
  const list = columns.map((each) => `${quoteName([each.name], 'mssql')} ${each.declaration}`);
  const asked = Object.entries(hintNames).filter(([key]) => hints[key as keyof BulkHints]);
  const options = asked.length > 0 ? ` WITH (${asked.map(([, name]) => name).join(', ')})` : '';
  const text = `INSERT BULK ${table} (${list.join(', ')})${options}`;

  function start(capacity?: number): ByteWriter {
    const fresh = new ByteWriter(capacity).byte(0x81).short(columns.length);
    for (const { name, nullable, info } of columns) {
      fresh.int(0).short(nullable ? 0x09 : 0x08);
      fresh.bytes(info).name(name);
    }
    return fresh;
  }

  let writer = start();
  return {
    add(row, number) {
      writeRow(writer.byte(0xd1), columns, row, number);
      return writer.length >= batchBytes;
    },
    take() {
      const bulk = writer.byte(0xfd).bytes(Buffer.alloc(12)).finish();
      writer = start(bulk.length + 8192);
      return { text, parameters: [], bulk };
    },
  };
}
