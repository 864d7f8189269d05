export {
  addRelation,
  addRow,
  childRows,
  deleteRow,
  findRow,
  parentRow,
  updateRow,
} from '@samewire/core';
export { acceptChanges, getChanges, hasChanges, rejectChanges } from './changes.js';
export { merge, type MergeOptions } from './merge.js';
export { compute, filter, type SelectOptions, selectRows } from './select.js';
export { getXml, getXmlSchema, readXml } from './xml/documents.js';
