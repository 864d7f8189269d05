import type { QName, XmlAttribute, XmlNode } from '@samewire/core';
import type { DataContract } from '../mapping/contracts.js';

export interface UnknownMember extends QName {
  /** Null is nil. A value with an id may be shared with other members, known ones too. */
  readonly value: UnknownValue | { readonly id: string; readonly shared: Identified } | null;
}

/** As in .NET, it is kept as data and not as markup, so it takes the prefixes of its new place. */
export interface UnknownValue {
  readonly type: QName | undefined;
  /** It has one of the rest. `nodes` is for XML that no data contract would have written. */
  text?: string;
  qname?: QName;
  members?: UnknownMember[];
  nodes?: (XmlNode | XmlAttribute)[];
}

/** What a `z:Id` stands for. */
export interface Identified {
  /** None while it is known only as extension data. */
  type?: DataContract;
  value?: unknown;
  unknown?: UnknownValue;
  /** The items that a copy of it would take. */
  weight: number;
}
