import type { EnumMember, EnumType } from '@samewire/core';
import { describeValue, type Lexical } from '../lexical/index.js';
import { ValueError } from '../lexical/value-error.js';

export function enumLexical(type: EnumType): Lexical<string | string[]> {
  const byXmlName = memberFinder(type.name, type.members, (member) => member.xmlName);
  const byName = memberFinder(type.name, type.members, (member) => member.name);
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

/** Finds a member by one of its names, or says which there are. */
export function memberFinder<Member>(
  typeName: string,
  members: readonly Member[],
  nameOf: (member: Member) => string,
): (name: unknown) => Member {
  const byName = new Map<unknown, Member>(members.map((each) => [nameOf(each), each]));
  return (name) => {
    const member = byName.get(name);
    if (member) return member;
    const some = members.slice(0, 8).map(nameOf).join(', ');
    const more = members.length > 8 ? ', …' : '';
    throw new ValueError(`${describeValue(name)} is not a member of ${typeName} (${some}${more})`);
  };
}
