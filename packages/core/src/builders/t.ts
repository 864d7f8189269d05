import * as containers from './containers.js';
import { enumeration, flags } from './enums.js';
import * as fields from './fields.js';
import { primitives, restriction, stream, union, xsd } from './primitives.js';
import { record, struct } from './records.js';

/** The builders of contract types. */
export const t = Object.freeze({
  ...primitives,
  stream,
  xsd,
  restriction,
  union,
  enum: enumeration,
  flags,
  record,
  struct,
  ...containers,
  ...fields,
});
