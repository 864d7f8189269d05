import { type DataRow, rowNumbers } from '@samewire/core';
import type { Values } from '../absent-values.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { ns } from '../xml/namespaces.js';
import type { XmlWriter } from '../xml/writer.js';
import { maxNesting } from './layout-keys.js';
import type { ColumnLayout, SetLayout, TableLayout } from './layout-types.js';
import { dataNs } from './namespaces.js';
import { NestedRows, type RowPlace } from './nested-rows.js';
import { writeObjectCell } from './object-cell.js';
import { within } from './paths.js';
import type { RowKeys, Version } from './row-keys.js';

interface DiffgramOptions {
  /** Of the element around the current rows. */
  readonly name: string;
  readonly prefix: string;
  readonly keys: RowKeys;
}

/** What .NET's `char.IsWhiteSpace` accepts. */
const blank = /^[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+$/;

/** The rows as they are, then as they were, then their errors. */
export function writeDiffgram(writer: XmlWriter, set: SetLayout, options: DiffgramOptions): void {
  writer.start('diffgram', dataNs.diffgram, 'diffgr');
  writer.declare('msdata', dataNs.msdata);
  if (set.tables.some(({ source }) => source.rows.length > 0)) {
    const rows = new RowWriter(writer, set, new NestedRows(set, options.keys));
    writer.start(options.name, set.namespace, options.prefix);
    rows.writeCurrent();
    writer.end();
    rows.writeSection('before', isChanged, (table, index) => rows.writeOriginal(table, index));
    rows.writeSection('errors', hasErrors, (table, index) => rows.writeErrors(table, index));
  }
  writer.end();
}

/** The current rows as plain XML, which has no states, no errors and no hidden columns. */
export function writePlainRows(writer: XmlWriter, set: SetLayout, keys: RowKeys): void {
  new RowWriter(writer, set, new NestedRows(set, keys), true).writeCurrent();
}

function isChanged({ state }: DataRow): boolean {
  return state === 'modified' || state === 'deleted';
}

function hasErrors({ error, columnErrors }: DataRow): boolean {
  return (
    Boolean(error) || (columnErrors !== undefined && Object.values(columnErrors).some(Boolean))
  );
}

class RowWriter {
  readonly #writer: XmlWriter;
  readonly #set: SetLayout;
  readonly #nested: NestedRows;
  readonly #plain: boolean;
  readonly #numbers: ReadonlyMap<TableLayout, readonly number[]>;
  #written = 0;

  constructor(writer: XmlWriter, set: SetLayout, nested: NestedRows, plain = false) {
    this.#plain = plain;
    this.#writer = writer;
    this.#set = set;
    this.#nested = nested;
    this.#numbers = new Map(set.tables.map((table) => [table, rowNumbers(table.source.rows)]));
  }

  writeCurrent(): void {
    let expected = 0;
    for (const table of this.#set.tables) {
      table.source.rows.forEach(({ state }, index) => {
        if (state === 'deleted') return;
        expected++;
        if (!this.#nested.parentOf(table, index)) this.#writeRow(table, index, 1);
      });
    }
    if (this.#written < expected) throw new ValueError('some of its rows are nested in a circle');
  }

  /** A section is left out unless a row belongs in it. */
  writeSection(
    name: string,
    belongs: (row: DataRow) => boolean,
    write: (table: TableLayout, index: number) => void,
  ): void {
    let open = false;
    for (const table of this.#set.tables) {
      table.source.rows.forEach((row, index) => {
        if (!belongs(row)) return;
        if (!open) this.#writer.start(name, dataNs.diffgram, 'diffgr');
        open = true;
        try {
          write(table, index);
        } catch (error) {
          throw within(error, ...table.path, 'rows', index);
        }
      });
    }
    if (open) this.#writer.end();
  }

  writeOriginal(table: TableLayout, index: number): void {
    const row = table.source.rows[index]!;
    this.#start(table, index);
    if (row.state === 'deleted') {
      if (hasErrors(row)) this.#mark('hasErrors', 'true');
      const parent = this.#nested.parentOf(table, index);
      if (parent) this.#mark('parentId', this.#idOf(parent));
    }
    this.#writer.attribute('rowOrder', dataNs.msdata, `${index}`, 'msdata');
    try {
      this.#writeCells(table, row.original ?? row.values, 'original');
    } catch (error) {
      throw within(error, row.original ? 'original' : 'values');
    }
    this.#writer.end();
  }

  writeErrors(table: TableLayout, index: number): void {
    const { error, columnErrors = {} } = table.source.rows[index]!;
    this.#start(table, index);
    if (error) this.#mark('Error', error);
    const errors = Object.entries(columnErrors).map(([name, text]) => {
      const column = table.columnsByName.get(name);
      if (column) return { column, text };
      throw within(new ValueError(`the table has no column ${quote(name)}`), 'columnErrors');
    });
    for (const { column, text } of errors.sort((a, b) => a.column.ordinal - b.column.ordinal)) {
      if (!text) continue;
      this.#writer.start(column.tag.name, column.tag.namespace, column.prefix);
      this.#mark('Error', text);
      this.#writer.end();
    }
    this.#writer.end();
  }

  #writeRow(table: TableLayout, index: number, depth: number): void {
    const row = table.source.rows[index]!;
    if (depth > maxNesting) throw new ValueError(`its rows are nested deeper than ${maxNesting}`);
    this.#written++;
    this.#start(table, index);
    if (!this.#plain) this.#writer.attribute('rowOrder', dataNs.msdata, `${index}`, 'msdata');
    if (row.state !== 'unchanged') {
      this.#mark('hasChanges', row.state === 'added' ? 'inserted' : 'modified');
    }
    if (hasErrors(row)) this.#mark('hasErrors', 'true');
    try {
      this.#writeCells(table, row.values, 'current');
    } catch (error) {
      throw within(error, ...table.path, 'rows', index, 'values');
    }
    if (table.nested.length > 0) {
      for (const child of this.#nested.childrenOf(table, index)) {
        this.#writeRow(child.table, child.index, depth + 1);
      }
    }
    this.#writer.end();
  }

  #idOf({ table, index }: RowPlace): string {
    return table.name + this.#numbers.get(table)![index];
  }

  #start(table: TableLayout, index: number): void {
    this.#writer.start(table.tag.name, table.tag.namespace, table.prefix);
    this.#mark('id', this.#idOf({ table, index }));
  }

  #mark(name: string, value: string): void {
    if (!this.#plain) this.#writer.attribute(name, dataNs.diffgram, value, 'diffgr');
  }

  #writeCells(table: TableLayout, values: Values, version: Version): void {
    let column: ColumnLayout | undefined;
    try {
      for (column of table.columns) {
        if (column.mapping === 'attribute' || (column.mapping === 'hidden' && !this.#plain)) {
          this.#writeAttribute(column, column.get(values));
        }
      }
      // A ready-made tag takes a prefix if one is in scope, where a DataSet would not.
      const { namespace } = table.tag;
      const plain = this.#writer.lookupPrefix(namespace) === '' ? namespace : undefined;
      for (column of table.columns) {
        if (column.mapping === 'element') this.#writeElement(column, column.get(values), plain);
        else if (column.mapping === 'text') this.#writeText(column, column.get(values), version);
      }
    } catch (error) {
      throw column ? within(error, column.name) : error;
    }
  }

  #writeAttribute({ mapping, tag, prefix, text }: ColumnLayout, cell: unknown): void {
    if (cell === null) return;
    const value = text!.format(cell);
    if (mapping === 'attribute') this.#writer.attribute(tag.name, tag.namespace, value, prefix);
    else this.#writer.attribute(`hidden${tag.name}`, dataNs.msdata, value, 'msdata');
  }

  #writeElement({ tag, prefix, text }: ColumnLayout, cell: unknown, plain?: string): void {
    if (cell === null) return;
    const writer = this.#writer;
    const value = text?.format(cell);
    const isBlank = value !== undefined && blank.test(value);
    if (value !== undefined && !isBlank && tag.namespace === plain && prefix === '') {
      return writer.textElement(tag, value);
    }
    writer.start(tag.name, tag.namespace, prefix);
    if (isBlank) writer.attribute('space', ns.xml, 'preserve', 'xml');
    if (value === undefined) writeObjectCell(writer, cell);
    else writer.text(value);
    writer.end();
  }

  #writeText({ text }: ColumnLayout, cell: unknown, version: Version): void {
    if (cell === null) return this.#writer.attribute('nil', ns.xsi, 'true', 'xsi');
    const value = text!.format(cell);
    if (version === 'current' && blank.test(value)) {
      this.#writer.attribute('space', ns.xml, 'preserve', 'xml');
    }
    this.#writer.text(value);
  }
}
