import type { PrimitiveName } from '@samewire/core';

/** A JSON Schema of the 2020-12 draft, which is OpenAPI 3.1's. */
export type JsonSchema = Readonly<Record<string, unknown>>;

const integer = (minimum: number, maximum: number) => ({
  type: 'integer',
  format: maximum < 2 ** 31 ? 'int32' : 'int64',
  minimum,
  maximum,
});

const text = (pattern: string, description: string) => ({ type: 'string', pattern, description });

const floating = (format: string) => ({
  anyOf: [
    { type: 'number', format },
    { type: 'string', enum: ['NaN', 'Infinity', '-Infinity'] },
  ],
});

const clock = String.raw`\d\d:\d\d:\d\d(\.\d{1,7})?(Z|[+-]\d\d:\d\d)?`;

// The formats `date-time`, `time` and `duration` are RFC 3339's, which demands a zone and has no
// fractions or signs in a duration. Patterns stand in for them where a value may not fit.
export const primitiveSchemas: Readonly<Record<PrimitiveName, JsonSchema>> = {
  string: { type: 'string' },
  boolean: { type: 'boolean' },
  sbyte: integer(-128, 127),
  byte: integer(0, 255),
  short: integer(-32_768, 32_767),
  ushort: integer(0, 65_535),
  int: integer(-(2 ** 31), 2 ** 31 - 1),
  uint: integer(0, 2 ** 32 - 1),
  long: text(String.raw`^-?\d{1,19}$`, 'A 64-bit integer, as text so that no digit is lost.'),
  ulong: text(String.raw`^\d{1,20}$`, 'An unsigned 64-bit integer, as text.'),
  float: floating('float'),
  double: floating('double'),
  decimal: {
    ...text(String.raw`^-?\d+(\.\d+)?$`, 'A decimal, as text so that no digit is lost.'),
    examples: ['12.50'],
  },
  dateTime: {
    ...text(String.raw`^\d{4}-\d\d-\d\dT${clock}$`, 'ISO 8601, with or without a zone.'),
    examples: ['2024-12-31T23:59:00Z'],
  },
  date: { type: 'string', format: 'date' },
  time: { ...text(`^${clock}$`, 'A time of day.'), examples: ['23:59:00'] },
  dateTimeOffset: { type: 'string', format: 'date-time' },
  timeSpan: {
    ...text(String.raw`^-?P(\d+D)?(T(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?$`, 'An ISO 8601 duration.'),
    examples: ['PT1H30M'],
  },
  guid: { type: 'string', format: 'uuid' },
  char: { type: 'string', minLength: 1, maxLength: 1 },
  bytes: { type: 'string', contentEncoding: 'base64' },
  hexBinary: { type: 'string', contentEncoding: 'base16' },
  qname: { type: 'string', description: 'A qualified name: {namespace}name.' },
};
