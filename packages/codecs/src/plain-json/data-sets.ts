import { type DataColumn, type DataTable, t, type Type } from '@samewire/core';
import type { Values } from '../absent-values.js';
import { columnTypeNames, typeOfClr } from '../data-set/column-types.js';
import { at, LimitError } from '../errors.js';
import { expectArray, expectRecord, memberGetter } from '../handler-values.js';
import type { JsonNode } from '../json/json-node.js';
import { badValue, quote, ValueError } from '../lexical/value-error.js';
import { type Codec, type Codecs, membersOf, type Reading, type Writing } from './codec.js';
import { cell, cells, foreignKey, foreignKeyShape, tableShape, texts } from './data-set-shapes.js';
import { primitiveCodecs } from './scalars.js';
import { taggedCodec } from './tagged.js';
import { drop } from '../xml-serializer/state.js';

/** The codec of one of the markers in `data-set-shapes.ts`. None for any other type. */
export function markerCodec(codecs: Codecs, type: Type): Codec | undefined {
  // A table reads these nodes, and has written these texts, itself.
  if (type === cell || type === cells) return { read: (_, node) => node, write: String };
  if (type === texts) {
    const { read, write } = codecs.ofType(t.dictionary(t.string, t.required(t.string)));
    return {
      read: (state, node) => Object.fromEntries(read(state, node) as Map<string, string>),
      write: (value, state) => write(new Map(Object.entries(expectRecord(value, 'texts'))), state),
    };
  }
  if (type !== foreignKey) return undefined;
  const { read, write } = codecs.ofType(foreignKeyShape);
  return {
    read: (state, node) => (node.kind === 'boolean' && !node.value ? false : read(state, node)),
    write: (value, state) => (value === false ? 'false' : write(value, state)),
  };
}

const objectCell = taggedCodec(new Map(Object.entries(primitiveCodecs)));

function cellCodec({ type }: DataColumn): Codec {
  if (!columnTypeNames.includes(type)) throw badValue(type, "a column's type");
  const { read, write } = type === 'object' ? objectCell : primitiveCodecs[type];
  return {
    read: (state, node) => (node.kind === 'null' ? null : read(state, node)),
    write: (value, state) => (value === null ? 'null' : write(value, state)),
  };
}

export function tableCodec(codecs: Codecs): Codec {
  const shape = codecs.ofType(tableShape);
  return {
    read(state, node) {
      const raw = shape.read(state, node) as DataTable;
      // Every row gets every column, so a short text could stand for a huge table.
      if (raw.columns.length * raw.rows.length > state.limits.maxItems) {
        throw new LimitError(`A table has more than ${state.limits.maxItems} cells (maxItems).`);
      }
      convertEach('columns', raw.columns, checkClrType);
      const read = (column: DataColumn) => cellCodec(column).read(state, column.default as never);
      const columns = convertDefaults(raw.columns, read) as DataColumn[];
      return { ...raw, columns, rows: convertRows(raw.rows, rowReader(state, columns)) };
    },
    write(value, state) {
      const table = expectRecord(value, 'a DataTable') as unknown as DataTable;
      const write = (column: DataColumn) => cellCodec(column).write(column.default, state);
      const columns = convertDefaults(table.columns, write);
      const rows = convertRows(table.rows, rowWriter(state, table.columns));
      return shape.write({ ...table, columns, rows }, state);
    },
  };
}

function convertEach(key: string, list: unknown, convert: (item: Values) => Values): unknown[] {
  let index: number | undefined;
  try {
    return Array.from(expectArray(list), (each, position) => {
      index = position;
      return convert(expectRecord(each, key));
    });
  } catch (error) {
    throw at(index === undefined ? error : at(error, index), key);
  }
}

/** As in XML, a caller may not name a .NET type that a client of the same data would then load. */
function checkClrType(column: Values): Values {
  const { clrType } = column as Partial<DataColumn>;
  if (clrType === undefined || typeOfClr(clrType).clrType === clrType) return column;
  throw new ValueError(`its clrType is ${quote(clrType)}; name a built-in type with "type" alone`);
}

function convertDefaults(columns: unknown, convert: (column: DataColumn) => unknown): unknown[] {
  return convertEach('columns', columns, (column) =>
    column.default === undefined ? column : { ...column, default: convert(column as never) },
  );
}

function convertRows(rows: unknown, convert: (cells: never) => unknown): unknown[] {
  return convertEach('rows', rows, (row) => {
    const converted = { ...row };
    for (const key of row.original === undefined ? ['values'] : ['values', 'original']) {
      try {
        converted[key] = convert(row[key] as never);
      } catch (error) {
        throw at(error, key);
      }
    }
    return converted;
  });
}

function rowReader(state: Reading, columns: readonly DataColumn[]) {
  const byName = new Map(columns.map((column) => [column.name, cellCodec(column)]));
  if (byName.size < columns.length) throw new ValueError('two of its columns have one name');
  const absent = Object.fromEntries(columns.map((each) => [each.name, each.default ?? null]));
  return (node: JsonNode) => {
    const values: Values = { ...absent };
    for (const [name, each] of membersOf(node)) {
      const codec = byName.get(name);
      if (!codec) drop(state, () => `${quote(name)} is not a column of its table`);
      try {
        if (codec) values[name] = codec.read(state, each);
      } catch (error) {
        throw at(error, name);
      }
    }
    return values;
  };
}

function rowWriter(state: Writing, columns: readonly DataColumn[]) {
  const writers = columns.map((column) => {
    const { name, default: absent = null } = column;
    const [get, { write }] = [memberGetter(name), cellCodec(column)];
    return (values: Values) => {
      try {
        const value = get(values);
        return `${JSON.stringify(name)}:${write(value === undefined ? absent : value, state)}`;
      } catch (error) {
        throw at(error, name);
      }
    };
  });
  const names = new Set(columns.map(({ name }) => name));
  return (given: unknown) => {
    const values = expectRecord(given, 'a row');
    const stray = Object.keys(values).find((name) => !names.has(name));
    if (stray !== undefined) throw new ValueError(`${quote(stray)} is not a column of its table`);
    return `{${writers.map((write) => write(values)).join(',')}}`;
  };
}
