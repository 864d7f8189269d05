import { type Field, t, type Type } from '@samewire/core';
import { absentValue } from '../absent-values.js';
import { PathError } from '../errors.js';
import { parseEnum } from '../invariant/enum-numbers.js';
import { parseInvariantDateTime, parseInvariantDateTimeOffset } from '../invariant/parse-date.js';
import { changeTypeParser, typeConverterParser } from '../invariant/parse-invariant.js';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { badValue } from '../lexical/value-error.js';

// How webHttp reads and writes a value in an address: .NET's QueryStringConverter.

type Parse = (text: string) => unknown;

export function canConvert({ type, repeated }: Field): boolean {
  if (repeated) return false;
  if (type.kind === 'primitive') return type.primitive !== 'qname';
  return type.kind === 'enum' || type.kind === 'object';
}

/** `text` is undefined for a variable that the address lacks. */
export function queryConverter(field: Field): (text: string | undefined) => unknown {
  const { type } = field;
  const parse = parserOf(type);
  const defaulted = field.optional || field.nullable || field.default !== undefined;
  // .NET cannot parse a missing enum, and makes an empty array of missing bytes.
  const needed = field.required || (type.kind === 'enum' && !defaulted);
  const isBytes = type.kind === 'primitive' && /^(bytes|hexBinary)$/.test(type.primitive);
  return (text) => {
    if (text !== undefined) return parse(text);
    if (needed) throw new PathError('it is required, but the address lacks it');
    return isBytes && !defaulted ? new Uint8Array() : absentValue(field);
  };
}

/** The text that `queryConverter` reads as this value, which is not null. */
export function queryText(type: Type, value: unknown): string {
  if (type.kind === 'enum') {
    const names = type.flags ? [value].flat() : [value];
    const isMember = (given: unknown) => type.members.some(({ name }) => name === given);
    if (names.every(isMember)) return names.join(', ') || '0';
    throw badValue(value, `a member of ${type.name}`);
  }
  if (type.kind !== 'primitive') return queryText(t.string, Reflect.get(Object(value), 'value'));
  switch (type.primitive) {
    case 'string':
    case 'char':
      if (typeof value === 'string') return value;
      throw badValue(value, 'a string');
    case 'date':
    case 'time':
      return lexical.dateTime.format(value);
    case 'hexBinary':
      return lexical.bytes.format(value);
    default:
      return lexical[type.primitive as keyof typeof lexical].format(value);
  }
}

/** Unlike elsewhere outside XML, a `Z` keeps the time in UTC. */
function dateTime(text: string): unknown {
  return /(z|gmt)\s*$/i.test(text)
    ? parseInvariantDateTimeOffset(text).utcDateTime
    : parseInvariantDateTime(text);
}

function parserOf(type: Type): Parse {
  if (type.kind === 'enum') return (text) => parseEnum(type, text, true);
  if (type.kind !== 'primitive') return (value) => ({ $type: 'string', value });
  switch (type.primitive) {
    case 'string':
    case 'boolean':
    case 'char':
      return changeTypeParser(type)!;
    case 'dateTime':
    case 'date':
    case 'time':
      return dateTime;
    case 'dateTimeOffset':
      return parseInvariantDateTimeOffset;
    case 'timeSpan':
      return (text) =>
        (text.includes('P') ? lexical.timeSpan.parse : typeConverterParser(type)!)(text);
    case 'hexBinary':
      return lexical.bytes.parse;
    default:
      return lexical[type.primitive as keyof typeof lexical].parse;
  }
}
