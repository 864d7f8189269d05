import { bytes, hexBinary } from './binary.js';
import { boolean } from './boolean.js';
import { date, dateTime, dateTimeOffset, time, timeSpan } from './dates.js';
import { decimal } from './decimal.js';
import { double, float } from './floating-point.js';
import { guid } from './guid.js';
import { byte, char, int, long, sbyte, short, uint, ulong, ushort } from './integers.js';

export type { Lexical } from './lexical.js';
export { describeValue, ValueError } from './value-error.js';

/** Each primitive's text, as .NET Framework's XmlSerializer reads and writes it. */
export const xmlSerializerLexical = {
  boolean,
  sbyte,
  byte,
  short,
  ushort,
  int,
  uint,
  long,
  ulong,
  float,
  double,
  decimal,
  dateTime,
  date,
  time,
  guid,
  char,
  bytes,
  hexBinary,
  timeSpan,
  dateTimeOffset,
} as const;
