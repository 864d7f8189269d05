import type { DataRow, RowValues } from '@samewire/core';
import { xmlSerializerLexical } from '../lexical/index.js';
import { quote, ValueError } from '../lexical/value-error.js';
import { decodeName } from '../xml/names.js';
import type { ReadState } from '../xml-serializer/state.js';
import type { RelationLayout } from './layout-types.js';
import type { ColumnLayout, SetLayout, TableLayout } from './layout-types.js';
import { dataNs } from './namespaces.js';
import { under, within } from './paths.js';
import { dropElement, nextChild, readCell, readCellText } from './read-cell.js';

/** Null cells and key checks cost memory and time but no bytes, so cells count as items too. */
export const cellsPerItem = 4;

interface TableRows {
  readonly layout: TableLayout;
  /** A row of nulls. Copying it keeps a column called `__proto__` an ordinary member. */
  readonly blank: RowValues;
  readonly text: ColumnLayout | undefined;
  readonly nestedIn: ReadonlyMap<TableLayout, RelationLayout>;
  readonly rows: { readonly row: DataRow; readonly order: number }[];
  /** The rows that a later section may name. */
  readonly byId: Map<string | undefined, DataRow>;
}

/** After the start tag of a diffgram: fills the set's tables, up to and with the end tag. */
export function readDiffgram(state: ReadState, set: SetLayout): void {
  new DiffgramReader(state, set).read();
}

class DiffgramReader {
  readonly #state: ReadState;
  readonly #tables = new Map<string, TableRows>();
  /** Tells which of a row's cells have been read, by the number of the last row that had each. */
  readonly #readIn = new Map<ColumnLayout, number>();
  #rowCount = 0;

  constructor(state: ReadState, set: SetLayout) {
    this.#state = state;
    for (const layout of set.tables) {
      this.#tables.set(layout.name, {
        layout,
        blank: Object.fromEntries(layout.columns.map(({ name }) => [name, null])),
        text: layout.columns.find(({ mapping }) => mapping === 'text'),
        nestedIn: new Map(layout.nestedIn.map((relation) => [relation.parent, relation])),
        rows: [],
        byId: new Map(),
      });
    }
  }

  read(): void {
    const { reader } = this.#state;
    while (nextChild(reader)) {
      if (reader.namespace !== dataNs.diffgram) this.#eachRow((table) => this.#current(table));
      else if (reader.name === 'before') this.#eachRow((table) => this.#original(table));
      else if (reader.name === 'errors') this.#eachRow((table) => this.#errors(table));
      else dropElement(this.#state, 'is not a part of a diffgram');
    }
    for (const { layout, rows } of this.#tables.values()) {
      layout.source.rows = rows.sort((a, b) => a.order - b.order).map(({ row }) => row);
    }
  }

  #eachRow(read: (table: TableRows) => unknown): void {
    while (nextChild(this.#state.reader)) {
      const table = this.#table();
      if (table) read(table);
      else dropElement(this.#state, "is not a table in the DataSet's schema");
    }
  }

  #table(): TableRows | undefined {
    const { name, namespace } = this.#state.reader;
    const table = this.#tables.get(decodeName(name));
    return table?.layout.tag.namespace === namespace ? table : undefined;
  }

  #mark(name: string): string | undefined {
    return this.#state.reader.attribute(name, dataNs.diffgram);
  }

  #current(table: TableRows): DataRow {
    const changes = this.#mark('hasChanges');
    // As in .NET, a changed row is new until the message gives its original.
    const row: DataRow = { state: changes === undefined ? 'unchanged' : 'added', values: {} };
    if (changes === 'modified' || this.#mark('hasErrors')) table.byId.set(this.#mark('id'), row);
    const order = this.#order(table);
    table.rows.push({ row, order });
    row.values = this.#cells(table, order, 'values');
    return row;
  }

  #original(table: TableRows): void {
    const id = this.#mark('id');
    const order = this.#order(table);
    const row = table.byId.get(id);
    const values = this.#cells(table, order, row ? 'original' : 'values');
    if (row && row.state !== 'deleted') {
      row.state = 'modified';
      row.original = values;
    } else {
      const deleted: DataRow = { state: 'deleted', values };
      table.rows.push({ row: deleted, order });
      table.byId.set(id, deleted);
    }
  }

  #errors({ byId, layout }: TableRows): void {
    const { reader } = this.#state;
    const id = this.#mark('id');
    const row = byId.get(id);
    if (!row) {
      const reason = `the errors name the row ${quote(id ?? '')}, but none has that id and hasErrors`;
      throw within(new ValueError(reason), ...layout.path);
    }
    const error = this.#mark('Error');
    if (error) row.error = error;
    while (nextChild(reader)) {
      const column = layout.columnsByName.get(decodeName(reader.name));
      const value = this.#mark('Error');
      if (column && value) {
        const member = { value, enumerable: true, writable: true, configurable: true };
        Object.defineProperty((row.columnErrors ??= {}), column.name, member);
      }
      if (column) reader.skip();
      else dropElement(this.#state, `is not a column of ${quote(layout.name)}`);
    }
  }

  #order({ rows, layout }: TableRows): number {
    const text = this.#state.reader.attribute('rowOrder', dataNs.msdata);
    if (text === undefined) return rows.length;
    return under(layout.path, () => xmlSerializerLexical.int.parse(text));
  }

  /** After a row's start tag: its cells, and the rows nested in it. */
  #cells(table: TableRows, order: number, version: 'values' | 'original'): RowValues {
    const { reader } = this.#state;
    const { layout, text } = table;
    reader.countItems(Math.floor(layout.columns.length / cellsPerItem));
    const number = ++this.#rowCount;
    const values = { ...table.blank };
    const children: (readonly [RelationLayout, DataRow])[] = [];
    const set = (column: ColumnLayout, read: () => RowValues[string]) => {
      try {
        values[column.name] = read();
      } catch (error) {
        throw within(error, ...layout.path, 'rows', order, version, column.name);
      }
    };

    for (const { name, namespace, value } of reader.attributes) {
      const column = attributeColumn(layout, name, namespace);
      if (column) set(column, () => column.text!.parse(value));
    }
    if (text) {
      const content = readCellText(this.#state);
      if (content !== '') set(text, () => text.text!.parse(content));
    }
    while (!text && nextChild(reader)) {
      const column = layout.columnsByName.get(decodeName(reader.name));
      if (column?.mapping === 'element' && column.tag.namespace === reader.namespace) {
        if (this.#readIn.get(column) === number) dropElement(this.#state, 'comes twice in a row');
        else set(column, () => readCell(this.#state, column));
        this.#readIn.set(column, number);
        continue;
      }
      const child = this.#table();
      if (!child) dropElement(this.#state, `is not a column of ${quote(layout.name)}`);
      else {
        const relation = child.nestedIn.get(layout);
        const row = this.#current(child);
        if (relation) children.push([relation, row]);
      }
    }

    // Standing inside a row makes a row its child, whatever its own cells say.
    for (const [{ parentColumns, childColumns }, row] of children) {
      childColumns.forEach(({ name }, index) => {
        row.values[name] = values[parentColumns[index]!.name];
      });
    }
    return values;
  }
}

function attributeColumn(table: TableLayout, name: string, namespace: string) {
  if (namespace === dataNs.diffgram) return undefined;
  const hidden = namespace === dataNs.msdata && name.startsWith('hidden');
  const column = table.columnsByName.get(decodeName(hidden ? name.slice(6) : name));
  if (hidden) return column?.mapping === 'hidden' ? column : undefined;
  return column?.mapping === 'attribute' && column.tag.namespace === namespace ? column : undefined;
}
