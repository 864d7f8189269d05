import { type FieldSource, t, type Type } from '@samewire/core';
import { columnTypeNames } from '../data-set/column-types.js';

// The JSON of a DataSet is its value as handlers see it, so records describe most of it.

const marker = (): Type => Object.freeze({ kind: 'object' });

/** Its type is its column's, which is known only once the whole table is read. */
export const cell = marker();
/** An object of cells, by column name. */
export const cells = marker();
/** An object of strings. */
export const texts = marker();
/** A `foreignKeyShape`, or false. */
export const foreignKey = marker();

const name = t.required(t.string);
const names = t.repeated(t.string);
const [text, flag, long] = [t.optional(t.string), t.optional(t.boolean), t.optional(t.long)];
const properties = t.optional(texts);
const oneOf = (type: string, members: string[]) => t.optional(t.enum(type, members));
const rule = oneOf('ForeignKeyRule', ['Cascade', 'None', 'SetNull', 'SetDefault']);
const many = (type: string, fields: Record<string, FieldSource>) =>
  t.repeated(t.record(type, fields));

export const foreignKeyShape = t.record('ForeignKey', {
  name: text,
  updateRule: rule,
  deleteRule: rule,
  acceptRejectRule: oneOf('AcceptRejectRule', ['None', 'Cascade']),
});

export const tableShape = t.record('DataTable', {
  name,
  columns: many('DataColumn', {
    name,
    type: t.required(t.enum('DataColumnType', columnTypeNames)),
    allowNull: flag,
    maxLength: t.optional(t.int),
    default: t.optional(cell),
    autoIncrement: flag,
    autoIncrementSeed: long,
    autoIncrementStep: long,
    readOnly: flag,
    caption: text,
    expression: text,
    mapping: oneOf('DataColumnMapping', ['element', 'attribute', 'hidden', 'text']),
    dateTimeMode: oneOf('DataDateTimeMode', ['unspecifiedLocal', 'unspecified', 'local', 'utc']),
    namespace: text,
    prefix: text,
    xsd: text,
    clrType: text,
    properties,
  }),
  keys: many('DataKey', { name: text, columns: names, primary: flag, properties }),
  rows: many('DataRow', {
    state: t.enum('DataRowState', ['unchanged', 'added', 'modified', 'deleted']),
    values: t.required(cells),
    original: t.optional(cells),
    error: text,
    columnErrors: t.optional(texts),
  }),
  namespace: text,
  locale: text,
  caseSensitive: flag,
  prefix: text,
  set: t.optional(t.record('DataTableSet', { name: text, locale: text })),
  global: flag,
  typeName: text,
  properties,
});

export const setShape = t.record('DataSet', {
  name,
  namespace: t.field(t.string, { default: '' }),
  tables: t.repeated(t.dataTable),
  relations: many('DataRelation', {
    name,
    parentTable: name,
    parentColumns: names,
    childTable: name,
    childColumns: names,
    nested: flag,
    foreignKey: t.optional(foreignKey),
    constraintOnly: flag,
    properties,
  }),
  prefix: text,
  locale: text,
  caseSensitive: flag,
  enforceConstraints: flag,
  properties,
});
