export const integerTypes = {
  sbyte: { bits: 8, signed: true },
  byte: { bits: 8, signed: false },
  short: { bits: 16, signed: true },
  ushort: { bits: 16, signed: false },
  int: { bits: 32, signed: true },
  uint: { bits: 32, signed: false },
  long: { bits: 64, signed: true },
  ulong: { bits: 64, signed: false },
} as const;

export type IntegerType = keyof typeof integerTypes;

/** One of C#'s numeric types, by its keyword. */
export type NumberType = IntegerType | 'float' | 'double' | 'decimal';

export function isIntegerType(type: string): type is IntegerType {
  return Object.hasOwn(integerTypes, type);
}

export function isNumberType(type: string): type is NumberType {
  return isIntegerType(type) || type === 'float' || type === 'double' || type === 'decimal';
}

/** The value that the type's bits hold, which is `value` itself if it fits. */
export function wrapped(type: IntegerType, value: bigint): bigint {
  const { bits, signed } = integerTypes[type];
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
