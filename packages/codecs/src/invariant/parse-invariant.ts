import {
  DateTime,
  DateTimeOffset,
  Decimal,
  type EnumType,
  type PrimitiveName,
  type PrimitiveType,
  TimeSpan,
} from '@samewire/core';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { badText } from '../lexical/value-error.js';
import { isUnicodeSpace, trim, trimNumber } from '../lexical/white-space.js';
import { parseEnum } from './enum-numbers.js';
import { parseInvariantDateTime, parseInvariantDateTimeOffset } from './parse-date.js';

// Outside XML, .NET reads text in the invariant culture, in two ways that differ in small things.

type Parse = (text: string) => unknown;
type Parsers = Partial<Record<PrimitiveName, Parse>>;

const integerBits = {
  sbyte: 8,
  byte: 8,
  short: 16,
  ushort: 16,
  int: 32,
  uint: 32,
  long: 64,
  ulong: 64,
};
type IntegerName = keyof typeof integerBits;

const integers = (parser: (name: IntegerName) => Parse): Parsers =>
  Object.fromEntries(Object.keys(integerBits).map((name) => [name, parser(name as IntegerName)]));

/** Unlike XML, this lets an unsigned type have a sign. */
const integer = (name: IntegerName) => (text: string) =>
  lexical[name].parse(trimNumber(text).replace(/^\+(?=\d)|^-(?=0+$)/, ''));

const integerOrHex = (name: IntegerName) => (text: string) => {
  const digits = /^(?:#|0x|&h)([\da-f]{1,16})$/i.exec(text)?.[1];
  if (digits === undefined) return integer(name)(text);
  const bits = integerBits[name];
  const value = BigInt(`0x${digits}`);
  const signed = name !== 'byte' && !name.startsWith('u') && value >> BigInt(bits) === 0n;
  return lexical[name].parse(String(signed ? BigInt.asIntN(bits, value) : value));
};

const floating = (name: 'float' | 'double') => (text: string) => {
  if (text.includes('INF')) throw badText(text, `a ${name}`, 'use Infinity');
  return lexical[name].parse(text);
};

/** Commas may stand anywhere in the whole part, after its first digit. */
const withoutGroups = (text: string) =>
  trimNumber(text).replace(/^[+-]?\d[\d,]*/, (whole) => whole.replaceAll(',', ''));

/** `-5` may also be written `5-`. */
export const withSignFirst = (text: string) => text.replace(/^([\d.]+) *([+-])$/, '$2$1');

function boolean(text: string): boolean {
  const word = trim(text, (code) => code === 0 || isUnicodeSpace(code)).toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  throw badText(text, 'a boolean', 'use true or false');
}

function char(text: string): string {
  if (text.length === 1) return text;
  throw badText(text, 'a char', 'use one UTF-16 code unit');
}

function checked<Value>(type: string, hint: string, parse: (text: string) => Value) {
  return (text: string) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
      throw badText(text, type, hint);
    }
  };
}

function timeSpan(text: string): TimeSpan {
  if (text.includes('P')) throw new SyntaxError('Only XML has durations.');
  return TimeSpan.parse(/^-?\d+$/.test(text) ? `${text}.00:00` : text);
}

const dates = (parse: Parse): Parsers => ({ dateTime: parse, date: parse, time: parse });

const byChangeType: Parsers = {
  ...integers(integer),
  ...dates(parseInvariantDateTime),
  string: (text) => text,
  boolean,
  char,
  float: (text) => floating('float')(withoutGroups(text)),
  double: (text) => floating('double')(withoutGroups(text)),
  decimal: (text) => lexical.decimal.parse(withSignFirst(withoutGroups(text))),
};

/** Each of these gets its text trimmed. */
const byTypeConverter: Parsers = {
  ...integers(integerOrHex),
  ...dates((text) => (text === '' ? DateTime.minValue : parseInvariantDateTime(text))),
  boolean,
  float: floating('float'),
  double: floating('double'),
  decimal: checked('a decimal', 'use the form -12.50, with at most 29 whole digits', Decimal.parse),
  dateTimeOffset: (text) =>
    text === '' ? DateTimeOffset.minValue : parseInvariantDateTimeOffset(text),
  timeSpan: checked('a TimeSpan', 'use the form 1.02:30:00', timeSpan),
  guid: lexical.guid.parse,
};

/** As `Convert.ChangeType`, which reads the parameters of HTTP GET and POST. */
export function changeTypeParser(type: PrimitiveType | EnumType): Parse | undefined {
  if (type.kind === 'enum') return (text) => parseEnum(type, text, false);
  return byChangeType[type.primitive];
}

/** As the type's `TypeConverter`, which reads the values in a script call. */
export function typeConverterParser(type: PrimitiveType | EnumType): Parse | undefined {
  if (type.kind === 'enum') return (text) => parseEnum(type, text, true);
  if (type.primitive === 'string') return (text) => text;
  if (type.primitive === 'char') {
    return (text) => char((text.length > 1 ? trim(text, isUnicodeSpace) : text) || '\0');
  }
  const parse = byTypeConverter[type.primitive];
  return parse && ((text) => parse(trim(text, isUnicodeSpace)));
}
