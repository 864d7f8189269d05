import type { ColumnType, DataColumn, DateTimeMode } from '@samewire/core';
import { quote, ValueError } from '../lexical/value-error.js';

/** Each column type's usual schema type, and its name in .NET's `System` namespace. */
const columnTypes: Record<ColumnType, readonly [xsd: string, clr: string]> = {
  string: ['string', 'String'],
  boolean: ['boolean', 'Boolean'],
  sbyte: ['byte', 'SByte'],
  byte: ['unsignedByte', 'Byte'],
  short: ['short', 'Int16'],
  ushort: ['unsignedShort', 'UInt16'],
  int: ['int', 'Int32'],
  uint: ['unsignedInt', 'UInt32'],
  long: ['long', 'Int64'],
  ulong: ['unsignedLong', 'UInt64'],
  float: ['float', 'Single'],
  double: ['double', 'Double'],
  decimal: ['decimal', 'Decimal'],
  dateTime: ['dateTime', 'DateTime'],
  timeSpan: ['duration', 'TimeSpan'],
  bytes: ['base64Binary', 'Byte[]'],
  object: ['anyType', 'Object'],
  guid: ['string', 'Guid'],
  char: ['string', 'Char'],
  dateTimeOffset: ['anyType', 'DateTimeOffset'],
};

export const columnTypeNames = Object.keys(columnTypes) as readonly ColumnType[];

const each = (type: ColumnType, names: string) =>
  names.split(' ').map((name) => [name, type] as const);

const byXsd = new Map<string, ColumnType>([
  // Where types share a schema type, the first one listed has it.
  ...columnTypeNames.toReversed().map((type) => [columnTypes[type][0], type] as const),
  ...each('string', 'ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name'),
  ...each('string', 'QName anyURI language normalizedString'),
  ...each('dateTime', 'date time gDay gMonth gMonthDay gYear gYearMonth'),
  ...each('long', 'integer negativeInteger nonPositiveInteger'),
  ...each('ulong', 'nonNegativeInteger positiveInteger'),
  ['hexBinary', 'bytes'],
]);

const byClr = new Map(columnTypeNames.map((type) => [clrName(type), type]));

/**
 * The other types that a message may name. Their cells stay text. Any other name is refused, so
 * that an echo cannot make a .NET client load a type of the sender's choice.
 */
const keptAsText =
  /^System\.(?:Uri|Numerics\.BigInteger|Data\.SqlTypes\.Sql(?:Binary|Boolean|Bytes?|Chars|DateTime|Decimal|Double|Guid|Int(?:16|32|64)|Money|Single|String))$/;

export const dateTimeModes: Readonly<Record<DateTimeMode, string>> = {
  unspecifiedLocal: 'UnspecifiedLocal',
  unspecified: 'Unspecified',
  local: 'Local',
  utc: 'Utc',
};

export function usualXsd(type: ColumnType): string {
  return columnTypes[type][0];
}

export function clrName(type: ColumnType): string {
  return `System.${columnTypes[type][1]}`;
}

export function typeOfXsd(name: string): ColumnType {
  const type = byXsd.get(name);
  if (type) return type;
  throw new ValueError(`a column cannot have the schema type ${quote(name)}`);
}

/** Looks up the value of `msdata:DataType` or `msdata:InstanceType`. Its assembly is ignored. */
export function typeOfClr(qualifiedName: string): Pick<DataColumn, 'type' | 'clrType'> {
  const name = qualifiedName.split(',', 1)[0]!.trim();
  const type = byClr.get(name);
  if (type) return { type };
  if (keptAsText.test(name)) return { type: 'string', clrType: name };
  throw new ValueError(`the .NET type ${quote(name)} is not supported; use a built-in type`);
}

/** The `msdata:DataType` that .NET Framework 4 writes where the schema type does not say it all. */
export function dataTypeOf({ type, xsd, clrType }: DataColumn): string | undefined {
  if (clrType !== undefined) return clrType;
  if (type === 'dateTimeOffset') return clrName(type);
  if (type !== 'guid' && (type !== 'object' || xsd === 'anyType')) return undefined;
  return `${clrName(type)}, mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089`;
}
