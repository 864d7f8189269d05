import { DateTime, DateTimeOffset, isReferenceType } from '@samewire/core';
import type { DataElement } from '../data-contract/mapping/contracts.js';
import { expectRecord, memberGetter } from '../handler-values.js';
import { numberOfEnum } from '../invariant/enum-numbers.js';
import { xmlSerializerLexical as lexical } from '../lexical/index.js';
import { scalarFormats, toDateTime } from './write-scalars.js';

const zero = /^(?:-?0(?:\.0+)?|false|"PT0S"|"\\u0000"|"0{8}(?:-0{4}){3}-0{12}")$/;

/** Whether .NET's `default(T)` equals the value, so that `emitDefaultValue: false` leaves it out. */
export function isDefault({ field, type }: DataElement, value: unknown): boolean {
  if (value === null || value === undefined) return true;
  if (field.nullable || isReferenceType(field.type)) return false;
  if (type.kind === 'enum') return numberOfEnum(type.source, value) === 0n;
  if (type.kind === 'class') {
    const values = expectRecord(value, type.name);
    return type.members.every((member) => isDefault(member, memberGetter(member.key)(values)));
  }
  if (type.kind !== 'primitive') return false;
  const { primitive } = type.source;
  if (primitive === 'dateTime' || primitive === 'date' || primitive === 'time') {
    return toDateTime(value).equals(DateTime.minValue);
  }
  if (primitive !== 'dateTimeOffset') return zero.test(scalarFormats[primitive](value));
  return DateTimeOffset.parse(lexical.dateTimeOffset.format(value)).equals(DateTimeOffset.minValue);
}
