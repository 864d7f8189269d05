import type {
  ArrayType,
  DataSetType,
  DataTableType,
  EnumMember,
  EnumType,
  Field,
  ListType,
  ObjectType,
  PrimitiveType,
  QName,
  RecordType,
  XmlType,
} from '@samewire/core';

/**
 * A type with every DataContractSerializer default applied. XML, JSON and the published schema
 * all follow these, so they cannot disagree.
 */
export type DataContract =
  | PrimitiveContract
  | EnumContract
  | ClassContract
  | CollectionContract
  | DictionaryContract
  | ObjectContract
  | XmlContract
  | DataSetContract;

/** `DateTimeOffset` is among these, although on the wire it is a class with two members. */
export interface PrimitiveContract extends QName {
  readonly kind: 'primitive';
  readonly source: PrimitiveType;
}

export interface EnumContract extends QName {
  readonly kind: 'enum';
  readonly source: EnumType;
  readonly members: readonly (EnumMember & { readonly wireName: string })[];
}

export interface ClassContract extends QName {
  readonly kind: 'class';
  readonly source: RecordType;
  readonly base: ClassContract | undefined;
  /** Its own, without those of its base, in the order of the wire. */
  readonly members: readonly DataMember[];
  /** Those that derive from it directly. */
  readonly subtypes: readonly ClassContract[];
  /** These three are inherited. */
  readonly serializable?: boolean;
  readonly isReference: boolean;
  readonly extensionData: boolean;
}

export interface CollectionContract extends QName {
  readonly kind: 'collection';
  readonly source: ArrayType | ListType;
  readonly item: DataElement;
  readonly isReference: boolean;
}

export interface DictionaryContract extends QName {
  readonly kind: 'dictionary';
  readonly source: ArrayType;
  /** The element around each key and value. */
  readonly itemName: string;
  readonly key: DataElement;
  readonly value: DataElement;
  readonly isReference: boolean;
}

export interface ObjectContract extends QName {
  readonly kind: 'object';
  readonly source: ObjectType;
}

export interface XmlContract extends QName {
  readonly kind: 'xml';
  readonly source: XmlType | ArrayType;
  /** `XmlElement`, one node of any kind, or `XmlNode[]`, which is `t.array(t.xmlNode)`. */
  readonly holds: 'element' | 'node' | 'nodes';
}

export interface DataSetContract extends QName {
  readonly kind: 'data';
  readonly source: DataSetType | DataTableType;
}

/** A value in its element: a member, an item, a parameter, a header or a document's root. */
export interface DataElement extends QName {
  /** The property that holds it. */
  readonly key: string;
  /** Never `repeated`: such a member is a collection here. */
  readonly field: Field;
  readonly type: DataContract;
  readonly nillable: boolean;
}

export interface DataMember extends DataElement {
  readonly isRequired: boolean;
  readonly emitDefaultValue: boolean;
}

/** A class's members with those of its ancestors, base first. */
export function allDataMembers(type: ClassContract): DataMember[] {
  return [...(type.base ? allDataMembers(type.base) : []), ...type.members];
}

export function derivedContracts(type: ClassContract): ClassContract[] {
  return type.subtypes.flatMap((subtype) => [subtype, ...derivedContracts(subtype)]);
}

/** What a SOAP message holds. In a response the result comes first, under the key `result`. */
export interface DataContractShape {
  /** WCF reads and writes it without the serializer, which shows in a null and in an empty body. */
  readonly primitive?: boolean;
  readonly wrapper: QName | undefined;
  readonly members: readonly DataElement[];
  readonly headers: readonly DataElement[];
}
