export { builtInTypes } from './xml-serializer/mapping/built-in-types.js';
export {
  checkMembers,
  mapContent,
  mapElement,
  mapMember,
  type Place,
} from './xml-serializer/mapping/map-member.js';
export {
  allMembers,
  descendants,
  type AnyAttributeMapping,
  type ArrayMapping,
  type AttributeMapping,
  type ContentMapping,
  type DataMapping,
  type ElementMapping,
  type EnumMapping,
  type ListMapping,
  type MemberMapping,
  type NodeMapping,
  type ObjectMapping,
  type PrimitiveMapping,
  type RecordMapping,
  type SimpleMapping,
  type TypeMapping,
} from './xml-serializer/mapping/mappings.js';
export { XmlScope } from './xml-serializer/mapping/xml-scope.js';
export { decodeName, encodeLocalName, isLocalName, wireName } from './xml/names.js';
export { ns } from './xml/namespaces.js';
