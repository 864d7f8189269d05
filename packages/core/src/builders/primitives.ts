import type { Derivation, PrimitiveName, PrimitiveType, SimpleType } from '../model/types.js';
import type { ByteStream } from '../values/byte-stream.js';
import type { DateTimeOffset } from '../values/date-time-offset.js';
import type { DateTime } from '../values/date-time.js';
import type { Decimal } from '../values/decimal.js';
import type { QName } from '../values/qname.js';
import type { TimeSpan } from '../values/time-span.js';

type Reference<Value> = PrimitiveType<Value, Value | null>;

function primitive<Value, Member = Value>(name: PrimitiveName): PrimitiveType<Value, Member> {
  return Object.freeze({ kind: 'primitive', primitive: name });
}

const string: Reference<string> = primitive('string');
const bytes: Reference<Uint8Array> = primitive('bytes');
const hexBinary: Reference<Uint8Array> = primitive('hexBinary');
const qname: Reference<QName> = primitive('qname');

/** Named as in C#: `byte` has no sign, and `bytes` is `byte[]`. */
export const primitives = {
  string,
  boolean: primitive<boolean>('boolean'),
  sbyte: primitive<number>('sbyte'),
  byte: primitive<number>('byte'),
  short: primitive<number>('short'),
  ushort: primitive<number>('ushort'),
  int: primitive<number>('int'),
  uint: primitive<number>('uint'),
  long: primitive<bigint>('long'),
  ulong: primitive<bigint>('ulong'),
  float: primitive<number>('float'),
  double: primitive<number>('double'),
  decimal: primitive<Decimal>('decimal'),
  dateTime: primitive<DateTime>('dateTime'),
  date: primitive<DateTime>('date'),
  time: primitive<DateTime>('time'),
  dateTimeOffset: primitive<DateTimeOffset>('dateTimeOffset'),
  timeSpan: primitive<TimeSpan>('timeSpan'),
  guid: primitive<string>('guid'),
  char: primitive<string>('char'),
  bytes,
  hexBinary,
  qname,
} satisfies Record<PrimitiveName, PrimitiveType>;

/** .NET's `Stream`. It is the only member of its message's body, and never null. */
export const stream: PrimitiveType<ByteStream> = Object.freeze({
  kind: 'primitive',
  primitive: 'bytes',
  stream: true,
});

/** The built-in schema types that .NET holds in a string. */
export const xsdStringNames = [
  'anySimpleType',
  'anyURI',
  'duration',
  'ENTITIES',
  'ENTITY',
  'gDay',
  'gMonth',
  'gMonthDay',
  'gYear',
  'gYearMonth',
  'ID',
  'IDREF',
  'IDREFS',
  'integer',
  'language',
  'Name',
  'NCName',
  'negativeInteger',
  'NMTOKEN',
  'NMTOKENS',
  'nonNegativeInteger',
  'nonPositiveInteger',
  'normalizedString',
  'NOTATION',
  'positiveInteger',
  'token',
] as const;

/** A string with another schema type, as with `[XmlElement(DataType = "anyURI")]`. */
export function xsd(name: (typeof xsdStringNames)[number]): Reference<string> {
  return Object.freeze({ ...string, xsd: name });
}

type DerivationOptions = Omit<Derivation, 'name' | 'base' | 'union'>;

/** A schema's restriction of a primitive. Its facets are published but, as in .NET, not checked. */
export function restriction<Value, Member>(
  name: string,
  base: PrimitiveType<Value, Member>,
  options: DerivationOptions = {},
): PrimitiveType<Value, Member> {
  return Object.freeze({ ...base, derivation: Object.freeze({ ...options, name, base }) });
}

/** A schema's union of simple types. As in .NET, its values are strings. */
export function union(
  name: string,
  members: readonly SimpleType[],
  options: DerivationOptions = {},
): Reference<string> {
  const derivation = Object.freeze({ ...options, name, union: [...members] });
  return Object.freeze({ ...string, derivation });
}
