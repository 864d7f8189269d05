import type { PrimitiveName, QName } from '@samewire/core';
import { ns } from '../../xml/namespaces.js';

const xsd = (name: string): QName => ({ name, namespace: ns.xsd });
const microsoft = (name: string): QName => ({ name, namespace: ns.microsoftTypes });

/**
 * The schema type of each primitive. .NET Framework's XmlSerializer cannot carry `TimeSpan` or
 * `DateTimeOffset`, so they take the standard types that hold them whole.
 */
export const builtInTypes: Readonly<Record<PrimitiveName, QName>> = {
  string: xsd('string'),
  boolean: xsd('boolean'),
  sbyte: xsd('byte'),
  byte: xsd('unsignedByte'),
  short: xsd('short'),
  ushort: xsd('unsignedShort'),
  int: xsd('int'),
  uint: xsd('unsignedInt'),
  long: xsd('long'),
  ulong: xsd('unsignedLong'),
  float: xsd('float'),
  double: xsd('double'),
  decimal: xsd('decimal'),
  dateTime: xsd('dateTime'),
  date: xsd('date'),
  time: xsd('time'),
  guid: microsoft('guid'),
  char: microsoft('char'),
  bytes: xsd('base64Binary'),
  hexBinary: xsd('hexBinary'),
  qname: xsd('QName'),
  dateTimeOffset: xsd('dateTime'),
  timeSpan: xsd('duration'),
};

/** The names that stand for primitives in the name of a generic. */
export const clrNames: Readonly<Record<PrimitiveName, string>> = {
  string: 'String',
  boolean: 'Boolean',
  sbyte: 'SByte',
  byte: 'Byte',
  short: 'Int16',
  ushort: 'UInt16',
  int: 'Int32',
  uint: 'UInt32',
  long: 'Int64',
  ulong: 'UInt64',
  float: 'Single',
  double: 'Double',
  decimal: 'Decimal',
  dateTime: 'DateTime',
  date: 'DateTime',
  time: 'DateTime',
  guid: 'Guid',
  char: 'Char',
  bytes: 'ArrayOfByte',
  hexBinary: 'ArrayOfByte',
  qname: 'XmlQualifiedName',
  dateTimeOffset: 'DateTimeOffset',
  timeSpan: 'TimeSpan',
};
