import type { DateTime, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';

/** The contract type that holds each of SQL Server's types, as in ADO.NET. */
export const primitiveOfType = {
  bit: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'int',
  bigint: 'long',
  real: 'float',
  float: 'double',
  decimal: 'decimal',
  money: 'decimal',
  smallmoney: 'decimal',
  char: 'string',
  varchar: 'string',
  nchar: 'string',
  nvarchar: 'string',
  text: 'string',
  ntext: 'string',
  xml: 'string',
  binary: 'bytes',
  varbinary: 'bytes',
  image: 'bytes',
  rowversion: 'bytes',
  uniqueidentifier: 'guid',
  date: 'dateTime',
  smalldatetime: 'dateTime',
  datetime: 'dateTime',
  datetime2: 'dateTime',
  datetimeoffset: 'dateTimeOffset',
  time: 'timeSpan',
  sql_variant: 'object',
} as const;

export type DeclaredName = keyof typeof primitiveOfType;

/** The types that a column reports under another type's name, with their own in `typeName`. */
const reportedAs = {
  text: { name: 'varchar' },
  ntext: { name: 'nvarchar' },
  xml: { name: 'nvarchar' },
  image: { name: 'varbinary' },
  rowversion: { name: 'binary', length: 8 },
  sql_variant: undefined,
} as const;

/** The name of a SQL type that Samewire knows, without its length or scale. */
export type SqlTypeName = Exclude<DeclaredName, keyof typeof reportedAs>;

/** A SQL type with its length, or its precision and scale. */
export interface SqlType {
  readonly name: SqlTypeName;
  /** Of text and bytes. Absent for `max`. */
  readonly length?: number;
  readonly precision?: number;
  /** Decimal places of a number, or of the seconds of a time. */
  readonly scale?: number;
}

/** Any type that a parameter or a column can be declared with. */
export interface DeclaredType extends Omit<SqlType, 'name'> {
  readonly name: DeclaredName;
}

/** A type as T-SQL writes it: `int`, `decimal(19,4)`, `nvarchar(max)`. */
export type SqlTypeText = `${SqlTypeName | 'numeric'}${'' | `(${string})`}`;

export type TypeText = SqlTypeText | keyof typeof reportedAs | 'timestamp';

/** As a column reports it. */
export function reportedType(type: DeclaredType): SqlType | undefined {
  const { name } = type;
  return name in reportedAs ? reportedAs[name as keyof typeof reportedAs] : (type as SqlType);
}

export interface PrimitiveValues {
  boolean: boolean;
  byte: number;
  short: number;
  int: number;
  long: bigint;
  float: number;
  double: number;
  decimal: Decimal;
  string: string;
  bytes: Uint8Array;
  guid: string;
  dateTime: DateTime;
  dateTimeOffset: DateTimeOffset;
  timeSpan: TimeSpan;
}

/** The value of a cell. SQL's `NULL` is `null`. */
export type SqlValue = PrimitiveValues[keyof PrimitiveValues] | null;

export type ValueOfType<Text extends string> = Text extends `${infer Name}(${string})`
  ? ValueOfType<Name>
  : Text extends DeclaredName
    ? (PrimitiveValues & { object: NonNullable<SqlValue> })[(typeof primitiveOfType)[Text]]
    : Text extends 'timestamp'
      ? Uint8Array
      : Decimal;

export function isTypeName(name: string): name is DeclaredName {
  return Object.hasOwn(primitiveOfType, name);
}

export const hasLength = (name: DeclaredName) => /(char|binary)$/.test(name);

export function parseType(text: string): DeclaredType {
  const [, word = '', first, second] =
    /^(\w+)(?:\(\s*(\d+|max)\s*(?:,\s*(\d+)\s*)?\))?$/.exec(text.toLowerCase()) ?? [];
  const name = word === 'numeric' ? 'decimal' : word === 'timestamp' ? 'rowversion' : word;
  const size = first === undefined ? undefined : Number(first);
  const within = (value: number, low: number, high: number) => value >= low && value <= high;
  if (name === 'decimal') {
    const [precision, scale] = [size ?? 18, Number(second ?? 0)];
    if (within(precision, 1, 38) && scale <= precision) return { name, precision, scale };
  } else if (isTypeName(name) && second === undefined) {
    const primitive = primitiveOfType[name];
    if (name === 'datetime2' || name === 'datetimeoffset' || name === 'time') {
      if (within(size ?? 7, 0, 7)) return { name, scale: size ?? 7 };
    } else if (hasLength(name)) {
      if (size === undefined || first === 'max') return { name };
      if (within(size, 1, name.startsWith('n') ? 4000 : 8000)) return { name, length: size };
    } else if (size === undefined) {
      return primitive === 'decimal' ? { name, scale: 4 } : { name };
    }
  }
  throw new TypeError(
    `${JSON.stringify(text)} is not a SQL type such as int, decimal(19,4) or nvarchar(50).`,
  );
}

export function formatType({ name, length, precision, scale }: DeclaredType): string {
  const primitive = primitiveOfType[name];
  if (name === 'decimal') return `decimal(${precision},${scale})`;
  if (hasLength(name)) return `${name}(${length ?? 'max'})`;
  return scale === undefined || primitive === 'decimal' ? name : `${name}(${scale})`;
}
