import type { DateTimeOffset } from './date-time-offset.js';
import type { DateTime } from './date-time.js';
import type { Decimal } from './decimal.js';
import type { QName } from './qname.js';
import type { DataSet, DataTable } from './data-set.js';
import type { TimeSpan } from './time-span.js';
import type { XmlAttribute, XmlElement, XmlNode } from './xml-node.js';

/** A value with the name of its type, or of its alternative in a choice. */
export interface Tagged<Tag extends string = string, Value = unknown> {
  $type: Tag;
  value: Value;
}

/**
 * The value of a .NET `object`, unless it holds one of the contract's own types. `xml` is content
 * that came with no known type, which .NET gives as `XmlNode[]`. `json` is an array or dictionary
 * in a script call, which XML cannot carry. The tags from `uri` on exist only in the DataContract
 * format.
 */
export type ObjectValue =
  | Tagged<'string' | 'guid' | 'char', string>
  | Tagged<'boolean', boolean>
  | Tagged<'sbyte' | 'byte' | 'short' | 'ushort' | 'int' | 'uint' | 'float' | 'double', number>
  | Tagged<'long' | 'ulong', bigint>
  | Tagged<'decimal', Decimal>
  | Tagged<'dateTime', DateTime>
  | Tagged<'bytes', Uint8Array>
  | Tagged<'qname', QName>
  | Tagged<'json', unknown>
  | Tagged<'xml', (XmlNode | XmlAttribute)[]>
  | Tagged<'uri', string>
  | Tagged<'timeSpan', TimeSpan>
  | Tagged<'dateTimeOffset', DateTimeOffset>
  | Tagged<'XmlElement', XmlElement>
  | Tagged<'DataSet', DataSet>
  | Tagged<'DataTable', DataTable>;
