/** What `[DataContract]` and `[CollectionDataContract]` say of a type. */
export interface DataContractTypeOptions {
  /** In a generic's name, `{0}` stands for its first type argument and `{#}` for .NET's hash. */
  readonly name?: string;
  readonly namespace?: string;
  /** Gives the default namespace. By default the contract's `clrNamespace`. */
  readonly clrNamespace?: string;
}

export interface DataContractRecordOptions extends DataContractTypeOptions {
  /** A value that occurs again is written as a reference, so a graph may have cycles. */
  readonly isReference?: boolean;
  /** As `IExtensibleDataObject`: unknown members are kept under `extensionData`, and written back. */
  readonly extensionData?: boolean;
  /** Members are in the order that they are declared in, and not sorted by name. */
  readonly ordered?: boolean;
}

export interface DataContractEnumOptions<
  Member extends string = string,
> extends DataContractTypeOptions {
  /** Members with another name on the wire, as with `[EnumMember(Value = …)]`. */
  readonly names?: Readonly<Partial<Record<Member, string>>>;
  /** As in `enum Level : byte`. Only published. By default `int`, if its values fit. */
  readonly underlying?: 'sbyte' | 'byte' | 'short' | 'ushort' | 'int' | 'uint' | 'long' | 'ulong';
}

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
  /** A record's members that have one come last. The parts of a message keep their declared order. */
  readonly order?: number;
  /** A message without it is refused. Unlike `t.required`, it may still be nil. */
  readonly isRequired?: boolean;
  /** False leaves out null, zero and their like. */
  readonly emitDefaultValue?: boolean;
}

/** What a contract says of all its types. */
export interface DataContractOptions {
  /** The CLR namespace of types that have no namespace of their own. By default none. */
  readonly clrNamespace?: string;
  /** As `[assembly: ContractNamespace]`: the namespace on the wire, by CLR namespace. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** Where a record with `extensionData` keeps the members that it does not know. */
export const extensionData: unique symbol = Symbol.for('samewire.extensionData');
