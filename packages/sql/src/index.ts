export type { BuildOptions } from './adapters/command-builder.js';
export {
  type AdapterOptions,
  ConcurrencyError,
  DataAdapter,
  type RowCommand,
} from './adapters/data-adapter.js';
export { fillDataSet, fillDataTable, type FillOptions, loadDataTable } from './adapters/fill.js';
export type { BulkCopyOptions } from './bulk-copy.js';
export type { ChangeFeed } from './change-feed/change-feed.js';
export type { Change, FeedStatus } from './change-feed/change-log.js';
export type { Follower, FollowOptions } from './change-feed/follower.js';
export type {
  CommandOptions,
  Database,
  OutputsOf,
  Procedure,
  ProcedureResult,
  Procedures,
  ReaderOptions,
} from './database.js';
export type { Column, Dialect } from './engine/driver.js';
export { SqlError, type SqlErrorKind, type SqlMessage } from './errors.js';
export {
  recordingDatabase,
  type RecordedStatement,
  type RecordingOptions,
} from './mssql/recording-database.js';
export { openDatabase, type DatabaseOptions } from './open-database.js';
export { column } from './orm/columns.js';
export type { CommandResult, DataReader } from './reader/data-reader.js';
export type { ColumnKey, DataRecord, Row } from './reader/data-record.js';
export { fakeReader, type FakeResult } from './reader/fake-reader.js';
export type { RowOf, RowType } from './reader/row-mapper.js';
export type { ProcedureAnswer } from './sqlite/procedures.js';
export {
  parseName,
  quoteName,
  sql,
  type Argument,
  type OutputParameter,
  type ProcedureArguments,
  type ProcedureCall,
  type Sql,
  type TypedValue,
} from './statements/sql.js';
export type { InputRow } from './values/input-row.js';
export { roundTo, type DateClock } from './values/parameter.js';
export type { SqlType, SqlTypeName, SqlTypeText, SqlValue } from './values/sql-type.js';
export { type DeclaredType, formatType, parseType, primitiveOfType } from './values/sql-type.js';
