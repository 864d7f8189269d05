import type { EnumMember, EnumType } from '@samewire/core';
import { describeValue, type Lexical } from '../lexical/index.js';
import { ValueError } from '../lexical/value-error.js';

export function enumLexical(type: EnumType): Lexical<string | string[]> {
  const byXmlName = finder(type, (member) => member.xmlName);
  const byName = finder(type, (member) => member.name);
  if (!type.flags) {
    return { parse: (text) => byXmlName(text).name, format: (value) => byName(value).xmlName };
  }
  return {
    parse(text) {
      const set = new Set((text.match(/\S+/g) ?? []).map(byXmlName));
      return type.members.filter((member) => set.has(member)).map((member) => member.name);
    },
    format(value) {
      if (!Array.isArray(value)) {
        throw new ValueError(
          `expected an array of ${type.name} flags, but found ${describeValue(value)}`,
        );
      }
      const bits = Array.from(value, byName).reduce((sum, member) => sum | member.value, 0n);
      return membersIn(type, bits)
        .map((member) => member.xmlName)
        .join(' ');
    },
  };
}

/** As .NET names flags: in declared order until all bits are named, and no bits by the zero member. */
export function membersIn(type: EnumType, bits: bigint): EnumMember[] {
  if (bits === 0n) return type.members.filter((member) => member.value === 0n).slice(0, 1);
  let unnamed = bits;
  return type.members.filter(({ value }) => {
    if (value === 0n || unnamed === 0n || (value & bits) !== value) return false;
    unnamed &= ~value;
    return true;
  });
}

function finder(type: EnumType, nameOf: (member: EnumMember) => string) {
  const members = new Map<unknown, EnumMember>(type.members.map((each) => [nameOf(each), each]));
  return (name: unknown): EnumMember => {
    const member = members.get(name);
    if (member) return member;
    const some = type.members.slice(0, 8).map(nameOf).join(', ');
    const more = type.members.length > 8 ? ', …' : '';
    throw new ValueError(`${describeValue(name)} is not a member of ${type.name} (${some}${more})`);
  };
}
