import {
  DateTime,
  Decimal,
  type EnumType,
  type ObjectValue,
  type PrimitiveName,
  type QName,
} from '@samewire/core';
import { parseEnum } from '../invariant/enum-numbers.js';
import type { JsonNode } from '../json/json-node.js';
import { mismatch, type Scalar } from '../json/read-values.js';
import { type Lexical, xmlSerializerLexical as lexical } from '../lexical/index.js';
import { badText } from '../lexical/value-error.js';

type Parse = (text: string) => unknown;

/** .NET reads JSON as if it were XML, so a value is its text, with or without quotes. */
export function textOf(node: JsonNode, expected: string): string {
  if (node.kind === 'string') return node.value;
  if (node.kind === 'number') return node.text;
  if (node.kind === 'boolean') return String(node.value);
  if (node.kind === 'array' && node.items.length === 0) return '';
  if (node.kind === 'object' && node.members.length === 0) return '';
  throw mismatch(expected, node);
}

const number = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** `1.0` and `1e2` are whole numbers here. Any other text comes back as it is, to be refused. */
function wholeDigits(text: string): string {
  const match = number.exec(text.trim());
  if (!match) return text;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return '0';
  const length = digits.length - fraction.length + Number(exponent);
  if (length < 1 || length > 20 || /[1-9]/.test(digits.slice(length))) return text;
  return (sign === '-' ? '-' : '') + digits.slice(0, length).padEnd(length, '0');
}

const integer =
  ({ parse }: Lexical<unknown>): Parse =>
  (text) =>
    parse(/^\d{1,15}$/.test(text) ? text : wholeDigits(text));

/** Unlike in XML, it may have an exponent. */
function decimal(text: string): Decimal {
  if (!/\d\.?[eE]/.test(text) || !number.test(text.trim())) return lexical.decimal.parse(text);
  try {
    return Decimal.parse(text);
  } catch {
    throw badText(text, 'a decimal', `the largest is ${Decimal.maxValue}`);
  }
}

/** The milliseconds are UTC. Whatever follows their sign only asks for local time. */
function dateTime(text: string): DateTime {
  const match = /^\/Date\(([+-]?\d{1,19})([+-].*)?\)\/$/s.exec(text.trim());
  if (!match) throw badText(text, 'a date', 'use the form "\\/Date(1700000000000)\\/"');
  try {
    const utc = DateTime.fromDate(new Date(Number(match[1])));
    return match[2] ? utc.toLocal() : utc;
  } catch {
    throw badText(text, 'a date', 'it must lie in the years 1 to 9999');
  }
}

function char(text: string): string {
  if (text.length === 1) return text;
  throw badText(text, 'a char', 'use a string of one UTF-16 code unit');
}

/** `name:namespace`, as in a type hint. */
export function parseQualifiedName(source: string): QName {
  const text = source.trim();
  const colon = text.indexOf(':');
  if (colon < 0) return { name: text, namespace: '' };
  return { name: text.slice(0, colon), namespace: text.slice(colon + 1) };
}

type Textual = Exclude<PrimitiveName, 'bytes' | 'hexBinary' | 'dateTimeOffset'>;

export const scalarParsers: Readonly<Record<Textual, Parse>> = {
  string: (text) => text,
  boolean: lexical.boolean.parse,
  sbyte: integer(lexical.sbyte),
  byte: integer(lexical.byte),
  short: integer(lexical.short),
  ushort: integer(lexical.ushort),
  int: integer(lexical.int),
  uint: integer(lexical.uint),
  long: integer(lexical.long),
  ulong: integer(lexical.ulong),
  float: lexical.float.parse,
  double: lexical.double.parse,
  decimal,
  dateTime,
  date: dateTime,
  time: dateTime,
  timeSpan: lexical.timeSpan.parse,
  guid: lexical.guid.parse,
  char,
  qname: parseQualifiedName,
};

export function enumParser(type: EnumType): Parse {
  return (text) => {
    const digits = wholeDigits(text);
    if (/^-?\d{1,20}$/.test(digits)) return parseEnum(type, digits, false);
    const some = type.members.slice(0, 4).map(({ name, value }) => `${value} for ${name}`);
    throw badText(text, `a number of ${type.name}`, `use one such as ${some.join(', ')}`);
  };
}

/** What a scalar is where an `object` is declared. A date stays a string. */
export function naturalValue(node: Scalar): ObjectValue {
  if (node.kind === 'boolean') return { $type: 'boolean', value: node.value };
  if (node.kind === 'string') return { $type: 'string', value: node.value };
  const { text } = node;
  if (/^[+-]?\d{1,19}$/.test(text)) {
    const value = BigInt(text);
    if (value === BigInt.asIntN(32, value)) return { $type: 'int', value: Number(value) };
    if (value === BigInt.asIntN(64, value)) return { $type: 'long', value };
  }
  const double = lexical.double.parse(text);
  // The first test keeps out NaN too, and the second a number so small that it would become zero.
  if (Math.abs(double) <= 2 ** 96) {
    try {
      const value = Decimal.parse(text);
      if (value.sign !== 0 || double === 0) return { $type: 'decimal', value };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return { $type: 'double', value: double };
}
