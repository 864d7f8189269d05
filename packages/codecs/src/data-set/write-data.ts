import type { DataSetType, DataTable, DataTableType } from '@samewire/core';
import { expectRecord } from '../handler-values.js';
import type { WriteState } from '../xml-serializer/state.js';
import { checkConstraints } from './constraints.js';
import { encodeLocalName } from '../xml/encode-name.js';
import { layOutSet, layOutTable } from './layout.js';
import type { TableLayout } from './layout-types.js';
import { within } from './paths.js';
import { RowKeys } from './row-keys.js';
import { writeSchemas } from './schema/write-schema.js';
import * as check from './settings.js';
import { writeDiffgram } from './write-diffgram.js';

const isCells: check.Check = (value) => expectRecord(value, "a row's cells");
const checkRow = check.shape(
  'a row',
  { state: check.isOneOf('unchanged', 'added', 'modified', 'deleted'), values: isCells },
  { original: isCells, error: check.isText, columnErrors: check.isProperties },
);

/** Writes the schema and the diffgram into the element that is open. */
export function writeDataValue(
  { writer }: WriteState,
  value: unknown,
  type: DataSetType | DataTableType,
): void {
  const alone = type.kind === 'dataTable';
  const set = alone ? layOutTable(value) : layOutSet(value);
  set.tables.forEach(checkRows);
  const keys = new RowKeys();
  checkConstraints(set, keys);
  writeSchemas(writer, set, alone);
  const name = alone ? ((value as DataTable).set?.name ?? 'DocumentElement') : set.source.name;
  const prefix = alone ? set.tables[0]!.prefix : (set.namespace && set.source.prefix) || '';
  writeDiffgram(writer, set, { name: encodeLocalName(name), prefix, keys });
}

function checkRows({ source: { rows }, path }: TableLayout): void {
  for (let index = 0; index < rows.length; index++) {
    try {
      checkRow(rows[index]);
    } catch (error) {
      throw within(error, ...path, 'rows', index);
    }
  }
}
