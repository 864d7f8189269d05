import type { Column } from '../../engine/driver.js';
import { reportedType } from '../../values/sql-type.js';
import type { ByteReader } from './bytes.js';
import { readTypeInfo, type TypeInfo } from './read-values.js';

/** A column of an answer, which the tokens after its COLMETADATA may say more of. */
export interface WireColumn {
  column: Column;
  hidden: boolean;
  readonly read: TypeInfo['read'];
}

const rowVersionType = 0x50;

/** A name of one to four parts. */
function readParts(reader: ByteReader): string[] {
  return Array.from({ length: reader.byte() }, () => reader.text());
}

/** MS-TDS 2.2.7.4. */
export function readColumn(reader: ByteReader): WireColumn {
  const userType = reader.int();
  const flags = reader.short();
  const { type, codePage, clrType, size, read } = readTypeInfo(reader);
  if (/text|image/.test(type.name)) readParts(reader);
  const own = userType === rowVersionType ? ({ name: 'rowversion' } as const) : type;
  const column: Column = {
    name: reader.name(),
    type: reportedType(own),
    typeName: clrType ?? own.name,
    codePage,
    size: type.length ?? size,
    nullable: (flags & 0x01) !== 0,
    readOnly: (flags & 0x0c) === 0,
    identity: (flags & 0x10) !== 0,
  };
  return { column, hidden: (flags & 0x2000) !== 0, read };
}

/** TABNAME: the tables that a result in browse mode comes from. */
export function readTables(reader: ByteReader): string[][] {
  const tables: string[][] = [];
  while (reader.at < reader.buffer.length) tables.push(readParts(reader));
  return tables;
}

/** COLINFO: which of those tables each column is from, and whether it is a part of a key. */
export function readOrigins(reader: ByteReader, columns: WireColumn[], tables: string[][]): void {
  for (const each of columns) {
    if (reader.at === reader.buffer.length) return;
    reader.skip(1);
    const parts = tables[reader.byte() - 1];
    const status = reader.byte();
    const name = status & 0x20 ? reader.name() : each.column.name;
    const isExpression = (status & 0x04) !== 0;
    const [table, schema, database] = [...(parts ?? [])].reverse().map((part) => part || undefined);
    each.hidden = (status & 0x10) !== 0;
    each.column = {
      ...each.column,
      key: (status & 0x08) !== 0,
      readOnly: each.column.readOnly || isExpression,
      base: table && !isExpression ? { database, schema, table, column: name } : undefined,
    };
  }
}
