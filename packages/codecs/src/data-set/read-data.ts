import {
  type DataSet,
  dataSet,
  type DataSetType,
  type DataTable,
  type DataTableType,
} from '@samewire/core';
import { quote, ValueError } from '../lexical/value-error.js';
import { ns } from '../xml/namespaces.js';
import type { ReadState } from '../xml-serializer/state.js';
import { checkConstraints, countKeyCells } from './constraints.js';
import { layOutSet } from './layout.js';
import { dataNs } from './namespaces.js';
import { dropElement, nextChild } from './read-cell.js';
import { cellsPerItem, readDiffgram } from './read-diffgram.js';
import { RowKeys } from './row-keys.js';
import { readSchema, type ReceivedSchema } from './schema/read-schema.js';
import { defined, SchemaNode, SchemaTree } from './schema/schema-tree.js';

/** Called after the start tag of the value's element. It reads up to and with the end tag. */
export function readDataValue(
  state: ReadState,
  type: DataSetType | DataTableType,
): DataSet | DataTable {
  const { reader } = state;
  const schemas: SchemaNode[] = [];
  let more = nextChild(reader);
  for (
    ;
    more && reader.name === 'schema' && reader.namespace === ns.xsd;
    more = nextChild(reader)
  ) {
    schemas.push(new SchemaNode(reader));
  }
  const received: ReceivedSchema =
    schemas.length > 0 ? readSchema(new SchemaTree(schemas, reader)) : { set: emptySet(type) };
  const layout = layOutSet(received.set);
  for (let filled = false; more; more = nextChild(reader)) {
    if (!filled && reader.name === 'diffgram' && reader.namespace === dataNs.diffgram) {
      readDiffgram(state, layout);
      filled = true;
    } else {
      dropElement(state, 'is in a DataSet, which holds only a schema and then a diffgram');
    }
  }
  reader.countItems(Math.floor(countKeyCells(layout) / cellsPerItem));
  checkConstraints(layout, new RowKeys());
  return type.kind === 'dataSet' ? received.set : mainTableOf(received);
}

/** A typed set's tables are copied, since a handler may change what it receives. */
function emptySet(type: DataSetType | DataTableType): DataSet {
  const schema = type.kind === 'dataSet' ? type.schema : undefined;
  if (!schema) return dataSet('NewDataSet');
  const tables = schema.tables.map((table) => ({
    ...structuredClone({ ...table, columns: [], rows: [] }),
    // A default may be a Decimal or a date, which a structured clone would not keep.
    columns: table.columns.map((column) => ({ ...column })),
  }));
  return { ...structuredClone({ ...schema, tables: [] }), tables };
}

function mainTableOf({ set, mainTable }: ReceivedSchema): DataTable {
  if (set.tables.length === 0) return { name: '', columns: [], keys: [], rows: [] };
  const table = mainTable
    ? set.tables.find(({ name }) => mainTable === name || mainTable.endsWith(`:${name}`))
    : set.tables[0];
  if (!table) throw new ValueError(`the schema lacks its main table, ${quote(mainTable!)}`);
  const { locale } = set;
  return defined({
    ...table,
    namespace: (table.namespace ?? set.namespace) || undefined,
    set: locale !== undefined && table.locale === undefined ? { locale } : undefined,
  });
}
