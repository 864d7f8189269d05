import { toScriptJson } from '@samewire/codecs';
import { DateTime, type DateTimeKind, DateTimeOffset, Decimal, TimeSpan } from '@samewire/core';
import {
  culture,
  format,
  formatString,
  type Formattable,
  type NumberType,
  parse,
  type ParsedTypes,
  type ParseOptions,
} from '@samewire/text';

/**
 * A question for both sides. A value is its type, a space and its exact state.
 * - `format`, culture, format, value
 * - `formatString`, culture, template, values…
 * - `json`, culture, key, values…
 * - `parse`, culture, type, text, styles, formats…
 */
export type Question = readonly [kind: string, culture: string, subject: string, ...rest: string[]];

const bits = new DataView(new ArrayBuffer(8));

export function bitsOf(value: number): string {
  bits.setFloat64(0, value);
  return bits.getBigUint64(0).toString(16);
}

export function valueOf(encoded: string): [Formattable, NumberType?] {
  const [type = '', state = '', detail] = encoded.split(' ');
  if (type === 'null') return [null];
  if (type === 'string') return [encoded.slice('string '.length)];
  if (type === 'boolean') return [state === 'true'];
  if (type === 'decimal') return [Decimal.from(state)];
  if (type === 'timeSpan') return [TimeSpan.fromTicks(BigInt(state))];
  if (type === 'dateTime') return [DateTime.fromTicks(BigInt(state), detail as DateTimeKind)];
  if (type === 'dateTimeOffset') return [DateTimeOffset.fromTicks(BigInt(state), Number(detail))];
  if (type.endsWith('long')) return [BigInt(state), type as NumberType];
  if (type !== 'double' && type !== 'float') return [Number(state), type as NumberType];
  bits.setBigUint64(0, BigInt(`0x${state}`));
  return [bits.getFloat64(0), type];
}

/** Samewire's answer, in the form of the C# program's. */
export function answer([kind, name, subject, ...rest]: Question): string {
  const values = () => rest.map((each) => valueOf(each)[0]);
  try {
    if (kind === 'formatString') return formatString(culture(name), subject, ...values());
    if (kind === 'json') return toScriptJson({ [subject]: values() });
    if (kind === 'format') {
      const [value, type] = valueOf(rest[0]!);
      return format(value, subject, { culture: name, type });
    }
    const [text = '', styles, ...formats] = rest;
    const options = {
      culture: name,
      styles: styles ? styles.split(',') : undefined,
      exact: formats.length > 0 ? formats : undefined,
    };
    const value = parse(subject as keyof ParsedTypes, text, options as ParseOptions);
    if (DateTime.is(value)) return `${value.ticks} ${value.kind}`;
    if (DateTimeOffset.is(value)) return `${value.ticks} ${value.offsetMinutes}`;
    if (TimeSpan.is(value)) return String(value.ticks);
    const isReal = (subject === 'double' || subject === 'float') && value;
    return isReal ? bitsOf(value as number) : String(value);
  } catch (error) {
    return `!${(error as Error).name.replace('Error', 'Exception')}`;
  }
}
