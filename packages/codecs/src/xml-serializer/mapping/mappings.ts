import type {
  ArrayType,
  DataSetType,
  DataTableType,
  EnumType,
  Field,
  ListType,
  ObjectType,
  PrimitiveType,
  RecordType,
  XmlType,
} from '@samewire/core';

/**
 * A contract type with every XmlSerializer default applied. Readers, writers and the published
 * schema all follow these, so they cannot disagree.
 */
export type TypeMapping =
  SimpleMapping | RecordMapping | ArrayMapping | ObjectMapping | NodeMapping | DataMapping;

export type SimpleMapping = PrimitiveMapping | EnumMapping | ListMapping;

interface SchemaType {
  /** The name in the schema. An anonymous type has one too, for messages and derived names. */
  readonly name: string;
  readonly namespace: string;
  readonly anonymous: boolean;
}

export interface PrimitiveMapping extends SchemaType {
  readonly kind: 'primitive';
  readonly source: PrimitiveType;
  /** For a restriction or a union: what it is made from. */
  readonly parts: readonly SimpleMapping[];
}

export interface EnumMapping extends SchemaType {
  readonly kind: 'enum';
  readonly source: EnumType;
}

export interface ListMapping extends SchemaType {
  readonly kind: 'list';
  readonly source: ListType;
  readonly item: SimpleMapping;
}

export interface RecordMapping extends SchemaType {
  readonly kind: 'record';
  readonly source: RecordType;
  readonly base: RecordMapping | undefined;
  /** Its own members, without those of its base. */
  readonly members: readonly MemberMapping[];
  /** Those that derive from it directly. */
  readonly subtypes: readonly RecordMapping[];
}

export interface ArrayMapping extends SchemaType {
  readonly kind: 'array';
  readonly source: ArrayType;
  readonly items: ContentMapping;
}

export interface ObjectMapping extends SchemaType {
  readonly kind: 'object';
  readonly source: ObjectType;
}

export interface NodeMapping extends SchemaType {
  readonly kind: 'xml';
  readonly source: XmlType;
}

export interface DataMapping extends SchemaType {
  readonly kind: 'data';
  readonly source: DataSetType | DataTableType;
}

export type MemberMapping = ContentMapping | AttributeMapping | AnyAttributeMapping;

/** What a member is made of between tags: one element or text, or for a choice several. */
export interface ContentMapping {
  readonly role: 'content';
  /** The member's property. */
  readonly key: string;
  readonly field: Field;
  readonly repeated: boolean;
  /** A choice: its values are `{ $type, value }`, and each part's key is its `$type`. */
  readonly tagged: boolean;
  readonly elements: readonly ElementMapping[];
  readonly text?: { readonly key: string; readonly field: Field; readonly type: SimpleMapping };
  readonly any?: { readonly key: string; readonly field: Field };
}

export interface ElementMapping {
  readonly key: string;
  readonly field: Field;
  readonly name: string;
  /** As on the wire, so empty when unqualified. */
  readonly namespace: string;
  readonly qualified: boolean;
  readonly nillable: boolean;
  readonly type: TypeMapping;
}

export interface AttributeMapping {
  readonly role: 'attribute';
  readonly key: string;
  readonly field: Field;
  readonly name: string;
  /** As on the wire, so empty when unqualified. */
  readonly namespace: string;
  readonly type: SimpleMapping;
}

export interface AnyAttributeMapping {
  readonly role: 'anyAttribute';
  readonly key: string;
  readonly field: Field;
}

/** A record's members with those of its ancestors, base first. */
export function allMembers(record: RecordMapping): MemberMapping[] {
  return [...(record.base ? allMembers(record.base) : []), ...record.members];
}

export function descendants(record: RecordMapping): RecordMapping[] {
  return record.subtypes.flatMap((subtype) => [subtype, ...descendants(subtype)]);
}
