import * as containers from './containers.js';
import { enumeration, flags } from './enums.js';
import { exception } from './exception.js';
import * as fields from './fields.js';
import { primitives, restriction, stream, union, xsd } from './primitives.js';
import { record, struct } from './records.js';

/**
 * The builders that describe a contract's types. The simple ones are named as in C#, except that
 * `bytes` is `byte[]` and `boolean` is `bool`.
 *
 * @example
 * ```ts
 * const Line = t.record('Line', { Price: t.decimal, Count: t.int, Tags: t.array(t.string) });
 * ```
 */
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
  exception,
  ...containers,
  ...fields,
});
