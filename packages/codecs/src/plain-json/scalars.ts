import {
  type DateTime,
  Decimal,
  type EnumType,
  type PrimitiveName,
  type QName,
  TimeSpan,
  type Type,
} from '@samewire/core';
import { at } from '../errors.js';
import type { JsonNode } from '../json/json-node.js';
import { type Lexical, xmlSerializerLexical as lexical } from '../lexical/index.js';
import { badText, badValue } from '../lexical/value-error.js';
import { type Codec, itemsOf, stringOf } from './codec.js';
import { mismatch } from '../json/read-values.js';

const numeral = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const specials: readonly string[] = ['NaN', 'Infinity', '-Infinity'];
const numeric = /^(?:s?byte|u?short|u?int|float|double)$/;

/** Its JSON is one string, number or boolean, so it also fits a path and a dictionary's key. */
export function isScalar(type: Type): boolean {
  return type.kind === 'primitive' || (type.kind === 'enum' && !type.flags);
}

/** A scalar that came with no quotes to tell its kind. */
export function nodeOfText(type: Type, text: string): JsonNode {
  const name = type.kind === 'primitive' ? type.primitive : '';
  if (name === 'boolean' && /^(?:true|false)$/i.test(text)) {
    return { kind: 'boolean', value: text.length === 4 };
  }
  if (numeric.test(name) && numeral.test(text)) return { kind: 'number', text };
  return { kind: 'string', value: text, escapedSlashes: false };
}

export function textOfJson(json: string): string {
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}

export function formatQName({ name, namespace }: QName): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}

export function parseQName(text: string): QName {
  const end = text.startsWith('{') ? text.lastIndexOf('}') : -1;
  return { name: text.slice(end + 1), namespace: end < 0 ? '' : text.slice(1, end) };
}

function exactly(text: string): Decimal | undefined {
  try {
    return numeral.test(text) ? Decimal.from(text) : undefined;
  } catch (error) {
    if (error instanceof RangeError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** In JSON, `1.0` and `1e3` are whole numbers too. */
function digitsOf(text: string): string {
  if (text === '-0') return '0';
  if (!/[.eE]/.test(text)) return text;
  const value = exactly(text);
  return value?.equals(value.truncate()) ? value.truncate().toString() : text;
}

const small = ({ parse, format }: Lexical<number>): Codec => ({
  read(_, node) {
    if (node.kind === 'number') return parse(digitsOf(node.text));
    throw mismatch('a whole number', node);
  },
  write: (value) => format(value),
});

/** Written as a string, since `JSON.parse` would round a number. */
const exact = (parse: (text: string) => unknown, format: (value: unknown) => string): Codec => ({
  read: (_, node) =>
    parse(node.kind === 'number' ? node.text : stringOf(node, 'a number, or one in a string')),
  write: (value) => `"${format(value)}"`,
});

const large = ({ parse, format }: Lexical<bigint>) =>
  exact((text) => parse(digitsOf(text)), format);

function decimal(text: string): Decimal {
  const value = exactly(text);
  if (value) return value;
  throw badText(text, 'a decimal', 'use the form -12.50, with at most 28 digits');
}

function floating(name: 'float' | 'double'): Codec {
  const { parse, format } = lexical[name];
  return {
    read(_, node) {
      if (node.kind === 'number') return parse(node.text);
      if (node.kind === 'string' && specials.includes(node.value)) return Number(node.value);
      throw mismatch('a number, "NaN", "Infinity" or "-Infinity"', node);
    },
    write(given) {
      const value = name === 'double' && typeof given === 'number' ? given : parse(format(given));
      if (!Number.isFinite(value)) return `"${value}"`;
      return Object.is(value, -0) ? '-0' : `${value}`;
    },
  };
}

const textual = (expected: string, { parse, format }: Lexical<unknown>): Codec => ({
  read: (_, node) => parse(stringOf(node, expected)),
  write: (value) => JSON.stringify(format(value)),
});

/** XML Schema also has dates with parts left out, which would be filled in from today's. */
const dated = (type: string, { parse, format }: Lexical<unknown>) =>
  textual(`${type} in a string`, {
    format,
    parse(text) {
      if (/^\d{4}-\d\d-\d\d/.test(text)) return parse(text);
      throw badText(text, type, 'use ISO 8601, such as 2024-12-31T23:59:00Z');
    },
  });

/** Unlike XML, this adds no zone to a time that has none. */
function formatTime(source: unknown): string {
  const isClock = typeof source === 'string' && source[2] === ':';
  const value: DateTime = isClock
    ? lexical.time.parse(source)
    : lexical.dateTime.parse(lexical.dateTime.format(source));
  return value.kind === 'local' ? lexical.time.format(value) : value.toString().slice(11);
}

function parseTimeSpan(text: string): TimeSpan {
  try {
    if (text.includes(':')) return TimeSpan.parse(text);
  } catch {
    // The duration's own error says what to write.
  }
  return lexical.timeSpan.parse(text);
}

function string(value: unknown): string {
  if (typeof value === 'string') return value;
  throw badValue(value, 'a string');
}

function char(value: unknown): string {
  lexical.char.format(value);
  return value as string;
}

function qname(value: unknown): string {
  const { name, namespace } = Object(value) as Partial<QName>;
  if (typeof name === 'string' && typeof namespace === 'string') {
    return formatQName({ name, namespace });
  }
  throw badValue(value, '{ name, namespace }');
}

export const primitiveCodecs: Readonly<Record<PrimitiveName, Codec>> = {
  string: textual('a string', { parse: (text) => text, format: string }),
  boolean: {
    read(_, node) {
      if (node.kind === 'boolean') return node.value;
      throw mismatch('true or false', node);
    },
    write: (value) => lexical.boolean.format(value),
  },
  sbyte: small(lexical.sbyte),
  byte: small(lexical.byte),
  short: small(lexical.short),
  ushort: small(lexical.ushort),
  int: small(lexical.int),
  uint: small(lexical.uint),
  long: large(lexical.long),
  ulong: large(lexical.ulong),
  float: floating('float'),
  double: floating('double'),
  decimal: exact(decimal, lexical.decimal.format),
  dateTime: dated('a dateTime', lexical.dateTime),
  date: dated('a date', lexical.date),
  time: textual('a time in a string', { parse: lexical.time.parse, format: formatTime }),
  dateTimeOffset: dated('a dateTimeOffset', lexical.dateTimeOffset),
  timeSpan: textual('a duration in a string', { ...lexical.timeSpan, parse: parseTimeSpan }),
  guid: textual('a guid in a string', lexical.guid),
  char: textual('a string of one character', { parse: char, format: char }),
  bytes: textual('base64 in a string', lexical.bytes),
  hexBinary: textual('hex in a string', lexical.hexBinary),
  qname: textual('a string such as "{namespace}name"', { parse: parseQName, format: qname }),
};

export function enumCodec(type: EnumType): Codec {
  const names = type.members.map(({ name }) => name);
  const known = new Set<unknown>(names);
  const expected = `a member of ${type.name}`;
  const hint = `use ${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}`;
  const checked = (name: unknown) => {
    if (known.has(name)) return name;
    throw badValue(name, expected, hint);
  };
  const read = (node: JsonNode) => checked(stringOf(node, `the name of ${expected}`));
  if (!type.flags)
    return { read: (_, node) => read(node), write: (v) => JSON.stringify(checked(v)) };
  const setOf = <Item>(items: readonly Item[], nameOf: (item: Item) => unknown) => {
    const set = new Set<unknown>();
    for (const [index, item] of items.entries()) {
      try {
        set.add(nameOf(item));
      } catch (error) {
        throw at(error, index);
      }
    }
    return names.filter((name) => set.has(name));
  };
  return {
    read: (_, node) => setOf(itemsOf(node), read),
    write(value) {
      if (Array.isArray(value)) return JSON.stringify(setOf(value, checked));
      throw badValue(value, `an array of ${type.name} flags`);
    },
  };
}
