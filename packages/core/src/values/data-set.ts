import type { PrimitiveName } from '../model/types.js';
import type { DateTimeOffset } from './date-time-offset.js';
import type { DateTime } from './date-time.js';
import type { Decimal } from './decimal.js';
import type { Tagged } from './object-value.js';
import type { TimeSpan } from './time-span.js';

// Plain data. Where an optional setting is absent, .NET's default applies.

/** .NET's `ExtendedProperties`, which travel in the schema as text. */
export type ExtendedProperties = Record<string, string>;

/**
 * .NET's `DataSet` as plain data, for which `samewire/data` has the methods. Constraints are checked
 * when it is sent or received, and no column's expression is evaluated. Besides its elements, every four
 * cells count as one item against an endpoint's `maxItems`.
 */
export interface DataSet {
  name: string;
  namespace: string;
  tables: DataTable[];
  relations: DataRelation[];
  /** The prefix of the element around the rows. */
  prefix?: string;
  /** A culture's name, such as `de-DE`. Without one, each side uses its own. */
  locale?: string;
  /** Whether keys that differ only in case are different. False by default. */
  caseSensitive?: boolean;
  /** Whether rows must obey keys, relations, `allowNull` and `maxLength`. True by default. */
  enforceConstraints?: boolean;
  properties?: ExtendedProperties;
}

/** .NET's `DataTable` as plain data. Nested rows stay in their own table. */
export interface DataTable<Values extends object = RowValues> {
  name: string;
  columns: DataColumn[];
  /** The primary key and the unique constraints. */
  keys: DataKey[];
  rows: DataRow<Values>[];
  /** This and the next two are the set's by default. */
  namespace?: string;
  locale?: string;
  caseSensitive?: boolean;
  prefix?: string;
  /** For a table that travels alone: the set that it is from, as when C# returns `Tables[0]`. */
  set?: { name?: string; locale?: string };
  /** The schema declares its element at the top, and the set refers to it. */
  global?: boolean;
  /** The schema gives its type this name. */
  typeName?: string;
  properties?: ExtendedProperties;
}

/** The type of a DataTable's column, named as in `t`. */
export type ColumnType = Exclude<PrimitiveName, 'date' | 'time' | 'hexBinary' | 'qname'> | 'object';

/** Where a column's cells stand in their row's element. `text` is .NET's `SimpleContent`. */
export type ColumnMapping = 'element' | 'attribute' | 'hidden' | 'text';

/**
 * How a column's dates are written, like .NET's `DataSetDateTime`. The default, `unspecifiedLocal`,
 * adds the process's offset to the clock reading, and `unspecified` adds nothing. As in .NET, both
 * ignore a value's kind. `local` and `utc` convert the value to that kind.
 */
export type DateTimeMode = 'unspecifiedLocal' | 'unspecified' | 'local' | 'utc';

/** A column of a `DataTable`, like .NET's `DataColumn`. */
export interface DataColumn {
  name: string;
  type: ColumnType;
  /** True by default, except in a primary key. */
  allowNull?: boolean;
  maxLength?: number;
  default?: Cell;
  /** Tells the client how to number its new rows. */
  autoIncrement?: boolean;
  autoIncrementSeed?: bigint;
  autoIncrementStep?: bigint;
  readOnly?: boolean;
  caption?: string;
  /** Carried as text, and never evaluated. */
  expression?: string;
  mapping?: ColumnMapping;
  dateTimeMode?: DateTimeMode;
  /** The table's by default, but none for an attribute. */
  namespace?: string;
  prefix?: string;
  /** A built-in schema type other than the usual one for `type`, such as `date`. */
  xsd?: string;
  /** A .NET type with no `ColumnType`, such as `SqlMoney`, by full name. Its cells are strings. */
  clrType?: string;
  properties?: ExtendedProperties;
}

/** A table's primary key, or one of its unique constraints. */
export interface DataKey {
  /** `Constraint1` and so on by default. */
  name?: string;
  columns: string[];
  primary?: boolean;
  properties?: ExtendedProperties;
}

/** What a client does to child rows when their parent changes, like .NET's `Rule`. */
export type ForeignKeyRule = 'Cascade' | 'None' | 'SetNull' | 'SetDefault';

/** The name and rules of a relation's foreign key. `updateRow` and `deleteRow` apply the rules. */
export interface ForeignKey {
  /** The relation's by default. */
  name?: string;
  updateRule?: ForeignKeyRule;
  deleteRule?: ForeignKeyRule;
  acceptRejectRule?: 'None' | 'Cascade';
}

/** A relation between two tables of a `DataSet`, like .NET's `DataRelation`. */
export interface DataRelation {
  name: string;
  parentTable: string;
  parentColumns: string[];
  childTable: string;
  childColumns: string[];
  /** Child rows are written inside their parent's element. */
  nested?: boolean;
  /** With `false`, a child row needs no parent. */
  foreignKey?: ForeignKey | false;
  /** A foreign key that is not among the client's `Relations`. */
  constraintOnly?: boolean;
  properties?: ExtendedProperties;
}

/**
 * The value of a DataTable's cell. Null is `DBNull`, and an `object` cell is tagged with its
 * `ColumnType`.
 */
export type Cell =
  | string
  | number
  | boolean
  | bigint
  | Decimal
  | DateTime
  | DateTimeOffset
  | TimeSpan
  | Uint8Array
  | Tagged
  | null;

/**
 * A row's cells by column name. A received row has all of them. One that you leave out gets the
 * column's default, or null.
 */
export type RowValues = Record<string, Cell | undefined>;

/** What has happened to a row, like .NET's `DataRowState`. */
export type RowState = 'unchanged' | 'added' | 'modified' | 'deleted';

/** A row of a `DataTable`, with its state and its original values. */
export interface DataRow<Values extends object = RowValues> {
  state: RowState;
  /** The current values, or those that a deleted row had. */
  values: Values;
  /** What a modified row held before. */
  original?: Values;
  error?: string;
  columnErrors?: Record<string, string>;
}
