import { type EnumType, t } from '@samewire/core';
import { has } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { MemberFacts, TypeFacts } from '../facts/facts.js';
import { shortName } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';

type Options = Parameters<typeof t.enum<string, string>>[2];

/** An enum with those of its members that a serializer writes. */
export function enumOf(
  type: TypeFacts,
  members: readonly MemberFacts[],
  options: Options,
): EnumType {
  if (members.length === 0) {
    throw new Unsupported(`the enum ${type.name} has no member that can be sent`, type);
  }
  const values = Object.fromEntries(members.map(({ name, value }) => [name, BigInt(value!)]));
  const names = members.map(({ name }) => name);
  const define = has(type, 'Flags') ? t.flags : t.enum;
  return define(shortName(type), names, { ...options, ...commentOf(type), values });
}

/** The members that have another name on the wire, if any has. */
export function renamed(
  members: readonly MemberFacts[],
  wireName: (member: MemberFacts) => string | undefined,
): Record<string, string> | undefined {
  const entries = members
    .map((member) => [member.name, wireName(member) ?? member.name] as const)
    .filter(([name, other]) => name !== other);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
