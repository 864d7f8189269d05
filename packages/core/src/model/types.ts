import type { DataSet, DataTable } from '../values/data-set.js';
import type { XmlNode } from '../values/xml-node.js';
import type {
  DataContractCollectionOptions,
  DataContractEnumOptions,
  DataContractRecordOptions,
  DataContractTypeOptions,
} from './data-contract-options.js';
import type { Field, FieldMap, FieldSource } from './field.js';

/** Carries TypeScript types for inference. Neither property exists at run time. */
export interface Typed<Value = unknown, Member = Value> {
  readonly '~value'?: [Value];
  /** The value as a member or parameter, where a .NET reference type may also be null. */
  readonly '~member'?: [Member];
}

/** Any type of a contract. Its `kind` says which one it is. */
export type Type =
  | PrimitiveType
  | EnumType
  | ListType
  | RecordType
  | ArrayType
  | ChoiceType
  | ObjectType
  | XmlType
  | DataSetType
  | DataTableType;

/** Types whose values are text alone, and so fit an attribute. */
export type SimpleType = PrimitiveType | EnumType | ListType;

/** What `[XmlType]` says about a type. */
export interface XmlTypeOptions {
  /** The name in the schema, where it is not the type's own. */
  readonly name?: string;
  readonly namespace?: string;
  /** Declared in place in the schema, as with `[XmlType(AnonymousType = true)]`. */
  readonly anonymous?: boolean;
}

/** The settings that every named type takes. */
export interface TypeOptions<Xml = XmlTypeOptions, DataContract = DataContractTypeOptions> {
  /** In every format. Without one, each format applies .NET's default. */
  readonly namespace?: string;
  readonly doc?: string;
  /** For the XmlSerializer format alone. */
  readonly xml?: Xml;
  /** For the DataContract format alone. */
  readonly dataContract?: DataContract;
  /** Makes it a closed generic, which each format names after these. */
  readonly typeArguments?: readonly FieldSource[];
}

/** The names of the simple types, which are also their keys in `t`. */
export type PrimitiveName =
  | 'string'
  | 'boolean'
  | 'sbyte'
  | 'byte'
  | 'short'
  | 'ushort'
  | 'int'
  | 'uint'
  | 'long'
  | 'ulong'
  | 'float'
  | 'double'
  | 'decimal'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'dateTimeOffset'
  | 'timeSpan'
  | 'guid'
  | 'char'
  | 'bytes'
  | 'hexBinary'
  | 'qname';

/** A simple type, such as `t.int` or `t.string`. */
export interface PrimitiveType<Value = unknown, Member = Value> extends Typed<Value, Member> {
  readonly kind: 'primitive';
  readonly primitive: PrimitiveName;
  /** The built-in schema type of a string that is not `xs:string`, such as `anyURI`. */
  readonly xsd?: string;
  /** Marks `t.stream`: bytes that handlers and callers get a piece at a time. */
  readonly stream?: boolean;
  /** A schema's own simple type. It is published, but as in .NET it does not limit values. */
  readonly derivation?: Derivation;
}

/** How a schema derives a simple type of its own, by restriction or as a union. */
export interface Derivation extends TypeOptions {
  readonly name: string;
  /** What it restricts. A union has `union` instead. */
  readonly base?: SimpleType;
  readonly facets?: readonly (readonly [name: string, value: string])[];
  readonly union?: readonly SimpleType[];
}

/** One member of an enum, with its number and its name in XML. */
export interface EnumMember {
  readonly name: string;
  /** The number behind the name, which JSON and flags use. */
  readonly value: bigint;
  readonly xmlName: string;
}

export interface XmlEnumTypeOptions extends XmlTypeOptions {
  /** The built-in schema type that it restricts, where that is not `string`. Only published. */
  readonly base?: string;
}

/** An enum, as `t.enum` and `t.flags` return it. */
export interface EnumType<Value = unknown>
  extends Typed<Value>, TypeOptions<XmlEnumTypeOptions, DataContractEnumOptions> {
  readonly kind: 'enum';
  readonly name: string;
  readonly members: readonly EnumMember[];
  readonly flags: boolean;
}

/** Simple values separated by spaces. */
export interface ListType<Value = unknown>
  extends Typed<Value, Value | null>, TypeOptions<XmlTypeOptions, DataContractCollectionOptions> {
  readonly kind: 'list';
  readonly name?: string;
  readonly item: PrimitiveType | EnumType;
}

/** How the XmlSerializer format names a class and reads its members. */
export interface XmlRecordOptions extends XmlTypeOptions {
  /** Members are matched forward only, as when they have an `Order`. Names may then repeat. */
  readonly ordered?: boolean;
  /** Published as `xs:all` instead of `xs:sequence`. */
  readonly all?: boolean;
}

/**
 * A class or struct, as `t.record` returns it. Write this type out for a record that refers to
 * itself.
 *
 * @example
 * ```ts
 * interface Part {
 *   Parts?: (Part | null)[] | null;
 * }
 * const Part: RecordType<Part> = t.record('Part', () => ({ Parts: t.array(Part) }));
 * ```
 */
export interface RecordType<Value = unknown, Member = Value | null>
  extends Typed<Value, Member>, TypeOptions<XmlRecordOptions, DataContractRecordOptions> {
  readonly kind: 'record';
  /** Also the `$type` of a subtype's values. */
  readonly name: string;
  readonly base?: RecordType;
  readonly abstract: boolean;
  /** A C# struct: never null, and all defaults when absent. */
  readonly struct: boolean;
  /** Its own members, without those of its base. */
  readonly fields: FieldMap;
}

/** An array, list or dictionary, as `t.array` and `t.dictionary` return it. */
export interface ArrayType<Value = unknown>
  extends Typed<Value, Value | null>, TypeOptions<XmlTypeOptions, DataContractCollectionOptions> {
  readonly kind: 'array';
  /** Without one, each format makes up .NET's: `ArrayOfString`. */
  readonly name?: string;
  readonly item: Field;
  /** Its values are `Map`s. A format that has no dictionaries sees items of `{ Key, Value }`. */
  readonly dictionary?: { readonly key: Field; readonly value: Field };
}

/** One of several elements, with no element around it. */
export interface ChoiceType<Value = unknown> extends Typed<Value, Value | null> {
  readonly kind: 'choice';
  readonly alternatives: FieldMap;
}

/** The type of `t.object`, which stands for .NET's `object`. */
export interface ObjectType<Value = unknown> extends Typed<Value, Value | null> {
  readonly kind: 'object';
}

/** The type of `t.xmlNode` and `t.xmlElement`, whose values are raw XML. */
export interface XmlType<Value = XmlNode> extends Typed<Value, Value | null> {
  readonly kind: 'xml';
  /** `XmlNode`, which may be text, rather than `XmlElement`. */
  readonly mixed: boolean;
}

/** The type of `t.dataSet`, and of what `t.typedDataSet` returns. */
export interface DataSetType extends Typed<DataSet, DataSet | null> {
  readonly kind: 'dataSet';
  /** The namespace of a typed DataSet's schema. */
  readonly schemaNamespace?: string;
  /** A typed DataSet's tables, for a message that has rows but no schema. */
  readonly schema?: DataSet;
}

/** The type of `t.dataTable`. */
export interface DataTableType extends Typed<DataTable, DataTable | null> {
  readonly kind: 'dataTable';
}

const referencePrimitives: readonly PrimitiveName[] = ['string', 'bytes', 'hexBinary', 'qname'];

/** Whether .NET holds the type by reference, so that an absent value is null. */
export function isReferenceType(type: Type): boolean {
  switch (type.kind) {
    case 'primitive':
      return referencePrimitives.includes(type.primitive);
    case 'enum':
      return false;
    case 'record':
      return !type.struct;
    default:
      return true;
  }
}

export function isSimpleType(type: Type): type is SimpleType {
  return type.kind === 'primitive' || type.kind === 'enum' || type.kind === 'list';
}

/** A record's members with those of its bases, which come first. */
export function allFields(record: RecordType): FieldMap {
  return record.base ? new Map([...allFields(record.base), ...record.fields]) : record.fields;
}
