import type { DataSetType, DataTableType } from '@samewire/core';
import { ValueError } from '../lexical/value-error.js';
import type { WriteState } from '../xml-serializer/state.js';

/** Writes the schema and the diffgram into the element that is open. */
export function writeDataValue(
  _state: WriteState,
  _value: unknown,
  type: DataSetType | DataTableType,
): void {
  throw new ValueError(`writing a ${type.kind} is not supported`);
}
