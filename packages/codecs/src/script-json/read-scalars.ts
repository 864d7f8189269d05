import {
  DateTime,
  DateTimeOffset,
  Decimal,
  type EnumType,
  type ObjectValue,
  type PrimitiveType,
} from '@samewire/core';
import { typeConverterParser, withSignFirst } from '../invariant/parse-invariant.js';
import type { JsonString } from '../json/json-node.js';
import type { Scalar } from '../json/read-values.js';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { badText } from '../lexical/value-error.js';
import { formatFloating } from './write-scalars.js';

const datePattern = /^\/Date\((-?\d{1,19})(?:[a-zA-Z]|[+-]\d{4})?\)\/$/;

/** As .NET does, this turns a value of another type into text, and that into the type wanted. */
export function scalarReader(type: PrimitiveType | EnumType): (node: Scalar) => unknown {
  const parse = typeConverterParser(type)!;
  const name = type.kind === 'primitive' ? type.primitive : undefined;
  const fractional = name === 'decimal' || name === 'double' || name === 'float';
  const isDate = name === 'dateTime' || name === 'date' || name === 'time';
  return (node) => {
    if (node.kind === 'boolean') return parse(node.value ? 'True' : 'False');
    if (node.kind === 'number') {
      return parse(fractional ? withSignFirst(node.text) : numberText(node.text));
    }
    const date = dateIn(node);
    if (!date && isDate && datePattern.test(node.value)) {
      throw badText(node.value, 'a date', 'escape its slashes in the JSON, as in "\\/Date(0)\\/"');
    }
    if (!date) return parse(node.value);
    if (isDate) return date;
    if (name === 'dateTimeOffset') return DateTimeOffset.fromDateTime(date);
    return parse(`${date.toString().slice(0, 19).replace('T', ' ')}Z`);
  };
}

/** What a scalar is when no type is asked for. */
export function naturalValue(node: Scalar): ObjectValue {
  if (node.kind === 'boolean') return { $type: 'boolean', value: node.value };
  if (node.kind === 'number') return naturalNumber(node.text);
  const date = dateIn(node);
  return date ? { $type: 'dateTime', value: date } : { $type: 'string', value: node.value };
}

/** The first of int, long, decimal and double that can hold it. */
function naturalNumber(text: string): ObjectValue {
  const digits = /^([+-]?)0*(\d{1,19})$/.exec(text);
  if (digits) {
    const value = BigInt(digits[1]! + digits[2]!);
    if (value === BigInt.asIntN(32, value)) return { $type: 'int', value: Number(value) };
    if (value === BigInt.asIntN(64, value)) return { $type: 'long', value };
  }
  try {
    if (!/[a-z]/i.test(text))
      return { $type: 'decimal', value: Decimal.parse(withSignFirst(text)) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return { $type: 'double', value: lexical.double.parse(text) };
}

function numberText(text: string): string {
  if (/^-?[1-9]\d{0,17}$/.test(text)) return text;
  const { $type, value } = naturalNumber(text);
  return $type === 'double' ? formatFloating('double', value) : String(value);
}

/** The milliseconds are UTC, so an offset after them changes nothing. */
function dateIn({ value, escapedSlashes }: JsonString): DateTime | undefined {
  const milliseconds = escapedSlashes ? datePattern.exec(value)?.[1] : undefined;
  if (milliseconds === undefined) return undefined;
  try {
    return DateTime.fromDate(new Date(Number(milliseconds)));
  } catch {
    throw badText(value, 'a date', 'it must lie in the years 1 to 9999');
  }
}
