import { isReferenceType } from '@samewire/core';
import { expectRecord, memberGetter } from '../../handler-values.js';
import { xmlSerializerLexical } from '../../lexical/index.js';
import type { DataContract, DataElement } from '../mapping/contracts.js';
import { toOffsetParts } from './date-time-offset.js';
import { textCodec } from './text-codecs.js';

type Test = (value: unknown) => boolean;

/** The text of every primitive's zero, whatever its sign, scale or kind. */
const zeroText = /^(?:[-0.]+|false|PT0S|0001-01-01(?:T00:00:00(?!\.).*)?|00:00:00\.0{7}.*)$/;

/** Says whether a value is C#'s `default(T)`, which `EmitDefaultValue = false` leaves out. */
export function zeroTest({ field, type }: DataElement): Test {
  const isZero = field.nullable || isReferenceType(field.type) ? undefined : valueTest(type);
  return (value) => value === null || value === undefined || (isZero?.(value) ?? false);
}

function valueTest(type: DataContract): Test {
  if (type.kind === 'class') {
    const members = type.members.map((each) => [memberGetter(each.key), zeroTest(each)] as const);
    return (value) => members.every(([get, isZero]) => isZero(get(expectRecord(value, type.name))));
  }
  const format = textCodec(type)?.format ?? formatInstant;
  if (type.kind !== 'enum') return (value) => zeroText.test(format(value));
  const zero = type.members.find(({ value }) => value === 0n)?.wireName ?? '';
  return (value) => format(value) === zero;
}

function formatInstant(value: unknown): string {
  return xmlSerializerLexical.dateTime.format(toOffsetParts(value).DateTime);
}
