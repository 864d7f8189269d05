import type { Values } from '../absent-values.js';
import type { ClassContract, DataElement, DataMember } from '../data-contract/mapping/contracts.js';
import { zeroTest } from '../data-contract/xml/zero-values.js';
import { at } from '../errors.js';
import { memberGetter } from '../handler-values.js';
import type { Write } from '../json/write-values.js';
import { ValueError } from '../lexical/value-error.js';
import { formatMember, unknownMembers } from './extension-data.js';
import { jsonMembers } from './json-contracts.js';
import { jsonString } from './write-scalars.js';

/** Writes a class's members, each after a comma, with no braces around them. */
export function membersWriter(
  type: ClassContract,
  elementWriter: (element: DataElement) => Write,
): (depth: number, values: Values) => string {
  const members = jsonMembers(type).map((member) => ({
    member,
    label: `,${jsonString(member.name)}:`,
    isLeftOut: leftOutTest(member),
    get: memberGetter(member.key),
    write: elementWriter(member),
  }));
  const keys = new Set(members.map(({ member }) => member.key));
  const names = new Set(members.map(({ member }) => member.name));

  /** By the key that they follow. They may have been read as another type than this. */
  function unknownTexts(values: Values): Map<string | undefined, string> | undefined {
    const unknown = unknownMembers(values);
    if (!unknown) return undefined;
    const texts = new Map<string | undefined, string>();
    for (const { after, name, node } of unknown) {
      if (names.has(name)) continue;
      const place = after !== undefined && keys.has(after) ? after : undefined;
      texts.set(place, `${texts.get(place) ?? ''},${formatMember(name, node)}`);
    }
    return texts;
  }

  return (depth, values) => {
    const unknown = type.extensionData ? unknownTexts(values) : undefined;
    let text = unknown?.get(undefined) ?? '';
    for (const { member, label, isLeftOut, get, write } of members) {
      const given = get(values);
      const value = given === undefined ? member.field.default : given;
      try {
        if (!isLeftOut(value)) text += label + write(depth, value);
      } catch (error) {
        throw at(error, member.key);
      }
      if (unknown) text += unknown.get(member.key) ?? '';
    }
    return text;
  };
}

function leftOutTest(member: DataMember): (value: unknown) => boolean {
  const { field, nillable, isRequired, emitDefaultValue } = member;
  const isZero = emitDefaultValue ? undefined : zeroTest(member);
  return (value) => {
    const isAbsent = field.optional && (value === undefined || (value === null && !nillable));
    if (!isAbsent && !isZero?.(value)) return false;
    if (!isRequired) return true;
    throw new ValueError(
      isAbsent
        ? 'it is required, so it needs a value'
        : 'it is required, but emitDefaultValue is off and it has the default value',
    );
  };
}
