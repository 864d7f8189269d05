import type { Contract, Operation, QName } from '@samewire/core';

// What a format puts on the wire and takes from it. Every format is brought into this one shape,
// so each rule is written once, and a service that changes its serializer can still be compared.

export const diffFormats = [
  'xmlSerializer',
  'dataContract',
  'dataContractJson',
  'scriptJson',
  'plainJson',
  'httpForm',
] as const;

export type DiffFormat = (typeof diffFormats)[number];

export type WireType = WireText | WireList | WireEnum | WireComplex | WireObject | WireOpaque;

interface Labelled {
  /** What a report calls it: its name in the contract. */
  readonly label: string;
  /** Its name in a schema or a type tag. An anonymous type has none. */
  readonly name?: QName;
}

export interface WireText extends Labelled {
  readonly kind: 'text';
  /** The local name of its built-in schema type. */
  readonly builtIn: string;
  /** Which texts stand for its values, and so which other types can read them. */
  readonly syntax: 'xml' | 'dataContractJson' | 'other';
}

export interface WireList extends Labelled {
  readonly kind: 'list';
  readonly item: WireType;
}

export interface WireEnum extends Labelled {
  readonly kind: 'enum';
  readonly flags: boolean;
  /** Members travel as their numbers. */
  readonly numbered: boolean;
  readonly members: readonly { readonly key: string; readonly text: string }[];
}

/** In XML a collection is a record with one repeated member, and a schema cannot tell them apart. */
export interface WireComplex extends Labelled {
  readonly kind: 'complex';
  readonly holds: 'member' | 'item' | 'parameter' | 'header';
  /** With those of its bases, in the order in which they are written. */
  readonly members: readonly WireMember[];
  /** `forward` drops an element that comes late. `strict` also drops all after an unknown one. */
  readonly order: 'any' | 'forward' | 'strict';
  /** All that derive from it, directly or not. */
  readonly subtypes?: readonly WireComplex[];
  readonly base?: string;
  readonly abstract?: boolean;
  /** Every value carries the type's name, as in SOAP encoding. */
  readonly tagged?: boolean;
  /** How a value that occurs twice is written, if not by copying it. */
  readonly references?: 'ids' | 'refused';
}

export interface WireObject extends Labelled {
  readonly kind: 'object';
  /** The types that are declared for it. */
  readonly known: readonly WireType[];
  /** Any type of the service, all of which a reader accepts here. */
  find(name: QName): WireType | undefined;
}

/** XML, a DataSet or a whole message: the contract says nothing of what is in it. */
export interface WireOpaque extends Labelled {
  readonly kind: 'opaque';
}

export interface WireMember extends QName {
  readonly key: string;
  /** The label of the type that declares it, where that may be a base. */
  readonly owner?: string;
  /** Only an `element` has a place in the order. */
  readonly role: 'element' | 'attribute' | 'text' | 'other elements' | 'other attributes' | 'url';
  readonly type: WireType;
  readonly repeated?: boolean;
  /** One of a choice. */
  readonly alternative?: boolean;
  readonly mustUnderstand?: boolean;
  readonly presence: Presence;
}

/** Stands for null among the texts of values, none of which can hold this character. */
export const nothing = '\0';

export interface Presence {
  /** Null is written as nil. */
  readonly writesNil: boolean;
  readonly readsNil: boolean;
  /** The value that is left out when written. */
  readonly omitted: string | undefined;
  /** The value when it is absent. None if the message is then refused. */
  readonly absent: string | undefined;
  /** The description tells callers to send it. */
  readonly demanded: boolean;
}

export interface WireMessage {
  /** Such as `rpc/encoded`. An HTTP message with no body has none. */
  readonly style?: string;
  readonly wrapper?: QName;
  readonly body: WireComplex;
  readonly headers?: WireComplex;
}

export interface WireFault {
  readonly key: string;
  readonly name: string;
  readonly action: string;
  readonly format: DiffFormat;
  readonly detail: WireMember;
}

export interface WireOperation {
  readonly key: string;
  readonly name: string;
  readonly source: Operation;
  readonly format: DiffFormat;
  /** Its SOAP action, or its HTTP method and address. */
  readonly selector: string;
  readonly selectedBy: 'action' | 'element' | 'route';
  readonly replyAction?: string;
  readonly request: WireMessage;
  /** None for a one-way operation. */
  readonly response: WireMessage | undefined;
  readonly faults: readonly WireFault[];
}

export interface WireContract {
  readonly source: Contract;
  /** The name that generated clients take. */
  readonly name: string;
  readonly operations: readonly WireOperation[];
  readonly callback?: WireContract;
}

export interface WireOptions {
  /** It is compared with a WSDL, so what a WSDL cannot show is left out. */
  readonly published: boolean;
  /** XmlSerializer members are read as if they had an `Order`. */
  readonly ordered: boolean;
}

export function sameName(a: QName | undefined, b: QName | undefined): boolean {
  return a?.name === b?.name && a?.namespace === b?.namespace;
}

/** Types refer to each other in cycles and in long chains, so their parts are made on demand. */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
