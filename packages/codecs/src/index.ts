export { builtInTypes, clrNames } from './xml-serializer/mapping/built-in-types.js';
export { checkMembers, mapElement, mapMember } from './xml-serializer/mapping/map-member.js';
export {
  allMembers,
  descendants,
  type ArrayMapping,
  type AttributeMapping,
  type ContentMapping,
  type DataMapping,
  type ElementMapping,
  type MemberMapping,
  type NodeMapping,
  type PrimitiveMapping,
  type RecordMapping,
  type SimpleMapping,
  type TypeMapping,
} from './xml-serializer/mapping/mappings.js';
export { XmlScope } from './xml-serializer/mapping/xml-scope.js';
export { cellText } from './data-set/cell-text.js';
export { type DataXmlMode, readDataDocument, writeDataDocument } from './data-set/data-document.js';
export { parseInvariantDateTime } from './invariant/parse-date.js';
export { readDataValue } from './data-set/read-data.js';
export { decodeName, wireName } from './xml/names.js';
export { ns } from './xml/namespaces.js';
export { absentValue, valuesFactory, type Values } from './absent-values.js';
export { at, LimitError, missing, PathError, XmlSyntaxError } from './errors.js';
export { answerValues, expectRecord } from './handler-values.js';
export { EncodedFormat } from './xml-serializer/encoded/encoded-format.js';
export { LiteralFormat } from './xml-serializer/literal/literal-format.js';
export type {
  Header,
  Headers,
  MessageCodec,
  MessageShape,
} from './xml-serializer/message-codec.js';
export type { ReadingMode, ReadState } from './xml-serializer/state.js';
export { escapeAttribute, escapeText } from './xml/escape.js';
export { parseXml, readElement } from './xml/read-node.js';
export type { ReaderLimits, XmlReader } from './xml/reader.js';
export { describeName } from './xml/schema-instance.js';
export { RecentRoots } from './xml/recent-roots.js';
export { textOf } from './xml/text-output.js';
export { XmlTextReader } from './xml/text-reader.js';
export { XmlTextWriter } from './xml/text-writer.js';
export { formatXml, writeNode } from './xml/write-node.js';
export type { Tag, TextType, XmlWriter } from './xml/writer.js';
export { simpleCodec } from './xml-serializer/simple-codec.js';
export { describeValue, ValueError, xmlSerializerLexical } from './lexical/index.js';
export { changeTypeParser } from './invariant/parse-invariant.js';
export { IndentingXmlWriter } from './xml/indenting-writer.js';
export { describeJson, type JsonNode } from './json/json-node.js';
export { JsonSyntaxError, parseJson, type JsonOptions } from './json/parse-json.js';
export { dropMember, ScriptReaders, type ScriptReadState } from './script-json/script-readers.js';
export { ScriptTypes, type ScriptTypeOptions } from './script-json/script-types.js';
export { ScriptWriters } from './script-json/script-writers.js';
export { parseScriptJson, toScriptJson } from './script-json/serialize.js';
export {
  deserializeDataContract,
  deserializeXml,
  serializeDataContract,
  serializeXml,
  type SerializerOptions,
  type SerializeXmlOptions,
} from './serialize-xml.js';
export { scriptString } from './script-json/write-scalars.js';
export { builtInContracts } from './data-contract/mapping/built-in-contracts.js';
export {
  allDataMembers,
  derivedContracts,
  type ClassContract,
  type CollectionContract,
  type DataContract,
  type DataContractShape,
  type DataElement,
  type DataMember,
  type DictionaryContract,
  type EnumContract,
} from './data-contract/mapping/contracts.js';
export { DataContractScope } from './data-contract/mapping/data-contract-scope.js';
export { defaultPattern, genericName } from './data-contract/mapping/generic-name.js';
export { dataContractNs } from './data-contract/mapping/namespaces.js';
export { DataContractJson } from './data-contract-json/data-contract-json.js';
export { DataContractFormat } from './data-contract/xml/data-contract-format.js';
export { WcfTextWriter } from './xml/wcf-text-writer.js';
export { isRequired, type PlainReadState } from './plain-json/codec.js';
export { PlainJson, type PlainCodec } from './plain-json/plain-json.js';
export { splitPath, type PathValues, type WirePath } from './web/match-path.js';
export { expandTemplate } from './web/expand-template.js';
export { plainHeaderName } from './web/plain-headers.js';
export { plainOperations, type PlainOperation } from './web/plain-operation.js';
export {
  bindParameters,
  methodOf,
  plainServiceName,
  withQuery,
  type PlainRoute,
  type UrlParameter,
} from './web/plain-routes.js';
export { problemType, statusOfFault } from './web/problem.js';
export { RouteTable, type Routed } from './web/route-table.js';
export { parseTemplate, type UriTemplate } from './web/uri-template.js';
export { joinedValue, parseQuery, type Query } from './web/uri-text.js';
export { urlForm } from './web/url-values.js';
export { JsonSchemas } from './plain-json/json-schemas.js';
export type { JsonSchema } from './plain-json/primitive-schemas.js';
export { canConvert, queryConverter, queryText } from './web/query-string-converter.js';
export { BinaryXmlReader } from './binary-xml/binary-reader.js';
export { BinaryXmlWriter } from './binary-xml/binary-writer.js';
export { ReaderSession, WriterSession } from './binary-xml/sessions.js';
export {
  frameContextNames,
  framesOf,
  JsonFrame,
  jsonSubprotocol,
  problemFrame,
  type OperationFrames,
} from './web/json-frames.js';
export { closeProblem } from './web/close-status.js';
export { replaceEach, TextBuilder } from './lexical/long-text.js';
export { expectArray } from './handler-values.js';
export { readDataSetSchema, writeDataSetSchema } from './data-set/schema-document.js';
