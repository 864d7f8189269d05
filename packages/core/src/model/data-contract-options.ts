import type { QName } from '../values/qname.js';

/** What `[DataContract]` and `[CollectionDataContract]` say of a type. */
export interface DataContractTypeOptions {
  /** In a generic's name, `{0}` stands for its first type argument and `{#}` for .NET's hash. */
  readonly name?: string;
  readonly namespace?: string;
  /** Gives the default namespace. By default the contract's `clrNamespace`. */
  readonly clrNamespace?: string;
}

/** What `[DataContract]` says about a class, and how its members are read. */
export interface DataContractRecordOptions extends DataContractTypeOptions {
  /** A value that occurs again is written as a reference, so a graph may have cycles. */
  readonly isReference?: boolean;
  /** As `IExtensibleDataObject`: unknown members are kept under `extensionData`, and written back. */
  readonly extensionData?: boolean;
  /** Members are in the order that they are declared in, and not sorted by name. */
  readonly ordered?: boolean;
  /**
   * As `ISerializable`: the members are the entries that `GetObjectData` adds, in their order. Each
   * is written with its type, and may be read in any order. Subtypes inherit it.
   */
  readonly serializable?: boolean;
}

/** What `[DataContract]` and `[EnumMember]` say about an enum. */
export interface DataContractEnumOptions<
  Member extends string = string,
> extends DataContractTypeOptions {
  /** Members with another name on the wire, as with `[EnumMember(Value = …)]`. */
  readonly names?: Readonly<Partial<Record<Member, string>>>;
  /** As in `enum Level : byte`. Only published. By default `int`, if its values fit. */
  readonly underlying?: 'sbyte' | 'byte' | 'short' | 'ushort' | 'int' | 'uint' | 'long' | 'ulong';
}

/** What `[CollectionDataContract]` says about an array or a dictionary. */
export interface DataContractCollectionOptions extends DataContractTypeOptions {
  readonly isReference?: boolean;
  readonly itemName?: string;
  readonly keyName?: string;
  readonly valueName?: string;
}

/** What `[DataMember]`, `[MessageBodyMember]`, `[MessageHeader]` and `[MessageParameter]` say. */
export interface DataMemberOptions {
  readonly name?: string;
  /** For a part of a message alone. A record's members are in the record's namespace. */
  readonly namespace?: string;
  /**
   * A record's members that have an order come last. The parts of a message keep their declared
   * order.
   */
  readonly order?: number;
  /** A message without it is refused. Unlike `t.required`, it may still be nil. */
  readonly isRequired?: boolean;
  /** If false, the member is left out when it is null or its type's zero. */
  readonly emitDefaultValue?: boolean;
}

/** The DataContract settings that apply to all the types of a contract. */
export interface DataContractOptions {
  /** The CLR namespace of types that have no namespace of their own. By default none. */
  readonly clrNamespace?: string;
  /** As `[assembly: ContractNamespace]`: the namespace on the wire, by CLR namespace. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** As a `DataContractResolver`: other names for types in `i:type`. It does not apply to JSON. */
  readonly resolver?: TypeNameResolver;
}

/** Maps between the names in `i:type` and those of a contract's types. `undefined` changes nothing. */
export interface TypeNameResolver {
  /** As `TryResolveType`: the name to write for one of the contract's types. */
  resolveType?(type: QName): QName | undefined;
  /**
   * As `ResolveName`, for a name that the contract lacks: the name of the type to read it as. That
   * must be the declared type or a known subtype.
   */
  resolveName?(name: QName, declared: QName): QName | undefined;
}

/**
 * The key under which a record with `extensionData` keeps the members that it does not know. It is
 * a symbol, so a spread copy keeps them and `JSON.stringify` does not. Members that arrived as XML
 * are written back only as XML, and those that arrived as JSON only as JSON.
 */
export const extensionData: unique symbol = Symbol.for('samewire.extensionData');
