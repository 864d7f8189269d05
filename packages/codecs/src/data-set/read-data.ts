import type { DataSet, DataSetType, DataTable, DataTableType } from '@samewire/core';
import { ValueError } from '../lexical/value-error.js';
import type { ReadState } from '../xml-serializer/state.js';

/** Called after the start tag of the value's element. It reads up to and with the end tag. */
export function readDataValue(
  _state: ReadState,
  type: DataSetType | DataTableType,
): DataSet | DataTable {
  throw new ValueError(`reading a ${type.kind} is not supported`);
}
