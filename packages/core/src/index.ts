export type { CollectionOptions } from './builders/containers.js';
export {
  dataSet,
  dataTable,
  rowsOf,
  tableOf,
  type DataSetOptions,
  type DataTableOptions,
} from './builders/data-sets.js';
export type { EnumOptions } from './builders/enums.js';
export type { FieldOptions } from './builders/fields.js';
export { xsdStringNames } from './builders/primitives.js';
export type { RecordOptions } from './builders/records.js';
export { t } from './builders/t.js';
export { percentDecoded, unicodeEscape } from './escapes.js';
export { Fault, type FaultCode, type FaultOptions, TypedFault } from './fault.js';
export { ContractError } from './model/contract-error.js';
export type {
  CallbackOf,
  Contract,
  ContractOptions,
  Operations,
  SessionMode,
  SoapContractOptions,
} from './model/contract.js';
export { contract, subset } from './builders/contracts.js';
export { surrogateConverter, type SurrogateConverter } from './model/convert-surrogates.js';
export {
  extensionData,
  type DataContractCollectionOptions,
  type DataContractEnumOptions,
  type DataContractOptions,
  type DataContractRecordOptions,
  type DataContractTypeOptions,
  type DataMemberOptions,
} from './model/data-contract-options.js';
export { operationFields, reachableTypes } from './model/reachable-types.js';
export type {
  FaultContract,
  FaultDefinition,
  HttpMethod,
  MessageContractOptions,
  WcfContractOptions,
  WcfFormat,
  WcfOperationOptions,
  WebOptions,
} from './model/wcf-options.js';
export {
  toField,
  type Field,
  type FieldMap,
  type FieldSource,
  type FieldSources,
  type XmlFieldOptions,
  type XmlRole,
} from './model/field.js';
export type { Infer, InferMember } from './model/infer.js';
export {
  answerFields,
  operation,
  rawOperation,
  type Operation,
  type OperationDefinition,
  type OperationTypes,
  type ScriptOptions,
  type SoapOperationOptions,
  type SoapStyle,
  type TypesOf,
} from './model/operation.js';
export {
  allFields,
  isReferenceType,
  isSimpleType,
  type ArrayType,
  type ChoiceType,
  type DataSetType,
  type DataTableType,
  type Derivation,
  type EnumMember,
  type EnumType,
  type ListType,
  type ObjectType,
  type PrimitiveName,
  type PrimitiveType,
  type RecordType,
  type SimpleType,
  type Type,
  type Typed,
  type TypeOptions,
  type XmlRecordOptions,
  type XmlType,
  type XmlTypeOptions,
} from './model/types.js';
export type {
  Cell,
  ColumnMapping,
  ColumnType,
  DataColumn,
  DataKey,
  DataRelation,
  DataRow,
  DataSet,
  DataTable,
  DateTimeMode,
  ExtendedProperties,
  ForeignKey,
  ForeignKeyRule,
  RowState,
  RowValues,
} from './values/data-set.js';
export { DateTimeOffset } from './values/date-time-offset.js';
export { DateTime, type DateTimeKind, type DateTimeParts } from './values/date-time.js';
export { Decimal, type DecimalSource, type MidpointRounding } from './values/decimal.js';
export { TimeSpan, type TimeSpanParts } from './values/time-span.js';
export type { ObjectValue, Tagged } from './values/object-value.js';
export type { RawMessage } from './values/raw-message.js';
export type { QName } from './values/qname.js';
export {
  xmlAttribute,
  xmlChildren,
  xmlElement,
  xmlText,
  type XmlAttribute,
  type XmlComment,
  type XmlElement,
  type XmlElementOptions,
  type XmlInstruction,
  type XmlNode,
  type XmlText,
} from './values/xml-node.js';
export type { IsolationLevel, TransactionOptions } from './model/transaction-options.js';
export {
  checkNestedStreams,
  isStream,
  streamKey,
  streamsOf,
  type OperationStreams,
} from './model/streams.js';
export {
  isByteArray,
  isByteSource,
  joinBytes,
  OpenStream,
  openStream,
  readBytes,
  type ByteSource,
  type ByteStream,
  type WithSources,
} from './values/byte-stream.js';
export type { ExceptionValue } from './builders/exception.js';
export type { TypeNameResolver } from './model/data-contract-options.js';
export { addRelation, childRows, parentRow, relatedRows, tableAt } from './data-sets/relations.js';
export { removeRows, rowNumbers } from './data-sets/row-numbers.js';
export {
  addRow,
  applyRule,
  deleteRow,
  findRow,
  foreignKeysTo,
  updateRow,
} from './data-sets/rows.js';
export {
  cellOf,
  copyRow,
  copyTable,
  findNamed,
  isCaseSensitive,
  isSet,
  keyOf,
  named,
  primaryKeyOf,
  tablesOf,
  untagged,
  valuesIn,
  withoutEndSpaces,
} from './data-sets/tables.js';
