import type { EnumType } from '@samewire/core';
import { badText, badValue, ValueError } from '../lexical/value-error.js';
import { membersIn } from '../xml-serializer/enum-codec.js';

/** As `Enum.Parse`: a number, or members' names with commas between them. */
export function parseEnum(type: EnumType, text: string, ignoreCase: boolean): string | string[] {
  const trimmed = text.trim();
  if (/^[+-]?\d{1,20}$/.test(trimmed)) return enumOfNumber(type, BigInt(trimmed));
  let bits = 0n;
  for (const part of trimmed.split(',')) {
    const name = part.trim();
    const member =
      type.members.find((each) => each.name === name) ??
      type.members.find((each) => ignoreCase && each.name.toLowerCase() === name.toLowerCase());
    if (!member) throw badText(name, `a member of ${type.name}`, hint(type));
    if (!type.flags && part === trimmed) return member.name;
    bits |= member.value;
  }
  return enumOfNumber(type, bits);
}

/** .NET lets an enum hold any number, but a handler gets names. */
function enumOfNumber(type: EnumType, number: bigint): string | string[] {
  if (type.flags) {
    const members = number === 0n ? [] : membersIn(type, number);
    const named = members.reduce((bits, member) => bits | member.value, 0n);
    if (named === number) return members.map((member) => member.name);
  } else {
    const member = type.members.find(({ value }) => value === number);
    if (member) return member.name;
  }
  throw new ValueError(`${number} is not a value of ${type.name}; ${hint(type)}`);
}

export function numberOfEnum(type: EnumType, value: unknown): bigint {
  if (type.flags && !Array.isArray(value)) throw badValue(value, `an array of ${type.name} flags`);
  let bits = 0n;
  for (const name of type.flags ? (value as unknown[]) : [value]) {
    const member = type.members.find((each) => each.name === name);
    if (!member) throw badValue(name, `a member of ${type.name}`, hint(type));
    bits |= member.value;
  }
  return bits;
}

function hint({ members }: EnumType): string {
  const names = members.slice(0, 8).map(({ name }) => name);
  return `use ${names.join(', ')}${members.length > 8 ? ', …' : ''}`;
}
